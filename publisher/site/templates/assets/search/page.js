// search.html. All that it shows follows from the address: q, the filters, sort and page.
import { byId, element, listItem } from "../dom.js";
import { find, sorted } from "./engine.js";
import { applyFilters, changed, facetSections, filterItems } from "./facets.js";
import { withIndex } from "./index.js";
import { suggestion } from "./spelling.js";

/** @typedef {import("./index.js").Index} Index */

const pageSize = 20;
const slow = 4000;

const main = /** @type {HTMLElement} */ (byId("search-results").closest("main") ?? document.body);
const form = /** @type {HTMLFormElement} */ (main.querySelector("form.search"));
const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
const sort = /** @type {HTMLSelectElement} */ (byId("sort"));
const narrowing = /** @type {HTMLDetailsElement} */ (byId("narrowing"));
const status = byId("search-status");
const results = byId("search-results");
const pager = byId("search-pages");
const pageTitle = document.title;

let latest = 0;

const currentState = () => new URLSearchParams(location.search);

/**
 * Marks the words that matched.
 * @param {Index} index
 * @param {Set<string>} known
 * @param {string} text
 */
function marked(index, known, text) {
  return text
    .split(/([\p{L}\p{M}]+|\p{N}+)/u)
    .map((piece) => (known.has(index.words.folded(piece)) ? element("mark", {}, piece) : piece));
}

/**
 * @param {URLSearchParams} state
 * @param {number} current
 * @param {number} count
 */
function pageLinks(state, current, count) {
  const link = (/** @type {number} */ page, /** @type {string} */ text, /** @type {Record<string, string>} */ more) =>
    element("a", { href: changed(state, (next) => next.set("page", page > 1 ? `${page}` : "")), ...more }, text);
  const near = [1, current - 2, current - 1, current, current + 1, current + 2, count];
  const numbers = [...new Set(near.filter((page) => page >= 1 && page <= count))];
  return [
    ...(current > 1 ? [link(current - 1, "Previous", { rel: "prev" })] : []),
    ...numbers.flatMap((page, position) => [
      ...(position > 0 && page > numbers[position - 1] + 1 ? [element("span", {}, "…")] : []),
      link(page, page.toLocaleString("en"), page === current ? { "aria-current": "page" } : {}),
    ]),
    ...(current < count ? [link(current + 1, "Next", { rel: "next" })] : []),
  ];
}

/**
 * Where a site has vocabularies, not every hit is a record.
 * @param {Index} index
 */
const nounOf = (index) => (index.about.things > 0 ? "result" : "record");

/**
 * @param {Index} index
 * @param {number} count
 */
const inHits = (index, count) => `${count.toLocaleString("en")} ${nounOf(index)}${count === 1 ? "" : "s"}`;

/**
 * Why nothing was found, and what to try.
 * @param {Index} index
 * @param {URLSearchParams} state
 * @param {string[]} unknown
 * @param {number} unfiltered how many match without the filters
 */
async function advice(index, state, unknown, unfiltered) {
  const query = state.get("q") ?? "";
  const noun = nounOf(index);
  if (unfiltered > 0) {
    const link = element(
      "a",
      { href: `?${new URLSearchParams({ q: query })}` },
      `${inHits(index, unfiltered)} without the filters`,
    );
    return [`No ${noun}s found. See `, link, "."];
  }
  if (unknown.length === 0) return [`No ${noun}s found. No ${noun} has all of these words.`];
  const lacking = `No ${noun}s found. None has ${unknown.map((word) => `“${word}”`).join(" or ")}.`;
  const mended = await suggestion(index, query, unknown).catch(() => "");
  if (!mended) return [lacking];
  return [
    `${lacking} Did you mean `,
    element("a", { href: changed(state, (next) => next.set("q", mended)) }, mended),
    "?",
  ];
}

/**
 * Fetches all that a page of hits needs, and returns what puts it up.
 * @param {Index} index
 * @param {URLSearchParams} state
 */
