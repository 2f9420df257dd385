// Joins the page's parts, and keeps the address in step with the form.

/** @import { Example } from "./gallery.js" */
import { find, save, show } from "./dom.js";
import { openFiles, watchForFiles } from "./files.js";
import { Form } from "./form.js";
import { examplePrefix, fillGallery } from "./gallery.js";
import { passJoystick } from "./joystick.js";
import { passKeys, passTypedLines } from "./keys.js";
import { passPointer } from "./pointer.js";
import { Crate } from "./protocol.js";
import { addToResult, beginResult } from "./result.js";
import { showFrames } from "./screen.js";
import { Speaker } from "./speaker.js";

/** @typedef {{module: {path: string, bytes: number}, examples: Example[]}} Site what the builder writes to site.json */

const canvas = find("window", HTMLCanvasElement);
const loadingText = find("loading-text", HTMLElement);
const linkField = find("link", HTMLInputElement);

/**
 * @param {string} text
 * @param {"error" | ""} kind
 */
function tell(text, kind = "") {
  const message = find("message", HTMLElement);
  message.className = kind;
  show(message, text);
  linkField.hidden = true;
}

/** @param {unknown} error */
function complain(error) {
  const text = error instanceof Error ? error.message : String(error);
  // Go's messages start in lower case, but one that starts with a file's name must keep its spelling.
  tell(`${text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase())}.`, "error");
}

class Page {
  #form = new Form();
  #crate;
  #examples;
  #showing = false;

  /** @param {Site} site */
  constructor({ module, examples }) {
    const progress = find("progress", HTMLProgressElement);
    this.#crate = new Crate(module, (part) => (progress.value = part));
    this.#examples = examples;
  }

  async open() {
    // The first answer comes when the crate has loaded.
    await this.#crate.call("makeLink", { programs: [] });
    this.#listen();
    show(loadingText, "Press Run, or choose an example.");
    find("progress", HTMLElement).hidden = true;
    for (const part of document.querySelectorAll("nav, #setup")) part.removeAttribute("inert");
    await this.#followAddress().catch(complain);
  }

  #listen() {
    const form = this.#form.element;
    form.onsubmit = (event) => {
      event.preventDefault();
      tell("");
      this.#keepInAddress().then(() => this.#run()).catch(complain);
    };
    document.onkeydown = (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
    };
    onhashchange = () => this.#followAddress().catch(complain);
    fillGallery(this.#examples, (example) => this.#choose(example).catch(complain));
    watchForFiles((files) => this.#takeFiles(files).catch(complain));
    find("share", HTMLButtonElement).onclick = () => this.#share().catch(complain);
    find("download", HTMLButtonElement).onclick = () => this.#download().catch(complain);
  }

  async #run() {
    const { setup, disk } = this.#form;
    const hasProgram = setup.programs?.some(({ text }) => text.trim() !== "") ?? false;
    beginResult(await this.#crate.call("start", setup, disk?.image ?? null), hasProgram);
    find("stage", HTMLElement).scrollIntoView({ block: "nearest" });
    if (this.#showing) return;
    this.#showing = true;
    find("loading", HTMLElement).hidden = true;
    passPointer(this.#crate, canvas);
    passKeys(this.#crate, canvas);
    passTypedLines(this.#crate);
    const steer = passJoystick(this.#crate, canvas);
    const speaker = new Speaker();
    showFrames(this.#crate, canvas, (frame) => {
      addToResult(frame);
      speaker.play(frame);
      steer();
    }).catch(complain);
  }

  async #followAddress() {
    tell("");
    const fragment = location.hash.slice(1) || examplePrefix + this.#examples[0].name;
    if (fragment.startsWith(examplePrefix)) {
      const example = this.#examples.find(({ name }) => examplePrefix + name === fragment);
      if (!example) throw new Error("this link names an example that is not in the gallery");
      this.#form.setup = example.setup;
    } else {
      this.#form.setup = await this.#crate.call("readLink", fragment);
    }
    await this.#run();
  }

  /** Lets Reload and Back bring back the form. One that is too large for a link must not leave an older one there. */
  async #keepInAddress() {
    const link = await this.#crate.call("makeLink", this.#form.setup).catch(() => "");
    history.replaceState(null, "", `#${link}`);
  }

  /** @param {Example} example */
  async #choose(example) {
    await this.#keepInAddress();
    history.pushState(null, "", `#${examplePrefix}${example.name}`);
    await this.#followAddress();
  }

  /** @param {File[]} files */
  async #takeFiles(files) {
    await this.#keepInAddress();
    tell(await openFiles(this.#crate, this.#form, files));
    history.pushState(null, "");
    await this.#keepInAddress();
    await this.#run();
  }

  async #share() {
    if (!this.#form.element.reportValidity()) return;
    history.replaceState(null, "", `#${await this.#crate.call("makeLink", this.#form.setup)}`);
    // A page that is not secure has no clipboard.
    const copied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
    const leftOut = this.#form.disk ? ` It leaves out the disk ${this.#form.disk.name}, so send that with it.` : "";
    tell((copied ? "The link is on the clipboard." : "Copy this link.") + leftOut);
    linkField.value = location.href;
    linkField.hidden = false;
    linkField.select();
  }

  async #download() {
    const { name, image, early } = await this.#crate.call("download");
    save(name, new Blob([image], { type: "application/octet-stream" }));
    tell(early ? `The programs have not ended, so ${name} may hold a file that is half written.` : "");
  }
}

async function main() {
  loadingText.className = "";
  show(loadingText, "Loading…");
  const response = await fetch("site.json", { cache: "no-cache" });
  if (!response.ok) throw new Error(`site.json could not be loaded (${response.status})`);
  await new Page(await response.json()).open();
}

main().catch((error) => {
  show(loadingText, "It did not load.");
  complain(error);
});
