"""The exact text of diagnostics. With DRSC_UPDATE=1 the expected files are written afresh."""
import os
import re

from harness import ROOT, FolderTest, drsc

GOLDEN = ROOT / "tests/golden/diagnostics"
CODES = re.findall(r'^DIAGNOSTIC\(\w+, "([\w-]+)"',
                   (ROOT / "frontend/diagnostics/codes.def").read_text(), re.MULTILINE)
COMMANDS = {
    ".drs": ["check"],
    ".drsgen": ["gen", "missions", "--problem", "coastwatch", "--recipe"],
    ".toptw": ["import", "toptw", "--vehicles", "1"],
    ".csv": ["import", "csv", "--problem", "coastwatch"],
}
# Inputs that do not belong in a repository.
MADE = {
    "binary-file": b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0",
    "bad-encoding": "# Québec\n# ".encode() + "Montréal\n".encode("cp1252"),
    "legacy-encoding": "base Québec (46.8, -71.2)\n".encode("cp1252"),
    "too-many-errors": b"base (\n" * 20000,
    "nesting-too-deep": b"problem (0, 9) mission m 1 {" + b"task (0, 9) a t {" * 100000,
    "file-too-large": b"",
}


class Diagnostics(FolderTest):
    def test_golden_files(self):
        for case in sorted(GOLDEN.iterdir()):
            if case.suffix not in COMMANDS:
                continue
            with self.subTest(case.name):
                printed = drsc(*COMMANDS[case.suffix], case.name, cwd=GOLDEN).stderr
                expected = case.with_suffix(".expected")
                if os.environ.get("DRSC_UPDATE"):
                    expected.write_text(printed, encoding="utf-8")
                self.assertEqual(printed, expected.read_text(encoding="utf-8"))

    def test_made_files(self):
        for code, content in MADE.items():
            with self.subTest(code):
                path = self.write("made.drs", content)
                if code == "file-too-large":
                    os.truncate(path, 256 * 2**20 + 1)
                self.fails(0 if code == "legacy-encoding" else 1, f"[{code}]", "check", path)

    def test_every_code_has_a_case(self):
        golden = "".join(path.read_text(encoding="utf-8") for path in GOLDEN.glob("*.expected"))
        self.assertGreater(len(CODES), 30)
        covered = set(re.findall(r"\[([\w-]+)\]$", golden, re.MULTILINE)) | set(MADE)
        self.assertEqual(set(CODES) - covered, set())
