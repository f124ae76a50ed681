"""Calls the program under measurement."""
import json
import subprocess
import tempfile
import time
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

    def run_and_verify(self, scenario: Path, *flags: object) -> dict[str, Any]:
        """Return the run's result, with the `seconds` that the run took."""
        with tempfile.TemporaryDirectory() as folder:
            trace = Path(folder, "trace.jsonl")
            began = time.perf_counter()
            printed = self("run", scenario, "--json", "--trace", trace, *flags)
            seconds = time.perf_counter() - began
            self("verify", scenario, trace)
        return {**json.loads(printed), "seconds": seconds}
