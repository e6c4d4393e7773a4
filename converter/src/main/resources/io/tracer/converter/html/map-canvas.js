// @ts-nocheck
// The frame of a process map, which pans and zooms.

import * as d3 from "d3";
import { arrowhead, button, html, onWidth, setChildren, svg } from "./dom.js";
import { formatCount } from "./format.js";
import { layOut } from "./layout.js";
import { drawEdge, drawNode, sizeOfNode } from "./map-drawing.js";

const SMALLEST_READABLE_SCALE = 0.75;

export function mapCanvas(scope, start, stepInto) {
  const content = svg("g");
  const picture = svg(
    "svg",
    { role: "group", "aria-label": "Process map", tabindex: 0, id: "map-picture" },
    svg("defs", {}, arrowhead("head", 11), arrowhead("head-failing", 11)),
    content,
  );
  const selection = d3.select(picture);
  const zoom = d3
    .zoom()
    .scaleExtent([0.02, 3])
    .extent(() => [
      [0, 0],
      [element.clientWidth, element.clientHeight],
    ])
    // The plain wheel is for scrolling: the page, or a map that is taller than its frame.
    .filter((event) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button))
    .wheelDelta((event) => Math.max(-0.3, Math.min(0.3, -event.deltaY * 0.02)))
    .on("zoom", ({ transform }) => content.setAttribute("transform", transform));
  const pan = (x, y) =>
    zoom.translateBy(selection, x / d3.zoomTransform(picture).k, y / d3.zoomTransform(picture).k);
  let layout = null;

  function fit(smallest) {
    const { clientWidth: width, clientHeight: height } = element;
    if (!width || !layout) return;
    const scale = Math.max(
      smallest,
      Math.min(1.2, (width - 40) / layout.width, (height - 32) / layout.height),
    );
    const middle = layout.width * scale > width ? layout.cells[0].x : layout.width / 2;
    const top = Math.max(16, (height - layout.height * scale) / 2);
    zoom.transform(
      selection,
      d3.zoomIdentity.translate(width / 2 - middle * scale, top).scale(scale),
    );
  }

  function draw(edges, { showsTime, highlights }) {
    const nodes = new Set([start, ...edges.flatMap((edge) => [edge.source, edge.target])]);
    const lit = new Set(edges.filter(highlights).flatMap((edge) => [edge.source, edge.target]));
    const busiest = edges[0].count;
    layout = layOut([...nodes], edges, sizeOfNode, Math.max(48, formatCount(busiest).length * 9));
    setChildren(
      content,
      layout.routes.map((route) =>
        drawEdge(route, { busiest, showsTime, dimmed: !highlights(route.edge) }),
      ),
      layout.cells.map((cell) => drawNode(cell, scope, !lit.has(cell.node), stepInto)),
    );
    fit(SMALLEST_READABLE_SCALE);
  }

  const onkeydown = (event) => {
    const move = {
      ArrowLeft: [60, 0],
      ArrowRight: [-60, 0],
      ArrowUp: [0, 60],
      ArrowDown: [0, -60],
    }[event.key];
    if (!move || event.altKey) return;
    event.preventDefault();
    pan(...move);
  };
  const onwheel = (event) => {
    const [box, frame] = [content.getBoundingClientRect(), element.getBoundingClientRect()];
    const hasMore = event.deltaY > 0 ? box.bottom + 16 > frame.bottom : box.top - 8 < frame.top;
    if (event.ctrlKey || event.metaKey || !hasMore) return;
    event.preventDefault();
    pan(-event.deltaX, -event.deltaY);
  };
  const revealFocused = ({ target }) => {
    if (!target.matches(".step:focus-visible")) return;
    const [box, frame] = [target.getBoundingClientRect(), element.getBoundingClientRect()];
    const shift = (low, high) =>
      Math.max(0, frame[low] + 16 - box[low]) + Math.min(0, frame[high] - 16 - box[high]);
    pan(shift("left", "right"), shift("top", "bottom"));
  };
  const controls = html(
    "div",
    { class: "zoom" },
    button("+", () => zoom.scaleBy(selection, 1.3), { "aria-label": "Zoom in" }),
    button("−", () => zoom.scaleBy(selection, 1 / 1.3), { "aria-label": "Zoom out" }),
    button("Fit", () => fit(0.02)),
  );
  const element = html(
    "div",
    { class: "map", onkeydown, onwheel, onfocusin: revealFocused },
    picture,
    controls,
  );
  selection.call(zoom).on("dblclick.zoom", null);
  onWidth(element, () => fit(SMALLEST_READABLE_SCALE));
  return { element, draw };
}
