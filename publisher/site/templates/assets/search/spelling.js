// Suggests a query for one that has words which no record has.
import { find } from "./engine.js";

/** @typedef {import("./index.js").Index} Index */

const mostTries = 4;
const shortestForTwoSlips = 8;

/**
 * The letters that must be added, dropped, changed or swapped.
 * @param {string[]} a
 * @param {string[]} b
 */
function distance(a, b) {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/**
 * The index's words that are a slip or two away: the nearest first, and of those the commonest.
 * @param {Index} index
 * @param {string} word
 */
async function neighbours(index, word) {
  if (/\p{N}/u.test(word) || index.words.unspaced.test(word)) return [];
  const letters = [...word];
  const [shortest, longest] = index.about.spelling;
  const lengths = [-1, 0, 1].map((more) => letters.length + more).filter((n) => n >= shortest && n <= longest);
  const lines = (await Promise.all(lengths.map((length) => index.spellings(length)))).flat();
  return lines
    .map((line) => ({
      word: line.slice(1),
      commonness: line.charCodeAt(0),
      slips: distance(letters, [...line.slice(1)]),
    }))
    .filter(({ slips }) => slips <= (letters.length < shortestForTwoSlips ? 1 : 2))
    .sort((a, b) => a.slips - b.slips || b.commonness - a.commonness)
    .map((near) => near.word);
}

/**
 * A query that finds something; empty if none is near.
 * @param {Index} index
 * @param {string} query
 * @param {string[]} unknown its words that no record has
 */
export async function suggestion(index, query, unknown) {
  if (unknown.length === 0 || unknown.length > mostTries) return "";
  const choices = await Promise.all(unknown.map((word) => neighbours(index, word)));
  if (choices.some((near) => near.length === 0)) return "";
  for (let attempt = 0; attempt < mostTries && choices.some((near) => near[attempt]); attempt++) {
    const mended = query.replace(/[\p{L}\p{M}]+/gu, (typed) => {
      const near = choices[unknown.indexOf(index.words.folded(typed))];
      return near ? (near[attempt] ?? near[0]) : typed;
    });
    if ((await find(index, mended)).scores.some((score) => score > 0)) return mended;
  }
  return "";
}
