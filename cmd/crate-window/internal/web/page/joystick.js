// Passes on what can move the //e's joystick, other than keys.

/** @import { Crate } from "./protocol.js" */

/**
 * @param {Crate} crate
 * @param {HTMLCanvasElement} canvas
 * @returns {() => void} to be called for each frame, since a gamepad sends no events
 */
export function passJoystick(crate, canvas) {
  let mouseButtons = 0;
  canvas.onmousedown = canvas.onmouseup = (event) => (mouseButtons = event.buttons);
  canvas.onmouseleave = () => (mouseButtons = 0);
  // The right button is the joystick's, and the browser's menu would hide its release.
  canvas.oncontextmenu = (event) => event.preventDefault();

  return () => {
    // A page that is not secure has no gamepads.
    const gamepad = navigator.getGamepads?.().find((connected) => connected);
    /** @type {(button: number) => number} */
    const pressed = (button) => Number(gamepad?.buttons[button]?.pressed ?? false);
    const [up, down, left, right] = [12, 13, 14, 15].map(pressed); // the direction pad, in the standard mapping
    const [x = 0, y = 0] = gamepad?.axes ?? [];
    crate.call("steer", { x: right - left || x, y: down - up || y, buttons: pressed(0) + 2 * pressed(1) }, mouseButtons);
  };
}
