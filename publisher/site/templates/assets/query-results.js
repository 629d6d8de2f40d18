// An answer as the query page shows it, and as files to download. Values only ever become text nodes.
import { shorten } from "./query-text.js";

/**
 * @typedef {import("./query-engines.js").Publication} Publication
 * @typedef {{type: string, value: string, datatype?: string, "xml:lang"?: string}} Term
 * @typedef {{head: {vars: string[]}, results: {bindings: Record<string, Term | undefined>[]}}} Solutions
 * @typedef {{label: string, name: string, type: string, text: string}} Download
 */

const mostRows = 1000;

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
 * The site's own things and terms link to their pages here, wherever its base and their namespaces may be.
 * @param {string} iri
 * @param {Publication} publication
 */
function iriNode(iri, publication) {
  const { base, terms } = publication;
  const text = shorten(iri, publication);
  const path = iri.startsWith(base) ? iri.slice(base.length).split("#")[0].replace(/(^|\/)$/, "$1index") : undefined;
  const isDocument = /^(dumps|shapes)\//.test(path ?? "");
  const page = Object.hasOwn(terms.pages, iri) ? terms.pages[iri] : path;
  if (page === undefined && !/^https?:\/\//i.test(iri)) return text;
  const link = make("a", text);
  link.setAttribute("href", page === undefined ? iri : `./${page}${isDocument ? "" : ".html"}`);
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
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Sorted N-Triples as pieces of Turtle.
 * @param {string[]} lines
 * @param {(iri: string) => Node | string} show
 */
function turtle(lines, show) {
  /** @param {string} term */
  const pieces = (term) => {
    const [, before, iri] = /^(|".*"\^\^)<([^"]*)>$/s.exec(term) ?? [];
    return iri === undefined ? [term] : [before, show(iri)];
  };
  const triples = lines.map((line) => /^(\S+) (\S+) (.*) \.$/s.exec(line)?.slice(1) ?? []);
  return triples.flatMap(([subject, predicate, object], i) => [
    ...(subject === triples[i - 1]?.[0] ? [] : [...pieces(subject), "\n"]),
    ...["    ", ...pieces(predicate), " ", ...pieces(object)],
    subject === triples[i + 1]?.[0] ? " ;\n" : " .\n\n",
  ]);
}

/**
 * @typedef {{content?: Node, count?: number, remarks: string[], downloads: Download[]}} Shown
 * @param {string} text
 * @param {Publication} publication
 * @returns {Shown}
 */
function presentGraph(text, publication) {
  const lines = [...new Set(text.split("\n").filter(Boolean))].sort();
  if (lines.length === 0) return { count: 0, remarks: ["An empty graph: 0 triples"], downloads: [] };
  const prefixes = Object.entries(publication.prefixes).filter(([, stem]) => text.includes(`<${stem}`));
  const head = [`@base <${publication.base}> .\n`, ...prefixes.map(([name, stem]) => `@prefix ${name}: <${stem}> .\n`), "\n"];
  const whole = head.concat(turtle(lines, (iri) => shorten(iri, publication)).map(String)).join("");
  const remarks = [`A graph of ${counted(lines.length, "triple")}`];
  if (lines.length > mostRows) remarks.push(`the first ${mostRows.toLocaleString("en")} are shown`);
  return {
    content: make("pre", ...turtle(lines.slice(0, mostRows), (iri) => iriNode(iri, publication))),
    count: lines.length,
    remarks,
    downloads: [{ label: "Turtle", name: "results.ttl", type: "text/turtle", text: whole }],
  };
}

/**
 * @param {import("./query-engines.js").Answer} answer
 * @param {Publication} publication
 * @returns {Shown}
 */
export function present({ isGraph, text }, publication) {
  if (isGraph) return presentGraph(text, publication);
  const json = { label: "JSON", name: "results.json", type: "application/sparql-results+json", text };
  const parsed = JSON.parse(text);
  if ("boolean" in parsed) {
    const word = parsed.boolean ? "Yes" : "No";
    return { content: make("p", word), count: parsed.boolean ? undefined : 0, remarks: [word], downloads: [json] };
  }
  const count = parsed.results.bindings.length;
  const remarks = [counted(count, "row")];
  if (count > mostRows) remarks.push(`the first ${mostRows.toLocaleString("en")} are shown`);
  return {
    content: count ? table(parsed, publication) : undefined,
    count,
    remarks,
    downloads: [{ label: "CSV", name: "results.csv", type: "text/csv", text: csv(parsed) }, json],
  };
}
