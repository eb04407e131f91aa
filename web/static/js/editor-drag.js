// Drags a stop by mouse, pen or finger. Every cost that it shows is read from the stop's page of moves.

import { busy, fetchPage, find, move } from "./editor-page.js";

/** How far the pointer travels before a press is a drag, in pixels. */
const SLACK = 6;

/** The dock has room for this many of the cheapest routes. */
const DOCKED = 8;

/** What a position on a route counts. */
const ROWS = "[data-stop], [data-reload]";

/**
 * Where a stop would land. Without a position it takes the route's cheapest.
 * @typedef {{vehicle: string, position?: number, element: Element, mark: string}} Landing
 */

class Drag {
  /** @type {Map<string, HTMLElement> | undefined} the offer of each vehicle, once they have come */
  offers;

  /** @type {Landing | undefined} */
  landing;

  /**
   * @param {HTMLElement} row
   * @param {PointerEvent} at
   */
  constructor(row, at) {
    this.row = row;
    this.at = at;
    this.ghost = add("drag-ghost card");
    this.dock = add("drag-dock card");
    this.cost = document.createElement("span");
    this.ghost.append(find(".editor-name", row)?.cloneNode(true) ?? "", this.cost);
    row.classList.add("dragged");
    document.body.classList.add("dragging");
    this.loaded = this.loadOffers().catch(() => {}); // a drop between two stops needs none
    this.frame = requestAnimationFrame(() => this.follow());
  }

  async loadOffers() {
    const { page } = await fetchPage(find("a", this.row)?.getAttribute("href") ?? "");
    const offers = [...page.querySelectorAll(".offers > li")].filter((offer) => offer instanceof HTMLElement);
    this.offers = new Map(offers.map((offer) => [offer.dataset.vehicle ?? "", offer]));
    for (const [i, [vehicle, offer]] of [...this.offers].entries()) {
      const chip = find(".offer-head", offer);
      if (!chip || (i >= DOCKED && vehicle !== "")) continue;
      chip.dataset.vehicle = vehicle;
      this.dock.append(chip);
    }
  }

  follow() {
    const { clientX: x, clientY: y } = this.at;
    const under = document.elementFromPoint(x, y);
    this.aim(under);
    this.ghost.style.translate = `${Math.max(0, Math.min(x + 12, innerWidth - this.ghost.offsetWidth - 4))}px ${y - this.ghost.offsetHeight - 14}px`;
    if (!under?.closest(".drag-dock")) {
      const list = under?.closest(".editor-stops");
      if (list) list.scrollBy(0, pull(y, list.getBoundingClientRect().top, list.getBoundingClientRect().bottom, 24));
      scrollBy(0, pull(y, 0, innerHeight - this.dock.offsetHeight, 64));
    }
    this.frame = requestAnimationFrame(() => this.follow());
  }

  /** @param {Element | null} under */
  aim(under) {
    this.landing?.element.classList.remove(this.landing.mark);
    this.landing = landingAt(under, this.at.clientY, this.row);
    this.landing?.element.classList.add(this.landing.mark);
    const slot = this.slot();
    this.cost.textContent = slot?.dataset.cost ?? "";
    this.cost.className = slot?.hasAttribute("data-breaks") ? "text-bad" : "muted";
  }

  /** Returns the option that stands for the landing among the offers. */
  slot() {
    const offer = this.landing && this.offers?.get(this.landing.vehicle);
    const position = this.landing?.position;
    return offer && find(position === undefined ? "option[selected]" : `option[value="${position}"]`, offer);
  }

  async drop() {
    this.aim(document.elementFromPoint(this.at.clientX, this.at.clientY));
    this.end();
    if (!this.landing) return;
    await this.loaded;
    const { vehicle, position } = this.landing;
    const slot = this.slot();
    const stays = vehicle === "" ? this.row.closest("#left-out") : slot?.hasAttribute("data-present");
    const place = vehicle === "" ? 0 : (position ?? slot?.getAttribute("value"));
    if (!stays && place !== undefined) await move(this.row.dataset.stop ?? "", vehicle, Number(place));
  }

  end() {
    cancelAnimationFrame(this.frame);
    this.landing?.element.classList.remove(this.landing.mark);
    this.row.classList.remove("dragged");
    document.body.classList.remove("dragging");
    this.ghost.remove();
    this.dock.remove();
  }
}

/** @param {string} className */
function add(className) {
  const element = document.createElement("div");
  element.className = className;
  element.ariaHidden = "true";
  return document.body.appendChild(element);
}

/**
 * Returns how many pixels to scroll for a pointer near the top or bottom of something.
 * @param {number} y
 * @param {number} top
 * @param {number} bottom
 * @param {number} reach
 */
function pull(y, top, bottom, reach) {
  return (Math.max(0, y - (bottom - reach)) - Math.max(0, top + reach - y)) / 4;
}

/**
 * @param {Element | null} under what the pointer is over
 * @param {number} y
 * @param {Element} dragged
 * @returns {Landing | undefined}
 */
function landingAt(under, y, dragged) {
  const card = under?.closest(":is(.editor-board, .drag-dock) > [data-vehicle]:not(.locked)");
  if (!under || !card) return undefined;
  const vehicle = card.getAttribute("data-vehicle") ?? "";
  const row = under.closest(ROWS);
  if (!row || vehicle === "") return { vehicle, element: card, mark: "drop-on" };
  if (row === dragged) return undefined;
  const { top, height } = row.getBoundingClientRect();
  const after = y > top + height / 2;
  const others = [...card.querySelectorAll(ROWS)].filter((other) => other !== dragged);
  return { vehicle, position: others.indexOf(row) + Number(after), element: row, mark: after ? "drop-after" : "drop-before" };
}

/**
 * Follows a press on a stop until it is released, as a drag once it has travelled.
 * @param {PointerEvent} press
 */
export function watchPress(press) {
  const target = press.target instanceof Element ? press.target : null;
  const row = target?.closest(".editor-board > :not(.locked) [data-stop]");
  // A finger drags by the grip, and elsewhere scrolls.
  const holds = press.pointerType === "mouse" ? press.button === 0 : target?.closest(".grip");
  if (!(row instanceof HTMLElement) || !holds || busy()) return;

  /** @type {Drag | undefined} */
  let drag;
  const watching = new AbortController();
  const { signal } = watching;
  const cancel = () => {
    watching.abort();
    drag?.end();
  };
  addEventListener("pointermove", (at) => {
    if (drag) drag.at = at;
    else if (Math.hypot(at.clientX - press.clientX, at.clientY - press.clientY) > SLACK) drag = new Drag(row, at);
  }, { signal });
  addEventListener("pointerup", () => {
    watching.abort();
    if (drag) swallowClick();
    drag?.drop();
  }, { signal });
  addEventListener("pointercancel", cancel, { signal });
  addEventListener("keydown", (event) => event.key === "Escape" && cancel(), { signal });
}

/** Keeps the click that ends a drag from following the stop's link. */
function swallowClick() {
  addEventListener("click", (event) => event.preventDefault(), { capture: true, once: true, signal: AbortSignal.timeout(0) });
}
