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
  /** @type {Map<string, string>} for each key that is down, what the crate is told of it */
  const down = new Map();
  const hold = () => crate.call("hold", [...down.values()]);

  canvas.onkeydown = (event) => {
    if (isTheBrowsers(event) || /^(Shift|Control|AltGraph|CapsLock)$/.test(event.key)) return;
    event.preventDefault();
    const { code, key: label, shiftKey: shift, repeat } = event;
    const isCharacter = [...label].length === 1;
    if (/^(Alt|Arrow)/.test(code)) down.set(code, code);
    else if (isCharacter || /^(Enter|Escape|Backspace|Delete)$/.test(label)) down.set(code, "Other");
    hold();

    const ctrl = event.ctrlKey && !event.getModifierState("AltGraph");
    if (label === "F12" && !shift) canvas.toBlob((picture) => picture && save("applecrate.png", picture));
    else if (isCharacter && !ctrl) crate.call("type", label);
    else crate.call("press", { position: isCharacter ? code.replace(/^Key/, "") : label, label, shift, ctrl, repeat });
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
    if (document.activeElement === canvas) crate.call("press", { position: "C", label: "c", shift: true, ctrl: true });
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
  find("break", HTMLButtonElement).onclick = () => crate.call("press", { position: "C", label: "c", ctrl: true });
}
