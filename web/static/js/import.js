// The import pages work without this module. It tells the server the browser's time zone, for a new depot,
// opens the preview as soon as a file is chosen, and updates it as soon as a choice changes.

const zone = document.querySelector("#import-upload [name=time_zone]");
if (zone instanceof HTMLInputElement) zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;

const file = document.querySelector("#import-upload [name=file]");
if (file instanceof HTMLInputElement) {
  file.addEventListener("change", () => {
    if (file.value && file.form && !new FormData(file.form).get("rows")) file.form.requestSubmit();
  });
}

const preview = document.querySelector("#import-preview");
if (preview instanceof HTMLFormElement) keepCurrent(preview);

/** @param {HTMLFormElement} form */
function keepCurrent(form) {
  // Updates go one after another, so that the server ends with the latest choices.
  let queue = Promise.resolve();
  let edits = 0;
  form.addEventListener("input", () => edits++);
  form.addEventListener("change", ({ target }) => {
    // Replacing the form would take the caret out of a field that is typed in, so typing only rewords the summary.
    const update = target instanceof HTMLInputElement && target.type !== "radio" ? reword : show;
    const edit = ++edits;
    form.setAttribute("aria-busy", "true");
    queue = queue.then(async () => {
      const fresh = await fetchPreview(form);
      if (fresh && edit === edits) update(form, fresh);
      form.removeAttribute("aria-busy");
    });
  });
}

/**
 * Saves the form's choices and returns the form that follows from them, or null if the buttons have to do it.
 * @param {HTMLFormElement} form
 */
async function fetchPreview(form) {
  const body = new URLSearchParams();
  new FormData(form).forEach((value, name) => body.append(name, String(value)));
  body.delete("form_key"); // going back to an earlier choice is no repeat
  try {
    const response = await fetch(form.action, { method: "POST", body });
    return new DOMParser().parseFromString(await response.text(), "text/html").getElementById(form.id);
  } catch {
    return null;
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} fresh
 */
function show(form, fresh) {
  const focused = document.activeElement;
  fresh.querySelector("[autofocus]")?.removeAttribute("autofocus");
  form.replaceChildren(...Array.from(fresh.children));
  if (focused instanceof HTMLSelectElement || focused instanceof HTMLInputElement) {
    const same = form.querySelector(`[name="${CSS.escape(focused.name)}"]:is(:checked, :not([type=radio]))`);
    if (same instanceof HTMLElement) same.focus();
  }
  reword(form, form);
}

/**
 * Shows and announces what confirming would now do.
 * @param {HTMLFormElement} form
 * @param {HTMLElement} fresh
 */
function reword(form, fresh) {
  const [old, summary] = [form, fresh].map((part) => part.querySelector("#import-promise"));
  if (!summary) return;
  old?.replaceWith(summary);
  document.querySelector("#import-status")?.replaceChildren(summary.textContent ?? "");
}
