"""The rules for headers, which no compiler enforces."""
import shutil

from harness import ROOT, FolderTest

FOLDERS = ("frontend", "runtime", "stdlib")


class Headers(FolderTest):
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
