// Sends a draft's edits, and makes the editor like the page that the server answers with.

/**
 * @param {string} selector
 * @param {ParentNode} root
 */
export function find(selector, root = document) {
  const element = root.querySelector(selector);
  return element instanceof HTMLElement ? element : null;
}

/** Reports whether an edit is on its way. Another would be made against a page that is about to change. */
export const busy = () => document.body.classList.contains("editor-busy");

/**
 * @param {string} address
 * @param {RequestInit} [request]
 */
export async function fetchPage(address, request) {
  const response = await fetch(address, request);
  return { page: new DOMParser().parseFromString(await response.text(), "text/html"), response };
}

/**
 * Sends an edit, an undo or a redo.
 * @param {string} address
 * @param {Record<string, string>} fields
 * @param {string} [focus] selects what should have the focus afterwards
 */
export async function send(address, fields, focus) {
  if (busy()) return;
  document.body.classList.add("editor-busy");
  try {
    const { page, response } = await fetchPage(address, { method: "POST", body: new URLSearchParams(fields) });
    if (find(".editor", page)) show(page, focus);
    else if (response.redirected) location.reload(); // to sign in
    else complain(find(".error-summary li, .error-page .lines", page)?.textContent ?? "That step was not taken. Reload the page.");
  } catch {
    complain("Fleetplan did not answer. Your earlier edits are safe. Check the connection and try again.");
  } finally {
    document.body.classList.remove("editor-busy");
  }
}

/**
 * Moves a stop.
 * @param {string} stop
 * @param {string} vehicle
 * @param {number} position
 */
export function move(stop, vehicle, position) {
  const { edits = "", version = "" } = find(".editor-board")?.dataset ?? {};
  return send(edits, { version, kind: "move", stop, vehicle, position: String(position) }, linkOf(stop));
}

/** @param {string} stop */
export const linkOf = (stop) => `[data-stop="${CSS.escape(stop)}"] > a`;

/** @param {string} message */
function complain(message) {
  const line = document.createElement("p");
  line.className = "text-bad refusal";
  line.textContent = message;
  find(".editor-status")?.replaceChildren(line);
}

/**
 * @param {Document} page
 * @param {string} [focus]
 */
function show(page, focus) {
  const restore = rememberBoard();
  swapMap(page);
  for (const part of document.querySelectorAll("[data-part]")) {
    const fresh = find(`[data-part="${part.getAttribute("data-part")}"]`, page);
    // A screen reader announces changes within the status, and not a new one.
    if (fresh && part.matches("[role=status]")) part.replaceChildren(...fresh.childNodes);
    else if (fresh) part.replaceWith(fresh);
  }
  restore();
  if (!focus) return;
  const target = find(`${focus}:not(:disabled)`) ?? find(".editor-bar button:enabled");
  target?.closest("details")?.setAttribute("open", "");
  target?.focus();
}

/** Returns a function that folds and scrolls the routes as they are now. */
function rememberBoard() {
  const cards = [...document.querySelectorAll(".editor-board details")];
  const states = cards.map((card) => ({ id: card.id, open: card.hasAttribute("open"), top: find(".editor-stops", card)?.scrollTop ?? 0 }));
  return () => {
    for (const { id, open, top } of states) {
      const card = document.getElementById(id);
      card?.toggleAttribute("open", open);
      card?.querySelector(".editor-stops")?.scrollTo({ top });
    }
  };
}

/**
 * Swaps what is drawn, and keeps the drawing's element and scale bar, which follow the map's pan and zoom.
 * @param {Document} page
 */
function swapMap(page) {
  const scale = document.querySelector(".map-scale");
  const drawing = scale?.parentElement;
  if (!scale || !drawing) {
    find("#editor-map")?.replaceChildren(...(find("#editor-map", page)?.childNodes ?? []));
    return;
  }
  drawing.replaceChildren(...page.querySelectorAll(".map-drawing > :not(.map-scale)"), scale);
  find(".map .legend")?.replaceWith(find(".map .legend", page) ?? "");
}
