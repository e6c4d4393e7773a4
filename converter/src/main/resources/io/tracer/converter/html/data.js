// What Report.java writes. Times are in nanoseconds, and a method is given by its place in `methods`.

/**
 * @typedef {object} PageData
 * @property {string} caseKind
 * @property {number} maxDepth of the flame graph
 * @property {number} noteCount
 * @property {[string][]} notes
 * @property {SourceData[]} sources
 * @property {RouteRow[]} routes
 * @property {FindingRow[]} findings
 * @property {TrafficRow[]} links
 * @property {TrafficRow[]} unlinked
 * @property {LensData[]} lenses
 * @property {MethodRow[]} methods
 * @property {DiffData} [diff] only on the page of a comparison
 */

/**
 * @typedef {[route: string, requests: number, failures: number, median: number, slowest: number,
 *   example: string]} RouteRow
 */

/**
 * @typedef {[headline: string, text: string, caller: string, cases: number,
 *   example: string]} FindingRow
 */

/** @typedef {[from: string, to: string, count: number]} TrafficRow */

/**
 * DiffPage.java writes this. A name is given by its place in `names`, where 0 stands for a case.
 * @typedef {object} DiffData
 * @property {"BEFORE" | "AFTER" | null} shows the side that the rest of the data is of
 * @property {string} verdict
 * @property {[string][]} remarks
 * @property {number} caseCount
 * @property {{name: number, status: string, changeCount: number, changes: ChangeRow[]}[]} cases
 * @property {number[][]} formerEdges
 * @property {number[]} nameOfMethod -1 for a method that no change mentions
 * @property {[string][]} names
 */

/**
 * @typedef {[kind: "appeared" | "vanished" | "outcome" | "multiplied", detail: string,
 *   calls: number, time: number, ...path: number[]]} ChangeRow
 */

/**
 * @typedef {object} SourceData
 * @property {string} file
 * @property {string | null} app
 * @property {string} ownPackages empty if the trace does not say
 * @property {string} start
 * @property {number} duration
 */

/**
 * The log as it is with or without libraries and noise. BehaviourRows.java writes the tables.
 * @typedef {object} LensData
 * @property {0 | 1} libraries
 * @property {0 | 1} noise
 * @property {number[][]} figures
 * @property {number[][]} paths
 * @property {number[][]} edges
 * @property {number[][]} variants
 * @property {CaseData[]} cases
 */

/**
 * @typedef {object} CaseData
 * @property {string} name
 * @property {number} calls
 * @property {MessageRow[]} messages
 */

/**
 * A role says that the method is a test, or that requests come in through it. Only a step has a
 * party.
 * @typedef {[className?: string, name?: string, parameters?: string | null,
 *   returnType?: string | null, own?: 0 | 1, role?: string, party?: string | null,
 *   application?: string]} MethodRow
 */

/**
 * @typedef {[kind: "R" | "T" | "O" | "C", ordinal: number, parent: number, position: number,
 *   positions: number, method: number, variant: number, start: number, duration: number,
 *   rare?: {threadId?: number}]} MessageRow
 */

/** @type {PageData} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
