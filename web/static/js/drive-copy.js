// Keeps the copy of a driver's page that drive-worker.js shows when the server cannot be reached.
// Browsers allow that only over HTTPS and on the server's own machine.

const pages = "drive-pages";
const files = "drive-files";

/** Starts the worker, keeps the page's own files, and drops the copies of links that have expired. */
export async function prepareCopies() {
  if (!navigator.serviceWorker) return;
  await navigator.serviceWorker.register("/drive/worker.js");
  const kept = await caches.open(pages);
  for (const request of await kept.keys()) {
    const copy = await kept.match(request);
    if (Number(copy?.headers.get("Link-Expires")) < Date.now()) await kept.delete(request);
  }
  const named = [...document.head.querySelectorAll("link[href], script[src]")];
  await (await caches.open(files)).addAll(named.map((file) => file.getAttribute("href") ?? file.getAttribute("src") ?? ""));
}

/**
 * @param {string} link
 * @param {string} html
 * @param {Headers} answered the headers that it came with
 * @param {string} expires
 */
export async function keepCopy(link, html, answered, expires) {
  if (!window.caches) return;
  const headers = new Headers({ "Link-Expires": expires });
  for (const name of ["Content-Type", "Content-Security-Policy", "Referrer-Policy"]) headers.set(name, answered.get(name) ?? "");
  await (await caches.open(pages)).put(link, new Response(html, { headers }));
}

/** @param {string} link */
export async function dropCopy(link) {
  if (window.caches) await (await caches.open(pages)).delete(link);
}
