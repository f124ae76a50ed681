#!/usr/bin/env python3
"""Reproduce Tables 1 to 3 of Hanák & Kandasamy, and measure what the paper leaves open.

A time is of the whole command. The parts slack and disruption do not depend on the machine.
"""
import argparse
import json
import resource
import subprocess
import tempfile
from collections.abc import Callable
from itertools import product
from pathlib import Path
from statistics import mean, median
from typing import Any

from planned_delays import run_with_planned_delays
from runner import Drsc, print_table

PARTS = ["models", "slack", "speed", "rolling", "disruption"]
SIZES = [25, 50, 100, 150, 200, 500]
LIMIT_MS = 10_000
DAYS = 20
RIVALS = {"`right-shift`": ["--scheduler", "right-shift"],
          "`cp`": ["--scheduler", "cp"],
          "`cp`, `tolerance=3`": ["--scheduler", "cp", "--option", "tolerance=3"],
          "`cp`, `tolerance=1000`": ["--scheduler", "cp", "--option", "tolerance=1000"],
          "`robust`": ["--scheduler", "robust"]}


def seconds_of(command: Callable[[], object], repeats: int = 3) -> float:
    """The least CPU time of the processes that it starts, solvers included."""
    def so_far() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    times = []
    for _ in range(repeats):
        began = so_far()
        command()
        times.append(so_far() - began)
    return min(times)


