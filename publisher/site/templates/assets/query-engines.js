// What answers the query page: the site's SPARQL endpoint, or else Oxigraph in a worker.

/**
 * @typedef {{base: string, prefixes: Record<string, string>}} Publication
 * @typedef {{isGraph: boolean, text: string, note?: string}} Answer Turtle, or SPARQL results in JSON.
 * @typedef {(query: string, signal: AbortSignal) => Promise<Answer>} Run
 * @typedef {{run: Run, place: string, publication: Publication}} Engine
 */

/** @type {Run} */
async function askEndpoint(query, signal) {
  const response = await fetch("sparql", {
    method: "POST",
    headers: { Accept: "application/sparql-results+json, text/turtle" },
    body: new URLSearchParams({ query }),
    signal,
  });
  const text = await response.text();
  if (!response.ok) throw new Error(text.trim() || `The endpoint answered ${response.status}.`);
  const isGraph = response.headers.get("Content-Type")?.includes("turtle") ?? false;
  return { isGraph, text, note: response.headers.get("X-Incomplete-Answer") ?? undefined };
}

/** Some hosts answer any path with a page, so only a real answer shows an endpoint. */
async function hasEndpoint() {
  try {
    const response = await fetch("sparql?query=ASK%7B%7D", { headers: { Accept: "application/sparql-results+json" } });
    return response.ok && "head" in (await response.json());
  } catch {
    return false;
  }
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
 * @param {(text: string) => void} onProgress
 * @returns {Promise<Engine>}
 */
export async function findEngine(onProgress) {
  if (location.protocol === "file:") throw new Error("Queries need a web server, such as “lodpress serve”.");
  /** @type {Publication} */
  const publication = await (await fetch("publication.json")).json();
  if (await hasEndpoint()) return { run: askEndpoint, place: "by the site’s endpoint", publication };
  return { run: inBrowser(publication, onProgress), place: "in your browser", publication };
}
