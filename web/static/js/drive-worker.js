// The service worker of drivers' pages. It asks the server first, and shows what drive-copy.js has kept only when
// that does not answer. It is a classic script, because not every phone runs a module as a worker.

/**
 * The DOM's types, by which this folder is checked, do not have a worker's events.
 * @typedef {Event & {request: Request, respondWith(answer: Promise<Response>): void}} WorkerFetch
 */

/** A weak signal is worse than none: a request may hang for minutes. */
const patience = 4000;

/** @param {Request} request */
async function keptCopy(request) {
  const copy = await caches.match(request, { ignoreSearch: true, ignoreVary: true });
  const expires = copy?.headers.get("Link-Expires");
  return expires && Number(expires) < Date.now() ? undefined : copy;
}

/** @param {Request} request */
async function answer(request) {
  const asked = fetch(request);
  const failed = asked.catch(() => undefined);
  const copy = await keptCopy(request);
  if (!copy) return asked;
  /** @type {Response | undefined} */
  const response = await Promise.race([failed, new Promise((resolve) => setTimeout(resolve, patience))]);
  return response && response.status < 500 && response.status !== 429 ? response : copy;
}

addEventListener("fetch", (event) => {
  const fetching = /** @type {WorkerFetch} */ (event);
  const { request } = fetching;
  if (request.method === "GET" && (request.mode === "navigate" || new URL(request.url).pathname.startsWith("/static/"))) {
    fetching.respondWith(answer(request));
  }
});
