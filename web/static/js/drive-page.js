// Changes a driver's page: shows taps before the server has them, and puts a newer page in its place.

/** @typedef {import("./drive-taps.js").Tap} Tap */

/**
 * @param {string} selector
 * @param {ParentNode} [root]
 */
export function all(selector, root = document) {
  return [...root.querySelectorAll(selector)].filter((element) => element instanceof HTMLElement);
}

/**
 * Writes a moment as the depot's clocks show it, like every other time on the page.
 * @param {number} moment
 */
export function clock(moment) {
  const timeZone = all("main")[0].dataset.zone;
  return new Date(moment).toLocaleTimeString("en-GB", { timeZone, hour: "2-digit", minute: "2-digit" });
}

/** @param {HTMLElement} row */
const visited = (row) => row.dataset.outcome === "done" || row.dataset.outcome === "failed";

/** @param {HTMLElement} row */
const finished = (row) => visited(row) || row.dataset.outcome === "moved";

/** @param {Tap} tap */
function showTap({ path, fields, words, at }) {
  if (path === "/noted" && all(`#news [name=plan]`)[0]?.getAttribute("value") === fields.plan) all("#news")[0].remove();
  if (path === "/distance") all("#driven")[0].setAttribute("placeholder", fields.driven);
  const row = all("[data-stop]").find((stop) => stop.dataset.stop === fields.stop);
  if (!row) return;
  const [outcome, ...why] = words;
  row.dataset.outcome = fields.outcome;
  row.dataset.at = String(at);
  all(".drive-result span", row)[0].textContent = [outcome, clock(at), ...why].join(" · ");
  all(".drive-result button", row)[0].hidden = false;
}

/**
 * Appending a row again would take the focus from a field in it, so a list that is right is left alone.
 * @param {HTMLElement} list
 * @param {HTMLElement[]} rows
 */
function fill(list, rows) {
  if (rows.some((row, i) => list.children[i] !== row)) list.append(...rows);
}

/**
 * Shows taps, and then lists the rows as DriveView.rows does on the server.
 * @param {Tap[]} taps
 */
export function showTaps(taps) {
  if (taps.length === 0) return;
  taps.forEach(showTap);
  const rows = all("[data-order]").sort((a, b) => Number(a.dataset.order) - Number(b.dataset.order));
  const lastVisited = rows.findLastIndex((row) => visited(row) && row.dataset.aside === undefined);
  const next = rows.find((row) => row.dataset.stop !== undefined && !finished(row));
  rows.forEach((row, i) => {
    if (row.dataset.stop === undefined) {
      row.hidden = i < lastVisited;
      return;
    }
    const [open, result] = all(".drive-open, .drive-result", row);
    open.hidden = finished(row);
    result.hidden = !finished(row);
    if (finished(row)) for (const details of all("details", row)) details.removeAttribute("open");
    if (row.classList.contains("drive-next") !== (row === next)) open.toggleAttribute("open", row.classList.toggle("drive-next"));
  });
  fill(all("#finished")[0], rows.filter(finished).sort((a, b) => Number(b.dataset.at) - Number(a.dataset.at)));
  fill(all("#ahead")[0], rows.filter((row) => !finished(row)));
  all("#left")[0].textContent = String(all("#ahead [data-stop]").length);
}

/**
 * Keeps what the driver has opened and typed.
 * @param {HTMLElement} main of the newer page
 */
export function replacePage(main) {
  const [old] = all("main");
  const opened = all("li:not(.drive-next) > details[open], .drive-failure[open]").map((details) => details.id);
  const fields = [...document.querySelectorAll("textarea"), ...document.querySelectorAll("input")].filter((field) => field.id && field.value);
  const focused = document.activeElement?.id;
  const hadNews = all("#news")[0]?.textContent;
  old.replaceWith(main);
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  for (const field of fields) document.getElementById(field.id)?.replaceWith(field);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });

  const [news] = all("#news");
  if (news && news.textContent !== hadNews) {
    scrollTo(0, 0);
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(300);
  }
}

/**
 * @param {number} updated when the server last answered
 * @param {boolean} reached whether it did so the last time that it was asked
 * @param {number} unsent
 */
export function showFreshness(updated, reached, unsent) {
  for (const line of all("#fresh")) {
    line.textContent = (reached ? line.dataset.online : line.dataset.offline)?.replace("{}", clock(updated)) ?? "";
    line.parentElement?.classList.toggle("drive-offline", !reached);
  }
  for (const line of all("#unsent")) {
    line.textContent = line.dataset.words?.replace("{}", String(unsent)) ?? "";
    line.hidden = unsent === 0;
  }
}

/** @param {string | undefined} fault the server's words, which may be none; undefined if nothing was refused */
export function showFault(fault) {
  for (const notice of all("#fault")) {
    notice.textContent = fault || (notice.dataset.words ?? "");
    notice.hidden = fault === undefined;
  }
}
