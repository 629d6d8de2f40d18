// The query page: its form, and the link that shares a query.
import { makeEditor } from "./query-editor.js";
import { findEngine, loadPublication } from "./query-engines.js";
import { present } from "./query-results.js";
import { Fault, QueryText } from "./query-text.js";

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
const field = element("query", HTMLTextAreaElement);
const examples = element("examples", HTMLSelectElement);
const runButton = element("run", HTMLButtonElement);
const stopButton = element("stop", HTMLButtonElement);
const share = element("share", HTMLAnchorElement);
const downloads = element("downloads", HTMLElement);
const status = element("status", HTMLElement);
const results = element("results", HTMLElement);
// A site's own query.html may be from before these were there.
const undo = document.getElementById("undo") ?? document.createElement("button");
const stale = document.getElementById("stale") ?? document.createElement("p");
const copied = document.getElementById("copied") ?? document.createElement("span");

/** @type {import("./query-engines.js").Publication | undefined} */
let publication;
/** @type {import("./query-engines.js").Engine | undefined} */
let engine;
/** @type {AbortController | undefined} */
let running;
/** The query that the message and the results are about. @type {string | undefined} */
let answered;
/** The user's own queries that examples have replaced. @type {string[]} */
const replaced = [];
const editor = makeEditor(field, followText, () => publication);

/**
 * @param {string} text
 * @param {"working" | "done" | "failed"} state
 */
function say(text, state = "working") {
  status.textContent = text;
  status.className = state;
  runButton.disabled = state === "working";
  stopButton.hidden = state !== "working";
  if (state !== "working") status.scrollIntoView({ block: "nearest" });
}

/** @param {import("./query-results.js").Download} download */
function downloadLink({ label, name, type, text }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.textContent = `Download ${label}`;
  return link;
}

/** The link is always to the text as it stands, and an answer shows only beside its own query. */
function followText() {
  share.hash = new URLSearchParams({ query: field.value }).toString();
  copied.textContent = "";
  const isStale = answered !== undefined && answered !== field.value;
  if (isStale && location.hash) history.replaceState(null, "", location.pathname + location.search);
  stale.hidden = !isStale || status.className !== "done";
  status.hidden = isStale && status.className === "done";
  downloads.hidden = isStale;
  results.hidden = isStale || !results.firstChild;
}

/** @param {string} text */
function replaceQuery(text) {
  const isOwn = field.value.trim() && field.value !== text && ![...examples.options].some(({ value }) => value === field.value);
  if (isOwn) replaced.push(field.value);
  undo.hidden = replaced.length === 0;
  editor.replace(text);
}

/**
 * What is known of whether a LIMIT has cut the answer.
 * @param {QueryText} query
 * @param {number | undefined} count
 * @param {(text: string) => Promise<import("./query-engines.js").Answer>} ask
 */
async function limitRemarks(query, count, ask) {
  if (query.limit === undefined || !count) return [];
  const limit = `LIMIT ${query.limit}`;
  if (!query.givesGraph) return count === query.limit ? [`there may be more past ${limit}`] : [];
  const probe = query.beyondLimit();
  const more = probe ? await ask(probe).catch(() => undefined) : undefined;
  if (!more) return [`${limit} may have cut it short`];
  return more.text.trim() ? [`${limit} has cut it short`] : [];
}

/**
 * @param {QueryText} query
 * @param {AbortSignal} signal
 */
async function answer(query, signal) {
  publication ??= await loadPublication(signal);
  query.check(publication);
  const { run, place } = (engine ??= await findEngine(publication, say, signal));
  const given = await run(query.text, signal).catch((error) => {
    query.checkGrouping();
    const [, line, column, words] = /^query:(\d+):(\d+): ([^]*)/.exec(error.message) ?? [];
    const token = line && query.tokenAt(Number(line), Number(column));
    throw token ? new Fault(words === "syntax error" ? `syntax error near "${token.text}"` : words, token) : error;
  });
  const shown = present(given, publication);
  const remarks = [...shown.remarks, ...(await limitRemarks(query, shown.count, (text) => run(text, signal)))];
  if (given.note) remarks.push(given.note);
  const advice = shown.count === 0 ? query.unusedTerms(publication) : [];
  if (shown.content) results.append(shown.content);
  downloads.append(...shown.downloads.map(downloadLink));
  return [`${remarks.join("; ")}. Answered ${place}.`, ...advice].join("\n");
}

/**
 * @param {unknown} error
 * @param {string} query
 */
function explain(error, query) {
  if (!(error instanceof Fault)) return error instanceof Error ? error.message : String(error);
  if (field.value === query) editor.mark(error.token);
  const lines = query.slice(0, error.token.start).split("\n");
  return `At line ${lines.length}, column ${[...lines[lines.length - 1]].length + 1}: ${error.message}`;
}

async function run() {
  if (runButton.disabled) return;
  const text = new QueryText(field.value).withPathsAsIris();
  if (text !== field.value) editor.replace(text);
  for (const link of downloads.querySelectorAll("a")) URL.revokeObjectURL(link.href);
  downloads.replaceChildren();
  results.replaceChildren();
  answered = text;
  say("Running…");
  followText();
  history.replaceState(null, "", share.hash);
  const { signal } = (running = new AbortController());
  try {
    say(await answer(new QueryText(text), signal), "done");
  } catch (error) {
    say(signal.aborted ? "Stopped." : explain(error, text), "failed");
  }
  followText();
}

function runSharedQuery() {
  const query = new URLSearchParams(location.hash.slice(1)).get("query");
  if (query === null) return;
  replaceQuery(query);
  examples.selectedIndex = -1;
  run();
}

/** A page that is not on https has no clipboard to write to, but can still answer a copy command. */
async function copyLink() {
  history.replaceState(null, "", share.hash);
  let isCopied = await navigator.clipboard?.writeText(share.href).then(() => true, () => false);
  if (!isCopied) {
    /** @param {ClipboardEvent} event */
    const give = (event) => {
      event.clipboardData?.setData("text/plain", share.href);
      event.preventDefault();
    };
    document.addEventListener("copy", give);
    isCopied = document.execCommand("copy");
    document.removeEventListener("copy", give);
  }
  copied.textContent = isCopied ? "Copied." : "Copy it from the address bar.";
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
share.addEventListener("click", (event) => {
  event.preventDefault();
  copyLink();
});
undo.addEventListener("click", () => {
  editor.replace(replaced.pop() ?? "");
  examples.selectedIndex = -1;
  undo.hidden = replaced.length === 0;
});
examples.addEventListener("change", () => replaceQuery(examples.value));
stopButton.addEventListener("click", () => running?.abort());
addEventListener("hashchange", runSharedQuery);
element("example-choice", HTMLElement).hidden = share.hidden = false;
followText();
runSharedQuery();
// For completion. If it fails, running a query tries again and says why.
loadPublication().then((loaded) => (publication ??= loaded), () => undefined);
