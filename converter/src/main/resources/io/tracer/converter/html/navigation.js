// Moves between views, and keeps the keyboard's focus across the move.

export const viewElement = /** @type {HTMLElement} */ (document.getElementById("view"));

/** @type {(() => void)[]} */
const cleanUps = [];

/**
 * The id of the control that had the focus: "" if it has no id, and null if the focus was elsewhere.
 * @type {string | null}
 */
let focusToResume = null;

/** @param {(string | number)[]} parts */
export function navigate(...parts) {
  location.hash = parts.join("/");
}

/** @param {() => void} cleanUp */
export function onLeave(cleanUp) {
  cleanUps.push(cleanUp);
}

export function leaveView() {
  const focused = document.activeElement;
  focusToResume = focused && viewElement.contains(focused) ? focused.id : null;
  cleanUps.splice(0).forEach((cleanUp) => cleanUp());
}

/** Drawing a view anew drops the focus; this returns it to the same control, or to the subject. */
export function resumeFocus() {
  if (focusToResume === null) return;
  /** @type {HTMLElement | null} */
  const target =
    (focusToResume && document.getElementById(focusToResume)) ||
    viewElement.querySelector("[data-resume]");
  if (!target) return;
  focusToResume = null;
  target.focus();
}
