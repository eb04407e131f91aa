// Moves the pin of a form's map, and fills the form's coordinates from it: by a click, by dragging, or by Enter in the
// middle of the map. It reads the drawing's own transform, so it works the same whether or not Leaflet has moved the drawing.

/** A pointer that travels farther than this many pixels was dragging the map. */
const DRAG = 5;

/** @typedef {{x: number, y: number}} Point */

/** Turns the drawing's points into positions and back, by the web Mercator projection. */
class Projection {
  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    const [left, top, scale] = (svg.dataset.world ?? "").split(" ").map(Number);
    this.left = left;
    this.top = top;
    this.scale = scale;
  }

  /** @param {Point} point */
  position({ x, y }) {
    const east = this.left + x / this.scale;
    const south = this.top + y / this.scale;
    return { lat: (Math.atan(Math.sinh(Math.PI * (1 - 2 * south))) * 180) / Math.PI, lon: (east - Math.floor(east) - 0.5) * 360 };
  }

  /**
   * @param {number} lat
   * @param {number} lon
   */
  point(lat, lon) {
    const east = lon / 360 + 0.5 - this.left;
    const south = 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI) - this.top;
    return { x: (east - Math.round(east)) * this.scale, y: south * this.scale };
  }
}

/** The pin, which always stands where the two inputs say. */
class Pin {
  /**
   * @param {SVGSVGElement} svg
   * @param {SVGElement} handle
   * @param {HTMLInputElement[]} inputs latitude and longitude
   * @param {HTMLElement} status
   */
  constructor(svg, handle, inputs, status) {
    this.svg = svg;
    this.handle = handle;
    this.inputs = inputs;
    this.status = status;
    this.projection = new Projection(svg);
  }

  follow() {
    const [lat, lon] = this.inputs.map((input) => Number.parseFloat(input.value.replace(",", ".")));
    const placed = Math.abs(lat) < 90 && Math.abs(lon) <= 180;
    this.handle.setAttribute("visibility", placed ? "visible" : "hidden");
    if (!placed) return;
    const { x, y } = this.projection.point(lat, lon);
    this.handle.setAttribute("transform", `translate(${x} ${y})`);
  }

  /** @param {string[]} coordinates */
  set(coordinates) {
    for (const [i, input] of this.inputs.entries()) input.value = coordinates[i];
    this.follow();
  }

  /** @param {Point} point on the screen */
  moveTo({ x, y }) {
    const { lat, lon } = this.projection.position(new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM()?.inverse()));
    this.set([lat.toFixed(5), lon.toFixed(5)]);
  }

  announce() {
    this.status.textContent = `Placed at ${this.inputs[0].value}, ${this.inputs[1].value}. Click again or drag the pin to move it.`;
  }
}

/** @param {Pin} pin */
function addDragging(pin) {
  const { handle } = pin;
  // Leaflet would take these as the start of panning, and the click that ends a drag as a new place.
  for (const name of ["mousedown", "touchstart", "click"]) handle.addEventListener(name, (event) => event.stopPropagation());
  handle.addEventListener("pointerdown", (down) => {
    down.stopPropagation();
    down.preventDefault();
    handle.setPointerCapture(down.pointerId);
    const tip = new DOMPoint().matrixTransform(handle instanceof SVGGraphicsElement ? (handle.getScreenCTM() ?? undefined) : undefined);
    const dragging = new AbortController();
    const { signal } = dragging;
    handle.addEventListener("pointermove", ({ x, y }) => pin.moveTo({ x: tip.x + x - down.x, y: tip.y + y - down.y }), { signal });
    handle.addEventListener("lostpointercapture", () => {
      dragging.abort();
      pin.announce();
    }, { signal });
  });
}

/**
 * @param {HTMLElement} canvas
 * @param {Pin} pin
 */
function addPlacing(canvas, pin) {
  let pressed = { x: 0, y: 0 };
  canvas.addEventListener("pointerdown", ({ x, y }) => (pressed = { x, y }));
  canvas.addEventListener("click", ({ x, y, target }) => {
    if (!(target instanceof Element) || target.closest(".leaflet-control") || Math.hypot(x - pressed.x, y - pressed.y) > DRAG) return;
    const candidate = target.closest(".map-candidate");
    if (candidate instanceof SVGElement) pin.set([candidate.dataset.lat ?? "", candidate.dataset.lon ?? ""]);
    else pin.moveTo({ x, y });
    pin.announce();
  });
  canvas.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.target !== canvas) return;
    const { left, top, width, height } = canvas.getBoundingClientRect();
    pin.moveTo({ x: left + width / 2, y: top + height / 2 });
    pin.announce();
  });
}

/**
 * Lights a candidate on the map while its button is pointed at or has the focus.
 * @param {Element} scope
 */
function linkCandidates(scope) {
  /** @param {Event} event */
  const light = ({ target }) => {
    const number = target instanceof Element ? target.closest("[data-candidate]")?.getAttribute("data-candidate") : null;
    for (const each of scope.querySelectorAll("[data-candidate]")) each.classList.toggle("chosen", each.getAttribute("data-candidate") === number);
  };
  scope.addEventListener("pointerover", light);
  scope.addEventListener("focusin", light);
}

/** @param {Element} scope holds the two inputs and the map */
function placeOnMap(scope) {
  const parts = [".map-canvas", ".map-drawing", ".map-handle", "[data-place-status]", "[name=lat]", "[name=lon]"];
  const [canvas, svg, handle, status, lat, lon] = parts.map((part) => scope.querySelector(part));
  if (!(canvas instanceof HTMLElement && svg instanceof SVGSVGElement && handle instanceof SVGElement && status instanceof HTMLElement)) return;
  if (!(lat instanceof HTMLInputElement && lon instanceof HTMLInputElement) || lat.matches(":disabled")) return;
  const pin = new Pin(svg, handle, [lat, lon], status);
  status.hidden = false;
  canvas.classList.add("placing");
  addPlacing(canvas, pin);
  addDragging(pin);
  linkCandidates(scope);
  scope.addEventListener("input", () => pin.follow());
  pin.follow();
}

for (const scope of document.querySelectorAll("[data-place]")) placeOnMap(scope);
