/* eslint-env node */
// "Run and show": a panel beside each scenario, with the page of its latest run.
"use strict";

const { execFile } = require("child_process");
const { basename, dirname } = require("path");
const { ViewColumn, window, workspace } = require("vscode");
const { findProgram } = require("./program");

const LARGEST_PAGE = 256 * 1024 * 1024;
// A save is reported more than once, and several files may be saved together.
const SETTLING_MS = 200;

function notice(heading, text = "") {
  const escaped = text.replace(/[&<]/g, (mark) => (mark === "&" ? "&amp;" : "&lt;"));
  return `<!DOCTYPE html><meta http-equiv="Content-Security-Policy" content="default-src 'none'">
    <h3>${heading}</h3><pre>${escaped}</pre>`;
}

class Show {
  constructor(uri) {
    this.path = uri.fsPath;
    this.uri = uri;
    this.runs = 0;
    this.title = `Run of ${basename(this.path)}`;
    this.panel = window.createWebviewPanel(
      "drsc.run", this.title, { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] });
    this.panel.webview.html = notice("Running…");
  }

  // Drops the run that is under way.
  stop() {
    this.runs += 1;
    if (this.child) this.child.kill();
  }

  async run() {
    this.stop();
    const run = this.runs;
    const program = await findProgram();
    if (run !== this.runs) return;
    if (!program) return this.display(notice("drsc was not found", "Name it in the setting drsc.path."));
    this.panel.title = `${this.title}…`;
    const flags = workspace.getConfiguration("drsc", this.uri).get("runFlags");
    this.child = execFile(
      program, ["run", "--html", "-", ...flags, "--", basename(this.path).replace(/^-$/, "./-")],
      { cwd: dirname(this.path), maxBuffer: LARGEST_PAGE },
      (error, page, said) => {
        if (run === this.runs) this.display(error ? notice("It did not run", said || error.message) : page);
      });
  }

  display(html) {
    this.panel.title = this.title;
    // The same page stays as it is, at the moment that it shows.
    if (this.panel.webview.html !== html) this.panel.webview.html = html;
  }
}

exports.Shows = class {
  constructor() {
    this.byPath = new Map();
  }

  async open(uri) {
    const document = uri ? await workspace.openTextDocument(uri) : (window.activeTextEditor || {}).document;
    if (!document || document.languageId !== "drs" || document.uri.scheme !== "file") {
      window.showErrorMessage("Run and show needs a scenario that has been saved as a .drs file.");
      return;
    }
    if (document.isDirty && !(await document.save())) return;
    let show = this.byPath.get(document.uri.fsPath);
    if (show) {
      show.panel.reveal(undefined, true);
    } else {
      show = new Show(document.uri);
      this.byPath.set(show.path, show);
      show.panel.onDidDispose(() => {
        show.stop();
        this.byPath.delete(show.path);
      });
    }
    await show.run();
  }

  // All of them, as any scenario may import the file that was saved.
  refresh() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.byPath.forEach((show) => show.run()), SETTLING_MS);
  }

  dispose() {
    clearTimeout(this.timer);
    this.byPath.forEach((show) => show.panel.dispose());
  }
};
