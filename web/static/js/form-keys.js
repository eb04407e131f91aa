// The server acts once on a form's key. Whoever comes back to a page and presses a button again means it,
// so a page from the browser's history gets a new key.

addEventListener("pageshow", ({ persisted }) => {
  const [navigation] = performance.getEntriesByType("navigation");
  if (!persisted && !(navigation instanceof PerformanceNavigationTiming && navigation.type === "back_forward")) return;
  const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
  for (const field of document.querySelectorAll("input[name=form_key]")) field.setAttribute("value", key);
});

export {};
