// The overview's map of linked applications, with each to the right of those that call it.

import * as d3 from "d3";
import { data } from "./data.js";
import { arrowhead, card, html, svg } from "./dom.js";
import { formatCount } from "./format.js";

const SERVICE_WIDTH = 170;
const SERVICE_HEIGHT = 34;
const SERVICE_COLUMN = 270;
const SERVICE_ROW = 62;
const SERVICE_NAME_LENGTH = 22;

/** @typedef {{name: string, column: number, row: number, isTraced: boolean}} Service */

/** @param {import("./data.js").TrafficRow[]} traffic */
function placeServices(traffic) {
  const traced = new Set([...traffic.map(([from]) => from), ...data.links.map(([, to]) => to)]);
  const names = [...new Set(traffic.flatMap(([from, to]) => [from, to]))];
  const isCalled = (/** @type {string} */ name) =>
    traffic.some(([from, to]) => to === name && from !== to);
  /** @type {Map<string, Service>} */
  const services = new Map();
  /** @type {(name: string, column: number) => void} */
  const place = (name, column) => {
    const row = d3.sum(services.values(), (each) => Number(each.column === column));
    if (!services.has(name)) services.set(name, { name, column, row, isTraced: traced.has(name) });
  };
  for (const root of d3.sort(names, isCalled)) {
    place(root, 0);
    // A map's iterator also visits what is added on the way.
    for (const { name, column } of services.values()) {
      for (const [from, to] of traffic) if (from === name) place(to, column + 1);
    }
  }
  return services;
}

/** @param {Service} service */
function cornerOf({ column, row }) {
  return [2 + column * SERVICE_COLUMN, 26 + row * SERVICE_ROW];
}

/** @param {Service} service */
function drawService(service) {
  const [x, y] = cornerOf(service);
  const { name } = service;
  const shown =
    name.length > SERVICE_NAME_LENGTH ? `…${name.slice(1 - SERVICE_NAME_LENGTH)}` : name;
  return svg(
    "g",
    { class: service.isTraced ? "service" : "service untraced" },
    svg("title", {}, service.isTraced ? name : `${name}: no other end was found`),
    svg("rect", { x, y, width: SERVICE_WIDTH, height: SERVICE_HEIGHT, rx: 6 }),
    svg("text", { x: x + SERVICE_WIDTH / 2, y: y + 22 }, shown),
  );
}

/**
 * An arrow that does not lead to the right goes over the top of its two boxes.
 * @param {Service} from
 * @param {Service} to
 * @param {number} count
 */
function drawTraffic(from, to, count) {
  const [[fromX, fromY], [toX, toY]] = [cornerOf(from), cornerOf(to)];
  const forwards = to.column > from.column;
  const [x1, y1] = forwards
    ? [fromX + SERVICE_WIDTH, fromY + SERVICE_HEIGHT / 2]
    : [fromX + SERVICE_WIDTH - 30, fromY];
  const [x2, y2] = forwards ? [toX, toY + SERVICE_HEIGHT / 2] : [toX + 30, toY];
  const middle = (x1 + x2) / 2;
  const bend = forwards ? `${middle},${y1} ${middle},${y2}` : `${x1},${y1 - 24} ${x2},${y2 - 24}`;
  return svg(
    "g",
    { class: "traffic" },
    svg("path", { d: `M${x1},${y1}C${bend} ${x2},${y2}`, "marker-end": "url(#service-head)" }),
    svg("text", { x: middle, y: (y1 + y2) / 2 - 5 }, formatCount(count)),
  );
}

export function servicesCard() {
  const traffic = [...data.links, ...data.unlinked];
  if (!traffic.length) return null;
  const services = placeServices(traffic);
  const placed = (/** @type {string} */ name) => /** @type {Service} */ (services.get(name));
  const corners = [...services.values()].map(cornerOf);
  const picture = svg(
    "svg",
    {
      width: Math.max(...corners.map(([x]) => x)) + SERVICE_WIDTH + 4,
      height: Math.max(...corners.map(([, y]) => y)) + SERVICE_HEIGHT + 4,
      role: "img",
      "aria-label": "Map of the services",
    },
    svg("defs", {}, arrowhead("service-head", 8)),
    traffic.map(([from, to, count]) => drawTraffic(placed(from), placed(to), count)),
    [...services.values()].map(drawService),
  );
  return card(
    ["Services", html("small", {}, "requests and messages between them")],
    html("div", { class: "services" }, picture),
  );
}
