// Full-text search on the front page, over the index that Pagefind made.

/**
 * @typedef {{raw_url: string, excerpt: string, meta: Record<string, string>}} Hit
 * @typedef {{data: () => Promise<Hit>}} Match
 */

const pageSize = 10;
const typingPause = 200;
const root = new URL("../", import.meta.url);

const form = /** @type {HTMLFormElement} */ (document.getElementById("search"));
const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
const status = /** @type {HTMLElement} */ (document.getElementById("search-status"));
const results = /** @type {HTMLElement} */ (document.getElementById("search-results"));
const more = /** @type {HTMLElement} */ (document.getElementById("search-more"));

/** @type {Match[]} Those of the latest search that are not shown yet. */
let waiting = [];
let latest = 0;
let timer = 0;

/**
 * @param {string} tag
 * @param {(string | Node)[]} content
 */
function element(tag, ...content) {
  const node = document.createElement(tag);
  node.append(...content);
  return node;
}

/**
 * An excerpt is a record's text with marks in it. Only the marks become elements.
 * @param {string} excerpt
 */
function marked(excerpt) {
  return excerpt.split(/<\/?mark>/).map((piece, position) => {
    const text = piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
    return position % 2 === 1 ? element("mark", text) : text;
  });
}

/** @param {Hit} hit */
function listItem(hit) {
  const link = element("a", hit.meta.title);
  link.setAttribute("href", new URL(`.${hit.raw_url}`, root).href);
  const facts = [hit.meta.byline, hit.meta.date].filter(Boolean).join(" · ");
  return element("li", link, element("span", facts), element("p", ...marked(hit.excerpt)));
}

async function nextItems() {
  const hits = await Promise.all(waiting.splice(0, pageSize).map((match) => match.data()));
  return hits.map(listItem);
}

async function search() {
  const turn = ++latest;
  const words = input.value.trim();
  history.replaceState(null, "", words ? `?${new URLSearchParams({ q: words })}` : location.pathname);
  try {
    const pagefind = await import(new URL("pagefind/pagefind.js", root).href);
    /** @type {Match[]} */
    const matches = words ? (await pagefind.search(words)).results : [];
    if (turn !== latest) return;
    waiting = [...matches];
    const items = await nextItems();
    if (turn !== latest) return;
    results.replaceChildren(...items);
    more.hidden = waiting.length === 0;
    const count = `${matches.length.toLocaleString("en")} ${matches.length === 1 ? "record" : "records"}`;
    status.textContent = words ? `${count} found` : "";
  } catch {
    status.textContent = "The search index could not be loaded. Reload the page to try again.";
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
  const items = await nextItems();
  if (turn !== latest) return;
  results.append(...items);
  more.hidden = waiting.length === 0;
  items[0]?.querySelector("a")?.focus();
});

form.hidden = false;
input.value = new URLSearchParams(location.search).get("q") ?? "";
if (input.value) search();
