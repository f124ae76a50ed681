"""Calls the program under measurement."""
import json
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any


class Failure(Exception):
    pass


class Drsc:
    def __init__(self, path: str) -> None:
        self.path = path

    def __call__(self, *arguments: object) -> str:
        done = subprocess.run([self.path, *map(str, arguments)], capture_output=True,
                              encoding="utf-8")
        if done.returncode != 0:
            raise Failure(done.stderr.strip())
        return done.stdout

    def generate(self, path: Path, *arguments: object) -> Path:
        self("gen", *arguments, "-o", path)
        return path

    def run_and_verify(self, scenario: Path, *flags: object) -> dict[str, Any]:
        """Return the run's result, with the `seconds` that the run took."""
        with tempfile.TemporaryDirectory() as folder:
            trace = Path(folder, "trace.jsonl")
            began = time.perf_counter()
            printed = self("run", scenario, "--json", "--trace", trace, *flags)
            seconds = time.perf_counter() - began
            self("verify", scenario, trace)
        return {**json.loads(printed), "seconds": seconds}


def print_table(title: str, rows: Sequence[Sequence[object]]) -> None:
    """As Markdown, so that it can go into the manual."""
    print(f"\n{title}\n")
    for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]]:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
