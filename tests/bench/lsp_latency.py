#!/usr/bin/env python3
"""Time the language server from an edit to its diagnostics, on a generated file of 5,000 lines."""
import argparse
import statistics
import subprocess
import time

from lsp_client import Client
from runner import Drsc

LINES = 5000
URI = "untitled:latency"


def make_scenario(drsc: Drsc) -> list[str]:
    recipe = drsc("gen", "coastwatch", "--show-recipe").replace("poisson(45)", str(LINES // 3))
    lines = subprocess.run(
        [drsc.path, "gen", "missions", "--problem", "coastwatch", "--recipe", "-"],
        input=recipe, capture_output=True, text=True, check=True).stdout.splitlines(keepends=True)
    return lines[:lines.index("}\n", LINES - 1) + 1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    drsc = parser.parse_args().drsc
    lines = make_scenario(drsc)
    with Client(drsc.path) as client:
        client.open(URI, "".join(lines))
        for label, typed in [("valid", " "), ("half-written", "{ task (0, ")]:
            waits, floors = [], []
            for index in range(100, LINES, 100):
                text = "".join([*lines[:index], typed, *lines[index:]])
                began = time.perf_counter()
                found = client.change(URI, text)
                waits.append(1000 * (time.perf_counter() - began))
                assert any(each["severity"] == 1 for each in found) == (label != "valid"), found
                began = time.perf_counter()
                client.request("unknown", {"text": text})
                floors.append(1000 * (time.perf_counter() - began))
            print(f"{len(lines)} lines, {label}: median {statistics.median(waits):.1f} ms, worst "
                  f"{max(waits):.1f} ms; sending the text alone {statistics.median(floors):.1f} ms")


if __name__ == "__main__":
    main()
