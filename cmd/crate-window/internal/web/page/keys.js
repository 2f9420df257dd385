// Passes the keyboard to the window.

/** @import { Crate } from "./protocol.js" */
import { find, save } from "./dom.js";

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
export function passKeys(crate, canvas) {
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
  document.addEventListener("copy", () => {
    if (document.activeElement === canvas) crate.call("press", "c", true, true, false);
  });
}

/**
 * A phone shows its keyboard only for a text field.
 * @param {Crate} crate
 */
export function passTypedLines(crate) {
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
