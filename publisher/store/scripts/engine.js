// Oxigraph as a child process of lodpress, which gives the package's folder and the text of query-arithmetic.js.
//
// Messages in both directions are frames: a length in four bytes, least significant first, then that
// many bytes. First comes each graph: its IRI, its N-Triples in any number of frames, and an empty
// frame. An empty IRI ends the loading. Then each query is a frame of JSON. The loading and each query
// are answered by two frames: "ok" or "error" or "crash", and the result or message. In place of a
// query, {"replace": true} is followed by N-Quads and an empty frame, and those take the place of all.
import { readSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

/** @type {typeof import("oxigraph")} */
const oxigraph = createRequire(`${process.argv[1]}/`)("./node.js");
/** @type {typeof import("../../site/templates/assets/query-arithmetic.js")} */
const { runFromTheLeft } = await import(`data:text/javascript,${encodeURIComponent(process.argv[2])}`);

/**
 * @typedef {{query: string, base?: string, format: string, hasDataset: boolean,
 *   defaultGraphs: string[], namedGraphs: string[], replace?: boolean}} Request
 */

// A query holds this thread, so another must notice that lodpress was killed.
function endWithParent() {
  const watch = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, "SIGKILL"), 500)`;
  // Joining its output to ours would make the socket non-blocking.
  new Worker(watch, { eval: true, stdout: true, stderr: true }).unref();
}

/** @param {number} size */
function readBytes(size) {
  const bytes = Buffer.allocUnsafe(size);
  for (let filled = 0; filled < size; ) {
    const count = readSync(0, bytes, filled, size - filled, null);
    if (count === 0) process.exit(0);
    filled += count;
  }
  return bytes;
}

function readFrame() {
  return readBytes(readBytes(4).readUInt32LE());
}

function* framesUntilEmpty() {
  for (let frame = readFrame(); frame.length > 0; frame = readFrame()) yield frame;
}

/** @param {string} text */
function writeFrame(text) {
  const frame = Buffer.allocUnsafe(4 + Buffer.byteLength(text));
  frame.writeUInt32LE(frame.write(text, 4));
  for (let sent = 0; sent < frame.length; ) sent += writeSync(1, frame, sent);
}

/** @param {() => string} work */
function answer(work) {
  let reply;
  try {
    reply = ["ok", work()];
  } catch (thrown) {
    // After anything but Oxigraph's own errors, its memory cannot be trusted.
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    reply = [error.name === "Error" || error.name === "URIError" ? "error" : "crash", error.message];
  }
  reply.forEach(writeFrame);
}

/** @param {import("oxigraph").Store} store */
function load(store) {
  for (const name of framesUntilEmpty()) {
    store.load(framesUntilEmpty(), {
      format: "application/n-triples",
      to_graph_name: oxigraph.namedNode(name.toString()),
      no_transaction: true,
      lenient: true,
    });
  }
  return "";
}

function replace() {
  // The collector runs finalizers only between tasks, and this one never ends.
  Reflect.get(store, "free").call(store);
  store = new oxigraph.Store();
  store.load(framesUntilEmpty(), { format: "application/n-quads", no_transaction: true, lenient: true });
  return "";
}

/** @param {Request} request */
function dataset({ hasDataset, defaultGraphs, namedGraphs }) {
  if (defaultGraphs.length + namedGraphs.length === 0) return { use_default_graph_as_union: !hasDataset };
  return {
    default_graph: defaultGraphs.map((iri) => oxigraph.namedNode(iri)),
    named_graphs: namedGraphs.map((iri) => oxigraph.namedNode(iri)),
  };
}

endWithParent();
let store = new oxigraph.Store();
answer(() => load(store));
for (const frame of framesUntilEmpty()) {
  /** @type {Request} */
  const request = JSON.parse(frame.toString());
  if (request.replace) {
    answer(replace);
    continue;
  }
  const options = { base_iri: request.base, results_format: request.format, ...dataset(request) };
  answer(() => String(runFromTheLeft(request.query, (query) => store.query(query, options))));
}
