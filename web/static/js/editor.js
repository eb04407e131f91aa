// Adds to the editor's links and forms: edits without a reload, a stop's moves in a dialog, shortcuts and dragging.

import { watchPress } from "./editor-drag.js";
import { fetchPage, find, linkOf, move, send } from "./editor-page.js";

const dialog = /** @type {HTMLDialogElement} */ (find("#move-dialog"));

/** @param {HTMLAnchorElement} link */
async function showMoves(link) {
  const moves = await fetchPage(link.href).then(({ page }) => find("#moves", page), () => null);
  if (!moves) {
    location.assign(link.href); // that page says what is wrong
    return;
  }
  dialog.replaceChildren(...moves.childNodes);
  find(".offers select", dialog)?.setAttribute("autofocus", "");
  dialog.showModal();
}

/**
 * Returns the link of the stop that a dot on the map stands for.
 * @param {Element} dot
 */
function linkAt(dot) {
  const route = dot.closest(".map-route");
  const rows = document.querySelectorAll(`.editor-board > [data-route="${route?.getAttribute("data-route")}"] [data-placed] > a`);
  return rows[[...(route?.querySelectorAll("circle") ?? [])].findIndex((circle) => circle === dot)];
}

/** @param {MouseEvent} event */
function onClick(event) {
  const { target } = event;
  if (!(target instanceof Element) || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const link = target.matches(".map-route circle") ? linkAt(target) : target.closest("[data-stop] > a");
  if (link instanceof HTMLAnchorElement) {
    event.preventDefault();
    showMoves(link);
  } else if (target.closest("[data-close]")) {
    event.preventDefault();
    dialog.close();
  }
}

/** @param {SubmitEvent} event */
function onSubmit(event) {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || !form.hasAttribute("data-edit")) return;
  event.preventDefault();
  dialog.close();
  const fields = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  send(form.action, fields, fields.stop ? linkOf(fields.stop) : focusedSelector());
}

/** Returns a selector that finds the focused stop or button again once the page is swapped. */
function focusedSelector() {
  const focused = document.activeElement;
  const stop = focused?.closest("[data-stop]")?.getAttribute("data-stop");
  if (stop) return linkOf(stop);
  return focused?.matches("button[id]") ? `#${focused.id}` : undefined;
}

/**
 * Moves the focused stop one place along its route, which may be past a reload.
 * @param {number} by
 */
function shift(by) {
  const row = document.activeElement?.closest("ol > [data-stop]");
  const rows = [...(row?.parentElement?.children ?? [])];
  const position = rows.findIndex((other) => other === row) + by;
  if (!row || !rows[position]) return;
  move(row.getAttribute("data-stop") ?? "", row.closest("[data-vehicle]")?.getAttribute("data-vehicle") ?? "", position);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key.toLowerCase();
  if (dialog.open) return;
  if (event.altKey && (key === "arrowup" || key === "arrowdown")) {
    event.preventDefault();
    shift(key === "arrowup" ? -1 : 1);
  } else if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
    event.preventDefault();
    find(key === "y" || event.shiftKey ? "#redo" : "#undo")?.click();
  }
}

document.addEventListener("click", onClick);
document.addEventListener("submit", onSubmit);
document.addEventListener("keydown", onKey);
document.addEventListener("pointerdown", watchPress);
document.body.classList.add("editor-live");
