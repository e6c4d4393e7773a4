// @ts-nocheck
// Charts of CPU, threads and memory over time. They share their cursor and their zoom.

import * as d3 from "d3";
import uPlot from "uplot";
import { data } from "./data.js";
import { card, dropDown, emptyState, fill, hint, html, onWidth, pageFont } from "./dom.js";
import { formatBytes, formatCount, plural, threeDigits } from "./format.js";
import { navigate, onLeave } from "./navigation.js";

const MEBIBYTE = 2 ** 20;

function chartsOf(points) {
  const column = (index, unit = 1) =>
    points.map((point) => (point[index] < 0 ? null : point[index] / unit));
  const peak = (index) => d3.max(points, (point) => point[index]);
  const heapLimit = peak(6) > 0 ? `, of at most ${formatBytes(peak(6))}` : "";
  return [
    {
      title: "CPU",
      summary: "Load of the whole machine",
      format: (percent) => `${threeDigits(percent)}%`,
      top: 100,
      series: [
        ["User", column(1, 100)],
        ["Kernel", column(2, 100)],
      ],
    },
    {
      title: "Threads",
      summary: `Peak ${formatCount(peak(3))}`,
      format: formatCount,
      stepped: true,
      series: [
        ["Live", column(3)],
        ["Daemons", column(4)],
      ],
    },
    {
      title: "Memory",
      summary: `Peak ${formatBytes(peak(5))}${heapLimit}`,
      format: (mebibytes) => `${formatCount(Math.round(mebibytes * 10) / 10)} MiB`,
      series: [["Heap in use", column(5, MEBIBYTE)]],
    },
  ];
}

function plotOptions({ format, top, stepped, series }, width, onZoom) {
  const color = (name) => getComputedStyle(document.body).getPropertyValue(name).trim();
  const axis = {
    font: `12px ${pageFont}`,
    stroke: color("--faint"),
    grid: { stroke: color("--line"), width: 1 },
    ticks: { show: false },
  };
  const seconds = (value) => `${d3.format(",.4~f")(value)} s`;
  const legend = (formatter) => (plot, value) => (value === null ? "–" : formatter(value));
  return {
    width,
    height: 150,
    cursor: { y: false, sync: { key: "resources" } },
    scales: { x: { time: false }, y: { range: (plot, min, max) => [0, top ?? (max * 1.15 || 1)] } },
    hooks: { setScale: [(plot, key) => key === "x" && onZoom(plot.scales.x)] },
    axes: [
      { ...axis, size: 30, space: 80, values: (plot, ticks) => ticks.map(seconds) },
      {
        ...axis,
        size: 76,
        values: (plot, ticks) => ticks.map((tick) => (stepped && tick % 1 ? "" : format(tick))),
      },
    ],
    series: [
      { label: "Time", value: legend(seconds) },
      ...series.map(([label], i) => ({
        label,
        stroke: color(i ? "--second" : "--accent"),
        fill: `${color(i ? "--second" : "--accent")}22`,
        width: 1.75,
        value: legend(format),
        paths: stepped ? uPlot.paths.stepped({ align: 1 }) : undefined,
        points: { show: series[0][1].length < 3 },
      })),
    ],
  };
}

function chartCards(points) {
  const times = points.map((point) => point[0] / 1e9);
  const plots = [];
  const zoomAll = ({ min, max }) => {
    for (const plot of plots) {
      if (plot.scales.x.min !== min || plot.scales.x.max !== max) plot.setScale("x", { min, max });
    }
  };
  onLeave(() => plots.forEach((plot) => plot.destroy()));
  return chartsOf(points).map((chart) => {
    const values = chart.series.map(([, column]) => column);
    if (values[0].every((value) => value === null))
      return card(chart.title, hint("The platform did not tell."));
    const holder = html("div", {
      class: "chart",
      role: "img",
      "aria-label": `${chart.title} over time. ${chart.summary}`,
    });
    let plot = null;
    onWidth(holder, (width) => {
      if (plot) plot.setSize({ width, height: plot.height });
      else
        plots.push(
          (plot = new uPlot(plotOptions(chart, width, zoomAll), [times, ...values], holder)),
        );
    });
    return card([chart.title, html("small", {}, chart.summary)], holder);
  });
}

export function resourcesView(index) {
  const sampled = data.sources.filter((source) => source.points.length);
  if (!sampled.length) {
    return card(
      null,
      emptyState(
        "This log has no telemetry. It was not recorded, or was left out when converting.",
      ),
    );
  }
  const source = sampled[index] ?? sampled[0];
  const options = sampled.map((each, i) => [i, each.file]);
  const chooser = dropDown("Input", options, sampled.indexOf(source), (i) =>
    navigate("resources", i),
  );
  return [
    sampled.length > 1 && html("div", { class: "toolbar" }, fill(chooser, { id: "input" }, [])),
    chartCards(source.points),
    hint(
      `${plural(source.samples, "sample")}. Drag across a chart to zoom, and double-click to go back.`,
      source.samples > source.points.length &&
        ` They are merged into ${plural(source.points.length, "point")}, with the mean of the loads and the peak of the rest.`,
    ),
  ];
}
