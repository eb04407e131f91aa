// Fills a form's coordinates from a click on its map. It reads the drawing's own transform,
// so it works the same whether or not Leaflet has moved the drawing.

/** A pointer that travels farther than this many pixels was dragging the map. */
const DRAG = 5;

/** Turns the drawing's points into positions and back, by the web Mercator projection. */
class Projection {
  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    const [left, top, scale] = (svg.dataset.world ?? "").split(" ").map(Number);
    this.left = left;
    this.top = top;
    this.scale = scale;
  }

  /** @param {{x: number, y: number}} point */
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

/**
 * @param {SVGSVGElement} svg
 * @param {{x: number, y: number}} point
 */
function mark(svg, { x, y }) {
  const ring = svg.querySelector(".map-marked") ?? svg.appendChild(document.createElementNS(svg.namespaceURI, "circle"));
  for (const [name, value] of Object.entries({ class: "map-marked", r: 9, cx: x, cy: y })) ring.setAttribute(name, String(value));
}

/** @param {Element} scope holds the two inputs and the map */
function placeByClick(scope) {
  const [lat, lon] = scope.querySelectorAll("input");
  const [canvas, svg, status] = [".map-canvas", ".map-drawing", "[data-place-status]"].map((part) => scope.querySelector(part));
  if (!(canvas instanceof HTMLElement && svg instanceof SVGSVGElement && status instanceof HTMLElement)) return;
  const projection = new Projection(svg);
  status.hidden = false;
  canvas.classList.add("placing");

  let pressed = { x: 0, y: 0 };
  canvas.addEventListener("pointerdown", ({ x, y }) => (pressed = { x, y }));
  canvas.addEventListener("click", ({ x, y, target }) => {
    const onControl = target instanceof Element && target.closest(".leaflet-control");
    if (onControl || Math.hypot(x - pressed.x, y - pressed.y) > DRAG) return;
    const point = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()?.inverse());
    const position = projection.position(point);
    [lat.value, lon.value] = [position.lat.toFixed(5), position.lon.toFixed(5)];
    mark(svg, point);
    status.textContent = `Placed at ${lat.value}, ${lon.value}. Click again to move them.`;
  });

  const followInputs = () => {
    const [north, east] = [lat, lon].map((input) => Number.parseFloat(input.value.replace(",", ".")));
    if (Math.abs(north) < 90 && Math.abs(east) <= 180) mark(svg, projection.point(north, east));
  };
  scope.addEventListener("input", followInputs);
  followInputs();
}

for (const scope of document.querySelectorAll("[data-place]")) placeByClick(scope);
