// map.html, and the small map on the page of a place or a record.
import { byId, element, inRecords, listItem } from "./dom.js";
import { clustered, fetchJson, makeMap } from "./map-drawing.js";

/**
 * @typedef {import("./dom.js").Row} Row
 * @typedef {{place: import("leaflet").LatLng, row: Row, rank: number}} Point
 */

const listed = 30;
const frame = /** @type {HTMLElement} */ (document.querySelector(".map"));
const failure = "The map could not be loaded. Check your connection, and reload the page.";

/** @param {[number, number][]} points */
async function showSmallMap(points) {
  const map = await makeMap(frame, "110m");
  map.fitBounds(points, { maxZoom: frame.dataset.tiles ? 10 : 3, padding: [24, 24] });
  const icon = window.L.divIcon({ className: "spot", iconSize: [14, 14] });
  for (const point of points) window.L.marker(point, { icon, keyboard: false, interactive: false }).addTo(map);
}

/**
 * Each record once, by title.
 * @param {Point[]} points
 */
function rowsOf(points) {
  return [...new Set([...points].sort((a, b) => a.rank - b.rank).map((point) => point.row))];
}

/**
 * @param {Row[]} rows
 * @param {string} where
 */
function list(rows, where) {
  const [items, more] = [byId("map-list"), byId("map-more")];
  const extend = () => {
    const added = rows.slice(items.children.length, items.children.length + listed).map((row) => listItem(row));
    items.append(...added);
    more.hidden = items.children.length === rows.length;
    return added[0];
  };
  byId("map-status").textContent = `${inRecords(rows.length)} ${where}`;
  items.replaceChildren();
  extend();
  more.onclick = () => extend()?.querySelector("a")?.focus();
}

/**
 * A marker that zooms in on its points, or lists their records once they cannot be told apart.
 * @param {import("leaflet").Map} map
 * @param {{place: import("leaflet").LatLng, members: Point[]}} group
 */
function markerFor(map, { place, members }) {
  const { L } = window;
  const rows = rowsOf(members);
  const size = 22 + 5 * String(rows.length).length;
  const icon = L.divIcon({ className: "spot", iconSize: [size, size], html: element("span", {}, `${rows.length}`) });
  const marker = L.marker(place, {
    icon,
    autoPanOnFocus: false,
    title: rows.length === 1 ? rows[0].title : inRecords(rows.length),
  });
  const choose = () => {
    const bounds = L.latLngBounds(members.map((point) => point.place));
    if (!bounds.getNorthEast().equals(bounds.getSouthWest()) && map.getZoom() < map.getMaxZoom()) {
      frame.focus({ preventScroll: true });
      map.setView(
        bounds.getCenter(),
        Math.max(map.getZoom() + 1, Math.min(map.getZoom() + 4, map.getBoundsZoom(bounds.pad(0.2)))),
      );
      return;
    }
    frame.querySelector(".chosen")?.classList.remove("chosen");
    marker.getElement()?.classList.add("chosen");
    list(rows, "at this place");
    byId("map-records").focus();
  };
  return marker
    .on("click", choose)
    .on("keypress", (event) => ["Enter", " "].includes(event.originalEvent.key) && choose());
}

async function showWholeMap() {
  byId("map-status").textContent = "Loading the map…";
  /** @type {[import("leaflet").Map, [string, string, string, string, ...[number, number][]][]]} */
  const [map, records] = await Promise.all([makeMap(frame, "50m"), fetchJson("map/points.json")]);
  const { L } = window;
  const points = records.flatMap(([path, title, date, thumbnail, ...places], rank) => {
    const row = { path, title, date, thumbnail, byline: "" };
    return places.map((place) => ({ place: L.latLng(place), row, rank }));
  });
  const markers = L.layerGroup().addTo(map);
  map.on("moveend", () => {
    const groups = clustered(map, points);
    markers.clearLayers();
    for (const group of groups) markers.addLayer(markerFor(map, group));
    list(rowsOf(groups.flatMap((group) => group.members)), "in view");
    const { lat, lng } = map.getCenter();
    history.replaceState(null, "", `#${lat.toFixed(4)},${lng.toFixed(4)},${map.getZoom()}`);
  });
  const view = location.hash.slice(1).split(",").map(Number);
  if (view.length === 3 && view.every(Number.isFinite)) map.setView([view[0], view[1]], view[2]);
  else
    map.fitBounds(L.latLngBounds(points.map((point) => point.place)), {
      maxZoom: frame.dataset.tiles ? 14 : 6,
      padding: [30, 30],
    });
}

if (frame.dataset.points) {
  showSmallMap(JSON.parse(frame.dataset.points)).catch(() => frame.replaceWith(element("p", {}, failure)));
} else {
  showWholeMap().catch(() => (byId("map-status").textContent = failure));
}
