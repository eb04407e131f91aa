// Keeps the progress of a plan, a proposal or a road fetch fresh, and loads the page anew when its state moves on.

const INTERVAL = 500;

/** @param {Element} panel */
const stateOf = (panel) => panel.querySelector("[data-state]")?.getAttribute("data-state");

/** @param {Element} panel */
async function refresh(panel) {
  try {
    const response = await fetch(panel.getAttribute("data-progress") ?? "");
    const passing = response.status >= 500;
    if (!passing) {
      const before = stateOf(panel);
      const going = response.status === 200 && !response.redirected;
      if (going) panel.innerHTML = await response.text();
      if (!going || stateOf(panel) !== before) {
        location.reload();
        return;
      }
    }
  } catch {
    // The server may be restarting. The work outlives that, so keep asking.
  }
  setTimeout(() => refresh(panel), INTERVAL);
}

for (const panel of document.querySelectorAll("[data-progress]")) setTimeout(() => refresh(panel), INTERVAL);

export {};
