// Plays the frames' samples one after another.

/** @import { Frame } from "./protocol.js" */

/** In seconds: the start that rides out a late frame, and the delay at which samples are dropped. */
const lead = 0.08;
const mostBehind = 0.4;

export class Speaker {
  /** @type {?AudioContext} */
  #device = null;
  #playedUntil = 0;

  /** @param {Frame} frame */
  play({ sound, sampleRate }) {
    // A browser allows sound only after a click or a key.
    if (sound.length === 0 || navigator.userActivation?.hasBeenActive === false) return;
    const device = (this.#device ??= new AudioContext({ sampleRate }));
    if (device.state !== "running") {
      document.onclick = () => device.resume();
      return;
    }
    if (this.#playedUntil > device.currentTime + mostBehind) return;
    if (this.#playedUntil < device.currentTime) this.#playedUntil = device.currentTime + lead;

    const samples = Float32Array.from(new Int16Array(sound.buffer), (sample) => sample / 0x8000);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(device, { buffer });
    source.connect(device.destination);
    source.start(this.#playedUntil);
    this.#playedUntil += buffer.duration;
  }
}
