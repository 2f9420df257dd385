// Drives crate dap with Microsoft's client. cmd/crate/dap_test.go runs this, with CRATE set to the command.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const Module = require("node:module");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const extension = path.join(__dirname, "../../vscode");

// Loads our extension against a stand-in for VS Code, so that the adapter is started as the editor would start it.
function activateExtension() {
  const registered = {};
  const vscode = {
    DebugAdapterExecutable: function (command, args) {
      Object.assign(this, { command, args });
    },
    workspace: { getConfiguration: () => ({ get: () => process.env.CRATE }) },
    debug: {
      registerDebugConfigurationProvider: (_, provider) => Object.assign(registered, provider),
      registerDebugAdapterDescriptorFactory: (_, factory) => Object.assign(registered, factory),
    },
  };
  const load = Module._load;
  Module._load = (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest));
  require(extension).activate({ subscriptions: [] });
  Module._load = load;
  return registered;
}
const editor = activateExtension();

async function start(t) {
  const { command, args } = editor.createDebugAdapterDescriptor();
  const client = new DebugClient(command, args[0], "applecrate");
  client.defaultTimeout = 120_000;
  await client.start();
  t.after(() => client.stop());
  return client;
}

// Launches from a folder, and returns at the first stop.
async function runTo(client, folder, configuration, file, breakpoint) {
  const [stop] = await Promise.all([
    client.waitForEvent("stopped"),
    client.waitForEvent("initialized").then(async () => {
      const set = await client.setBreakpointsRequest({ source: { path: path.join(folder, file) }, breakpoints: [breakpoint] });
      assert.equal(set.body.breakpoints[0].verified, true);
      await client.configurationDoneRequest();
    }),
    client.launch(editor.resolveDebugConfiguration({ uri: { fsPath: folder } }, { request: "launch", ...configuration })),
  ]);
  return stop.body;
}

// Returns the place of machine 4, and the values of its variables.
async function look(client) {
  const frame = (await client.stackTraceRequest({ threadId: 4 })).body.stackFrames[0];
  const seen = { file: path.basename(frame.source.path), line: frame.line };
  for (const scope of (await client.scopesRequest({ frameId: frame.id })).body.scopes) {
    if (["Variables", "Locals", "Globals"].includes(scope.name)) {
      for (const { name, value } of (await client.variablesRequest(scope)).body.variables) {
        seen[name.toLowerCase()] = value;
      }
    }
  }
  return { file: seen.file, line: seen.line, i: seen.i, sum: seen.sum };
}

async function stepBack(client) {
  const [stop] = await Promise.all([client.waitForEvent("stopped"), client.stepBackRequest({ threadId: 4 })]);
  assert.deepEqual([stop.body.reason, stop.body.threadId], ["step", 4]);
}

async function finish(client) {
  const [exited] = await Promise.all([client.waitForEvent("exited"), client.continueRequest({ threadId: 4 })]);
  assert.equal(exited.body.exitCode, 0);
}

test("Applesoft on machine 4, and back", async (t) => {
  const client = await start(t);
  const stop = await runTo(client, __dirname, { program: "count.bas", args: ["--clients", "2"] }, "count.bas", { line: 4, condition: "ID = 4 AND I = 3" });
  assert.deepEqual([stop.reason, stop.threadId, stop.allThreadsStopped], ["breakpoint", 4, true]);
  assert.deepEqual((await client.threadsRequest()).body.threads.map((thread) => thread.id), [1, 2, 3, 4]);
  assert.deepEqual(await look(client), { file: "count.bas", line: 4, i: "3", sum: "24" });
  await stepBack(client);
  assert.deepEqual(await look(client), { file: "count.bas", line: 3, i: "3", sum: "12" });
  await client.setBreakpointsRequest({ source: { path: path.join(__dirname, "count.bas") }, breakpoints: [] });
  await finish(client);
});

test("C on machine 4, and back", async (t) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "dapclient"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  fs.copyFileSync(path.join(__dirname, "count.c"), path.join(folder, "count.c"));
  execFileSync("cl65", ["-t", "apple2", "-g", "-Wl", "--dbgfile,count.dbg", "count.c"], { cwd: folder });

  const client = await start(t);
  const stop = await runTo(client, folder, { program: "count", args: ["--clients", "2"] }, "count.c", { line: 10, condition: "@4 i == 3" });
  assert.deepEqual([stop.reason, stop.threadId], ["breakpoint", 4]);
  assert.deepEqual(await look(client), { file: "count.c", line: 10, i: "3", sum: "60" });
  await stepBack(client);
  assert.deepEqual(await look(client), { file: "count.c", line: 9, i: "3", sum: "30" });
  await client.setBreakpointsRequest({ source: { path: path.join(folder, "count.c") }, breakpoints: [] });
  await finish(client);
});

test("the first example configuration stops at the race's failure", async (t) => {
  const [race] = require(path.join(extension, "launch.json")).configurations;
  const root = path.join(__dirname, "../../../..");
  const client = await start(t);
  await Promise.all([
    client.configurationSequence(),
    client.launch(editor.resolveDebugConfiguration({ uri: { fsPath: root } }, race)),
    client.assertStoppedLocation("exception", { path: path.join(root, race.program), line: 11 }),
  ]);
});
