// Uploads a depot's first matrix from the form of a plan or a sweep, as soon as its file is chosen.
// Without this module, a link leads to the Distances page.

import { unitInName } from "./matrix-unit.js";

for (const offer of document.querySelectorAll("[data-matrix-upload]")) {
  const chooser = offer.querySelector("input");
  if (!chooser) continue;
  chooser.addEventListener("change", () => upload(offer, chooser, unitInName(chooser.files?.[0])));
  for (const button of offer.querySelectorAll("button")) button.addEventListener("click", () => upload(offer, chooser, button.value));
}

/**
 * @param {Element} offer
 * @param {HTMLInputElement} chooser
 * @param {string} unit
 */
async function upload(offer, chooser, unit) {
  const [file, form] = [chooser.files?.[0], chooser.form];
  if (!file || !form || form.hasAttribute("aria-busy")) return;
  const body = new FormData();
  body.append("unit", unit);
  body.append("matrix", file);

  setBusy(form, true);
  say(offer, "hint", ["Uploading and checking…"]);
  try {
    const response = await fetch(offer.getAttribute("data-matrix-upload") ?? "", { method: "POST", body, headers: { Prefer: "return=minimal" } });
    const next = response.headers.get("Location");
    if (!next) showRefusal(offer, chooser, await pageOf(response));
    else if (next === location.pathname + location.search) renew(form, await pageOf(await fetch(next)));
    else location.assign(next); // the health report has something to read
  } catch {
    say(offer, "fault", ["The upload did not get through. Choose the file again."]);
    chooser.value = "";
  } finally {
    setBusy(form, false);
  }
}

/** @param {Response} response */
const pageOf = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");

/**
 * A plan that started during the upload would be made from estimates, so the form's button waits.
 * @param {HTMLFormElement} form
 * @param {boolean} busy
 */
function setBusy(form, busy) {
  form.ariaBusy = busy ? "true" : null;
  form.querySelector(".form-actions button")?.toggleAttribute("disabled", busy);
}

/**
 * @param {Element} offer
 * @param {"hint" | "fault"} className
 * @param {(string | null)[]} lines
 */
function say(offer, className, lines) {
  const paragraphs = lines.map((textContent) => Object.assign(document.createElement("p"), { className, textContent }));
  offer.querySelector("[role=status]")?.replaceChildren(...paragraphs);
}

/**
 * Asks for the unit if that is what the server lacks, and otherwise repeats what its page says.
 * @param {Element} offer
 * @param {HTMLInputElement} chooser
 * @param {Document} page
 */
function showRefusal(offer, chooser, page) {
  const asksUnit = page.querySelector('.error-summary a[href="#field-unit"]') !== null;
  const faults = [...page.querySelectorAll(".error-summary li, .error-page .lines")].map((fault) => fault.textContent);
  const question = offer.querySelector("fieldset");
  question?.toggleAttribute("hidden", !asksUnit);
  say(offer, "fault", asksUnit ? [] : faults.length > 0 ? faults : ["The matrix was not saved. Load this page again."]);
  if (asksUnit) question?.querySelector("button")?.focus();
  else chooser.value = ""; // or choosing the mended file would be no change
}

/**
 * Shows the page as it is with the matrix, which suggests other values, and keeps those that the user has changed.
 * @param {HTMLFormElement} form
 * @param {Document} page
 */
function renew(form, page) {
  document.querySelector("main")?.replaceChildren(...(page.querySelector("main")?.childNodes ?? []));
  for (const old of form.querySelectorAll("input:not([type=file]), select")) {
    const value = old.matches("[type=radio]") ? `[value="${CSS.escape(old.getAttribute("value") ?? "")}"]` : "";
    const field = document.querySelector(`.plan-form [name="${old.getAttribute("name")}"]${value}`);
    if (old instanceof HTMLInputElement && field instanceof HTMLInputElement) {
      if (old.checked !== old.defaultChecked) field.checked = old.checked;
      if (old.value !== old.defaultValue) field.value = old.value;
    } else if (old instanceof HTMLSelectElement && field instanceof HTMLSelectElement) {
      field.value = old.value;
    }
  }
  const source = document.querySelector("select[name=matrix]");
  if (!(source instanceof HTMLSelectElement)) return;
  source.selectedIndex = 0;
  source.closest("details")?.querySelector("summary")?.focus();
}
