#!/usr/bin/env python3
"""Replay a log of incidents with the whole fleet, then without each base's resources in turn.

Flags that this script does not know go to `drsc import csv`. Every run is verified.
"""
import argparse
import statistics
import tempfile
from pathlib import Path

from runner import Drsc


def home_of(line: str) -> str | None:
    words = line.split()
    return words[3] if words[:1] == ["resource"] else None


def replay(drsc: Drsc, scenario: list[str], closed: str) -> tuple[int, float]:
    """Return the incidents that were missed, and the mean wait of the others."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "replay.drs")
        path.write_text("\n".join(line for line in scenario if home_of(line) != closed),
                        encoding="utf-8")
        tasks = drsc.run_and_verify(path)["tasks"]
    waits = [task["start"] - task["created"] for task in tasks if task["start"] is not None]
    return len(tasks) - len(waits), statistics.mean(waits)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("log")
    parser.add_argument("--draws", type=int, default=10, help="of the times within their bands")
    options, flags = parser.parse_known_args()
    scenarios = [options.drsc("import", "csv", options.log, "--spread", seed, *flags).splitlines()
                 for seed in range(1, options.draws + 1)]
    print("| closed | missed, mean | fewest to most | mean wait |\n|---|---|---|---|")
    for base in ["(none)", *sorted(set(filter(None, map(home_of, scenarios[0]))))]:
        missed, waits = zip(*(replay(options.drsc, scenario, base) for scenario in scenarios))
        print(f"| {base} | {statistics.mean(missed):.1f} | {min(missed)} to {max(missed)} "
              f"| {statistics.mean(waits):.1f} |", flush=True)


if __name__ == "__main__":
    main()
