// Adds to a server-drawn route map: lighting a route from its card, and with Leaflet, pan, zoom, tiles and roads.
// The drawing stays the server's. Leaflet only moves its viewBox, so there is one look with or without it.

import { addStreets } from "./streets.js";

/** @typedef {{vehicle: string, line: [number, number][]}} Road */

const TILE_SIZE = 256;

/**
 * Lights every element of a route, or of none.
 * @param {Element} scope
 * @param {string | undefined} route
 */
function light(scope, route) {
  for (const element of scope.querySelectorAll(".lit")) element.classList.remove("lit");
  scope.classList.toggle("has-lit", route !== undefined);
  if (route === undefined) return;
  for (const element of scope.querySelectorAll(`[data-route="${route}"]`)) element.classList.add("lit");
}

/** @param {EventTarget | null} target */
function routeOf(target) {
  return target instanceof Element ? (target.closest("[data-route]")?.getAttribute("data-route") ?? undefined) : undefined;
}

/** @param {Element} scope holds a map and the cards of its routes */
function linkRoutes(scope) {
  scope.addEventListener("pointerover", (event) => light(scope, routeOf(event.target) ?? routeOf(document.activeElement)));
  scope.addEventListener("pointerleave", () => light(scope, routeOf(document.activeElement)));
  scope.addEventListener("focusin", (event) => light(scope, routeOf(event.target)));
  scope.addEventListener("focusout", () => light(scope, undefined));
  scope.querySelector(".map-drawing")?.addEventListener("click", (event) => {
    const card = document.getElementById(`route-${Number(routeOf(event.target)) + 1}`);
    card?.scrollIntoView({ block: "nearest" });
    card?.querySelector("summary")?.focus({ preventScroll: true });
  });
}

/**
 * Returns the largest round distance that is at most this one.
 * @param {number} most
 */
function roundDistance(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return Number((power * ([5, 2].find((step) => step * power <= most) ?? 1)).toPrecision(1));
}

/** A drawing that follows a Leaflet map. */
class MovingMap {
  /**
   * @param {HTMLElement} canvas
   * @param {SVGSVGElement} svg
   */
  constructor(canvas, svg) {
    const [left, top, scale] = (svg.dataset.world ?? "").split(" ").map(Number);
    this.svg = svg;
    this.corner = L.point(left, top);
    this.scale = scale;
    // On a phone one finger scrolls the page, and two move the map.
    this.map = L.map(canvas, { zoomSnap: 0, zoomAnimation: false, scrollWheelZoom: false, dragging: !L.Browser.mobile, maxZoom: 19 });
    this.map.attributionControl.setPrefix(false);

    // The wheel scrolls the page until the map is chosen.
    this.map.on("focus", () => this.map.scrollWheelZoom.enable());
    this.map.on("blur", () => this.map.scrollWheelZoom.disable());
    this.map.on("move zoom resize", () => this.follow());

    const { width, height } = svg.viewBox.baseVal;
    const unproject = (/** @type {number} */ x, /** @type {number} */ y) =>
      this.map.unproject(L.point(x, y).divideBy(scale).add(this.corner).multiplyBy(TILE_SIZE), 0);
    this.whole = L.latLngBounds(unproject(0, 0), unproject(width, height));
    this.showAll();
    this.map.on("resize", () => this.showAll());
  }

  showAll() {
    this.map.fitBounds(this.whole, { animate: false });
  }

  /**
   * Returns where a position is in the drawing.
   * @param {L.LatLngExpression} position
   * @returns {{x: number, y: number}}
   */
  place(position) {
    return this.map.project(position, 0).divideBy(TILE_SIZE).subtract(this.corner).multiplyBy(this.scale);
  }

  follow() {
    const size = this.map.getSize();
    const from = this.place(this.map.containerPointToLatLng([0, 0]));
    const unitsPerPixel = this.scale / TILE_SIZE / 2 ** this.map.getZoom();
    this.svg.setAttribute("viewBox", `${from.x} ${from.y} ${size.x * unitsPerPixel} ${size.y * unitsPerPixel}`);
    this.svg.style.setProperty("--k", String(unitsPerPixel));

    const bar = this.svg.querySelector(".map-scale");
    if (!(bar instanceof SVGElement)) return;
    const most = Number(bar.dataset.distance) * unitsPerPixel * 110;
    const [unit, count] = most < 1 ? [bar.dataset.smallUnit, Number(bar.dataset.smallCount)] : [bar.dataset.unit, 1];
    const distance = roundDistance(most * count);
    bar.setAttribute("transform", `translate(${from.x + 14 * unitsPerPixel} ${from.y + (size.y - 14) * unitsPerPixel})`);
    bar.querySelector("path")?.setAttribute("d", `M0 0H${distance / count / Number(bar.dataset.distance)}`);
    bar.querySelector("text")?.replaceChildren(`${distance} ${unit}`);
  }

