// Search as you type, for an index.html that was written for the first release. The built-in pages use
// search/page.js instead.
import { element, root } from "./dom.js";
import { search as find } from "./search/matches.js";

/**
 * @typedef {{raw_url: string, excerpt: string, meta: Record<string, string>}} Hit
 * @typedef {{data: () => Promise<Hit>}} Match
 */

const pageSize = 10;
const typingPause = 200;
const failure = "The search index could not be loaded. Check your connection, and try again.";

const form = /** @type {HTMLFormElement} */ (document.getElementById("search"));
const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
const status = /** @type {HTMLElement} */ (document.getElementById("search-status"));
const results = /** @type {HTMLElement} */ (document.getElementById("search-results"));
const more = /** @type {HTMLElement} */ (document.getElementById("search-more"));

/** @type {Match[]} Those of the latest search that are not shown yet. */
let waiting = [];
let latest = 0;
let timer = 0;

/** @param {Hit} hit */
function listItem(hit) {
  const link = element("a", { href: new URL(`.${hit.raw_url}`, root).href }, hit.meta.title);
  return element("li", {}, link, element("span", {}, [hit.meta.byline, hit.meta.date].filter(Boolean).join(" · ")));
}

/** They stay waiting if they cannot be fetched. */
async function nextItems() {
  const matches = waiting;
  const hits = await Promise.all(matches.slice(0, pageSize).map((match) => match.data()));
  matches.splice(0, pageSize);
  return hits.map(listItem);
}

async function search() {
  const turn = ++latest;
  const words = input.value.trim();
  history.replaceState(null, "", words ? `?${new URLSearchParams({ q: words })}` : location.pathname);
  try {
    /** @type {Match[]} */
    const matches = words ? (await find(words)).results : [];
    if (turn !== latest) return;
    waiting = [...matches];
    const items = await nextItems();
    if (turn !== latest) return;
    results.replaceChildren(...items);
    more.hidden = waiting.length === 0;
    const count = `${matches.length.toLocaleString("en")} ${matches.length === 1 ? "record" : "records"}`;
    status.textContent = words ? `${count} found` : "";
  } catch {
    status.textContent = failure;
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  search();
});
input.addEventListener("input", () => {
  clearTimeout(timer);
  timer = window.setTimeout(search, typingPause);
});
more.addEventListener("click", async () => {
  const turn = latest;
  const items = await nextItems().catch(() => {
    status.textContent = failure;
    return [];
  });
  if (turn !== latest) return;
  results.append(...items);
  more.hidden = waiting.length === 0;
  items[0]?.querySelector("a")?.focus();
});

form.hidden = false;
input.value = new URLSearchParams(location.search).get("q") ?? "";
if (input.value) search();
