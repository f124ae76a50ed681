#!/usr/bin/env python3
"""Reproduce Tables 2 to 6 of Silva & Ochi, and measure the default scheduler beside them.

Every run is verified. The optima are `milp`'s, and each must be proved.
"""
import argparse
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean

from runner import Drsc, print_table

SIZES = {"small": range(100, 501, 100), "medium": range(600, 1001, 100),
         "large": range(1100, 2001, 100)}


class Experiments:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.drsc: Drsc = options.drsc
        self.folder = folder

    def instance(self, kind: str, size: int, seed: int) -> Path:
        return self.drsc.generate(self.folder / f"{kind}-{size}-{seed}.drs", "investment",
                                  "--class", kind, "--activities", size, "--seed", seed)

    def value(self, path: Path, scheduler: str, *flags: object) -> int:
        return int(self.drsc.run_and_verify(path, "--scheduler", scheduler, *flags)["objective"])

    def gaps(self, kind: str, size: int, seed: int) -> list[float]:
        path = self.instance(kind, size, seed)
        exact = self.drsc.run_and_verify(path, "--scheduler", "milp", "--iterations", 10**8)
        if exact["bound"] != exact["objective"]:
            sys.exit(f"{path.name}: the optimum is not proved")
        # As in the paper, a search stops at the optimum.
        target = ["--option", f"target={exact['objective']}"]
        second = ["--time-limit", 1000, *target]
        values = [self.value(path, "ea1", *target), self.value(path, "ea2", *target),
                  self.value(path, "ea2", *second), self.value(path, "anneal", *second)]
        if max(values) > exact["objective"]:
            sys.exit(f"{path.name}: a search beats the optimum")
        return [1 - value / exact["objective"] for value in values]

    def small(self) -> None:
        rows: list[list[object]] = [
            ["class", "activities", "ea1", "ea2", "ea2, 1 s", "anneal, 1 s"]]
        seeds = range(self.options.first_seed, self.options.first_seed + self.options.instances)
        for kind in "AB":
            for size in (50, 100, 150):
                with ThreadPoolExecutor(self.options.jobs) as pool:
                    columns = zip(*pool.map(partial(self.gaps, kind, size), seeds))
                rows.append([kind, size, *(
                    f"{column.count(0)}, {mean([gap for gap in column if gap] or [0]):.1%}, "
                    f"{mean(column):.2%}" for column in columns)])
        print_table(f"Tables 2 and 3: optima found of {len(seeds)}, the mean distance when it is "
                    "missed, and the mean distance over all", rows)

    def compare(self, kind: str, size: int) -> list[float]:
        path = self.instance(kind, size, 1)

        def runs(scheduler: str, *flags: object) -> list[int]:
            return [self.value(path, scheduler, "--seed", seed, *flags) for seed in (1, 2, 3)]

        first, second = runs("ea1"), runs("ea2")
        timed = [mean(runs(name, "--time-limit", 250)) for name in ("ea1", "ea2", "anneal")]
        again = [mean(self.value(path, name, "--seed", seed) >= mean(first) for seed in (4, 5, 6))
                 for name in ("ea1", "ea2")]
        return [mean(second) / mean(first) - 1, timed[1] / timed[0] - 1, *again,
                timed[2] / timed[1] - 1]

    def large(self) -> None:
        rows: list[list[object]] = [[
            "class", "size", "ea2 over ea1", "the same in 0.25 s", "ea1 reaches ea1's mean",
            "ea2 reaches it", "anneal over ea2 in 0.25 s"]]
        for kind in "AB":
            for name, sizes in SIZES.items():
                with ThreadPoolExecutor(self.options.jobs) as pool:
                    columns = zip(*pool.map(partial(self.compare, kind), sizes))
                rows.append([kind, name, *(f"{mean(column):.1%}" for column in columns)])
        print_table("Tables 4, 5 and 6", rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("--only", choices=["small", "large"])
    parser.add_argument("--instances", type=int, default=50, help="for each row of Table 2")
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in [options.only] if options.only else ["small", "large"]:
            getattr(Experiments(options, Path(folder)), part)()


if __name__ == "__main__":
    main()