  /** @param {HTMLElement} button */
  addReset(button) {
    const control = new L.Control({ position: "topright" });
    control.onAdd = () => button;
    control.addTo(this.map);
    L.DomEvent.disableClickPropagation(button);
    button.addEventListener("click", () => {
      this.map.getContainer().focus();
      this.showAll();
    });
    // It would cover stops, so it appears only once some are out of sight.
    this.map.on("moveend", () => (button.hidden = this.map.getBounds().pad(0.02).contains(this.whole)));
  }

  /**
   * Redraws routes along the roads. Those that the router cannot draw keep their straight lines.
   * @param {string} url
   */
  async followRoads(url) {
    const response = await fetch(url);
    if (!response.ok) return;
    /** @type {{routes: Road[]}} */
    const { routes } = await response.json();
    const roads = new Map(routes.map((road) => [road.vehicle, road.line]));
    for (const route of this.svg.querySelectorAll(".map-route")) {
      const line = roads.get(route.getAttribute("data-vehicle") ?? "");
      if (line?.length) redraw(route, line.map((position) => this.place(position)));
    }
  }
}

/**
 * Draws a route through points from depot to depot, with the legs to and from the depot kept faint.
 * @param {Element} route
 * @param {{x: number, y: number}[]} points
 */
function redraw(route, points) {
  const stops = [...route.querySelectorAll("circle")];
  const line = route.querySelector(".map-line");
  if (!(line instanceof SVGPathElement)) return;

  const gaps = (/** @type {SVGCircleElement} */ stop) => points.map((p) => Math.hypot(p.x - stop.cx.baseVal.value, p.y - stop.cy.baseVal.value));
  const least = (/** @type {number[]} */ values) => values.reduce((a, b) => Math.min(a, b));
  const [toFirst, toLast] = [gaps(stops[0]), gaps(stops[stops.length - 1])];
  const first = toFirst.indexOf(least(toFirst));
  const last = Math.max(first, toLast.lastIndexOf(least(toLast)));
  const path = (/** @type {typeof points} */ part) => "M" + part.map((p) => `${p.x} ${p.y}`).join("L");
  line.setAttribute("d", path(points.slice(first, last + 1)));
  route.querySelector(".map-depot-legs")?.setAttribute("d", path(points.slice(0, first + 1)) + path(points.slice(last)));

  const arrows = [...route.querySelectorAll(".map-arrow")];
  const length = line.getTotalLength();
  for (const [i, arrow] of arrows.entries()) {
    const along = (length * (i + 0.5)) / arrows.length;
    const [at, next] = [line.getPointAtLength(along), line.getPointAtLength(along + 0.5)];
    const degrees = (Math.atan2(next.y - at.y, next.x - at.x) * 180) / Math.PI;
    arrow.parentElement?.setAttribute("transform", `translate(${at.x} ${at.y}) rotate(${degrees})`);
  }
}

/** @param {HTMLElement} scope */
function addMovement(scope) {
  const canvas = scope.querySelector(".map-canvas");
  const svg = scope.querySelector(".map-drawing");
  if (typeof L === "undefined" || !(canvas instanceof HTMLElement) || !(svg instanceof SVGSVGElement)) return;

  canvas.style.aspectRatio = `${svg.viewBox.baseVal.width} / ${svg.viewBox.baseVal.height}`;
  canvas.setAttribute("role", "group");
  canvas.setAttribute("aria-label", "Map. Arrow keys pan, plus and minus zoom.");
  canvas.classList.add("map-moving");
  const moving = new MovingMap(canvas, svg);
  const { tiles, attribution, roads } = scope.dataset;
  const reset = scope.querySelector(".map-reset");
  if (reset instanceof HTMLElement) moving.addReset(reset);
  const streets = svg.querySelector(".map-streets")?.getAttribute("data-tiles") ?? undefined;
  addStreets(moving.map, { tiles, attribution, streets, credit: scope.querySelector(".map-credit")?.textContent ?? undefined });
  if (roads) moving.followRoads(roads).catch(() => {}); // the straight lines stay
}

for (const scope of document.querySelectorAll("[data-routes]")) {
  linkRoutes(scope);
  if (scope instanceof HTMLElement) addMovement(scope);
}
