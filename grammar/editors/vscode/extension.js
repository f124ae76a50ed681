/* eslint-env node */
"use strict";

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("drsc").get("path"), args: ["lsp"] };
  client = new LanguageClient("drsc", "DRS", server, {
    documentSelector: [{ language: "drs" }, { language: "drsgen" }],
    // An imported file can change on disk without being open.
    synchronize: { fileEvents: workspace.createFileSystemWatcher("**/*.drs") },
  });
  return client.start();
};

exports.deactivate = () => client && client.stop();
