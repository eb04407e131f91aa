// A driver's page on the road. Every form is kept as a tap, shown at once, and sent when there is a signal.
// The page asks for news every few seconds, and whenever the phone wakes.

import { dropCopy, keepCopy, prepareCopies } from "./drive-copy.js";
import { all, replacePage, showFault, showFreshness, showTaps } from "./drive-page.js";
import { Taps } from "./drive-taps.js";

/** Asking this often, and giving up as soon, notices a change within 30 s even if one request is lost. */
const interval = 10_000;

/** The next stop appears under the thumb that marked the last one, so for this long a second tap does nothing. */
const bounce = 400;

const { link = "", work = "", drawn } = all("main")[0].dataset;
const taps = new Taps(work);

/** @type {string | undefined} */
let fault;
let version = "";
let updated = Number(drawn);
let reached = true;
let syncing = false;
let syncAgain = false;
let dead = false;

function show() {
  if (!dead) showTaps(taps.all());
  showFreshness(updated, reached, taps.unsent().length);
  showFault(fault);
}

/**
 * @param {string} path below the link
 * @param {RequestInit} request
 */
function ask(path, request) {
  return fetch(link + path, { ...request, cache: "no-store", signal: AbortSignal.timeout(interval) });
}

/** @param {string} html */
function mainOf(html) {
  return all("main", new DOMParser().parseFromString(html, "text/html"))[0];
}

/** Sends the taps in their order, and stops at the first that the server neither takes nor refuses. */
async function sendTaps() {
  for (let [tap] = taps.unsent(); tap; [tap] = taps.unsent()) {
    const body = new URLSearchParams({ ...tap.fields, key: tap.key, age: String(Date.now() - tap.at) });
    const response = await ask(tap.path, { method: "POST", body, headers: { Prefer: "return=minimal" } });
    if (response.status === 201) {
      taps.confirm(tap);
      if (tap.path === "/distance") document.querySelector("#driven")?.closest("form")?.reset();
    } else {
      // Only Fleetplan's own refusal ends a tap. A hotel's portal or a proxy may answer anything.
      const refusal = response.status < 500 && mainOf(await response.text())?.querySelector("#fault:not([hidden])");
      if (!refusal) return;
      fault = refusal.textContent ?? "";
      taps.remove([tap]);
      scrollTo(0, 0);
    }
    version = "";
  }
}

async function fetchPage() {
  const sent = taps.all().filter((tap) => tap.sent);
  const response = await ask("", { headers: version && sent.length === 0 ? { "If-None-Match": version } : {} });
  if (response.status === 304) return;
  const html = await response.text();
  const main = mainOf(html);
  dead = response.status === 404 && main?.dataset.dead !== undefined;
  if (!dead && !(response.ok && main?.dataset.link === link)) throw new Error(`the answer is not the route: ${response.status}`);
  replacePage(main);
  taps.remove(sent);
  version = response.headers.get("ETag") ?? "";
  show();
  // A full or a private browser keeps no copy, and the page works on without one.
  await (dead ? dropCopy(link) : keepCopy(link, html, response.headers, main.dataset.expires ?? "")).catch(() => {});
}

/** Only a page that is on screen is fetched, because the dispatcher is told that its driver has seen it. */
async function sync() {
  syncAgain = syncing;
  if (syncing || dead) return;
  syncing = true;
  try {
    await sendTaps();
    if (!document.hidden) {
      await fetchPage();
      [updated, reached] = [Date.now(), true];
    }
  } catch {
    reached = false;
  }
  syncing = false;
  show();
  if (syncAgain) await sync();
}

/** @param {SubmitEvent} event */
function tapped(event) {
  const { target: form, submitter } = event;
  if (!(form instanceof HTMLFormElement)) return;
  event.preventDefault();
  const fields = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  if (submitter instanceof HTMLButtonElement && submitter.name) fields[submitter.name] = submitter.value;
  const words = [form.closest(".drive-failure")?.querySelector("summary")?.textContent, submitter?.textContent, fields.note];
  taps.add(new URL(form.action).pathname.slice(link.length), fields, words.map((word) => word?.trim() ?? "").filter(Boolean));
  fault = undefined;
  show();
  if (fields.stop !== undefined) {
    document.body.classList.add("drive-settling");
    setTimeout(() => document.body.classList.remove("drive-settling"), bounce);
    form.reset();
    scrollTo(0, 0);
    all(".drive-next summary")[0]?.focus({ preventScroll: true });
  }
  void sync();
}

if (link) {
  addEventListener("submit", tapped);
  for (const waking of ["visibilitychange", "pageshow", "online"]) addEventListener(waking, () => void sync());
  setInterval(() => void sync(), interval);
  prepareCopies().catch(() => {});
  showTaps(taps.all());
} else if (all("main")[0].dataset.dead !== undefined) {
  dropCopy(location.pathname).catch(() => {});
}
