// Turns a query into words as lodpress turned the records into the index's, by the index's own tables.

/**
 * @typedef {{ignored: number[][], unspaced: number[][], letters: Record<string, string>, endings: string[][],
 *   irregular: string[][]}} Rules
 * @typedef {{word: string, form: number}} Variant `form` is the bit that the index must have for the word, or 0
 */

/** @param {number[][]} ranges */
function characterClass(ranges) {
  return `[${ranges.map((ends) => ends.map((end) => `\\u{${end.toString(16)}}`).join("-")).join("")}]`;
}

export class Words {
  /** @param {Rules} rules */
  constructor(rules) {
    const unspaced = characterClass(rules.unspaced);
    this.rules = rules;
    this.ignored = new RegExp(characterClass(rules.ignored), "gu");
    this.unspaced = new RegExp(unspaced, "u");
    this.runs = new RegExp(
      `(?:(?=${unspaced})[\\p{L}\\p{M}\\p{N}])+|(?:(?!${unspaced})\\p{N})+|(?:(?!${unspaced})[\\p{L}\\p{M}])+`,
      "gu",
    );
  }

  /** @param {string} text */
  folded(text) {
    const lower = text.normalize("NFKD").toLowerCase().replace(this.ignored, "");
    return Array.from(lower, (letter) => this.rules.letters[letter] ?? letter)
      .join("")
      .normalize("NFC");
  }

  /**
   * Each run of letters and each of digits; in an unspaced script, each pair of characters.
   * @param {string} text
   */
  of(text) {
    return (this.folded(text).match(this.runs) ?? []).flatMap((run) => {
      const characters = [...run];
      if (characters.length === 1 || !this.unspaced.test(run)) return [run];
      return characters.slice(1).map((second, position) => characters[position] + second);
    });
  }

  /**
   * The word under which the index would have `text` as an identifier; empty if it could be none.
   * @param {string} text
   */
  compacted(text) {
    const bare = this.folded(text).replace(
      /^(https:\/\/)?(http:\/\/)?(dx\.)?(doi\.org\/)?(doi:)?(hdl\.handle\.net\/)?/,
      "",
    );
    return /[0-9]/.test(bare) ? (bare.match(this.runs) ?? []).join("") : "";
  }

  /**
   * The word, and those that may be its singular or its plural.
   * @param {string} word
   * @returns {Variant[]}
   */
  variants(word) {
    const variants = [{ word, form: 0 }];
    if (/[0-9]/.test(word) || this.unspaced.test(word)) return variants;
    this.rules.endings.forEach((pair, rule) => {
      for (const side of [0, 1]) {
        const ending = pair[1 - side];
        const other = word.slice(0, word.length - ending.length) + pair[side];
        if (word.endsWith(ending) && other) variants.push({ word: other, form: 1 << (2 * rule + side) });
      }
    });
    for (const pair of this.rules.irregular) {
      if (pair.includes(word)) variants.push({ word: pair[1 - pair.indexOf(word)], form: 0 });
    }
    return variants;
  }
}

/**
 * @param {string} word
 * @param {number} count
 */
export function shardOf(word, count) {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(word.replace(/[eisy]+$/, ""))) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 8) % count;
}
