// The overview's table of a server's routes.

import { data } from "./data.js";
import { card, html } from "./dom.js";
import { formatTime, withoutPackage } from "./format.js";
import { model } from "./model.js";
import { alertColumn, sortableTable } from "./table.js";

/** @typedef {import("./data.js").RouteRow} RouteRow */

/**
 * @param {string} title
 * @param {(row: RouteRow) => number} value negative if no request was answered
 */
function answerColumn(title, value) {
  /** @param {RouteRow} row */
  const cell = (row) => (value(row) < 0 ? "-" : formatTime(value(row)));
  return { title, value, cell, help: "From the begin of a request to its answer" };
}

/**
 * Only some cases have a sequence diagram, and only in a log of requests.
 * @param {RouteRow} row
 */
function exampleCell([, , , , , name]) {
  const shown = model.cases.find((each) => each.name.replace(/^[^(]*\//, "") === name);
  const short = `${withoutPackage(name.replace(/\.[^.]*\(.*/, ""))} ${name.replace(/.* /, "")}`;
  return shown
    ? html("a", { href: `#sequence/${shown.index}`, title: name }, short)
    : html("span", { title: name }, short);
}

export function routesCard() {
  if (!data.routes.length) return null;
  /** @type {(index: 1 | 2 | 3 | 4) => (row: RouteRow) => number} */
  const figure = (index) => (row) => row[index];
  /** @param {RouteRow} row */
  const route = (row) => row[0];
  const columns = [
    { title: "Route", text: true, value: route, cell: route },
    { title: "Requests", value: figure(1) },
    alertColumn(
      "Failed",
      figure(2),
      "Answered with a server's error, or not at all for an exception",
    ),
    answerColumn("Median", figure(3)),
    answerColumn("Slowest", figure(4)),
    { title: "Slowest case", text: true, cell: exampleCell },
  ];
  const table = { columns, rows: data.routes, sortBy: { title: "Requests" }, pageSize: 10 };
  return card(
    ["Routes", html("small", {}, "of the whole trace")],
    sortableTable({ ...table, onSort: undefined }).element,
  );
}
