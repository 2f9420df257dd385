// Passes the pointer and the keyboard to the window.

/** @import { Crate } from "./protocol.js" */
import { find, save } from "./dom.js";

/**
 * @param {Crate} crate
 * @param {HTMLCanvasElement} canvas
 */
export function passInput(crate, canvas) {
  passPointer(crate, canvas);
  passKeys(crate, canvas);
  passTypedLines(crate);
}

/**
 * @param {Crate} crate
 * @param {HTMLCanvasElement} canvas
 */
function passPointer(crate, canvas) {
  const pixelsToANotch = 100;
  const linesToANotch = 3;
  /** @type {(event: MouseEvent, down: boolean) => void} */
  const point = (event, down) => {
    const density = canvas.width / canvas.clientWidth;
    crate.call("point", Math.floor(event.offsetX * density), Math.floor(event.offsetY * density), down);
  };
  const leave = () => crate.call("point", -1, -1, false);

  // A finger may be starting to scroll the page, so it counts only once it has made a click.
  let byFinger = false;
  canvas.onpointerdown = (event) => {
    byFinger = event.pointerType === "touch";
    if (byFinger || event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    point(event, true);
    crate.call("click");
  };
  canvas.onclick = (event) => {
    if (!byFinger) return;
    point(event, true);
    crate.call("click");
    point(event, false);
    leave();
  };
  canvas.onpointermove = canvas.onpointerup = (event) => {
    if (event.pointerType !== "touch") point(event, (event.buttons & 1) !== 0);
  };
  canvas.onpointerleave = leave;
  canvas.addEventListener("wheel", (event) => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? pixelsToANotch : linesToANotch;
    if (!event.ctrlKey) crate.call("wheel", -event.deltaY / unit);
  }, { passive: true });
}

/**
 * Moving the focus, pasting, reloading, the address bar and zooming stay the browser's.
 * @param {KeyboardEvent} event
 */
function isTheBrowsers({ key, metaKey, ctrlKey, shiftKey, altKey }) {
  return metaKey || key === "Tab" || (shiftKey && key === "Insert") || (ctrlKey && !altKey && /^([vrl0=+-]|Enter)$/i.test(key));
}

/**
 * @param {Crate} crate
 * @param {HTMLCanvasElement} canvas
 */
function passKeys(crate, canvas) {
  const modifier = /^(Shift|Control|Alt|Meta)/;
  /** @type {Set<string>} */
  const down = new Set();
  const hold = () => crate.call("hold", down.has("AltLeft"), down.has("AltRight"), [...down].some((code) => !modifier.test(code)));

  canvas.onkeydown = (event) => {
    if (isTheBrowsers(event) || event.key === "AltGraph") return;
    event.preventDefault();
    down.add(event.code);
    hold();
    const isCharacter = [...event.key].length === 1;
    const ctrl = event.ctrlKey && !event.getModifierState("AltGraph");
    if (event.key === "F12") canvas.toBlob((picture) => picture && save("applecrate.png", picture));
    else if (isCharacter && !ctrl) crate.call("type", event.key);
    else if (!modifier.test(event.key)) crate.call("press", isCharacter ? event.key.toLowerCase() : event.key, event.shiftKey, ctrl, event.repeat);
  };
  canvas.onkeyup = (event) => {
    down.delete(event.code);
    hold();
  };
  canvas.onblur = () => {
    down.clear();
    hold();
  };
  document.addEventListener("paste", (event) => {
    if (document.activeElement === canvas) crate.call("type", event.clipboardData?.getData("text") ?? "");
  });
}

/**
 * A phone shows its keyboard only for a text field.
 * @param {Crate} crate
 */
function passTypedLines(crate) {
  const line = find("line", HTMLInputElement);
  const form = find("typing", HTMLFormElement);
  form.inert = false;
  form.onsubmit = (event) => {
    event.preventDefault();
    crate.call("type", `${line.value}\n`);
    line.value = "";
  };
  find("break", HTMLButtonElement).onclick = () => crate.call("press", "c", false, true, false);
}
