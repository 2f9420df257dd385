// The editor with its tabs, the served files, and the options.

/** @import { Program, ServedFile, Setup } from "./protocol.js" */
import { find, make } from "./dom.js";

const editor = find("program", HTMLTextAreaElement);
const runsOn = find("on", HTMLInputElement);

export class Form {
  element = find("setup", HTMLFormElement);
  /** @type {?{name: string, image: Uint8Array}} */
  disk = null;
  /** @type {Program[]} never empty */
  #programs = [blank("program.bas")];
  #shown = this.#programs[0];
  /** @type {ServedFile[]} */
  #files = [];

  constructor() {
    editor.oninput = () => (this.#shown.text = editor.value);
    runsOn.oninput = () => (this.#shown.on = runsOn.value);
    find("add-program", HTMLButtonElement).onclick = () => {
      let number = 2;
      while (this.#programs.some(({ name }) => name === `program${number}.bas`)) number++;
      this.#programs.push((this.#shown = blank(`program${number}.bas`)));
      this.#render();
      editor.focus();
    };
    // The browser cannot point at a wrong field that is folded away.
    this.element.addEventListener("invalid", () => (find("options", HTMLDetailsElement).open = true), true);
    this.#render();
  }

  /** Each option's field has the name of its key in a Setup. */
  get #options() {
    return /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */ (this.element.querySelectorAll("[name]"));
  }

  /** @returns {Setup} */
  get setup() {
    /** @type {Setup} */
    const setup = { programs: this.#programs, files: this.#files };
    for (const field of this.#options) {
      if (field instanceof HTMLInputElement && field.type === "checkbox") setup[field.name] = field.checked;
      else if (field.value !== "") setup[field.name] = field.name === "server" ? field.value : Number(field.value);
    }
    return setup;
  }

  set setup(setup) {
    const { programs, files } = structuredClone(setup);
    this.#programs = programs?.length ? programs : [blank("program.bas")];
    this.#shown = this.#programs[0];
    this.#files = files ?? [];
    this.disk = null;
    for (const field of this.#options) {
      if (field instanceof HTMLInputElement && field.type === "checkbox") field.checked = setup[field.name] === true;
      else field.value = String(setup[field.name] ?? "");
      if (field instanceof HTMLSelectElement && field.selectedIndex < 0) field.selectedIndex = 0;
    }
    this.#render();
  }

  /**
   * Programs that all have tabs already are new versions. Any others take the place of every tab.
   * @param {Program[]} programs at least one
   */
  openPrograms(programs) {
    /** @type {(program: Program) => Program | undefined} */
    const tabOf = ({ name }) => this.#programs.find((tab) => tab.name === name);
    if (!programs.every(tabOf)) this.#programs = programs;
    for (const program of programs) this.#shown = Object.assign(tabOf(program) ?? program, program);
    this.#render();
  }

  /** @param {ServedFile} file */
  addFile(file) {
    this.#files = [...this.#files.filter(({ name }) => name !== file.name), file];
    this.#render();
  }

  /** @param {Form["disk"]} disk */
  insertDisk(disk) {
    this.disk = disk;
    this.#render();
  }

  #render() {
    if (editor.value !== this.#shown.text) {
      editor.value = this.#shown.text;
      editor.scrollTo(0, 0);
    }
    runsOn.value = this.#shown.on ?? "";
    find("tabs", HTMLElement).replaceChildren(...this.#programs.map((program) => this.#tab(program)));
    const served = this.#files.map((file) => this.#chip(make("span", {}, file.name), () => (this.#files = this.#files.filter((f) => f !== file))));
    if (this.disk) served.unshift(this.#chip(make("span", {}, `Disk: ${this.disk.name}`), () => (this.disk = null)));
    find("files", HTMLElement).replaceChildren(...served);
  }

  /** @param {Program} program */
  #tab(program) {
    const button = make("button", { type: "button" }, program.name);
    button.setAttribute("aria-pressed", String(program === this.#shown));
    button.onclick = () => {
      this.#shown = program;
      this.#render();
    };
    const remove = () => {
      this.#programs = this.#programs.filter((other) => other !== program);
      this.#shown = this.#programs[0];
    };
    return this.#chip(button, program === this.#shown && this.#programs.length > 1 ? remove : null);
  }

  /**
   * @param {HTMLElement} label
   * @param {?() => void} remove
   */
  #chip(label, remove) {
    const chip = make("div", { className: "chip" }, label);
    if (remove) {
      const cross = make("button", { type: "button", className: "remove", ariaLabel: `Remove ${label.textContent}` }, "×");
      chip.appendChild(cross).onclick = () => {
        remove();
        this.#render();
      };
    }
    return chip;
  }
}

/** @type {(name: string) => Program} */
const blank = (name) => ({ name, text: "" });
