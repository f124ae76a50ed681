/* eslint-env node */
// Prints, as JSON, each token of standard input with its innermost scope under a TextMate grammar.
"use strict";

const fs = require("fs");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

async function main(path) {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const raw = textmate.parseRawGrammar(fs.readFileSync(path, "utf8"), path);
  const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async () => raw });
  const grammar = await registry.loadGrammar(raw.scopeName);
  const found = [];
  let state = textmate.INITIAL;
  for (const line of fs.readFileSync(0, "utf8").split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    found.push(...tokens.map((token) => [line.slice(token.startIndex, token.endIndex).trim(), token.scopes.pop()]));
  }
  console.log(JSON.stringify(found));
}

main(process.argv[2]);
