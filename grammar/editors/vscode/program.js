/* eslint-env node */
// Finds the program that the setting drsc.path names.
"use strict";

const { execFile } = require("child_process");
const { homedir } = require("os");
const { commands, window, workspace } = require("vscode");

function faultOf(command, error, printed) {
  if (!error && printed.startsWith("drsc ")) return undefined;
  if (error && error.code === "ENOENT") {
    return /[\\/]/.test(command) ? `drsc was not found: there is no file ${command}.`
      : `drsc was not found: no program named ${command} is on the PATH.`;
  }
  return error && error.code === "EACCES" ? `drsc was not found: ${command} is not a program that can be run.`
    : `drsc was not found: ${command} is some other program, or does not start.`;
}

// Its path, or nothing after telling the user why.
exports.findProgram = async () => {
  const setting = workspace.getConfiguration("drsc").get("path").trim() || "drsc";
  const command = setting.replace(/^~(?=\/)/, homedir);
  const fault = await new Promise((resolve) => {
    execFile(command, ["--version"], { timeout: 10000 }, (error, printed) => resolve(faultOf(command, error, printed)));
  });
  if (!fault) return command;
  window.showErrorMessage(`${fault} Without it, DRS files get only highlighting.`, "Set its path", "Try again")
    .then((choice) => {
      if (choice === "Set its path") commands.executeCommand("workbench.action.openSettings", "drsc.path");
      if (choice === "Try again") commands.executeCommand("drsc.restart");
    });
  return undefined;
};
