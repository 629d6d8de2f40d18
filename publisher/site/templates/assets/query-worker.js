// Oxigraph, holding the site's dumps, off the page's own thread.

/** @typedef {import("./query-engines.js").Publication} Publication */

/** Some three million triples, which take 1.5 GB. */
const largestDump = 450e6;
const commentsStringsAndIris = /#.*|"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|<[^<>\s]*>/g;

/** @type {import("oxigraph").Store | undefined} */
let store;

/** @param {string} path */
async function download(path) {
  const response = await fetch(new URL(path, import.meta.url));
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
  /** @type {typeof import("oxigraph") & {default: () => Promise<unknown>}} */
  const oxigraph = await import(new URL("oxigraph/web.js", import.meta.url).href).catch(() => {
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
  const words = query.replace(commentsStringsAndIris, " ");
  const isGraph = /(?<![\w?$:-])(construct|describe)(?![\w:-])/i.test(words);
  const declarations = Object.entries(prefixes).map(([name, iri]) => `PREFIX ${name}: <${iri}>`);
  const text = loaded.query(`${declarations.join(" ")}\n${query}`, {
    base_iri: base,
    results_format: isGraph ? "text/turtle" : "application/sparql-results+json",
    use_default_graph_as_union: !/(?<![\w?$:-])from(?![\w:-])/i.test(words),
  });
  return { isGraph, text };
}

/**
 * The declarations take the first line, and Oxigraph's column may be a word or two late.
 * @param {string} message
 */
function explain(message) {
  const [, line, column] = /^error at (\d+):(\d+)/.exec(message) ?? [];
  if (!line) return message;
  const cause = message.includes("Prefix not found") ? ": a prefix is not declared" : "";
  return `Syntax error at or shortly before line ${Number(line) - 1}, column ${column}${cause}.`;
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
