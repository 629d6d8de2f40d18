// What answers the query page: the site's SPARQL endpoint, or else Oxigraph in a worker.

/**
 * @typedef {object} Terms
 * @property {string[]} used The catalog's properties, classes and schemes.
 * @property {string[]} describing The vocabulary's properties and classes.
 * @property {Record<string, string>} pages The path of each term's page.
 * @property {Record<string, string>} usualPrefixes
 * @typedef {{base: string, prefixes: Record<string, string>, terms: Terms}} Publication
 * @typedef {{isGraph: boolean, text: string, note?: string}} Answer N-Triples, or SPARQL results in JSON.
 * @typedef {(query: string, signal: AbortSignal) => Promise<Answer>} Run
 * @typedef {{run: Run, place: string}} Engine
 */

/**
 * A whole response, or an error that tells a failing network from a failing site.
 * @param {string} path
 * @param {RequestInit} options
 */
async function request(path, options) {
  try {
    const response = await fetch(path, options);
    return { response, type: response.headers.get("Content-Type") ?? "", text: await response.text() };
  } catch {
    throw new Error("The site could not be reached. Check your connection, and run the query again.");
  }
}

/** @type {Run} */
async function askEndpoint(query, signal) {
  const { response, type, text } = await request("sparql", {
    method: "POST",
    headers: { Accept: "application/sparql-results+json, application/n-triples" },
    body: new URLSearchParams({ query }),
    signal,
  });
  // What is not plain text comes from a proxy, and is not for reading.
  if (!response.ok && type.startsWith("text/plain") && text.trim()) throw new Error(text.trim());
  const isGraph = type.includes("n-triples");
  if (!response.ok || !(isGraph || type.includes("json"))) {
    throw new Error(`The site’s endpoint gave no answer (HTTP ${response.status}). It may be down or busy; try again shortly.`);
  }
  return { isGraph, text, note: response.headers.get("X-Incomplete-Answer") ?? undefined };
}

/**
 * Some hosts answer any path with a page, so only a real answer shows an endpoint, or a gateway's failure.
 * @param {AbortSignal} signal
 */
async function hasEndpoint(signal) {
  const headers = { Accept: "application/sparql-results+json" };
  const { response, text } = await request("sparql?query=ASK%7B%7D", { headers, signal });
  if (response.status === 503 && /needs (Node|Virtuoso|the npm)/.test(text)) return false;
  return response.status >= 500 || (response.ok && /^\s*\{\s*"(head|boolean)"/.test(text));
}

/**
 * @param {Publication} publication
 * @param {(text: string) => void} onProgress
 * @returns {Run}
 */
function inBrowser(publication, onProgress) {
  /** @type {Worker | undefined} */
  let worker;
  return (query, signal) =>
    new Promise((resolve, reject) => {
      /** Ending the worker is the only way to stop a query. @param {string} message */
      const giveUp = (message) => {
        worker?.terminate();
        worker = undefined;
        reject(new Error(message));
      };
      signal.throwIfAborted();
      signal.addEventListener("abort", () => giveUp("Stopped."));
      worker ??= new Worker(new URL("query-worker.js", import.meta.url), { type: "module" });
      worker.onerror = () => giveUp("The query engine cannot start in this browser.");
      worker.onmessage = ({ data }) => {
        if (data.progress) onProgress(data.progress);
        else if (data.answer) resolve(data.answer);
        else if (data.isFatal) giveUp(data.error);
        else reject(new Error(data.error));
      };
      worker.postMessage({ query, publication });
    });
}

/**
 * @param {AbortSignal} [signal]
 * @returns {Promise<Publication>}
 */
export async function loadPublication(signal) {
  if (location.protocol === "file:") throw new Error("Queries need a web server, such as “lodpress serve”.");
  const [manifest, terms] = await Promise.all(
    ["publication.json", "assets/query-terms.json"].map(async (path) => {
      const { response, text } = await request(path, { signal });
      if (response.ok && text.startsWith("{")) return JSON.parse(text);
      throw new Error(`The site did not give its file ${path} (HTTP ${response.status}).`);
    }),
  );
  return { ...manifest, terms };
}

/**
 * @param {Publication} publication
 * @param {(text: string) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<Engine>}
 */
export async function findEngine(publication, onProgress, signal) {
  if (await hasEndpoint(signal)) return { run: askEndpoint, place: "by the site’s endpoint" };
  return { run: inBrowser(publication, onProgress), place: "in your browser" };
}
