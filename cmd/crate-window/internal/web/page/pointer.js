// Passes the mouse and fingers to the window.

/** @import { Crate } from "./protocol.js" */

const pixelsToANotch = 100;
const linesToANotch = 3;

/**
 * @param {Crate} crate
 * @param {HTMLCanvasElement} canvas
 */
export function passPointer(crate, canvas) {
  /** @type {(event: MouseEvent) => [number, number]} */
  const place = (event) => {
    const { left, top, width } = canvas.getBoundingClientRect();
    const density = canvas.width / width;
    return [Math.floor((event.clientX - left) * density), Math.floor((event.clientY - top) * density)];
  };
  /** @type {(event: MouseEvent) => void} */
  const press = (event) => {
    crate.call("point", ...place(event), true);
    crate.call("click");
  };
  const leave = () => crate.call("point", -1, -1, false);

  /**
   * A finger on something that can be dragged acts as the mouse does. Elsewhere it may be about
   * to scroll the page, so it counts only once it has made a click.
   * @type {"mouse" | "tapping" | "dragging"}
   */
  let mode = "mouse";
  let fingerDown = false;

  canvas.onpointerdown = async (event) => {
    fingerDown = event.pointerType === "touch";
    mode = fingerDown ? "tapping" : "mouse";
    if (!fingerDown && event.button === 0) {
      canvas.setPointerCapture(event.pointerId);
      press(event);
    } else if (fingerDown && (await crate.call("drags", ...place(event))) && fingerDown) {
      mode = "dragging";
      press(event);
    }
  };
  canvas.onpointermove = (event) => {
    if (event.pointerType !== "touch" || mode === "dragging") crate.call("point", ...place(event), (event.buttons & 1) !== 0);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    fingerDown = false;
    if (mode !== "tapping") crate.call("point", ...place(event), false);
  };
  canvas.onpointerleave = leave;
  canvas.onclick = (event) => {
    if (mode !== "tapping") return;
    press(event);
    leave();
  };
  canvas.addEventListener("touchmove", (event) => {
    if (mode === "dragging" && event.cancelable) event.preventDefault();
  }, { passive: false });
  canvas.addEventListener("wheel", (event) => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? pixelsToANotch : linesToANotch;
    if (!event.ctrlKey) crate.call("wheel", -event.deltaY / unit);
  }, { passive: true });
}
