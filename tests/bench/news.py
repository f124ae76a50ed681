#!/usr/bin/env python3
"""Repeat the experiments of Gallagher, Zimmerman & Smith. Every run is verified."""
import argparse
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean
from typing import Any

from runner import Drsc

ARRIVALS = 10
SLOTS = ("first-slot", "first-gain-slot", "best-slot", "min-setup")
ORDERS = ("random", "priority", "priority-maxdur")
Results = list[dict[str, Any]]


class Study:
    def __init__(self, drsc: Drsc, folder: Path, count: int) -> None:
        self.drsc = drsc
        self.folder = folder
        self.count = count

    def run(self, size: int, setting: str, arrivals: int = 0, days: int = 10) -> Results:
        """`setting` is a scheduler's name, then its options."""
        suite = self.folder / f"{size}-{arrivals}-{days}"
        if not suite.exists():
            self.drsc("gen", "news", "--activities", size, "--arrivals", arrivals, "--days", days,
                      "--count", self.count, "-o", suite)
        name, *options = setting.split()
        flags = [f"--scheduler={name}", *(f"--option={option}" for option in options)]
        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(lambda file: self.drsc.run_and_verify(file, *flags),
                                 sorted(suite.iterdir())))


def quality(results: Results) -> float:
    return float(mean(result["objective"] for result in results))


def row(*cells: object) -> None:
    print(f"  {cells[0]!s:<48}" + "".join(f"{cell!s:>16}" for cell in cells[1:]), flush=True)


def compare(study: Study, title: str, size: int, settings: list[str]) -> None:
    print(f"{title}, {size} activities")
    row("", "quality", "to the first", "allocated", "ms")
    first = 0.0
    for setting in settings:
        results = study.run(size, setting)
        first = first or quality(results)
        allocated = mean(task["status"] != "missed" for each in results for task in each["tasks"])
        row(setting, f"{quality(results):.0f}", f"{quality(results) / first:.3f}",
            f"{allocated:.0%}", f"{1000 * mean(each['seconds'] for each in results):.0f}")


def against_optimum(study: Study, days: int, settings: list[str]) -> None:
    print(f"Table 2, 10 activities in {days} day(s)")
    row("", "of the optimum", "optimal")
    optima = [result["objective"] for result in study.run(10, "exact", days=days)]
    for setting in settings:
        shares = [result["objective"] / optimum
                  for result, optimum in zip(study.run(10, setting, days=days), optima)]
        row(setting, f"{mean(shares):.2%}", f"{shares.count(1)} of {len(shares)}")


def with_arrivals(study: Study, size: int, settings: list[str]) -> None:
    print(f"Figures 4 and 6, {size} activities, for each of {ARRIVALS} arrivals")
    row("", "quality gain", "perturbation")
    for setting in settings:
        after = study.run(size, setting, ARRIVALS)
        gain = quality(after) - quality(study.run(size, setting))
        moved = mean(result["stability"]["perturbation"] for result in after)
        row(setting, f"{gain / ARRIVALS:.0f}", f"{moved / ARRIVALS:.1f}")


def repeat_the_paper(study: Study) -> None:
    for size in (100, 200):
        compare(study, "Figure 3", size, [f"insert-only order={order}" for order in ORDERS])
        compare(study, "Table 1", size, [f"insert-only slot={slot}" for slot in SLOTS])
    for days in (1, 10):
        against_optimum(study, days, [f"insert-only slot={slot}" for slot in SLOTS])
    compare(study, "Figure 5", 200, ["reschedule", "reschedule-bump", "vbss"])
    for size in (100, 200, 300, 500):
        with_arrivals(study, size,
                      ["insert-only", "insert-or-bump", "insert-or-bump+", "reschedule"])


def measure_lns(study: Study) -> None:
    for days in (1, 10):
        against_optimum(study, days, ["lns"])
    baselines = [f"{name} order={order}" for order in ORDERS
                 for name in ("insert-or-bump+ base=bump", "reschedule-bump", "vbss")]
    strongest = max(baselines, key=lambda setting: quality(study.run(200, setting)))
    compare(study, "lns beside the strongest baseline", 200, [strongest, "lns"])
    with_arrivals(study, 100, ["lns", "lns perturbation=100"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("--count", type=int, default=10, help="problems in each set")
    parser.add_argument("--only", choices=["paper", "lns"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        study = Study(options.drsc, Path(folder), options.count)
        if options.only != "lns":
            repeat_the_paper(study)
        if options.only != "paper":
            measure_lns(study)


if __name__ == "__main__":
    main()
