/* eslint-env node */
// Starts the language server, again whenever the program's path changes, and registers "Run and show".
"use strict";

const { commands, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { findProgram } = require("./program");
const { Shows } = require("./shows");

let client;
let restarts = Promise.resolve();

async function stopServer() {
  const old = client;
  client = undefined;
  // A server that has died already cannot be stopped.
  if (old) await old.dispose().catch(() => {});
}

// VS Code makes the spaces of plain text unbreakable, so a long line would break within a name.
async function provideHover(document, position, token, next) {
  const hover = await next(document, position, token);
  for (const part of hover ? hover.contents : []) part.value = part.value.replace(/&nbsp;/g, " ");
  return hover;
}

async function restartServer(fileEvents, outputChannel) {
  await stopServer();
  const command = await findProgram();
  if (!command) return;
  client = new LanguageClient("drsc", "DRS", { command, args: ["lsp"] }, {
    documentSelector: [{ language: "drs" }, { language: "drsgen" }],
    synchronize: { fileEvents },
    outputChannel,
    middleware: { provideHover },
  });
  await client.start();
}

exports.activate = (context) => {
  // An imported file can change on disk without being open.
  const fileEvents = workspace.createFileSystemWatcher("**/*.drs");
  const log = window.createOutputChannel("DRS");
  const shows = new Shows();
  // One after another, so that no two servers run at once.
  const restart = () => {
    restarts = restarts.then(() => restartServer(fileEvents, log)).catch((error) => log.appendLine(`${error}`));
  };
  context.subscriptions.push(
    fileEvents, log, shows,
    commands.registerCommand("drsc.runAndShow", (uri) => shows.open(uri)),
    commands.registerCommand("drsc.restart", restart),
    workspace.onDidSaveTextDocument((document) => document.languageId === "drs" && shows.refresh()),
    fileEvents.onDidChange(() => shows.refresh()),
    fileEvents.onDidCreate(() => shows.refresh()),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("drsc.path")) restart();
      if (change.affectsConfiguration("drsc")) shows.refresh();
    }));
  restart();
};

exports.deactivate = () => restarts.then(stopServer);
