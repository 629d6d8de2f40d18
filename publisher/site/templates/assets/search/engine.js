// Finds, filters and sorts records.
import { forEachRecord } from "./index.js";

/**
 * @typedef {import("./index.js").Index} Index
 * @typedef {import("./index.js").Entry} Entry
 * @typedef {Float32Array} Scores by record; 0 for one that does not match
 * @typedef {{scores: Scores, known: Set<string>, unknown: string[]}} Found `known` has the index's words that matched
 */

/** By where a word stands: a note, several notes, a heading, a name, three lengths of title, an identifier. */
const worth = [1, 1.5, 3, 5, 6, 7, 8, 10];
const otherForm = 0.9;
const wholeIdentifier = 1000;
const mostWords = 60;

/**
 * The entries of a word, and of its singular or plural.
 * @param {Index} index
 * @param {string} word
 */
async function entriesOf(index, word) {
  const variants = index.words.variants(word);
  const entries = await Promise.all(variants.map((variant) => index.entry(variant.word)));
  return variants.flatMap((variant, position) => {
    const entry = entries[position];
    return entry && (entry.forms & variant.form) === variant.form ? [{ word: variant.word, entry }] : [];
  });
}

/**
 * Keeps the records that both have.
 * @param {Scores} scores
 * @param {Scores} others
 */
function intersect(scores, others) {
  for (let record = 0; record < scores.length; record++) {
    scores[record] = scores[record] && others[record] && scores[record] + others[record];
  }
  return scores;
}

/**
 * @param {Index} index
 * @param {string} word
 * @param {Found} found
 */
async function scoreWord(index, word, found) {
  const entries = await entriesOf(index, word);
  const count = entries.reduce((sum, { entry }) => sum + entry.count, 0);
  const rarity = Math.log(1 + index.about.records / (count + 1));
  const scores = new Float32Array(index.about.records);
  if (count === 0) found.unknown.push(word);
  for (const each of entries) {
    found.known.add(each.word);
    const factor = rarity * (each.word === word ? 1 : otherForm);
    forEachRecord(each.entry, worth.length, (record, weight) => {
      scores[record] = Math.max(scores[record], worth[weight] * factor);
    });
  }
  return scores;
}

/**
 * Adds the records that have `text` as a whole identifier, however it is punctuated.
 * @param {Index} index
 * @param {string} text
 * @param {Promise<Scores>} byWords
 */
async function withIdentifier(index, text, byWords) {
  const compact = index.words.compacted(text);
  const [scores, entry] = await Promise.all([byWords, compact ? index.entry(compact) : undefined]);
  // A bare number, such as a year or "no. 5", is a word like any other.
  if (!entry || /^[0-9]{1,4}$/.test(compact)) return scores;
  forEachRecord(entry, worth.length, (record, weight) => {
    if (weight === worth.length - 1) scores[record] += wholeIdentifier;
  });
  return scores;
}

/**
 * The records that have all the words. A blank query finds all, and one of marks alone finds none.
 * @param {Index} index
 * @param {string} query
 * @returns {Promise<Found>}
 */
export async function find(index, query) {
  const blank = query.trim() === "" ? 1 : 0;
  /** @type {Found} */
  const found = { scores: new Float32Array(index.about.records).fill(blank), known: new Set(), unknown: [] };
  const chunks = [...new Set(query.split(/\s+/))].filter((chunk) => index.words.of(chunk).length > 0);
  if (chunks.length === 0) return found;
  if (index.words.of(query).length > mostWords * 4 || chunks.length > mostWords) {
    throw new RangeError(`A search can have at most ${mostWords} words.`);
  }
  const allOf = async (/** @type {Promise<Scores>[]} */ parts) => (await Promise.all(parts)).reduce(intersect);
  const byChunk = chunks.map((chunk) =>
    withIdentifier(index, chunk, allOf(index.words.of(chunk).map((word) => scoreWord(index, word, found)))),
  );
  found.scores = await (chunks.length === 1 ? byChunk[0] : withIdentifier(index, query.trim(), allOf(byChunk)));
  return found;
}

/**
 * Keeps the records that are under any of the entries of a facet.
 * @param {Scores} scores
 * @param {Entry[]} entries
 */
export function keep(scores, entries) {
  const isKept = new Uint8Array(scores.length);
  for (const entry of entries) forEachRecord(entry, 1, (record) => (isKept[record] = 1));
  for (let record = 0; record < scores.length; record++) scores[record] *= isKept[record];
}

/**
 * The values of a facet that any match has, with their counts.
 * @param {Map<string, Entry>} facet
 * @param {Scores} scores
 */
export function tally(facet, scores) {
  /** @type {{label: string, count: number}[]} */
  const values = [];
  for (const [label, entry] of facet) {
    let count = 0;
    forEachRecord(entry, 1, (record) => (count += scores[record] > 0 ? 1 : 0));
    if (count > 0) values.push({ label, count });
  }
  return values;
}

/**
 * The numbers of the records that match, in an order: "title", "newest", "oldest", or else by relevance.
 * @param {Index} index
 * @param {Scores} scores
 * @param {string} sort
 */
export async function sorted(index, scores, sort) {
  const matches = (/** @type {number} */ record) => scores[record] > 0;
  if (sort === "title") return (await index.order("title")).filter(matches);
  if (sort === "newest") return (await index.order("date")).filter(matches);
  if (sort === "oldest") {
    const order = await index.order("date");
    return order.slice(0, index.about.dated).reverse().concat(order.slice(index.about.dated)).filter(matches);
  }
  return Array.from(scores.keys())
    .filter(matches)
    .sort((a, b) => scores[b] - scores[a]);
}
