// Oxigraph 0.5 reads `a - b - c` and `a / b * c` from the right. Brackets make it read them as SPARQL does.
// The engine of `lodpress query` loads this file too, so it imports nothing.

const tokenPattern = new RegExp(
  [
    /#.*/,
    /"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/,
    /<[^<>"{}|^`\s]*>/,
    /[?$][\p{L}\p{M}\p{N}_]+|@[\w-]+|[\d.]*\d\.?e[+-]?\d+/u,
    /(?:[\p{L}_][\p{L}\p{M}\p{N}_.-]*)?:(?:\.*(?:[\p{L}\p{M}\p{N}_:%-]|\\.))*/u,
    /[\p{L}\p{N}_]+|!=|\^\^|\S/u,
  ].map((part) => part.source).join("|"),
  "giu",
);
/** What stands between two sums. */
const divider = /^([,;=<>&|]|!=|as|in|not|distinct)$/i;

/**
 * The left operand of the next operator, if it is a chain already, starts at `start`.
 * @typedef {{start: number, hasOperator: boolean}} Chain
 * @typedef {{holds: "clauses" | "patterns" | "expression", sum?: Chain, product?: Chain, endsOperand?: boolean}} Group
 */

/**
 * @param {Group} outer
 * @param {string} bracket
 * @param {string[]} before the two tokens before it
 * @returns {Group}
 */
function groupIn(outer, bracket, before) {
  const isExpression = outer.holds !== "patterns" || before.some((text) => /^filter$/i.test(text)) || /^bind$/i.test(before[1]);
  return { holds: bracket === "(" && isExpression ? "expression" : "patterns" };
}

/**
 * @param {Group} group
 * @param {string} text a token in it
 * @param {number} start
 * @param {(start: number, end: number) => void} enclose
 */
function follow(group, text, start, enclose) {
  if (divider.test(text) || (group.endsOperand && text.startsWith("<"))) {
    Object.assign(group, { sum: undefined, product: undefined, endsOperand: false });
  } else if (group.endsOperand && group.sum && group.product && /^[-+*/]$/.test(text)) {
    const chain = /[-+]/.test(text) ? group.sum : group.product;
    if (chain.hasOperator) enclose(chain.start, start);
    chain.hasOperator = true;
    if (chain === group.sum) group.product = undefined;
    group.endsOperand = false;
  } else {
    group.sum ??= { start, hasOperator: false };
    group.product ??= { start, hasOperator: false };
    group.endsOperand = !/^([-+!]|\^\^)$/.test(text);
  }
}

/** @param {string} query */
function bracketed(query) {
  /** @type {[number, string][]} */
  const additions = [];
  /** @type {Group[]} */
  const groups = [{ holds: "clauses" }];
  let before = ["", ""];
  for (const { 0: text, index } of query.matchAll(tokenPattern)) {
    if (text.startsWith("#")) continue;
    const group = groups[groups.length - 1];
    if (text === ")" || text === "}") {
      if (groups.length > 1) groups.pop();
    } else if (group.holds === "expression") {
      follow(group, text, index, (start, end) => additions.push([start, "("], [end, ")"]));
    } else if (/^select$/i.test(text)) {
      group.holds = "clauses";
    }
    if (text === "(" || text === "{") groups.push(groupIn(group, text, before));
    before = [before[1], text];
  }
  let copied = 0;
  const pieces = additions.sort((a, b) => a[0] - b[0]).map(([at, bracket]) => query.slice(copied, (copied = at)) + bracket);
  return pieces.join("") + query.slice(copied);
}

/**
 * @template Result
 * @param {string} query
 * @param {(query: string) => Result} run
 */
export function runFromTheLeft(query, run) {
  const text = bracketed(query);
  try {
    return run(text);
  } catch (thrown) {
    // The place of a syntax error has to be that in the user's own text.
    if (text !== query && thrown instanceof Error && thrown.message.startsWith("error at")) run(query);
    throw thrown;
  }
}
