// The facets beside the hits, and the filters that they set.
import { element } from "../dom.js";
import { keep, tally } from "./engine.js";
import { NewEdition } from "./index.js";

/**
 * @typedef {import("./index.js").Index} Index
 * @typedef {import("./engine.js").Scores} Scores
 * @typedef {{label: string, count: number}} Value
 */

/** @type {Record<string, string>} */
const titles = {
  year: "Year",
  subject: "Subject",
  name: "Name",
  type: "Type",
  language: "Language",
  place: "Place",
  collection: "Collection",
};
const labelled = Object.keys(titles).filter((name) => name !== "year");
const fewValues = 6;
const manyValues = 50;
const mostPeriods = 12;
/** The bytes of facets that are fetched unasked. A larger one waits until the reader opens it. */
const budget = 220_000;

/** @type {Map<string, boolean>} Those that the reader has opened or closed. */
const toggled = new Map();

/**
 * The address of the first page of a changed search.
 * @param {URLSearchParams} state
 * @param {(next: URLSearchParams) => void} change
 */
export function changed(state, change) {
  const next = new URLSearchParams(state);
  next.delete("page");
  change(next);
  return `?${new URLSearchParams([...next].filter(([, value]) => value !== ""))}`;
}

/**
 * @param {URLSearchParams} state
 * @param {string} from
 * @param {string} to
 */
function withYears(state, from, to) {
  return changed(state, (next) => {
    next.set("from", from);
    next.set("to", to);
  });
}

/**
 * @param {URLSearchParams} state
 * @param {string} name
 * @param {string} label
 */
function withToggled(state, name, label) {
  return changed(state, (next) => {
    const others = state.getAll(name).filter((other) => other !== label);
    next.delete(name);
    for (const value of state.getAll(name).includes(label) ? others : [...others, label]) next.append(name, value);
  });
}

/** @param {URLSearchParams} state */
function yearsAsked(state) {
  const [from, to] = ["from", "to"].map((end) => Number.parseInt(state.get(end) ?? "", 10));
  if (Number.isNaN(from) && Number.isNaN(to)) return undefined;
  return [Number.isNaN(from) ? -Infinity : from, Number.isNaN(to) ? Infinity : to].sort((a, b) => a - b);
}

/**
 * A date that is open at one end counts by the end that it has.
 * @param {string} label such as 1950, 1801/1900 or 2020/
 */
function yearsOf(label) {
  const ends = label.split("/").filter(Boolean).map(Number);
  return [ends[0], ends[ends.length - 1]];
}

/**
 * Drops the records that the filters do not let by. A span of years must lie wholly within those asked for.
 * @param {Index} index
 * @param {URLSearchParams} state
 * @param {Scores} scores
 */
export async function applyFilters(index, state, scores) {
  const filters = labelled.flatMap((name) =>
    state.getAll(name).map(async (label) => {
      const entry = (await index.facet(name)).get(label);
      keep(scores, entry ? [entry] : []);
    }),
  );
  await Promise.all(filters);
  const asked = yearsAsked(state);
  if (!asked) return;
  const within = [...(await index.facet("year"))].filter(([label]) => {
    const [first, last] = yearsOf(label);
    return first >= asked[0] && last <= asked[1];
  });
  keep(
    scores,
    within.map(([, entry]) => entry),
  );
}

/**
 * A link for each filter in use, which takes it off.
 * @param {URLSearchParams} state
 */
export function filterItems(state) {
  const item = (/** @type {string} */ text, /** @type {string} */ href) =>
    element(
      "li",
      {},
      element("a", { href, "aria-label": `${text}: remove this filter` }, element("bdi", {}, text), " ×"),
    );
  const items = labelled.flatMap((name) =>
    state.getAll(name).map((label) => item(`${titles[name]}: ${label}`, withToggled(state, name, label))),
  );
  const asked = yearsAsked(state);
  if (!asked) return items;
  const [from, to] = asked;
  let years = from === to ? `${from}` : `${from}–${to}`;
  if (from === -Infinity) years = `until ${to}`;
  if (to === Infinity) years = `${from} onwards`;
  return [...items, item(`Year: ${years}`, withYears(state, "", ""))];
}

/**
 * @param {Value} value
 * @param {Record<string, string>} link
 */
function valueItem({ label, count }, link) {
  return element(
    "li",
    {},
    element("a", { ...link, dir: "auto" }, label),
    " ",
    element("span", {}, count.toLocaleString("en")),
  );
}

/**
 * @param {string} name
 * @param {Value[]} values
 * @param {URLSearchParams} state
 */
