#!/usr/bin/env python3
"""Run clang-tidy on every source that has not already passed in exactly its present form.

Takes a build folder that is configured for Clang, and in which the parsers have been generated.
A pass is remembered under a hash of the source, each of our headers that it includes, its compiler
flags, the configuration and clang-tidy's version. Without that memory, every source is checked.

Most of clang-tidy's time goes into system headers, so the sources of a folder are checked as one
text. Where that does not compile, as when two tests use one private name, its halves are.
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
COMPILER = "clang++-19"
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


def place_of(line: int, sources: list[Path]) -> str:
    """Where a line of the joined text came from."""
    for source in sources:
        length = source.read_bytes().count(b"\n")
        if line <= length:
            break
        line -= length
    return f"{source}:{line}"


def is_clean(batch: list[Entry], version: bytes) -> bool:
    sources = [Path(entry["file"]) for entry in batch]
    marks = [mark_of(entry, version) for entry in batch]
    with tempfile.NamedTemporaryFile(suffix=".cpp") as joined:
        joined.write(b"".join(source.read_bytes() for source in sources))
        joined.flush()
        flags = [*flags_of(batch[0]), f"-iquote{sources[0].parent}"]
        if len(batch) > 1 and "tests" in sources[0].relative_to(ROOT).parts and subprocess.run(
                [COMPILER, "-fsyntax-only", *flags, joined.name], capture_output=True).returncode:
            middle = len(batch) // 2
            return all([is_clean(batch[:middle], version), is_clean(batch[middle:], version)])
        done = subprocess.run(
            [TIDY, "--quiet", f"--config-file={ROOT}/.clang-tidy", joined.name, "--", *flags],
            capture_output=True, text=True)
    if done.returncode != 0:
        print(re.sub(re.escape(joined.name) + r":(\d+)",
                     lambda found: place_of(int(found[1]), sources), done.stdout + done.stderr),
              flush=True)
        return False
    for mark in marks:
        mark.touch()
    return True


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
        failed = sum(pool.map(lambda batch: not is_clean(batch, version),
                              sorted(batches.values(), key=len, reverse=True)))
    print(f"clang-tidy: {len(ours)} sources, and findings in {failed} folders")
    return 0 if ours and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
