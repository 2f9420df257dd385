// Takes the files that are dropped on the page, or chosen with Open.

/** @import { Form } from "./form.js" */
/** @import { Crate, Program } from "./protocol.js" */
import { find } from "./dom.js";

/** A ProDOS volume has 32 MB, and an image may have a header. */
const largestFile = 33 << 20;

/** @param {(files: File[]) => void} take */
export function watchForFiles(take) {
  const picker = find("picker", HTMLInputElement);
  find("open", HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = () => {
    take([...(picker.files ?? [])]);
    picker.value = ""; // so that the same file can be chosen again
  };
  document.ondragover = document.ondragleave = document.ondrop = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") take([...event.dataTransfer.files]);
  };
}

/**
 * Puts the files in the form: all of them, or none if one is refused.
 * @param {Crate} crate
 * @param {Form} form
 * @param {File[]} files
 * @returns {Promise<string>} what became of each
 */
export async function openFiles(crate, form, files) {
  const opened = await Promise.all(files.map((file) => identify(crate, file)));
  if (opened.filter(({ kind }) => kind === "disk").length > 1) throw new Error("the server has one drive: open one disk at a time");
  /** @type {Program[]} */
  const programs = [];
  for (const { kind, name, text, contents } of opened) {
    if (kind === "program") programs.push({ name, text });
    else if (kind === "disk") form.insertDisk({ name, image: contents });
    else form.addFile({ name, data: toBase64(contents) });
  }
  if (programs.length > 0) form.openPrograms(programs);
  const places = { program: "is in the editor", disk: "is the served volume", file: "is on the served volume" };
  return opened.map(({ kind, name }) => `${name} ${places[kind]}.`).join("\n");
}

/**
 * @param {Crate} crate
 * @param {File} file
 */
async function identify(crate, file) {
  if (file.size > largestFile) throw new Error(`${file.name}: it is larger than a ProDOS volume, which has 32 MB`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name}: it cannot be read. If it is a folder, open the files in it`);
  });
  const contents = new Uint8Array(buffer);
  return { name: file.name, contents, ...(await crate.call("identify", file.name, contents)) };
}

/** @param {Uint8Array} bytes */
function toBase64(bytes) {
  const mostArguments = 0x4000;
  let text = "";
  for (let at = 0; at < bytes.length; at += mostArguments) text += String.fromCharCode(...bytes.subarray(at, at + mostArguments));
  return btoa(text);
}
