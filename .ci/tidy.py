#!/usr/bin/env python3
"""Run clang-tidy on every source that has not already passed in exactly its present form.

A pass is remembered under a hash of the source, each of our headers that it includes, its compiler
flags, the configuration and clang-tidy's version. Without that memory, every source is checked.
"""
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

TIDY = "clang-tidy-14"
ROOT = Path(__file__).resolve().parent.parent
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "drsc-tidy"


@cache
def direct_includes(file: Path) -> list[Path]:
    names = re.findall(r'^#include "(.+)"', file.read_text(encoding="utf-8"), re.MULTILINE)
    # A generated parser is known by its grammar.
    names = [re.sub(r"^(\w+)(Lexer|Parser)\.h$", r"grammar/\1.g4", name) for name in names]
    return [ROOT / name for name in names if (ROOT / name).is_file()]


def inputs_of(source: Path) -> list[Path]:
    found = [source]
    for file in found:
        found += [header for header in direct_includes(file) if header not in found]
    return found + [ROOT / ".clang-tidy"]


def check(build: Path, entry: dict[str, str], version: bytes) -> bool:
    digest = hashlib.sha256(version + entry["command"].replace(str(ROOT), "").encode())
    for file in inputs_of(Path(entry["file"])):
        digest.update(hashlib.sha256(file.read_bytes()).digest())
    mark = PASSES / digest.hexdigest()
    if mark.exists():
        return True
    done = subprocess.run(
        [TIDY, "-p", build, "--quiet", f"--vfsoverlay={build}/clang14/overlay.yaml",
         f"--extra-arg=-include{ROOT}/.ci/clang14/plain_vector.h",
         "--extra-arg=-Wno-unknown-warning-option", entry["file"]],
        capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
        return False
    mark.touch()
    return True


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    entries = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
    ours = [entry for entry in entries if build not in Path(entry["file"]).parents]
    version = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    PASSES.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda entry: check(build, entry, version), ours))
    print(f"clang-tidy: {sum(results)} of {len(results)} sources are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
