// @ts-nocheck
// Builds elements. Strings only ever become text nodes or attribute values, never markup.

import * as d3 from "d3";

export function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(element.style, value);
    else if (value !== null && value !== undefined && value !== false)
      element.setAttribute(name, value);
  }
  for (const child of children.flat(3)) {
    if (child) element.append(child);
  }
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(d3.namespaces.svg, tag), attributes, children);
}

export function setChildren(element, ...children) {
  element.replaceChildren();
  fill(element, {}, children);
}

export function card(title, ...children) {
  return html("section", { class: "card" }, title && html("h2", {}, title), children);
}

export function hint(...children) {
  return html("p", { class: "hint" }, children);
}

export function emptyState(text) {
  return html("p", { class: "empty" }, text);
}

export function button(text, onclick, attributes = {}) {
  return html("button", { type: "button", onclick, ...attributes }, text);
}

export function searchBox(label, value, onQuery) {
  const oninput = (event) => onQuery(event.target.value);
  return html("input", { type: "search", placeholder: label, "aria-label": label, value, oninput });
}

/** Takes pairs of a value and its text. */
export function dropDown(label, options, selected, onChoice) {
  return html(
    "select",
    { "aria-label": label, onchange: (event) => onChoice(event.target.value) },
    options.map(([value, text]) =>
      html("option", { value, selected: value === selected && "" }, text),
    ),
  );
}

export function swatch(color) {
  return html("i", { class: "swatch", style: { background: color } });
}

/** Lets the mouse and the keyboard use a drawn shape as a button. */
export function actsAsButton(element, label, action) {
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  };
  return fill(
    element,
    { role: "button", tabindex: 0, "aria-label": label, onclick: action, onkeydown },
    [],
  );
}

export function arrowhead(id, size) {
  const shape = { viewBox: "0 0 10 10", refX: 8, refY: 5, orient: "auto" };
  return svg(
    "marker",
    { id, ...shape, markerUnits: "userSpaceOnUse", markerWidth: size, markerHeight: size },
    svg("path", { d: "M0,0L10,5L0,10z" }),
  );
}

export const pageFont = getComputedStyle(document.body).fontFamily;
const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text, style) {
  ruler.font = `${style} ${pageFont}`;
  return ruler.measureText(text).width;
}

/** Calls back once the element is laid out, and whenever its width changes. */
export function onWidth(element, callback) {
  let known = 0;
  const observer = new ResizeObserver(() => {
    if (!element.isConnected) observer.disconnect();
    else if (element.clientWidth !== known) {
      known = element.clientWidth;
      // Drawing inside the observer could resize the element again, which browsers report as an error.
      requestAnimationFrame(() => callback(known));
    }
  });
  observer.observe(element);
}

const tooltip = document.getElementById("tooltip");

/** `describe` returns a title and then lines, of which the empty ones are dropped. */
export function withTooltip(element, describe) {
  const show = (x, y) => {
    const [title, ...lines] = describe();
    setChildren(
      tooltip,
      html("b", {}, title),
      lines.map((line) => line && html("div", {}, line)),
    );
    tooltip.hidden = false;
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    tooltip.style.left = `${Math.max(4, Math.min(x + 14, innerWidth - width - 20))}px`;
    tooltip.style.top = `${y + height + 24 > innerHeight ? Math.max(4, y - height - 30) : y + 18}px`;
  };
  element.addEventListener("mousemove", (event) => show(event.clientX, event.clientY));
  element.addEventListener("focus", () => {
    const box = element.getBoundingClientRect();
    if (element.matches(":focus-visible")) show(box.left, box.bottom - 10);
  });
  element.addEventListener("mouseleave", hideTooltip);
  element.addEventListener("blur", hideTooltip);
  return element;
}

export function hideTooltip() {
  tooltip.hidden = true;
}
