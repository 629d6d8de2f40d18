// Loads Leaflet, and draws the world and the points on it.
import { element, root } from "./dom.js";

/**
 * @typedef {{arcs: number[][][], transform: {scale: number[], translate: number[]}}} Topology
 * @typedef {{type: string, arcs: number[][] | number[][][]}} Country
 */

/** The side, in pixels, of the squares whose points are shown as one. */
const cell = 56;

/** @param {string} path under the site */
export async function fetchJson(path) {
  const response = await fetch(new URL(path, root));
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.json();
}

function loadLeaflet() {
  const folder = new URL("assets/leaflet/", root);
  const parts = [
    element("link", { rel: "stylesheet", href: `${folder}leaflet.css` }),
    element("script", { src: `${folder}leaflet.js` }),
  ];
  const loadings = parts.map(
    (part) => new Promise((resolve, reject) => Object.assign(part, { onload: resolve, onerror: reject })),
  );
  document.head.append(...parts);
  return Promise.all(loadings);
}

/**
 * The rings of all countries, from TopoJSON. One that crosses the 180th meridian goes on past it.
 * @param {Topology & {objects: {countries: {geometries: Country[]}}}} topology
 */
function outlines({ arcs, transform: { scale, translate }, objects }) {
  const lines = arcs.map((arc) => {
    let [x, y] = [0, 0];
    return arc.map(([dx, dy]) => [(y += dy) * scale[1] + translate[1], (x += dx) * scale[0] + translate[0]]);
  });
  const rings = objects.countries.geometries.flatMap(
    (country) => /** @type {number[][]} */ (country.type === "MultiPolygon" ? country.arcs.flat() : country.arcs),
  );
  return rings.map((ring) => {
    const corners = ring.flatMap((arc) => (arc < 0 ? [...lines[~arc]].reverse() : lines[arc]));
    let before = corners[0][1];
    const unbroken = corners.map(([latitude, longitude]) => {
      before = longitude + 360 * Math.round((before - longitude) / 360);
      return [latitude, before];
    });
    // Antarctica's coast goes once round the world, and the pole closes it.
    if (Math.abs(before - corners[0][1]) > 180) unbroken.push([-90, before], [-90, corners[0][1]]);
    const turns = Math.round(unbroken.reduce((sum, corner) => sum + corner[1], 0) / unbroken.length / 360);
    return unbroken.map(([latitude, longitude]) => window.L.latLng(latitude, longitude - 360 * turns));
  });
}

/**
 * A map with the publisher's tiles, or else with the bundled outline at a scale of "50m" or "110m".
 * @param {HTMLElement} frame
 * @param {string} scale
 */
export async function makeMap(frame, scale) {
  const { tiles, attribution } = frame.dataset;
  const [world] = await Promise.all([
    tiles ? null : fetchJson(`assets/leaflet/countries-${scale}.json`),
    loadLeaflet(),
  ]);
  const { L } = window;
  frame.hidden = false;
  const map = L.map(frame, { preferCanvas: true, maxZoom: tiles ? 18 : 14, scrollWheelZoom: !frame.dataset.points });
  map
    .setMaxBounds([
      [-90, -200],
      [90, 200],
    ])
    .attributionControl.setPrefix("Leaflet");
  L.control.scale().addTo(map);
  if (tiles) {
    // Leaflet takes the credit as HTML.
    L.tileLayer(tiles, { attribution: element("span", {}, attribution ?? "").innerHTML }).addTo(map);
    return map;
  }
  const colour = (/** @type {string} */ name) => getComputedStyle(frame).getPropertyValue(name);
  const style = {
    color: colour("--border"),
    weight: 1,
    fillColor: colour("--land"),
    fillOpacity: 1,
    interactive: false,
  };
  L.layerGroup(
    outlines(world).map((ring) => L.polygon(ring, style)),
    { attribution: "Natural Earth" },
  ).addTo(map);
  return map;
}

/**
 * The points in view, in groups that would overlap at this zoom, so that any number makes few markers.
 * @template {{place: import("leaflet").LatLng}} Point
 * @param {import("leaflet").Map} map
 * @param {Point[]} points
 */
export function clustered(map, points) {
  const bounds = map.getBounds();
  /** @type {Map<string, {sum: import("leaflet").Point, members: Point[]}>} */
  const cells = new Map();
  for (const point of points) {
    if (!bounds.contains(point.place)) continue;
    const pixel = map.project(point.place);
    const key = `${Math.floor(pixel.x / cell)} ${Math.floor(pixel.y / cell)}`;
    const group = cells.get(key) ?? { sum: window.L.point(0, 0), members: [] };
    group.sum = group.sum.add(pixel);
    group.members.push(point);
    cells.set(key, group);
  }
  /** @type {{middle: import("leaflet").Point, members: Point[]}[]} */
  const groups = [];
  for (const { sum, members } of [...cells.values()].sort((a, b) => b.members.length - a.members.length)) {
    const middle = sum.divideBy(members.length);
    const neighbour = groups.find((group) => group.middle.distanceTo(middle) < cell * 0.8);
    if (neighbour) neighbour.members = neighbour.members.concat(members);
    else groups.push({ middle, members });
  }
  return groups.map(({ middle, members }) => ({ place: map.unproject(middle), members }));
}
