// Oxigraph, holding the site's dumps, off the page's own thread.
import { runFromTheLeft } from "./query-arithmetic.js";
import { QueryText } from "./query-text.js";

/** @typedef {import("./query-engines.js").Publication} Publication */

/** Some three million triples, which take 1.5 GB. */
const largestDump = 450e6;

/** @type {import("oxigraph").Store | undefined} */
let store;

/** @param {string} path */
async function download(path) {
  const response = await fetch(new URL(path, import.meta.url)).catch(() => {
    throw new Error("The site could not be reached. Check your connection, and run the query again.");
  });
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
  const blob = await response.blob();
  // A host may send the packed dump with Content-Encoding, and then it arrives unpacked.
  const [first, second] = new Uint8Array(await blob.slice(0, 2).arrayBuffer());
  const isPacked = first === 0x1f && second === 0x8b;
  const reader = (isPacked ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob.stream()).getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > largestDump) throw new Error("This catalog is too large for a browser. Load its dump into a triplestore.");
    chunks.push(next.value);
  }
  return chunks;
}

/** @param {Publication} publication */
async function load({ base }) {
  postMessage({ progress: "Loading the catalog into your browser…" });
  const engine = new URL("oxigraph/web.js", import.meta.url);
  /** @type {typeof import("oxigraph") & {default: () => Promise<unknown>}} */
  const oxigraph = await import(engine.href).catch(async () => {
    // A browser remembers a failed import, so the error is one that ends this worker.
    const isAbsent = (await fetch(engine).catch(() => undefined))?.status === 404;
    if (!isAbsent) throw new TypeError("The engine could not be fetched. Check your connection, and run the query again.");
    throw new Error("This site has no SPARQL endpoint, and was published without the engine for browsers.");
  });
  await oxigraph.default();
  const loaded = new oxigraph.Store();
  for (const [file, format, graph] of [
    ["catalog.nt.gz", "application/n-triples", "dataset"],
    ["vocabulary.ttl", "text/turtle", "dataset/vocabulary"],
  ]) {
    const options = { format, to_graph_name: oxigraph.namedNode(base + graph), no_transaction: true, lenient: true };
    loaded.load(await download(`../dumps/${file}`), options);
  }
  return loaded;
}

/**
 * @param {import("oxigraph").Store} loaded
 * @param {string} query
 * @param {Publication} publication
 */
function answer(loaded, query, { base, prefixes }) {
  const { givesGraph: isGraph, hasDataset } = new QueryText(query);
  const declarations = Object.entries(prefixes).map(([name, iri]) => `PREFIX ${name}: <${iri}>`);
  const options = {
    base_iri: base,
    results_format: isGraph ? "application/n-triples" : "application/sparql-results+json",
    use_default_graph_as_union: !hasDataset,
  };
  const text = runFromTheLeft(`${declarations.join(" ")}\n${query}`, (whole) => loaded.query(whole, options));
  return { isGraph, text };
}

/**
 * In the endpoint's form. The declarations take the first line. Oxigraph tries a keyword by taking that many
 * characters, so where only keywords failed it reports a place that much too far.
 * @param {string} message
 */
function explain(message) {
  const [, line, column, list] = /^error at (\d+):(\d+): expected (?:one of )?([^]*)/.exec(message) ?? [];
  if (!line) return message;
  const expected = list.split(", ").filter((item) => item !== "[_]");
  const overshoot = Math.min(...expected.map((item) => (/^[A-Za-z]\S*$/.test(item) && item !== "EOF" ? item.length : 0)), 20);
  return `query:${Number(line) - 1}:${Math.max(1, Number(column) - (expected.length ? overshoot : 0))}: syntax error`;
}

addEventListener("message", async ({ data: { query, publication } }) => {
  try {
    store ??= await load(publication);
    postMessage({ progress: "Running…" });
    postMessage({ answer: answer(store, query, publication) });
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    // After anything but Oxigraph's own errors, its memory cannot be trusted.
    postMessage({ error: explain(error.message), isFatal: error.name !== "Error" });
  }
});
