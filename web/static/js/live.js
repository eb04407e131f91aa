// Keeps the element with a data-live address fresh, until an answer comes without one.

import { morph } from "./morph.js";

const INTERVAL = 700;

/** @param {Element} element */
async function refresh(element) {
  const address = element.getAttribute("data-live");
  if (!address) return;
  try {
    const response = await fetch(address);
    if (response.redirected || (!response.ok && response.status < 500)) {
      location.reload();
      return;
    }
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html").body.firstElementChild;
    if (response.ok && fresh) morph(element, fresh);
  } catch {
    // The server may be restarting. The work outlives that, so keep asking.
  }
  setTimeout(() => refresh(element), INTERVAL);
}

for (const element of document.querySelectorAll("[data-live]")) setTimeout(() => refresh(element), INTERVAL);
