// @ts-check
// Starts `crate dap` for VS Code, which does all the rest through the protocol.
const vscode = require("vscode");

/**
 * With no launch.json, F5 debugs the open file.
 * @param {vscode.WorkspaceFolder | undefined} folder
 * @param {vscode.DebugConfiguration} given
 * @returns {vscode.DebugConfiguration}
 */
function resolveDebugConfiguration(folder, given) {
  const openFile = { name: "This file", type: "applecrate", request: "launch", program: "${file}" };
  return { cwd: folder?.uri.fsPath, ...given, ...(given.request ? {} : openFile) };
}

/** @returns {vscode.DebugAdapterExecutable} */
function createDebugAdapterDescriptor() {
  return new vscode.DebugAdapterExecutable(vscode.workspace.getConfiguration("applecrate").get("path", "crate"), ["dap"]);
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider("applecrate", { resolveDebugConfiguration }),
    vscode.debug.registerDebugAdapterDescriptorFactory("applecrate", { createDebugAdapterDescriptor }),
  );
};
