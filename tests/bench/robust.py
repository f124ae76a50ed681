#!/usr/bin/env python3
"""Reproduce Tables 1 to 3 of Hanák & Kandasamy, and measure what the paper leaves open.

Every run is verified. A time is the least of three, of the whole command.
"""
import argparse
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import mean
from typing import Any

from runner import Drsc, print_table

PAPER = ["--option", "model=paper", "--option", "gap=0"]
PARTS = ["tables", "speed", "rolling", "disruption"]


def seconds_of(command: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        began = time.perf_counter()
        command()
        times.append(time.perf_counter() - began)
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

    def cell(self, path: Path, scheduler: str, solver: str) -> str:
        result = self.run(path, scheduler, *PAPER, "--option", f"solver={solver}",
                          "--time-limit", 10000, "--emit-lp", self.model)
        if "flexibility" not in result:
            return "Inf." if "ranges" in result["remark"] else "none"
        return f"{result['flexibility']:.2f} in {result['seconds']:.2f} s"

    def intervals(self) -> int:
        return self.model.read_text().split("Binaries")[1].count("\n t")

    def tables(self) -> None:
        sizes = [25, 50, 100, 150, 200, 500]
        rows: list[list[object]] = [["tasks", "intervals", "slots, CBC", "slots, GLPK",
                                     "intervals, CBC", "intervals, GLPK"]]
        for tasks in sizes:
            cells = [self.cell(self.graph(tasks), scheduler, solver)
                     for scheduler in ("robust-slot", "robust") for solver in ("cbc", "glpk")]
            rows.append([tasks, self.intervals(), *cells])
        print_table("Tables 1 and 2: flexibility at slack 1, within 10 s", rows)
        rows = [["tasks", "slack 0.5", "slack 0.8", "slack 1"]]
        for tasks in sizes:
            rows.append([tasks, *(
                f"{self.cell(self.graph(tasks, slack), 'robust', 'glpk')} ({self.intervals()})"
                for slack in (0.5, 0.8, 1))])
        print_table("Table 3: flexibility by GLPK, and the intervals", rows)

    def speed(self) -> None:
        rows: list[list[object]] = [["seed", "glpsol", "robust", "ratio", "distance"]]
        for seed in range(1, 11):
            path = self.graph(500, seed=seed)
            if "flexibility" not in self.run(path, "robust", *PAPER, "--emit-lp", self.model):
                continue
            command = ["glpsol", "--lp", str(self.model), "--mipgap", "0.001"]
            optimum = float(re.findall(r"mip = +(\S+)", subprocess.check_output(
                command[:3], text=True))[-1])
            theirs = seconds_of(lambda: subprocess.check_output(command))
            ours = seconds_of(lambda: self.drsc("run", path, "--scheduler", "robust"))
            distance = 1 - self.run(path, "robust")["flexibility"] / optimum
            rows.append([seed, f"{theirs:.3f} s", f"{ours:.3f} s", f"{theirs / ours:.1f}",
                         f"{abs(distance):.3%}"])
        print_table("500 tasks to within 0.1%: glpsol on the paper's model, and all of drsc", rows)

    def rolling(self) -> None:
        rows: list[list[object]] = [["tasks", "seconds", "ms per task", "share of the optimum"]]
        for tasks in (500, 1000, 2000, 5000):
            times, shares = [], []
            for seed in (1, 2, 3):
                # With wider layers, a long graph nearly always has a spot with no solution.
                path = self.graph(tasks, seed=seed, width="3..7")
                whole = self.run(path, "robust", "--option", "gap=0")
                if "flexibility_bound" in whole:
                    shares.append(self.run(path, "robust-rolling")["flexibility"]
                                  / whole["flexibility_bound"])
                times.append(seconds_of(
                    lambda: self.drsc("run", path, "--scheduler", "robust-rolling")))
            rows.append([tasks, f"{mean(times):.3f}", f"{1000 * mean(times) / tasks:.3f}",
                         f"{min(shares):.2%}"])
        print_table("robust-rolling: the mean time and the least share, of three graphs", rows)

    def disruption(self) -> None:
        rows: list[list[object]] = [["slack", "scheduler", "runs", "moved", "shift", "makespan"]]
        for slack in (0.5, 1):
            days = []
            for seed in range(1, 21):
                base = self.graph(100, slack, seed)
                day = self.drsc.generate(self.folder / "day.drs", "reactive", base, "--events", 20,
                                         "--seed", seed)
                days.append({name: self.run(day, name) for name in ("cp", "right-shift", "robust")})
            # Means are over the runs that every scheduler finishes.
            common = [day for day in days if all(run["objective"] for run in day.values())]
            for name in days[0]:
                rows.append([
                    slack, name, sum(day[name]["objective"] is not None for day in days),
                    *(f"{mean(day[name]['stability'][key] for day in common):.1f}"
                      for key in ("moved", "shift")),
                    f"{mean(day[name]['objective'] for day in common):.1f}"])
        print_table("100 tasks under 20 events: the runs finished of 20, and their means", rows)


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
