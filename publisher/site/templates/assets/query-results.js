// An answer as the query page shows it, and as files to download. Values only ever become text nodes.

/**
 * @typedef {import("./query-engines.js").Publication} Publication
 * @typedef {{type: string, value: string, datatype?: string, "xml:lang"?: string}} Term
 * @typedef {{head: {vars: string[]}, results: {bindings: Record<string, Term | undefined>[]}}} Solutions
 * @typedef {{label: string, name: string, type: string, text: string}} Download
 */

const mostRows = 1000;
const mostCharacters = 200_000;

/**
 * @param {string} tag
 * @param {...(Node | string)} children
 */
function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/**
 * The site's own things link to their pages here, wherever its base may be.
 * @param {string} iri
 * @param {Publication} publication
 */
function iriNode(iri, { base, prefixes }) {
  const path = iri.startsWith(base) ? iri.slice(base.length) : undefined;
  const prefix = Object.entries(prefixes).find(([, stem]) => iri.startsWith(stem) && /^[\w-]+$/.test(iri.slice(stem.length)));
  const text = prefix ? `${prefix[0]}:${iri.slice(prefix[1].length)}` : path || iri;
  if (!/^https?:\/\//i.test(iri)) return text;
  const link = make("a", text);
  const page = path?.split("#")[0].replace(/(^|\/)$/, "$1index");
  link.setAttribute("href", page === undefined ? iri : `./${page}.html`);
  link.title = iri;
  return link;
}

/**
 * @param {Term | undefined} term
 * @param {Publication} publication
 */
function cell(term, publication) {
  const element = make("td", term?.type === "uri" ? iriNode(term.value, publication) : plain(term));
  if (term?.["xml:lang"]) element.lang = term["xml:lang"];
  return element;
}

/** @param {Term | undefined} term */
function plain(term) {
  return term?.type === "bnode" ? `_:${term.value}` : String(term?.value ?? "");
}

/**
 * @param {Solutions} solutions
 * @param {Publication} publication
 */
function table({ head, results }, publication) {
  const rows = results.bindings.slice(0, mostRows).map((row) => make("tr", ...head.vars.map((name) => cell(row[name], publication))));
  return make("table", make("thead", make("tr", ...head.vars.map((name) => make("th", name)))), make("tbody", ...rows));
}

/** An apostrophe keeps a spreadsheet from running a cell. @param {string} text */
function csvCell(text) {
  const isFormula = /^\s*[=+\-@]/.test(text) && Number.isNaN(Number(text));
  return `"${isFormula ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

/** @param {Solutions} solutions */
function csv({ head, results }) {
  const rows = [head.vars, ...results.bindings.map((row) => head.vars.map((name) => plain(row[name])))];
  return `\uFEFF${rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("")}`;
}

/**
 * @param {import("./query-engines.js").Answer} answer
 * @param {Publication} publication
 * @returns {{content: Node, summary: string, downloads: Download[]}}
 */
export function present({ isGraph, text, note }, publication) {
  if (isGraph) {
    return {
      content: make("pre", text.slice(0, mostCharacters)),
      summary: text.length > mostCharacters ? "A graph, of which the start is shown." : "A graph.",
      downloads: [{ label: "Turtle", name: "results.ttl", type: "text/turtle", text }],
    };
  }
  const json = { label: "JSON", name: "results.json", type: "application/sparql-results+json", text };
  const parsed = JSON.parse(text);
  if ("boolean" in parsed) return { content: make("p", parsed.boolean ? "Yes" : "No"), summary: "", downloads: [json] };
  const count = parsed.results.bindings.length;
  const remarks = [`${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`];
  if (count > mostRows) remarks.push(`the first ${mostRows.toLocaleString("en")} are shown`);
  if (note) remarks.push(note);
  return {
    content: table(parsed, publication),
    summary: `${remarks.join("; ")}.`,
    downloads: [{ label: "CSV", name: "results.csv", type: "text/csv", text: csv(parsed) }, json],
  };
}
