// The page's end of the worker, in which ../wasm runs the crate.

/**
 * The form's contents, with the keys of Go's browser.Setup.
 * @typedef {{name: string, text: string, on?: string}} Program
 * @typedef {{name: string, data: string}} ServedFile data is in base64
 * @typedef {{programs: Program[] | null, files?: ServedFile[], [option: string]: unknown}} Setup
 */

/**
 * @typedef {object} Frame
 * @property {number} width
 * @property {number} height
 * @property {{x: number, y: number, width: number, pixels: Uint8ClampedArray<ArrayBuffer>}[]} patches the areas that changed
 * @property {string} output what the programs have printed since the last frame
 * @property {Uint8ClampedArray} sound one channel of 16-bit samples
 * @property {number} sampleRate
 * @property {boolean} fullScreen the user has asked to enter or leave it
 * @property {string} copy text for the clipboard
 * @property {number} seconds emulated time
 * @property {string} failures
 * @property {?{seconds: number, wireSHA256: string}} ending
 */

/**
 * @typedef {object} Calls
 * @property {(setup: Setup, disk: ?Uint8Array) => string[]} start returns warnings
 * @property {(name: string, contents: Uint8Array) => {kind: "program" | "disk" | "file", text: string}} identify
 * @property {(setup: Setup) => string} makeLink
 * @property {(fragment: string) => Setup} readLink
 * @property {(width: number, height: number, density: number) => Frame} frame
 * @property {() => {name: string, image: Uint8ClampedArray<ArrayBuffer>, early: boolean}} download
 * @property {(x: number, y: number, down: boolean) => void} point
 * @property {(x: number, y: number) => boolean} drags whether a drag from there would move something
 * @property {() => void} click
 * @property {(notches: number) => void} wheel
 * @property {(text: string) => void} type
 * @property {(key: {position: string, label: string, shift?: boolean, ctrl?: boolean, repeat?: boolean}) => void} press as for keymap.KeyName
 * @property {(down: string[]) => void} hold the Alt and arrow keys by their codes, and "Other" for any other of the //e's
 * @property {(gamepad: {x: number, y: number, buttons: number}, mouseButtons: number) => void} steer with a bit for each button
 */

/** Calls are answered in order, and wait until the worker has loaded. */
export class Crate {
  /** @type {{resolve: (value: any) => void, reject: (error: Error) => void}[]} */
  #waiting = [];
  /** @type {?Error} */
  #death = null;
  #worker;

  /**
   * @param {{path: string, bytes: number}} module the file to load, and its size once unpacked
   * @param {(part: number) => void} onProgress
   */
  constructor(module, onProgress) {
    this.#worker = new Worker("worker.js");
    this.#worker.postMessage(module.path);
    this.#worker.onerror = (event) => this.#die(event.message ?? "worker.js could not be loaded");
    this.#worker.onmessage = ({ data }) => {
      if ("loaded" in data) onProgress(data.loaded / module.bytes);
      else if ("died" in data) this.#die(data.died);
      else if ("error" in data) this.#waiting.shift()?.reject(new Error(data.error));
      else this.#waiting.shift()?.resolve(data.value);
    };
  }

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} args
   * @returns {Promise<ReturnType<Calls[Name]>>}
   */
  call(name, ...args) {
    if (this.#death) return Promise.reject(this.#death);
    this.#worker.postMessage([name, ...args]);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** @param {string} cause */
  #die(cause) {
    this.#death ??= new Error(`AppleCrate cannot go on: ${cause}. Reload the page to try again`);
    for (const call of this.#waiting.splice(0)) call.reject(this.#death);
  }
}
