"""The rules for headers, which no compiler enforces."""
import re
import shutil

from harness import ROOT, FolderTest

FOLDERS = ("frontend", "runtime", "stdlib")


def opens_with_its_job(header):
    """By a comment above its namespace or, if it declares only one thing, on that."""
    above, inside = re.split(r"(?m)^namespace (?!llvm|antlr4).*\n", header, maxsplit=1)
    declarations = re.findall(r"(?m)^(?!template|namespace)\w", inside)
    return "\n//" in "\n" + above or (len(declarations) == 1 and inside.lstrip().startswith("//"))


class Headers(FolderTest):
    def test_each_opens_with_its_job(self):
        paths = [path for name in (*FOLDERS, "tests") for path in (ROOT / name).rglob("*.h")]
        self.assertGreater(len(paths), 100)
        self.assertEqual([str(path.relative_to(ROOT)) for path in paths
                          if not opens_with_its_job(path.read_text(encoding="utf-8"))], [])
        self.assertFalse(opens_with_its_job("namespace drsc {\n// A.\nint a();\nint b();\n}"))

    def test_a_public_header_includes_only_listed_ones(self):
        for name in FOLDERS:
            shutil.copytree(ROOT / name, self.folder / name)
        command = "cmake -P frontend/public_headers.cmake"
        self.assertEqual(self.shell(command).stderr, "")
        text = (ROOT / "runtime/model/time.h").read_text()
        for included in ('"stdlib/support/random.h"', "<fmt/core.h>", "<unistd.h>"):
            self.write("runtime/model/time.h", f"{text}#include {included}  // a remark\n")
            done = self.shell(command)
            self.assertEqual(done.returncode, 1)
            self.assertIn(f"runtime/model/time.h includes {included[1:-1]}, which",
                          " ".join(done.stderr.split()))
