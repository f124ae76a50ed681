"""Each case states its answer in comments: `# <- error` on a line, or `# expect [TASK] K=V ...`.

K!=V rules a value out.
"""
import json
import unittest

from harness import ROOT, drsc


class Conformance(unittest.TestCase):
    def test_cases(self):
        cases = sorted((ROOT / "tests/conformance").rglob("*.drs"))
        self.assertGreater(len(cases), 20)
        for case in cases:
            with self.subTest(case.name):
                lines = case.read_text(encoding="utf-8").splitlines()
                self.check_errors(case, lines)
                self.check_result(case, self.words_after("# expect ", lines),
                                  self.words_after("# run ", lines) or [["--scheduler", "greedy"]])

    def words_after(self, start, lines):
        return [line.split()[2:] for line in lines if f"{line} ".startswith(start)]

    def check_errors(self, case, lines):
        marked = [index + 1 for index, line in enumerate(lines) if line.endswith("# <- error")]
        done = drsc("check", "--json", case)
        found = [each["line"] for each in json.loads(done.stdout)["diagnostics"]
                 if each["severity"] == "error"]
        self.assertEqual((found, done.returncode), (marked, 1 if marked else 0))

    def check_result(self, case, expectations, flags):
        if not expectations:
            return
        result = json.loads(drsc("run", case, "--json", *flags[0]).stdout)
        for words in expectations:
            subject = next((task for task in result["tasks"] if task["id"] == words[0]), None)
            for key, value in (word.split("=") for word in (words[1:] if subject else words)):
                compare = self.assertNotEqual if key.endswith("!") else self.assertEqual
                compare(str((subject or result)[key.rstrip("!")]), value, " ".join(words))
