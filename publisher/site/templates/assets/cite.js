// The button that copies a record's citation.

const button = /** @type {HTMLElement} */ (document.getElementById("copy-citation"));
const citation = /** @type {HTMLElement} */ (document.getElementById("citation"));
const status = /** @type {HTMLElement} */ (document.getElementById("copied"));

button.hidden = false;
button.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(citation.innerText);
    status.textContent = "Copied.";
  } catch {
    // A page that is not served over HTTPS has no clipboard.
    getSelection()?.selectAllChildren(citation);
    status.textContent = "The citation is selected, ready to copy.";
  }
});
