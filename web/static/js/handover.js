// The Print and Copy buttons. They stay hidden without this module, as the browser's own commands do the same.

for (const button of document.querySelectorAll("button[data-print]")) button.removeAttribute("hidden");

// A page that keeps itself fresh may get its button later.
document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("button[data-print]")) window.print();
});

/**
 * A page served over plain HTTP has no clipboard, so there the link is left selected.
 * @param {HTMLInputElement} field
 * @returns {Promise<string>} what to tell the user
 */
async function copy(field) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return "Copied";
  } catch {
    return "Selected";
  }
}

for (const button of document.querySelectorAll("button[data-copy]")) {
  const field = document.getElementById(button.getAttribute("data-copy") ?? "");
  const label = button.querySelector("span");
  if (!(field instanceof HTMLInputElement) || !label) continue;
  button.removeAttribute("hidden");
  button.addEventListener("click", async () => {
    label.textContent = await copy(field);
  });
}
