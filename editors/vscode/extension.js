// Starts `subline lsp` for .subline files.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {import("vscode").ExtensionContext} context */
exports.activate = (context) => {
  const server = { command: workspace.getConfiguration("subline").get("path"), args: ["lsp"] };
  const client = new LanguageClient("subline", server, { documentSelector: [{ language: "subline" }] });
  context.subscriptions.push(client);
  return client.start();
};
