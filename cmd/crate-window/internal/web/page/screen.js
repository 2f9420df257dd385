// Asks the crate for frames, and shows them.

/** @import { Crate, Frame } from "./protocol.js" */

/** A frame's time, in ms, less enough that a 60 Hz display never misses its turn. */
const shortestFrame = 12;

/**
 * Runs until the crate fails. A hidden tab gets no animation frames, so its crate stands still.
 * @param {Crate} crate
 * @param {HTMLCanvasElement} canvas
 * @param {(frame: Frame) => void} onFrame
 * @returns {Promise<never>}
 */
export async function showFrames(crate, canvas, onFrame) {
  const context = canvas.getContext("2d", { alpha: false });
  if (!context) throw new Error("this browser cannot draw on a canvas");
  for (;;) {
    const started = performance.now();
    // Waiting for both at once lets a frame that is slow to make be followed without a pause.
    const refreshed = new Promise(requestAnimationFrame);
    const frame = await crate.call("frame", canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
    if (canvas.width !== frame.width || canvas.height !== frame.height) {
      canvas.width = frame.width;
      canvas.height = frame.height;
    }
    for (const { x, y, width, pixels } of frame.patches) context.putImageData(new ImageData(pixels, width), x, y);
    canvas.dataset.seconds = frame.seconds.toFixed(3); // the painted clock, for scripts
    if (frame.fullScreen) toggleFullScreen(canvas);
    if (frame.copy) navigator.clipboard?.writeText(frame.copy);
    onFrame(frame);
    await refreshed;
    while (performance.now() - started < shortestFrame) await new Promise(requestAnimationFrame);
  }
}

/** @param {HTMLCanvasElement} canvas */
function toggleFullScreen(canvas) {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) canvas.requestFullscreen();
}
