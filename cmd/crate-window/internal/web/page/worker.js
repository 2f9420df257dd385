// Loads the crate, and answers the calls of protocol.js. In a worker, a crate that runs flat out
// cannot make the editor lag.

importScripts("wasm_exec.js");

/**
 * What wasm_exec.js and the Go program add to the worker.
 * @type {{
 *   Go: new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>},
 *   callCrate(...call: unknown[]): {value?: any, error?: string} | undefined,
 * }}
 */
const globals = /** @type {any} */ (self);

/**
 * The module is packed in the site, so that its size does not depend on the web server.
 * Some servers label a .gz file so that the browser has unpacked it already.
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} body
 * @returns {Promise<ReadableStream<Uint8Array<ArrayBuffer>>>}
 */
async function unpacked(body) {
  const gzipMark = 0x1f;
  const [sample, whole] = body.tee();
  const reader = sample.getReader();
  const { value } = await reader.read();
  reader.cancel();
  return value?.[0] === gzipMark ? whole.pipeThrough(new DecompressionStream("gzip")) : whole;
}

/** @param {string} path */
async function load(path) {
  const response = await fetch(path);
  if (!response.ok || !response.body) throw new Error(`${path} could not be loaded (${response.status})`);
  let loaded = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      postMessage({ loaded: (loaded += chunk.length) });
      next.enqueue(chunk);
    },
  });
  const module = new Response((await unpacked(response.body)).pipeThrough(counter), { headers: { "Content-Type": "application/wasm" } });
  const go = new globals.Go();
  const { instance } = await WebAssembly.instantiateStreaming(module, go.importObject);
  go.run(instance).then(() => postMessage({ died: "the emulator has crashed" }));
}

/** @param {unknown[]} call */
function answer(call) {
  const reply = globals.callCrate(...call);
  if (!reply) throw new Error("the emulator has crashed");
  /** @type {import("./protocol.js").Frame["patches"]} */
  const patches = reply.value?.patches ?? [];
  postMessage(reply, { transfer: patches.map((patch) => patch.pixels.buffer) });
}

/** @param {Error} error */
function die(error) {
  postMessage({ died: error.message });
}

onmessage = ({ data: path }) => {
  const ready = load(path);
  ready.catch(die);
  onmessage = ({ data: call }) => ready.then(() => answer(call)).catch(die);
};
