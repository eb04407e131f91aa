// Puts streets under a Leaflet map.

/**
 * Fleetplan's own streets show until a tile of the operator's server arrives, so a map has streets without the internet too.
 * @param {L.Map} map
 * @param {{tiles?: string, attribution?: string, streets?: string, credit?: string}} sources `tiles` and `streets` are templates of addresses
 */
export function addStreets(map, { tiles, attribution, streets, credit }) {
  const own = streets ? L.tileLayer(streets, { attribution: linkCredit(credit), maxZoom: 19, className: "own-streets" }).addTo(map) : undefined;
  if (!tiles) return;
  L.tileLayer(tiles, { attribution: linkCredit(attribution), maxZoom: 19, className: "street-tiles" })
    .once("tileload", () => own?.setUrl(L.Util.emptyImageUrl)) // its credit stays: the routes are still drawn from its data
    .addTo(map);
}

/**
 * OpenStreetMap asks that its credit lead to its licence. A credit that has links of its own is left as it is.
 * @param {string} [credit]
 */
function linkCredit(credit = "") {
  if (credit.includes("<a ")) return credit;
  return credit.replace("OpenStreetMap", '<a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">$&</a>');
}
