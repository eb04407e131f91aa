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
    const typed = target instanceof HTMLInputElement && target.type !== "radio";
    if (typed && target.type === "date" && target.value.startsWith("0")) return; // the year is half typed
    const edit = ++edits;
    form.setAttribute("aria-busy", "true");
    queue = queue.then(async () => {
      const fresh = await fetchPreview(form);
      if (fresh && edit === edits) {
        fresh.querySelector("[autofocus]")?.removeAttribute("autofocus");
        (typed ? patch : show)(form, fresh);
        document.querySelector("#import-status")?.replaceChildren(form.querySelector("#import-promise")?.textContent ?? "");
      }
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
  form.replaceChildren(...Array.from(fresh.children));
  if (focused instanceof HTMLSelectElement || focused instanceof HTMLInputElement) {
    const same = form.querySelector(`[name="${CSS.escape(focused.name)}"]:is(:checked, :not([type=radio]))`);
    if (same instanceof HTMLElement) same.focus();
  }
}

/**
 * Brings a part of the form up to date around the focus. Replacing it whole would take the caret out of a field that is
 * typed in, or a button from under a click.
 * @param {Element} old
 * @param {Element} fresh
 */
function patch(old, fresh) {
  if (old === document.activeElement || old.isEqualNode(fresh)) return;
  if (!old.contains(document.activeElement) && !old.querySelector("button")) {
    old.replaceWith(fresh);
    return;
  }
  const unused = Array.from(old.children);
  /** @type {Element[]} */
  let waiting = [];
  for (const child of Array.from(fresh.children)) {
    const at = unused.findIndex((other) => kindOf(other) === kindOf(child));
    if (at < 0) {
      waiting.push(child);
      continue;
    }
    const passed = unused.splice(0, at + 1);
    const same = /** @type {Element} */ (passed.pop());
    passed.forEach((other) => other.remove());
    same.before(...waiting);
    waiting = [];
    patch(same, child);
  }
  unused.forEach((other) => other.remove());
  old.append(...waiting);
}

/** @param {Element} element */
function kindOf(element) {
  return [element.tagName, element.id, element.className, element.getAttribute("name")].join(" ");
}
