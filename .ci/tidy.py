#!/usr/bin/env python3
"""Run clang-tidy on every source that has not already passed in exactly its present form.

Takes a build folder that is configured for Clang, and in which the parsers have been generated.
A pass is remembered under a hash of the source, each of our headers that it includes, its compiler
flags, the configuration and clang-tidy's version. Without that memory, every source is checked.

Most of clang-tidy's time goes into system headers, so the sources of a folder are first tried as
one text. If that fails its halves are tried, and so on, until a finding has its own file's name.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

TIDY = "clang-tidy-19"
ROOT = Path(__file__).resolve().parent.parent
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "drsc-tidy"

Entry = dict[str, str]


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


def mark_of(entry: Entry, version: bytes) -> Path:
    digest = hashlib.sha256(version + entry["command"].replace(str(ROOT), "").encode())
    for file in inputs_of(Path(entry["file"])):
        digest.update(hashlib.sha256(file.read_bytes()).digest())
    return PASSES / digest.hexdigest()


def flags_of(entry: Entry) -> tuple[str, ...]:
    words = shlex.split(entry["command"])
    return tuple(words[1:words.index("-o")])


def separated(entry: Entry) -> list[Entry]:
    """An entry for each of the sources that the build has joined into this one."""
    file = Path(entry["file"])
    if file.parent.suffix != ".joined":
        return [entry]
    names = re.findall(r'"(.+)"', file.read_text(encoding="utf-8"))
    return [entry | {"file": str((file.parent / name).resolve())} for name in names]


def count_clean(batch: list[Entry], version: bytes) -> int:
    with tempfile.NamedTemporaryFile(suffix=".cpp") as joined:
        joined.write(b"".join(Path(entry["file"]).read_bytes() for entry in batch))
        joined.flush()
        done = subprocess.run(
            [TIDY, "--quiet", f"--config-file={ROOT}/.clang-tidy",
             joined.name if len(batch) > 1 else batch[0]["file"], "--", *flags_of(batch[0])],
            capture_output=True, text=True)
    if done.returncode == 0:
        for entry in batch:
            mark_of(entry, version).touch()
        return len(batch)
    if len(batch) == 1:
        print(done.stdout + done.stderr, flush=True)
        return 0
    middle = len(batch) // 2
    return sum(count_clean(half, version) for half in (batch[:middle], batch[middle:]))


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    entries = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
    ours = [entry for joined in entries for entry in separated(joined)
            if build not in Path(entry["file"]).parents]
    version = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    PASSES.mkdir(parents=True, exist_ok=True)
    batches: dict[tuple[object, ...], list[Entry]] = {}
    for entry in ours:
        if not mark_of(entry, version).exists():
            batches.setdefault((Path(entry["file"]).parent, flags_of(entry)), []).append(entry)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        unclean = sum(pool.map(lambda batch: len(batch) - count_clean(batch, version),
                               sorted(batches.values(), key=len, reverse=True)))
    print(f"clang-tidy: {len(ours) - unclean} of {len(ours)} sources are clean")
    return 0 if ours and not unclean else 1


if __name__ == "__main__":
    sys.exit(main())
