// The query's editor: CodeMirror where the site has it, and else the text area as it is.
import { shorten } from "./query-text.js";

/**
 * @typedef {import("./query-engines.js").Publication} Publication
 * @typedef {object} Editor
 * @property {(text: string) => void} replace
 * @property {(token: import("./query-text.js").Token) => void} mark Shows a fault, until the next change.
 */

const keywords = `SELECT DISTINCT WHERE OPTIONAL FILTER UNION MINUS EXISTS VALUES BIND GRAPH GROUP ORDER HAVING LIMIT OFFSET
  CONSTRUCT DESCRIBE PREFIX COUNT SAMPLE GROUP_CONCAT CONTAINS STRSTARTS REGEX LCASE`.split(/\s+/);

/**
 * @param {CodeMirror.Editor} editor
 * @param {Publication | undefined} publication
 */
function completions(editor, publication) {
  const to = editor.getCursor();
  const [typed] = /[?$]?[\w:-]*$/.exec(editor.getLine(to.line).slice(0, to.ch)) ?? [""];
  let offers = editor.getValue().match(/[?$]\w+/g) ?? /** @type {string[]} */ ([]);
  if (publication && typed.includes(":")) {
    offers = [...publication.terms.used, ...publication.terms.describing].map((iri) => shorten(iri, publication)).sort();
  } else if (!/^[?$]/.test(typed)) {
    offers = [...Object.keys(publication?.prefixes ?? {}).map((name) => `${name}:`).sort(), ...keywords];
  }
  const list = [...new Set(offers)].filter((offer) => offer.toLowerCase().startsWith(typed.toLowerCase()));
  // Enter after a whole term is meant as a new line.
  const isWhole = list.includes(typed) && (list.length === 1 || typed.includes(":"));
  return { list: isWhole ? [] : list, from: { line: to.line, ch: to.ch - typed.length }, to };
}

/**
 * @param {HTMLTextAreaElement} field Always has the text.
 * @param {() => void} onChange
 * @param {() => Publication | undefined} publication
 * @returns {Editor}
 */
export function makeEditor(field, onChange, publication) {
  /** @type {typeof import("codemirror") | undefined} */
  const CodeMirror = Reflect.get(window, "CodeMirror");
  if (!CodeMirror) {
    field.addEventListener("input", onChange);
    return {
      replace(text) {
        field.value = text;
        onChange();
      },
      mark({ start, text }) {
        field.focus({ preventScroll: true });
        field.setSelectionRange(start, start + text.length);
      },
    };
  }

  /** @type {() => void} */
  const complete = () => editor.showHint({ hint: () => completions(editor, publication()), completeSingle: false });
  const editor = CodeMirror((element) => field.after(element), {
    value: field.value,
    mode: "sparql",
    theme: "lodpress",
    lineNumbers: true,
    lineWrapping: true,
    matchBrackets: true,
    screenReaderLabel: "Query. Ctrl+Enter runs it, and Ctrl+Space completes a term.",
    // Tab is left to move on through the page.
    extraKeys: { "Ctrl-Space": complete, Tab: false, "Shift-Tab": false },
  });
  field.classList.add("replaced");
  field.tabIndex = -1;
  field.setAttribute("aria-hidden", "true");
  field.labels[0]?.addEventListener("click", () => setTimeout(() => editor.focus()));
  field.addEventListener("input", () => editor.setValue(field.value));
  editor.on("change", () => {
    field.value = editor.getValue();
    for (const mark of editor.getAllMarks()) mark.clear();
    onChange();
  });
  editor.on("inputRead", (_, { text }) => {
    if (text.join() === ":" && !/string|comment/.test(editor.getTokenTypeAt(editor.getCursor()) ?? "")) complete();
  });
  return {
    replace: (text) => editor.setValue(text),
    mark({ start, text }) {
      const from = editor.posFromIndex(start);
      editor.markText(from, editor.posFromIndex(start + text.length), { className: "query-fault" });
      editor.setCursor(from);
    },
  };
}
