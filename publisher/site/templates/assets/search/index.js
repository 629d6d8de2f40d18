// Fetches and unpacks the files of the search index.
import { root } from "../dom.js";
import { Words, shardOf } from "./words.js";

/**
 * @typedef {{edition: string, numbering: string, records: number, things: number, dated: number, shards: number,
 *   rowsPerFile: number, spelling: number[], facets: Record<string, {values: number, size: number}>,
 *   rules: import("./words.js").Rules}} About
 * @typedef {{forms: number, count: number, postings: Uint8Array}} Entry
 */

const patience = 45_000;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The site was published again while the page was open. */
export class NewEdition extends Error {}

class Reader {
  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.position = 0;
  }

  get isDone() {
    return this.position >= this.bytes.length;
  }

  number() {
    let number = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.position++] ?? 0;
      number += (byte & 127) * scale;
      if (byte < 128) return number;
    }
  }

  piece() {
    const size = this.number();
    return this.bytes.subarray(this.position, (this.position += size));
  }

  text() {
    return decoder.decode(this.piece());
  }
}

/**
 * @param {Entry} entry
 * @param {number} weights 8 in a table of words, and 1 in a facet's
 * @param {(record: number, weight: number) => void} take
 */
export function forEachRecord(entry, weights, take) {
  let record = 0;
  for (const reader = new Reader(entry.postings); !reader.isDone;) {
    const posting = reader.number();
    take((record += Math.floor(posting / weights)), posting % weights);
  }
}

/** @param {Reader} reader */
function readTable(reader) {
  /** @type {Map<string, Entry>} */
  const table = new Map();
  while (!reader.isDone) {
    table.set(reader.text(), { forms: reader.number(), count: reader.number(), postings: reader.piece() });
  }
  return table;
}

/**
 * @param {string} path
 * @param {RequestCache} cache
 */
async function download(path, cache) {
  const response = await fetch(new URL(`search/${path}`, root), { cache, signal: AbortSignal.timeout(patience) });
  if (response.status === 404 || response.status === 410) throw new NewEdition(path);
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.blob();
}

export class Index {
  /** @param {About} about */
  constructor(about) {
    this.about = about;
    this.words = new Words(about.rules);
    /** @type {Map<string, Promise<unknown>>} */
    this.files = new Map();
  }

  static async open() {
    return new Index(JSON.parse(await (await download("index.json", "no-cache")).text()));
  }

  /**
   * Each file is fetched once, unless that fails.
   * @template Content
   * @param {string} name
   * @param {(reader: Reader) => Content} read
   * @returns {Promise<Content>}
   */
  file(name, read) {
    if (!this.files.has(name)) {
      const content = this.unpacked(name).then(read);
      this.files.set(name, content);
      content.catch(() => this.files.delete(name));
    }
    return /** @type {Promise<Content>} */ (this.files.get(name));
  }

  /** @param {string} name */
  async unpacked(name) {
    const packed = await download(`${name}.bin?${this.about.edition}`, "default");
    const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    if (new DataView(bytes).getBigUint64(0, true) !== BigInt(`0x${this.about.numbering}`)) throw new NewEdition(name);
    return new Reader(new Uint8Array(bytes, 8));
  }

  /** @param {string} word */
  async entry(word) {
    return (await this.file(`words/${shardOf(word, this.about.shards)}`, readTable)).get(word);
  }

  /** @param {string} name */
  facet(name) {
    return this.file(`facets/${name}`, readTable);
  }

  /**
   * All the records' numbers: by title, or newest first with the undated ones last.
   * @param {"title" | "date"} name
   */
  order(name) {
    return this.file(`orders/${name}`, (reader) => Array.from({ length: this.about.records }, () => reader.number()));
  }

  /**
   * The words of one length, each after a letter that is later in the alphabet the commoner it is.
   * @param {number} length
   */
  spellings(length) {
    return this.file(`spelling/${length}`, (reader) => decoder.decode(reader.bytes).split("\n").slice(0, -1));
  }

  /**
   * @param {number} record
   * @returns {Promise<import("../dom.js").Row>}
   */
  async row(record) {
    const rows = await this.file(`rows/${Math.floor(record / this.about.rowsPerFile)}`, (reader) => {
      const all = [];
      while (!reader.isDone) {
        const [path, title, byline, date, thumbnail] = Array.from({ length: 5 }, () => reader.text());
        all.push({ path, title, byline, date, thumbnail });
      }
      return all;
    });
    return rows[record % this.about.rowsPerFile];
  }
}

/** @type {Index | undefined} */
let opened;

/**
 * Does some work with the index, and again with the next edition if that has come.
 * @template Result
 * @param {(index: Index) => Promise<Result>} work
 */
export async function withIndex(work) {
  try {
    return await work((opened ??= await Index.open()));
  } catch (failure) {
    if (!(failure instanceof NewEdition)) throw failure;
    return work((opened = await Index.open()));
  }
}
