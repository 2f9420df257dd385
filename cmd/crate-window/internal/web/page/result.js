// What the programs have printed, and how they ended.

/** @import { Frame } from "./protocol.js" */
import { find, show } from "./dom.js";

/** The characters of output that are kept. */
const longestOutput = 20_000;

const status = find("status", HTMLElement);
const output = find("output", HTMLElement);
const printed = output.appendChild(new Text());

let onlyPrompts = false;

/**
 * @param {string[]} warnings
 * @param {boolean} hasProgram
 */
export function beginResult(warnings, hasProgram) {
  onlyPrompts = !hasProgram;
  printed.data = "";
  show(find("notes", HTMLElement), warnings.join("\n"));
  showState({ failures: "", ending: null });
}

/** @param {Frame} frame */
export function addToResult(frame) {
  if (frame.output !== "") {
    const atEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 8;
    printed.appendData(frame.output.replace(/[\x07\x08]/g, ""));
    if (printed.length > longestOutput) printed.deleteData(0, printed.length - longestOutput / 2);
    if (atEnd) output.scrollTop = output.scrollHeight;
  }
  showState(frame);
}

/** @param {Pick<Frame, "failures" | "ending">} run */
function showState({ failures, ending }) {
  let text = failures ? "A program has failed. The others run on." : "Running…";
  if (ending) text = `${failures ? "Failed" : "Ended"} after ${ending.seconds.toFixed(2)} s of emulated time.`;
  if (ending && onlyPrompts) text = "There is no program, so the clients are at their prompts.";
  status.dataset.state = failures ? "failed" : ending ? "ended" : "running";
  show(status, text);
  show(find("failures", HTMLElement), failures);
  show(find("sha256", HTMLElement), ending?.wireSHA256 ?? "");
  find("wire", HTMLElement).hidden = !ending;
}
