"""The editors' files, in the real tools: vscode-textmate, vsce and headless Neovim."""
import json
import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

from harness import DRSC, ROOT, FolderTest

EDITORS = ROOT / "grammar/editors"
KEYWORDS = {
    language: re.findall(r"^[A-Z_]+ *: '([a-z-]+)' ;", (ROOT / "grammar" / name).read_text(), re.M)
    for language, name in [("drs", "Drs.g4"), ("drsgen", "Recipe.g4")]}
SAMPLE = 'TASK (0, 9) search to-port at "a # b" work -10% # task'
SHORT_FORMS = ["1h30min", "08:30:15", "-1.5d", "$count"]


class VsCode(FolderTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.extension = Path(shutil.copytree(EDITORS / "vscode", Path(folder.name, "vscode"),
                                             ignore=shutil.ignore_patterns("node_modules")))
        cls.npm("ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")

    @classmethod
    def npm(cls, *arguments):
        done = subprocess.run(["npm", *arguments], cwd=cls.extension, capture_output=True,
                              text=True, stdin=subprocess.DEVNULL)
        assert done.returncode == 0, done.stdout + done.stderr

    def scopes(self, language, text):
        grammar = self.extension / f"syntaxes/{language}.tmLanguage.json"
        return dict(json.loads(subprocess.check_output(
            ["node", ROOT / "tests/e2e/scopes.js", grammar], input=text.encode(),
            env={**os.environ, "NODE_PATH": str(self.extension / "node_modules")})))

    def test_every_keyword_is_highlighted(self):
        for language, keywords in KEYWORDS.items():
            self.assertGreater(len(keywords), 5)
            scopes = self.scopes(language, "\n".join(keywords))
            self.assertEqual([word for word in keywords
                              if not scopes.get(word, "").startswith(("keyword", "constant"))], [])

    def test_scopes(self):
        scopes = self.scopes("drs", SAMPLE + "\nremove-task route-to-1")
        self.assertEqual([scopes[word].removesuffix(".drs") for word in
                          ["TASK", "search", "to-port", "a # b", "-10%", "# task", "route-to-1"]],
                         ["keyword.control", "entity.name.type", "entity.name",
                          "string.quoted.double", "constant.numeric", "comment.line", "source"])
        self.assertEqual(self.scopes("drsgen", "delay.time=normal(1, 2)")["delay.time"],
                         "variable.parameter.drsgen")

    def test_times_and_named_values(self):
        for language in KEYWORDS:
            scopes = self.scopes(language, " ".join(SHORT_FORMS))
            self.assertEqual([scopes[word].split(".")[0] for word in SHORT_FORMS],
                             ["constant", "constant", "constant", "variable"])
        self.assertEqual(self.scopes("drs", "task search s")["search"], "entity.name.type.drs")

    def test_it_packs(self):
        self.npm("run", "package")
        with zipfile.ZipFile(self.extension / "drsc.vsix") as package:
            names = set(package.namelist())
        manifest = (self.extension / "package.json").read_text()
        scripts = [path.name for path in self.extension.glob("*.js")]
        needed = [*re.findall(r'"\./(.*)"', manifest), *scripts,
                  "node_modules/vscode-languageclient/node.js"]
        self.assertLessEqual({f"extension/{name}" for name in needed}, names)


class Neovim(FolderTest):
    def nvim(self, name, text, lua):
        self.write("test.lua", f"""local ok, result = pcall(function() {lua} end)
            vim.fn.writefile({{ vim.fn.json_encode({{ ok, result }}) }}, "result.json")""")
        subprocess.run(["nvim", "--headless", "--clean", "-n", "--cmd",
                        f"let &rtp .= ',{EDITORS}/vim' | let g:drsc_path = '{DRSC}'",
                        self.write(name, text), "-c", "luafile test.lua", "-c", "qa!"],
                       cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=200,
                       env={**os.environ, "XDG_CACHE_HOME": str(self.folder)}, check=True)
        ok, result = json.loads((self.folder / "result.json").read_text())
        self.assertTrue(ok, result)
        return result

    def groups(self, name, text, places):
        calls = ", ".join(f"group({line}, {column})" for line, column in places)
        return self.nvim(name, text, f"""local function group(line, column)
            return vim.fn.synIDattr(vim.fn.synID(line, column, 1), "name") end
            return {{ {calls} }}""")

    def test_every_keyword_is_highlighted(self):
        for language, keywords in KEYWORDS.items():
            groups = self.groups(f"a.{language}", "\n".join(keywords),
                                 [(line + 1, len(word)) for line, word in enumerate(keywords)])
            self.assertEqual([word for word, group in zip(keywords, groups) if not group], [])

    def test_groups(self):
        places = [(1, SAMPLE.rindex(word) + 1) for word in ("TASK", "to-", "# b", "-10%", "task")]
        self.assertEqual(self.groups("a.drs", SAMPLE, places),
                         ["drsEvent", "", "drsString", "drsNumber", "drsComment"])

    def test_times_and_named_values(self):
        for language in KEYWORDS:
            ends = [(line + 1, len(word)) for line, word in enumerate(SHORT_FORMS)]
            self.assertEqual(self.groups(f"a.{language}", "\n".join(SHORT_FORMS), ends),
                             [f"{language}Number"] * 3 + [f"{language}Variable"])

    def test_as_a_client_it_sees_an_error_fixes_it_and_formats(self):
        text = 'base "🚁é" (1,2) base port (1,2)   resource boat "🚁" prot 9\n'
        code, lines = self.nvim("a.drs", text, """
            local function await(count)
              assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 10))
            end
            local function ask(method, params)
              params.textDocument = vim.lsp.util.make_text_document_params()
              return select(2, next(vim.lsp.buf_request_sync(0, method, params, 60000))).result
            end
            await(1)
            local code = vim.diagnostic.get(0)[1].code
            local fix = ask("textDocument/codeAction", vim.lsp.util.make_range_params())[1]
            vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
            await(0)
            local edits = ask("textDocument/formatting", {})
            vim.lsp.util.apply_text_edits(edits, vim.fn.bufnr(), "utf-16")
            return { code, vim.fn.getline(1, 3) }""")
        self.assertEqual(code, "undefined-name")
        self.assertEqual(lines, ['base "🚁é" (1, 2)', "base port (1, 2)",
                                 'resource boat "🚁" port 9'])
