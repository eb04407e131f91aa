// Keeps the elements with an id and data-fresh up to date for as long as the page is open, and says so when it cannot.
// data-fresh is the address of a page that has the element, or empty for this one.

import { morph } from "./morph.js";

const INTERVAL = 10_000;
const PATIENCE = 20_000;

let timer = 0;
let asking = false;
let updated = new Date();

const parts = () => [...document.querySelectorAll("[data-fresh][id]")];

/** @param {Element} part */
const addressOf = (part) => part.getAttribute("data-fresh") || location.href;

/**
 * Updates the parts that come from an address, and returns what to tell the user if that failed.
 * @param {string} address
 */
async function update(address) {
  const response = await fetch(address, { cache: "no-store", headers: { "Fleetplan-Refresh": "1" }, signal: AbortSignal.timeout(PATIENCE) });
  if (response.status >= 500 || response.status === 429) throw new Error(response.statusText);
  if (response.status === 401) return "You are signed out. Reload the page to sign in.";
  if (!response.ok || response.redirected) return "Reload the page.";
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const focused = document.activeElement;
  for (const part of parts().filter((other) => addressOf(other) === address)) {
    const fresh = page.getElementById(part.id);
    if (fresh) morph(part, fresh);
    else if (part.getAttribute("data-fresh")) part.remove();
  }
  // An element that has moved has lost the focus.
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  return "";
}

/** @param {string} advice is empty once the page is up to date */
function report(advice) {
  let notice = document.querySelector(".stale");
  if (!advice) {
    updated = new Date();
    notice?.remove();
    return;
  }
  if (!notice) {
    notice = Object.assign(document.createElement("p"), { className: "notice warning stale", role: "status" });
    document.querySelector("main")?.prepend(notice);
  }
  const weekday = updated.toDateString() === new Date().toDateString() ? undefined : "long";
  const text = `This page was last updated at ${updated.toLocaleString("en-GB", { weekday, hour: "2-digit", minute: "2-digit" })}. ${advice}`;
  if (notice.textContent !== text) notice.textContent = text;
}

async function refresh() {
  if (asking) return;
  clearTimeout(timer);
  if (!document.hidden) {
    asking = true;
    const advice = await Promise.all([...new Set(parts().map(addressOf))].map(update)).catch(() => ["The server does not answer. Trying again."]);
    report(advice.find(Boolean) ?? "");
    asking = false;
  }
  timer = setTimeout(refresh, INTERVAL);
}

timer = setTimeout(refresh, INTERVAL);
document.addEventListener("visibilitychange", refresh);
addEventListener("online", refresh);
