// The search of a day's orders is a plain form without this module. With it, the list follows the typing.

const PAUSE = 150;

const field = document.querySelector("#orders input[type=search]");
if (field instanceof HTMLInputElement) followTyping(field);

/** @param {HTMLInputElement} input */
function followTyping(input) {
  let timer = 0;
  let asking = new AbortController();
  input.addEventListener("input", () => {
    clearTimeout(timer);
    asking.abort();
    asking = new AbortController();
    // If the server does not answer, the list stays as it is, and Enter leads to a page that says why.
    timer = setTimeout(() => show(input.value, asking.signal).catch(() => {}), PAUSE);
  });
}

/**
 * @param {string} query
 * @param {AbortSignal} signal
 */
async function show(query, signal) {
  const address = new URL(location.pathname, location.href);
  if (query) address.searchParams.set("q", query);
  const response = await fetch(address, { signal });
  const list = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("order-list");
  if (!list) return;
  document.getElementById("order-list")?.replaceWith(list);
  document.querySelector("#orders > [role=status]")?.replaceChildren(`${list.dataset.found} found`);
  history.replaceState(null, "", address);
}
