// What the scripts of the search page and the map share.

/** @typedef {{path: string, title: string, byline: string, date: string, thumbnail: string}} Row */

/** The top of the site. */
export const root = new URL("../", import.meta.url);

/**
 * Strings among `content` become text, and never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(string | Node)[]} content
 */
export function element(tag, attributes, ...content) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...content);
  return node;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number} count */
export function inRecords(count) {
  return `${count.toLocaleString("en")} ${count === 1 ? "record" : "records"}`;
}

/**
 * The file of a path, which may end in a fragment. With "./", a colon in it cannot begin a scheme.
 * @param {string} path
 */
function pageOf(path) {
  return `./${path.replace(/#|$/, ".html$&")}`;
}

/**
 * A record, as item.html shows it.
 * @param {Row} row
 * @param {(text: string) => (string | Node)[]} marked
 */
export function listItem(row, marked = (text) => [text]) {
  const link = element("a", { href: new URL(pageOf(row.path), root).href, dir: "auto" }, ...marked(row.title));
  const facts = element(
    "span",
    {},
    element("bdi", {}, ...marked(row.byline)),
    row.byline && row.date ? " · " : "",
    row.date,
  );
  if (!row.thumbnail) return element("li", {}, link, " ", facts);
  const picture = element("img", {
    alt: "",
    width: "72",
    height: "72",
    loading: "lazy",
    referrerpolicy: "no-referrer",
  });
  picture.src = row.thumbnail.startsWith("media/") ? new URL(row.thumbnail, root).href : row.thumbnail;
  return element("li", { class: "pictured" }, picture, link, " ", facts);
}