function labelList(name, values, state) {
  values.sort((a, b) => b.count - a.count);
  const items = (/** @type {Value[]} */ some) =>
    some.map((value) =>
      valueItem(value, {
        href: withToggled(state, name, value.label),
        ...(state.getAll(name).includes(value.label) ? { "aria-current": "true" } : {}),
      }),
    );
  const list = element("ul", {}, ...items(values.slice(0, fewValues)));
  if (values.length <= fewValues) return [list];

  const more = element("button", { type: "button", class: "plain", "aria-label": `More: ${titles[name]}` }, "More");
  const finder = element("input", { type: "search", placeholder: `Find among ${values.length.toLocaleString("en")}` });
  finder.setAttribute("aria-label", `Find a ${name}`);
  const plain = (/** @type {string} */ text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const fill = () => {
    const wanted = plain(finder.value.trim());
    list.replaceChildren(...items(values.filter(({ label }) => plain(label).includes(wanted)).slice(0, manyValues)));
  };
  finder.addEventListener("input", fill);
  more.addEventListener("click", () => {
    more.remove();
    list.before(finder);
    fill();
    finder.focus();
  });
  return [list, more];
}

/**
 * The shortest periods of which the matches fill a dozen or fewer, and a form for any other years.
 * @param {Value[]} values
 * @param {URLSearchParams} state
 * @param {(href: string) => void} go
 */
function yearList(values, state, go) {
  const spans = values.map(({ label, count }) => ({ years: yearsOf(label), count }));
  const periodsOf = (/** @type {number} */ length) => {
    /** @type {Map<number, number>} */
    const counts = new Map();
    for (const { years, count } of spans) {
      const [first, last] = years.map((year) => Math.floor(year / length) * length);
      if (first === last) counts.set(first, (counts.get(first) ?? 0) + count);
    }
    return [...counts].sort((a, b) => b[0] - a[0]);
  };
  const length = [1, 5, 10, 25, 50, 100, 500].find((each) => periodsOf(each).length <= mostPeriods) ?? 1000;
  const periods = periodsOf(length);
  const items = periods.map(([first, count]) => {
    const last = first + length - 1;
    return valueItem(
      { label: length === 1 ? `${first}` : `${first}–${last}`, count },
      { href: withYears(state, `${first}`, `${last}`) },
    );
  });
  const wider = spans.reduce((sum, span) => sum + span.count, 0) - periods.reduce((sum, [, count]) => sum + count, 0);

  const [from, to] = [
    ["from", "From the year"],
    ["to", "To the year"],
  ].map(([name, label]) =>
    element("input", { type: "number", name, value: state.get(name) ?? "", placeholder: name, "aria-label": label }),
  );
  const form = element("form", {}, from, "–", to, element("button", { class: "plain" }, "Apply"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    go(withYears(state, from.value, to.value));
  });
  const note = wider > 0 ? [element("p", {}, `${wider.toLocaleString("en")} dated to a longer span`)] : [];
  return [element("ul", {}, ...items), ...note, form];
}

/**
 * The facets that are open unless the reader closes them: the smallest, as far as the budget goes.
 * @param {Index} index
 */
function affordable(index) {
  let left = budget;
  const bySize = Object.entries(index.about.facets).sort((a, b) => a[1].size - b[1].size);
  return new Set(bySize.filter(([, { size }]) => (left -= size) >= 0).map(([name]) => name));
}

/**
 * A section for each facet, and a promise that the open ones are filled.
 * @param {Index} index
 * @param {URLSearchParams} state
 * @param {Scores} scores
 * @param {(href: string) => void} go
 */
export function facetSections(index, state, scores, go) {
  const opened = affordable(index);
  const names = Object.keys(titles).filter((name) => index.about.facets[name].values > 0);
  /** @type {Promise<void>[]} */
  const fillings = [];
  const sections = names.map((name) => {
    const summary = element("summary", {}, titles[name]);
    const section = element("details", { class: "facet", id: `facet-${name}` }, summary);
    const show = (/** @type {Node[]} */ content) => {
      while (summary.nextSibling) summary.nextSibling.remove();
      section.append(...content);
    };
    const fill = async () => {
      show([element("p", {}, "Counting…")]);
      try {
        const values = tally(await index.facet(name), scores);
        if (values.length === 0) show([element("p", {}, "None in these records")]);
        else show(name === "year" ? yearList(values, state, go) : labelList(name, values, state));
      } catch (failure) {
        const again = element("button", { type: "button", class: "plain" }, "Try again");
        again.addEventListener("click", failure instanceof NewEdition ? () => location.reload() : fill);
        show([element("p", {}, "This list could not be loaded."), again]);
      }
    };
    summary.addEventListener("click", () => {
      toggled.set(name, !section.open);
      if (!section.open) fill();
    });
    section.open = toggled.get(name) ?? (opened.has(name) || state.has(name === "year" ? "from" : name));
    if (section.open) fillings.push(fill());
    return section;
  });
  return { sections, filled: Promise.all(fillings) };
}