async function prepare(index, state) {
  const query = (state.get("q") ?? "").trim();
  const { scores, known, unknown } = await find(index, query);
  const unfiltered = scores.reduce((count, score) => count + (score > 0 ? 1 : 0), 0);
  await applyFilters(index, state, scores);
  const records = await sorted(index, scores, sort.value || (query ? "" : "title"));
  const pages = Math.ceil(records.length / pageSize);
  const page = Math.max(1, Math.min(pages, Number.parseInt(state.get("page") ?? "", 10) || 1));
  const rows = await Promise.all(
    records.slice((page - 1) * pageSize, page * pageSize).map((record) => index.row(record)),
  );
  const total = `${inHits(index, records.length)} found${pages > 1 ? `, page ${page} of ${pages.toLocaleString("en")}` : ""}`;
  const message = records.length > 0 ? [total] : await advice(index, state, unknown, unfiltered);

  return () => {
    status.replaceChildren(...message);
    results.replaceChildren(...rows.map((row) => listItem(row, (text) => marked(index, known, text))));
    results.classList.toggle(
      "gallery",
      rows.length > 2 && 2 * rows.filter((row) => row.thumbnail).length > rows.length,
    );
    pager.replaceChildren(...pageLinks(state, page, pages));
    pager.hidden = pages < 2;
    narrowing.hidden = byId("sorting").hidden = records.length === 0;
    if (narrowing.hidden) return undefined;
    const facets = facetSections(index, state, scores, go);
    byId("facets").replaceChildren(...facets.sections);
    return facets.filled;
  };
}

/** @param {unknown} failure */
function showFailure(failure) {
  const again = element("button", { type: "button", class: "plain" }, "Try again");
  again.addEventListener("click", show);
  const cause = location.protocol === "file:" ? "It needs the site to be on a web server." : "Check your connection.";
  const message = element("span", { class: "failure" }, `The search index could not be loaded. ${cause} `);
  status.replaceChildren(...(failure instanceof RangeError ? [failure.message] : [message, again]));
  results.replaceChildren();
  pager.hidden = narrowing.hidden = byId("sorting").hidden = true;
}

/** Returns false if a later search has taken over. */
async function show() {
  const turn = ++latest;
  const state = currentState();
  input.value = state.get("q") ?? "";
  sort.value = state.get("sort") ?? "";
  if (sort.selectedIndex < 0) sort.value = "";
  document.title = input.value ? `${input.value} · ${pageTitle}` : pageTitle;
  byId("filters").replaceChildren(...filterItems(state));
  byId("filters").hidden = !byId("filters").firstChild;
  status.textContent = "Searching…";
  results.parentElement?.setAttribute("aria-busy", "true");
  const timer = setTimeout(() => {
    if (turn === latest) status.textContent = "Still searching. The network is slow…";
  }, slow);
  const putUp = await withIndex((index) => prepare(index, state)).catch((failure) => () => showFailure(failure));
  clearTimeout(timer);
  if (turn !== latest) return false;
  await putUp();
  if (turn === latest) results.parentElement?.setAttribute("aria-busy", "false");
  return turn === latest;
}

/** Notes in the history how far down the reader is, and at which hit. */
function rememberPlace() {
  const hit = [...results.children].findIndex((item) => item.contains(document.activeElement));
  history.replaceState({ scroll: scrollY, hit }, "");
}

async function showAsBefore() {
  const place = history.state;
  if (!(await show()) || !place) return;
  results.children[place.hit]?.querySelector("a")?.focus({ preventScroll: true });
  scrollTo(0, place.scroll);
}

/** @param {string} href */
async function go(href) {
  rememberPlace();
  history.pushState(null, "", href);
  const keepsFocus = form.contains(document.activeElement) || document.activeElement === sort;
  if (keepsFocus) return show();
  // The link that was followed is about to go, and the keyboard must not be sent back to the top.
  status.focus({ preventScroll: true });
  if (status.getBoundingClientRect().top < 0) form.scrollIntoView();
  return show();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  go(changed(currentState(), (next) => next.set("q", input.value.trim())));
});
sort.addEventListener("change", () => go(changed(currentState(), (next) => next.set("sort", sort.value))));
main.addEventListener("click", (event) => {
  const href = /** @type {Element} */ (event.target).closest("a")?.getAttribute("href");
  if (!href?.startsWith("?")) return rememberPlace();
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return undefined;
  event.preventDefault();
  return go(href);
});
addEventListener("popstate", showAsBefore);
addEventListener("pagehide", rememberPlace);

history.scrollRestoration = "manual";
status.tabIndex = -1;
narrowing.open = matchMedia("(min-width: 46rem)").matches;
showAsBefore();
