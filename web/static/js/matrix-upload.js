// The matrix form works without this module. It ticks the unit that a file's name ends in, and keeps the chosen
// files when an upload is refused: the server reads them as a stream, so it has none to offer again.

import { unitInName } from "./matrix-unit.js";

document.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target.name !== "matrix" || !target.form?.querySelector('[name=unit][value=""]:checked')) return;
  const choice = target.form.querySelector(`[name=unit][value="${unitInName(target.files?.[0])}"]`);
  if (choice instanceof HTMLInputElement) choice.checked = true;
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || form.id !== "matrix-upload") return;
  event.preventDefault();
  if (!form.hasAttribute("aria-busy")) void upload(form);
});

/** @param {HTMLFormElement} form */
async function upload(form) {
  const say = (/** @type {string} */ text) => form.querySelector("[role=status]")?.replaceChildren(text);
  form.setAttribute("aria-busy", "true");
  say("Uploading and checking…");
  try {
    const response = await fetch(form.action, { method: "POST", body: new FormData(form), headers: { Prefer: "return=minimal" } });
    say("");
    if (response.status === 201) location.assign(response.headers.get("Location") ?? "");
    else if (response.status === 422) showRefusal(form, await response.text());
    else form.submit(); // any other answer is a page of its own
  } catch {
    // A browser will not send a file that has changed since it was chosen.
    say("The upload did not get through. If you have changed the file, choose it again.");
  } finally {
    form.removeAttribute("aria-busy");
  }
}

/**
 * Shows the page with the faults, and hands the files over to its form.
 * @param {HTMLFormElement} form
 * @param {string} html
 */
function showRefusal(form, html) {
  const fresh = new DOMParser().parseFromString(html, "text/html").querySelector("main");
  document.querySelector("main")?.replaceChildren(...(fresh?.childNodes ?? []));
  for (const chosen of form.querySelectorAll("input")) {
    const field = document.getElementById(chosen.id);
    if (chosen.type === "file" && field instanceof HTMLInputElement) field.files = chosen.files;
  }
  const summary = document.querySelector(".error-summary");
  if (summary instanceof HTMLElement) summary.focus();
}
