// The query page: its form, and the link that shares a query.
import { findEngine } from "./query-engines.js";
import { present } from "./query-results.js";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`query.html has no #${id}`);
  return found;
}

const form = element("query-form", HTMLFormElement);
const editor = element("query", HTMLTextAreaElement);
const examples = element("examples", HTMLSelectElement);
const runButton = element("run", HTMLButtonElement);
const stopButton = element("stop", HTMLButtonElement);
const share = element("share", HTMLAnchorElement);
const downloads = element("downloads", HTMLElement);
const status = element("status", HTMLElement);
const results = element("results", HTMLElement);

/** @type {import("./query-engines.js").Engine | undefined} */
let engine;
/** @type {AbortController | undefined} */
let running;

/**
 * @param {string} text
 * @param {"working" | "done" | "failed"} state
 */
function say(text, state = "working") {
  status.textContent = text;
  status.className = state;
  runButton.disabled = state === "working";
  stopButton.hidden = state !== "working";
}

/** @param {import("./query-results.js").Download} download */
function downloadLink({ label, name, type, text }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.textContent = `Download ${label}`;
  return link;
}

function clearResults() {
  for (const link of downloads.querySelectorAll("a")) URL.revokeObjectURL(link.href);
  downloads.replaceChildren();
  results.hidden = true;
}

async function run() {
  if (runButton.disabled) return;
  const query = editor.value;
  share.hash = new URLSearchParams({ query }).toString();
  share.hidden = false;
  history.replaceState(null, "", share.hash);
  clearResults();
  running = new AbortController();
  try {
    say("Running…");
    engine ??= await findEngine(say);
    const shown = present(await engine.run(query, running.signal), engine.publication);
    results.replaceChildren(shown.content);
    results.hidden = false;
    downloads.append(...shown.downloads.map(downloadLink));
    say(`${shown.summary} Answered ${engine.place}.`, "done");
  } catch (error) {
    say(running.signal.aborted ? "Stopped." : String(error instanceof Error ? error.message : error), "failed");
  }
}

function runSharedQuery() {
  const query = new URLSearchParams(location.hash.slice(1)).get("query");
  if (query === null) return;
  editor.value = query;
  examples.selectedIndex = -1;
  run();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
editor.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
examples.addEventListener("change", () => (editor.value = examples.value));
stopButton.addEventListener("click", () => running?.abort());
addEventListener("hashchange", runSharedQuery);
element("example-choice", HTMLElement).hidden = false;
runSharedQuery();
