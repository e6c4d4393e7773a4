// @ts-nocheck
// The frame of a laid-out graph, which pans and zooms.

import * as d3 from "d3";
import { arrowhead, button, html, onWidth, setChildren, svg } from "./dom.js";

const READABLE_SCALE = 0.68;
const MARGIN = 16;
const TALLEST_FRAME = 2400;

/** Guesses, before there is a frame, whether a layout can be read in one without scrolling. */
export function isReadable({ width, height }) {
  const frameWidth = innerWidth > 860 ? Math.min(innerWidth, 1800) * 0.69 - 120 : innerWidth - 80;
  const frameHeight = Math.max(560, innerHeight - 84) - 190;
  return Math.min(frameWidth / width, frameHeight / height) >= READABLE_SCALE;
}

export function mapCanvas(label) {
  const content = svg("g");
  const picture = svg(
    "svg",
    { role: "group", "aria-label": label, tabindex: 0, id: "map-picture" },
    svg(
      "defs",
      {},
      arrowhead("head", 11),
      arrowhead("head-failing", 11),
      arrowhead("head-marked", 11),
      arrowhead("head-hand-off", 11),
    ),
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

  /** Shows the whole graph. The frame grows for one that would be too small to read. */
  function fit() {
    const width = element.clientWidth;
    if (!width || !layout) return;
    const widest = Math.min(1.2, (width - 2 * MARGIN) / layout.width);
    const needed = layout.height * Math.min(widest, READABLE_SCALE) + 2 * MARGIN;
    element.style.minHeight = `${Math.max(340, Math.min(TALLEST_FRAME, needed))}px`;
    const height = element.clientHeight;
    const scale = Math.min(widest, (height - 2 * MARGIN) / layout.height);
    const [left, top] = [(width - layout.width * scale) / 2, (height - layout.height * scale) / 2];
    zoom.transform(selection, d3.zoomIdentity.translate(left, top).scale(scale));
  }

  function show(nextLayout, shapes) {
    layout = nextLayout;
    setChildren(content, shapes);
    fit();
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
    button("Fit", fit),
  );
  const element = html(
    "div",
    { class: "map", onkeydown, onwheel, onfocusin: revealFocused },
    picture,
    controls,
  );
  selection.call(zoom).on("dblclick.zoom", null);
  onWidth(element, fit);
  return { element, show };
}
