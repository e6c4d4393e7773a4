// The buttons that take the sequence diagram out of the page.

import { button, html, pageFont, svg } from "./dom.js";

/** What the style sheet decides, and a file must carry itself. */
const DRAWN_STYLES = [
  ...["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin", "paint-order"],
  ...["font-size", "font-weight", "font-style", "text-anchor"],
];

/**
 * Copies a drawing with the styles that differ from its parent's as attributes.
 * @param {Element} original
 * @param {CSSStyleDeclaration | null} around
 * @returns {Element}
 */
function styledCopy(original, around) {
  const copy = /** @type {Element} */ (original.cloneNode(false));
  const style = getComputedStyle(original);
  for (const name of ["class", "style", "tabindex", "role"]) copy.removeAttribute(name);
  for (const name of DRAWN_STYLES) {
    const value = style.getPropertyValue(name);
    if (value !== around?.getPropertyValue(name)) copy.setAttribute(name, value);
  }
  for (const child of original.childNodes) {
    copy.append(child instanceof Element ? styledCopy(child, style) : child.cloneNode());
  }
  return copy;
}

/**
 * On the page, the heads of lifelines and lanes are HTML, so that they stay in sight.
 * @param {HTMLElement} head
 */
function drawnHead(head) {
  const style = getComputedStyle(head);
  const { offsetWidth: width, offsetHeight: height, offsetTop: y } = head;
  const x = head.offsetLeft - (style.transform === "none" ? 0 : width / 2);
  const font = { "font-size": style.fontSize, "font-weight": style.fontWeight, fill: style.color };
  const isCut = head.scrollWidth > head.clientWidth;
  const fit = isCut ? { textLength: width - 8, lengthAdjust: "spacingAndGlyphs" } : {};
  return [
    svg("rect", { x, y, width, height, rx: 6, fill: style.backgroundColor }),
    svg(
      "text",
      { x: x + width / 2, y: y + 17, "text-anchor": "middle", ...font, ...fit },
      head.textContent,
    ),
  ];
}

/** @param {HTMLElement} diagram */
function svgFileOf(diagram) {
  const [heads, picture] = /** @type {[HTMLElement, SVGSVGElement]} */ ([...diagram.children]);
  const width = picture.width.baseVal.value;
  const height = picture.height.baseVal.value + heads.offsetHeight;
  const body = styledCopy(picture, null);
  body.setAttribute("y", `${heads.offsetHeight}`);
  const file = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": pageFont },
    svg("rect", { width, height, fill: getComputedStyle(heads).backgroundColor }),
    [...heads.children].map((head) => drawnHead(/** @type {HTMLElement} */ (head))),
    body,
  );
  // XML has no place for control characters, which a name may have.
  return new XMLSerializer()
    .serializeToString(file)
    .replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** @param {HTMLElement} diagram */
export function saveSvgButton(diagram) {
  return button("Save SVG", () => {
    const file = new Blob([svgFileOf(diagram)], { type: "image/svg+xml" });
    const href = URL.createObjectURL(file);
    html("a", { href, download: "sequence.svg" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

/** @param {string} text */
function copyBySelecting(text) {
  const area = html("textarea", { readonly: "" }, text);
  document.body.append(area);
  area.select();
  const isCopied = document.execCommand("copy");
  area.remove();
  return isCopied;
}

/** @param {() => string} mermaid */
export function copyMermaidButton(mermaid) {
  const label = "Copy Mermaid";
  const copy = button(label, async () => {
    const text = mermaid();
    let isCopied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A build server's plain HTTP, or a frame, has no clipboard.
      isCopied = copyBySelecting(text);
    }
    copy.textContent = isCopied ? "Copied" : "The browser refused";
    setTimeout(() => (copy.textContent = label), 2000);
  });
  return copy;
}