class Experiments:
    def __init__(self, drsc: Drsc, folder: Path) -> None:
        self.drsc = drsc
        self.folder = folder
        self.model = folder / "model.lp"

    def graph(self, tasks: int, slack: float = 1, seed: int = 1, width: str = "4..10") -> Path:
        return self.drsc.generate(self.folder / "graph.drs", "taskgraph", "--tasks", tasks,
                                  "--slack", slack, "--seed", seed, "--width", width)

    def run(self, path: Path, scheduler: str, *flags: object) -> dict[str, Any]:
        return self.drsc.run_and_verify(path, "--scheduler", scheduler, *flags)

    def timed(self, path: Path, scheduler: str) -> dict[str, Any]:
        output = self.folder / "result.json"
        seconds = seconds_of(lambda: output.write_text(
            self.drsc("run", path, "--scheduler", scheduler, "--json")), repeats=1)
        return {**json.loads(output.read_text()), "seconds": seconds}

    def as_printed(self, path: Path, scheduler: str, solver: str, limit: int) -> dict[str, Any]:
        """Solve the paper's own model to the end, and leave it in a file."""
        return self.run(path, scheduler, "--option", "model=paper", "--option", "gap=0", "--option",
                        f"solver={solver}", "--time-limit", limit, "--emit-lp", self.model)

    def intervals(self) -> int:
        return self.model.read_text().split("Binaries")[1].count("\n t")

    def models(self) -> None:
        rows: list[list[object]] = [["tasks", "intervals", "slot model, CBC", "slot model, GLPK",
                                     "interval model, CBC", "interval model, GLPK"]]
        for tasks in SIZES:
            cells = []
            for scheduler, solver in product(("robust-slot", "robust"), ("cbc", "glpk")):
                result = self.as_printed(self.graph(tasks), scheduler, solver, LIMIT_MS)
                cells.append(f"{result['flexibility']:.2f} in {result['seconds']:.2f} s"
                             if "flexibility" in result else "none")
            rows.append([tasks, f"{self.intervals():,}", *cells])
        print_table(f"Tables 1 and 2: flexibility at slack 1, within {LIMIT_MS} ms", rows)

    def slack(self) -> None:
        rows: list[list[object]] = [["tasks", "slack 0.5", "0.8", "1"]]
        for tasks in SIZES:
            results = [self.as_printed(self.graph(tasks, slack), "robust", "glpk", 600_000)
                       for slack in (0.5, 0.8, 1)]
            rows.append([tasks, *(f"{result['flexibility']:.2f}" if "flexibility" in result else
                                  "no solution" if "ranges" in result["remark"] else "none found"
                                  for result in results)])
        print_table("Table 3: the optimum of the interval model", rows)

    def speed(self) -> None:
        glpk, cbc, ours, distances = [], [], [], []
        model = str(self.model)
        for seed in range(1, 11):
            path = self.graph(500, seed=seed)
            best = self.as_printed(path, "robust", "glpk", 600_000)
            if "flexibility" not in best:
                continue
            glpk.append(seconds_of(lambda: subprocess.check_output(
                ["glpsol", "--lp", model, "--mipgap", "0.001"])))
            cbc.append(seconds_of(lambda: subprocess.check_output(
                ["cbc", model, "-ratioGap", "0.001", "-preprocess", "off", "-cuts", "off",
                 "-solve"])))
            ours.append(seconds_of(lambda: self.drsc("run", path, "--scheduler", "robust")))
            distances.append(1 - self.run(path, "robust")["flexibility"] / best["flexibility"])
        ratios = [min(times) / own for *times, own in zip(glpk, cbc, ours)]
        rows: list[list[object]] = [["", "median", "range"]]
        for name, times in [("`glpsol`", glpk), ("`cbc`", cbc), ("`robust`", ours)]:
            rows.append([name, f"{median(times):.3f} s", f"{min(times):.3f} to {max(times):.3f} s"])
        rows.append(["the faster solver's time over `robust`'s", f"{median(ratios):.1f}",
                     f"{min(ratios):.1f} to {max(ratios):.1f}"])
        print_table(f"{len(ours)} graphs of 500 tasks; robust is at most {max(distances):.3%} "
                    "below the optimum", rows)

    def rolling(self) -> None:
        rows: list[list[object]] = [["width", "tasks", "graphs whose ranges fit", "`robust`",
                                     "`robust-rolling`", "its least share of the flexibility"]]
        for width, tasks in product(("4..10", "3..7"), (500, 2000, 5000)):
            whole, rolled = [], []
            for seed in (1, 2, 3):
                path = self.graph(tasks, seed=seed, width=width)
                whole.append(self.timed(path, "robust"))
                rolled.append(self.timed(path, "robust-rolling"))
            shares = [part["flexibility"] / one["flexibility"] for part, one in zip(rolled, whole)]
            rows.append([f"`{width}`", f"{tasks:,}", sum("remark" not in run for run in whole),
                         *(f"{mean(run['seconds'] for run in runs):.2f} s"
                           for runs in (whole, rolled)), f"{min(shares):.2%}"])
        print_table("Whole and rolling, on three graphs each: the mean CPU time of a run", rows)

    def disruption(self) -> None:
        rows: list[list[object]] = [["slack", "scheduler", "runs finished", "activities moved",
                                     "total shift", "makespan", "moved, with delays as generated"]]
        for slack in (0.5, 1):
            days, plain = [], []
            for seed in range(1, DAYS + 1):
                day = self.drsc.generate(self.folder / "day.drs", "reactive",
                                         self.graph(100, slack, seed), "--events", 20,
                                         "--seed", seed)
                days.append([run_with_planned_delays(self.drsc, day, flags)
                             for flags in RIVALS.values()])
                plain.append([self.drsc.run_and_verify(day, *flags) for flags in RIVALS.values()])
            common = [index for index, day in enumerate(days)
                      if all(run["objective"] is not None for run in day + plain[index])]
            for rival, name in enumerate(RIVALS):
                runs = [days[index][rival] for index in common]
                rows.append([
                    f"{slack}, means of {len(common)}" if rival == 0 else "", name,
                    sum(day[rival]["objective"] is not None for day in days),
                    *(f"{mean(run['stability'][key] for run in runs):.1f}"
                      for key in ("moved", "shift")),
                    f"{mean(run['objective'] for run in runs):.1f}",
                    f"{mean(plain[index][rival]['stability']['moved'] for index in common):.1f}"])
        print_table(f"{DAYS} graphs of 100 tasks under 20 events. Means are over those that all "
                    "finish", rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in options.only:
            getattr(Experiments(options.drsc, Path(folder)), part)()


if __name__ == "__main__":
    main()
