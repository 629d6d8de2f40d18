// What can be told of a query from its tokens. Faults are worded as `lodpress query` words them.

/**
 * @typedef {import("./query-engines.js").Publication} Publication
 * @typedef {{text: string, start: number, kind: string}} Token
 */

const tokenPattern = new RegExp(
  [
    /(?<comment>#.*)/,
    /(?<string>"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/,
    /(?<iri><[^<>"{}|^`\s]*>)/,
    /(?<variable>[?$][\p{L}\p{N}_]+)/u,
    /(?<path>(?:records|agents|subjects|places|collections)\/[\w%~#/-]+(?:\.[\w%~#/-]+)*)/,
    /(?<name>(?:[\p{L}_][\p{L}\p{N}_.-]*)?:(?:\.*(?:[\p{L}\p{N}_:%-]|\\.))*)/u,
    /(?<word>@?[\p{L}\p{N}_]+)/u,
    /(?<mark>\S)/,
  ].map((part) => part.source).join("|"),
  "gu",
);
const updates = /^(insert|delete|load|clear|drop|create|add|move|copy|with)$/i;
const aggregates = /^(count|sum|avg|min|max|sample|group_concat)$/i;

/** A fault with its place in the query. */
export class Fault extends Error {
  /**
   * @param {string} message
   * @param {Token} token
   */
  constructor(message, token) {
    super(message);
    this.token = token;
  }
}

/**
 * @param {string} a
 * @param {string} b
 */
function distance(a, b) {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

/**
 * The candidate that `word` may be a slip for.
 * @param {string} word
 * @param {string[]} candidates
 */
export function nearest(word, candidates) {
  const [best] = candidates
    .map((text) => ({ text, far: distance(word.toLowerCase(), text.toLowerCase()) }))
    .sort((a, b) => a.far - b.far);
  return best && best.far <= Math.max(1, Math.min(3, word.length / 3)) ? best.text : undefined;
}

/**
 * An IRI as a query on this site can have it.
 * @param {string} iri
 * @param {Publication} publication
 */
export function shorten(iri, { base, prefixes }) {
  const prefix = Object.entries(prefixes).find(([, stem]) => iri.startsWith(stem) && /^\w[\w-]*$/.test(iri.slice(stem.length)));
  if (prefix) return `${prefix[0]}:${iri.slice(prefix[1].length)}`;
  return `<${iri.startsWith(base) && /^\w+(\/|$)/.test(iri.slice(base.length)) ? iri.slice(base.length) : iri}>`;
}

export class QueryText {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    /** @type {Token[]} */
    this.tokens = [...text.matchAll(tokenPattern)]
      .map((match) => {
        const [kind] = Object.entries(match.groups ?? {}).find(([, part]) => part !== undefined) ?? [""];
        return { text: match[0], start: match.index, kind };
      })
      .filter(({ kind }) => kind !== "comment");
    this.form = this.tokens.find(({ kind, text }) => kind === "word" && !/^(prefix|base)$/i.test(text));
    this.givesGraph = /^(construct|describe)$/i.test(this.form?.text ?? "");
    this.hasDataset = this.tokens.some((_, i) => this.is(i, "from"));
    /** @type {Map<string, string>} */
    this.declared = new Map();
    this.tokens.forEach((_, i) => {
      if (this.is(i - 2, "prefix")) this.declared.set(this.tokens[i - 1].text.slice(0, -1), this.tokens[i].text.slice(1, -1));
    });
  }

  /**
   * @param {number} index
   * @param {string} word
   */
  is(index, word) {
    return this.tokens[index]?.text.toLowerCase() === word;
  }

  /** The index of the bracket that closes the one at `index`. @param {number} index */
  closing(index) {
    let depth = 0;
    do {
      if (this.is(index, "(") || this.is(index, "{")) depth++;
      if (this.is(index, ")") || this.is(index, "}")) depth--;
    } while (depth > 0 && ++index < this.tokens.length);
    return index;
  }

  /** With `records/1042`, as copied from an address, written `<records/1042>`. */
  withPathsAsIris() {
    const paths = this.tokens.filter(({ kind }) => kind === "path");
    return paths.reduceRight((all, { text, start }) => `${all.slice(0, start)}<${text}>${all.slice(start + text.length)}`, this.text);
  }

  /** The token at a place, or else the last. Both count from 1. @param {number} line @param {number} column */
  tokenAt(line, column) {
    const lines = this.text.split("\n").slice(0, line);
    const before = [...(lines.pop() ?? "")].slice(0, column - 1).join("");
    const offset = [...lines, before].join("\n").length;
    return this.tokens.find(({ text, start }) => start + text.length > offset) ?? this.tokens.at(-1);
  }

  /** Throws a Fault for what no engine need be asked about. @param {Publication} publication */
  check({ prefixes, terms }) {
    if (!this.form) throw new Error("Write a SELECT, ASK, CONSTRUCT or DESCRIBE.");
    if (updates.test(this.form.text)) throw new Fault("only queries are run here, and never an update", this.form);
    for (const token of this.tokens) {
      if (token.kind === "word" && /^service$/i.test(token.text)) throw new Fault("SERVICE is never followed here", token);
      const [name] = token.text.split(":");
      if (token.kind !== "name" || name === "_" || token.text === "bif:contains") continue;
      if (this.declared.has(name) || Object.hasOwn(prefixes, name)) continue;
      const usual = Object.hasOwn(terms.usualPrefixes, name) ? terms.usualPrefixes[name] : undefined;
      const names = Object.keys(prefixes);
      const ours = usual ? names.find((each) => prefixes[each] === usual) : nearest(name, names);
      const advice = ours ? ` Did you mean "${ours}:"?` : usual && ` Add PREFIX ${name}: <${usual}>`;
      throw new Fault(`the prefix "${name}:" is not declared.${advice ?? ""}`, token);
    }
  }

  /** Throws a Fault for a variable that is selected beside an aggregate, and not grouped by. */
  checkGrouping() {
    this.tokens.forEach((_, select) => {
      if (!this.is(select, "select")) return;
      const loose = [];
      const allowed = new Set();
      let isGrouped = false;
      let part = "select";
      for (let i = select + 1; i < this.tokens.length && !this.is(i, "}"); i++) {
        const token = this.tokens[i];
        const isAggregate = aggregates.test(token.text);
        isGrouped ||= isAggregate || this.is(i, "group");
        if (/^(where|group|having|order|values)$/i.test(token.text)) part = token.text.toLowerCase();
        if (isAggregate || this.is(i, "{")) i = this.closing(isAggregate ? i + 1 : i);
        else if (token.kind !== "variable") continue;
        else if (part === "group" || this.is(i - 1, "as")) allowed.add(token.text.slice(1));
        else if (part === "select") loose.push(token);
      }
      const token = loose.find(({ text }) => !allowed.has(text.slice(1)));
      if (!isGrouped || !token) return;
      const name = `?${token.text.slice(1)}`;
      throw new Fault(`${name} is selected but not grouped; add GROUP BY ${name}, or select SAMPLE(${name})`, token);
    });
  }

  /** A sentence on each term of the query that the catalog never uses. @param {Publication} publication */
  unusedTerms(publication) {
    const { prefixes, terms } = publication;
    const known = new Set([...terms.used, ...terms.describing]);
    const names = terms.used.map((iri) => shorten(iri, publication));
    const stems = new Set([...known, ...Object.keys(terms.pages)].map((iri) => iri.replace(/[^/#]*$/, "")));
    const construct = this.tokens.findIndex((_, i) => this.is(i, "construct") && this.is(i + 1, "{"));
    const first = construct < 0 ? this.tokens.findIndex((token) => token === this.form) : this.closing(construct + 1);
    const sentences = this.tokens.flatMap(({ text, kind }, i) => {
      const isCastOrDatatype = text.startsWith("xsd:") || (this.is(i - 1, "^") && this.is(i - 2, "^"));
      if (i < first || (kind !== "name" && kind !== "iri") || text.startsWith("_:") || isCastOrDatatype) return [];
      const [prefix] = text.split(":");
      const local = text.slice(prefix.length + 1).replaceAll("\\", "");
      const iri = kind === "iri" ? text.slice(1, -1) : (this.declared.get(prefix) ?? prefixes[prefix]) + local;
      // Only properties and classes are listed, so nothing can be said of a record, a language or the like.
      const isProperty = this.tokens[i + 1]?.kind === "variable" || this.is(i - 1, "a");
      const isTerm = (isProperty && iri.includes(":")) || stems.has(iri.replace(/[^/#]*$/, ""));
      if (known.has(iri) || !isTerm || /syntax-ns#_$/.test(iri)) return [];
      const name = shorten(iri, publication);
      const near = nearest(name, names) ?? names.find((each) => each.split(":")[1] === (local || undefined));
      return [`This catalog never uses ${text}.${near ? ` Did you mean ${near}?` : ""}`];
    });
    return [...new Set(sentences)];
  }

  /** The index of the outermost query's LIMIT, or -1. */
  get limitIndex() {
    for (let i = 0; i < this.tokens.length; i++) {
      if (this.is(i, "limit")) return i;
      if (this.is(i, "{")) i = this.closing(i);
    }
    return -1;
  }

  /** @returns {number | undefined} */
  get limit() {
    return this.limitIndex < 0 ? undefined : Number(this.tokens[this.limitIndex + 1]?.text);
  }

  /** A CONSTRUCT that is empty unless this one's LIMIT leaves a solution out. Nothing if there is no simple one. */
  beyondLimit() {
    const [keyword, number] = this.tokens.slice(this.limitIndex);
    if (!this.form || !number || this.tokens.some((_, i) => this.is(i, "offset")) || !/^construct$/i.test(this.form.text)) return undefined;
    const next = this.tokens.indexOf(this.form) + 1;
    const rest = this.tokens[this.is(next, "{") ? this.closing(next) + 1 : next];
    return `${this.text.slice(0, this.form.start)}CONSTRUCT { <x:more> <x:more> <x:more> } ${this.text.slice(rest.start, keyword.start)}
      LIMIT 1 OFFSET ${this.text.slice(number.start)}`;
  }
}
