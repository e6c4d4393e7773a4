// Writes the unfolded calls of the sequence view as Mermaid, by the rules of MermaidSyntax.java.

import { clip, exceptionName, plural } from "./format.js";

const MERMAID_ARROWS = 60;
const MERMAID_CHARACTERS = 45000;
const LONGEST_LOOP_BODY = 30;

/**
 * @typedef {{className: string, owner: string, name: string, isStep: boolean, application: string}} Callee
 * @typedef {object} SequenceCall
 * @property {Callee} method
 * @property {string} kind
 * @property {string} [outcome]
 * @property {boolean} handedOff
 * @property {number} start
 * @property {number} [handedOffAt]
 * @property {number} contents how many calls and catches are directly inside it
 * @property {SequenceCall[]} children
 */

/**
 * Mermaid's lines for a call or a loop.
 * @typedef {string[]} Passage
 */

/** @param {string} text */
function mermaidText(text) {
  /** @param {string} character */
  const spell = (character) => {
    const code = character.codePointAt(0) ?? 0;
    const name = { "<": "lt", ">": "gt" }[character];
    return code < 32 ? `#92;u${code.toString(16).padStart(4, "0")}` : `#${name ?? code};`;
  };
  return clip(text, 80).replace(/^ |(?<=\$)\$|[^\p{L}\p{Nd} $.,()[\]{}/_\-+*=?!'·…]/gu, spell);
}

/**
 * Turns each run of like passages, or of like blocks of them, into a loop.
 * @param {Passage[]} passages
 */
function foldLoops(passages) {
  const texts = passages.map((each) => each.join("\n"));
  /** @type {Passage} */
  const lines = [];
  for (let at = 0; at < texts.length;) {
    let [length, rounds] = [1, 1];
    for (let tried = 1; tried <= LONGEST_LOOP_BODY; tried++) {
      let same = 0;
      while (at + tried + same < texts.length && texts[at + same] === texts[at + tried + same])
        same++;
      const count = 1 + Math.floor(same / tried);
      if (count > 1 && count * tried > length * rounds) [length, rounds] = [tried, count];
    }
    const body = length > 1 ? foldLoops(passages.slice(at, at + length)) : passages[at];
    lines.push(...(rounds > 1 ? [`loop ${rounds} times`, ...body, "end"] : body));
    at += length * rounds;
  }
  return lines;
}

/** @param {string} line */
const isMermaidArrow = (line) => /^p\d+-/.test(line);

class MermaidDrawing {
  /** @type {Map<string, {id: string, method: Callee}>} */
  lifelines = new Map();
  isFolded = false;

  /**
   * @param {Set<SequenceCall>} unfolded
   * @param {number} maxDepth
   */
  constructor(unfolded, maxDepth) {
    this.unfolded = unfolded;
    this.maxDepth = maxDepth;
  }

  /** @param {Callee} method */
  idOf(method) {
    const key = `${method.application} ${method.className}`;
    const lifeline = this.lifelines.get(key) ?? { id: `p${this.lifelines.size + 1}`, method };
    this.lifelines.set(key, lifeline);
    return lifeline.id;
  }

  /**
   * @param {SequenceCall[]} calls
   * @param {string} caller
   * @param {number} depth
   * @returns {Passage}
   */
  drawAll(calls, caller, depth) {
    /** @param {SequenceCall} call */
    const begin = (call) => call.handedOffAt ?? call.start;
    const inOrder = [...calls].sort((a, b) => begin(a) - begin(b));
    return foldLoops(inOrder.map((call) => this.draw(call, caller, depth)));
  }

  /**
   * @param {SequenceCall} call
   * @param {string} caller
   * @param {number} depth
   * @returns {Passage}
   */
  draw(call, caller, depth) {
    const exception = mermaidText(exceptionName(call.outcome));
    if (call.kind === "caught") return [`note over ${caller}: catches ${exception}`];
    const callee = this.idOf(call.method);
    const isOpen = this.unfolded.has(call) && call.children.length > 0 && depth < this.maxDepth;
    const isCut = call.contents > (isOpen ? call.children.length : 0);
    this.isFolded ||= isCut;
    const label = [
      mermaidText(call.method.name) + (call.method.isStep ? "" : "()"),
      ...(call.kind === "open" ? ["never ended"] : []),
      ...(isCut ? ["…"] : []),
    ];
    const receiver = call.handedOff ? callee : caller;
    const lines = [
      `${caller}${call.handedOff ? "-)" : "->>"}${callee}: ${label.join(" · ")}`,
      ...(isOpen ? [`activate ${callee}`, ...this.drawAll(call.children, callee, depth + 1)] : []),
      ...(call.kind === "threw" ? [`${callee}--x${receiver}: throws ${exception}`] : []),
      ...(isOpen ? [`deactivate ${callee}`] : []),
    ];
    return call.handedOff && isOpen ? ["par handed off", ...lines, "end"] : lines;
  }

  /**
   * Declares those that the lines use, with the classes of each linked application in a box.
   * @param {Passage} lines
   */
  declarations(lines) {
    const used = new Set(lines.map((line) => /^p\d+[->)x]+(p\d+)/.exec(line)?.[1]));
    /** @type {Map<string, string[]>} */
    const groups = new Map();
    for (const { id, method } of this.lifelines.values()) {
      const group = method.isStep ? "" : method.application;
      if (used.has(id)) {
        const line = `participant ${id} as ${mermaidText(method.owner || method.name)}`;
        groups.set(group, [...(groups.get(group) ?? []), line]);
      }
    }
    return [...groups].flatMap(([application, members]) =>
      application ? [`box transparent ${mermaidText(application)}`, ...members, "end"] : members,
    );
  }
}

/**
 * Keeps the lines up to an arrow, and closes what is open there.
 * @param {Passage} lines
 * @param {number} arrows
 */
function firstArrows(lines, arrows) {
  /** @type {Passage} */
  const kept = [];
  /** @type {Passage} */
  const closings = [];
  let left = arrows;
  for (const line of lines) {
    const opens = /^(loop|par|activate) /.test(line);
    if (left === 0 && (opens || isMermaidArrow(line) || line.startsWith("note "))) break;
    if (isMermaidArrow(line) || line.startsWith("note ")) left--;
    if (opens) closings.unshift(line.startsWith("activate") ? `de${line}` : "end");
    else if (/^(end$|deactivate )/.test(line)) closings.shift();
    kept.push(line);
  }
  return [...kept, ...closings];
}

/**
 * Returns the calls as deep as they are unfolded, or less deep where that would not be readable.
 * @param {SequenceCall[]} calls
 * @param {Set<SequenceCall>} unfolded
 * @param {string} origin
 */
export function mermaidOf(calls, unfolded, origin) {
  for (let arrows = MERMAID_ARROWS; ; arrows = Math.floor(arrows / 2)) {
    let drawing = new MermaidDrawing(unfolded, 1);
    let lines = drawing.drawAll(calls, "p0", 1);
    for (let depth = 2; depth <= arrows && drawing.isFolded; depth++) {
      const deeper = new MermaidDrawing(unfolded, depth);
      const more = deeper.drawAll(calls, "p0", 1);
      // A few arrows say less than the beginning of the next level.
      const isTelling = lines.filter(isMermaidArrow).length >= arrows / 10;
      if (more.filter(isMermaidArrow).length > arrows && isTelling) break;
      [drawing, lines] = [deeper, more];
    }
    const kept = firstArrows(lines, arrows);
    const cut = lines.filter(isMermaidArrow).length - kept.filter(isMermaidArrow).length;
    const text = [
      "sequenceDiagram",
      `actor p0 as ${mermaidText(origin || "caller")}`,
      ...drawing.declarations(kept),
      ...kept,
      ...(drawing.isFolded ? ["note over p0: … marks calls that are folded away."] : []),
      ...(cut > 0 ? [`note over p0: Left out at the end, ${plural(cut, "arrow")}.`] : []),
    ].join("\n  ");
    if (text.length <= MERMAID_CHARACTERS || arrows === 1) return `${text}\n`;
  }
}
