#!/usr/bin/python3
"""Measure the times in docs/performance.md, each beside its baseline and its target.

Run it on an idle machine, or with --cpu.
"""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import rcpsp
import simpy_model
import toptw
import workloads
from runner import Drsc, print_table

# A child's peak memory reads as no less than this script's own, so "live" goes while that is small.
PARTS = ["live", "check", "simulation", "scaling", "orienteering", "startup", "study",
         "projects", "python"]
ORIENTEERING = [("Cordeau's even-numbered", "pr?[02468]", (2, 4), 1000, 0.006),
                ("Cordeau's even-numbered", "pr?[02468]", (2, 4), 100, 0.015),
                ("Cordeau's odd-numbered", "pr?[13579]", (1, 2, 3, 4), 1000, 0.003),
                ("Cordeau's odd-numbered", "pr?[13579]", (1, 2, 3, 4), 100, 0.01),
                ("Solomon's", "[cr]1*", (1,), 1000, None)]
# Its strongest setting, as found on seed 4.
LIVE_BASELINE = "insert-or-bump+:base=bump:order=priority"


def verdict(target: str, is_met: bool) -> str:
    return f"{target}: {'met' if is_met else 'MISSED'}"


def cost_of(command: Sequence[object], by_cpu: bool = False) -> tuple[float, int]:
    """Return the seconds that it takes, and its peak memory in bytes."""
    began = time.perf_counter()
    child = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = status
    if status != 0:
        sys.exit(f"failed: {command}")
    seconds = usage.ru_utime + usage.ru_stime if by_cpu else time.perf_counter() - began
    return seconds, usage.ru_maxrss * 1024


def median_costs(rounds: int, *commands: Sequence[object],
                 by_cpu: bool = False) -> list[tuple[float, int]]:
    """The commands take turns, so that a slow spell of the machine hits them all."""
    turns = [[cost_of(command, by_cpu) for command in commands] for _ in range(rounds)]
    return [sorted(costs)[rounds // 2] for costs in zip(*turns)]


class Measurements:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options, self.folder = options, folder
        self.drsc = Drsc(str(options.programs / "drsc"))

    def check(self) -> None:
        path = self.folder / "season.drs"
        workloads.coastwatch_season(self.drsc, path, 3100)
        size = path.stat().st_size
        costs = median_costs(3, [self.options.programs / "stock_parser", path],
                             [self.drsc.path, "check", path], by_cpu=self.options.cpu)
        print_table(f"check, on {size / 1e6:.1f} MB", [
            ["", "seconds", "MB a second", "memory over the file's size", "times as fast"],
            *([name, f"{seconds:.2f}", f"{size / seconds / 1e6:.1f}", f"{memory / size:.1f}",
               f"{costs[0][0] / seconds:.1f}"]
              for name, (seconds, memory) in zip(["stock ANTLR", "drsc"], costs))])

    def simulation(self) -> None:
        path = workloads.stream_of_calls(self.drsc, self.folder / "calls.drs")
        timer = time.process_time if self.options.cpu else time.perf_counter
        ours, theirs = [], []
        for _ in range(5):
            wall, score, cpu = subprocess.check_output(
                [self.options.programs / "time_simulation", path]).split()
            ours.append((float(cpu if self.options.cpu else wall), int(score)))
            theirs.append(simpy_model.simulate(path.read_text(), timer))
        if len({score for _, score in ours + theirs}) != 1:
            sys.exit(f"the scores differ: {ours[0][1]} and {theirs[0][1]}")
        rows: list[list[object]] = [["", "score", "missions a second", "slowest and fastest run"]]
        for name, runs in ("SimPy", sorted(theirs)), ("drsc", sorted(ours)):
            rates = [f"{100_000 / seconds:,.0f}" for seconds, _ in runs]
            rows.append([name, runs[0][1], rates[2], f"{rates[-1]} and {rates[0]}"])
        print_table("greedy, with 20 resources and 100,000 missions", rows)
        ratio = sorted(theirs)[2][0] / sorted(ours)[2][0]
        print(f"\ndrsc is {ratio:.1f} times as fast; target {verdict('30', ratio >= 30)}")

    def scaling(self) -> None:
        seconds = []
        for days in (300, 3000):
            path, trace = self.folder / f"{days}.drs", self.folder / f"{days}.jsonl"
            commands = [workloads.coastwatch_season(self.drsc, path, days), ["check", path],
                        ["run", path, "--scheduler", "greedy", "--trace", trace],
                        ["verify", path, trace]]
            seconds.append([taken for taken, _ in median_costs(
                5, *([self.drsc.path, *each] for each in commands), by_cpu=self.options.cpu)])
        rows: list[list[object]] = [["", "300 days", "3,000 days", "ratio", "over check", "target"]]
        for name, small, large in zip(["gen", "check", "run", "verify"], *seconds):
            over_check = large / seconds[1][1]
            rows.append([name, f"{small:.3f} s", f"{large:.2f} s", f"{large / small:.1f}",
                         f"{over_check:.2f}",
                         verdict("2", over_check <= 2) if name in ("run", "verify") else ""])
        print_table("Ten times the missions over ten times the horizon", rows)

    def orienteering(self) -> None:
        if self.options.toptw is None:
            print("\nTeam orienteering is left out: give --toptw FOLDER")
            return
        rows: list[list[object]] = [["instances", "vehicles", "cases", "`--time-limit`",
                                     "mean gap of `lns`", "target", "PyVRP's", "slowest whole run"]]
        for name, pattern, vehicles, limit, target in ORIENTEERING:
            cases = [case for case in toptw.read_cases(self.options.toptw, pattern)
                     if case.vehicles in vehicles]
            if not cases:
                print(f"\nThe folder has none of these: {name}")
                continue
            runs = [toptw.solve(self.drsc, case, "--time-limit", limit) for case in cases]
            gap = statistics.mean(case.gap(score) for case, (score, _) in zip(cases, runs))
            rows.append([name, ", ".join(map(str, vehicles)), len(cases), limit, f"{gap:.2%}",
                         verdict(f"{target:.1%}", gap <= target) if target else "",
                         toptw.peer_gap(cases),
                         f"{1000 * max(seconds for _, seconds in runs):.0f} ms"])
        print_table("Team orienteering", rows)

    def live(self) -> None:
        reports = []
        for seed in (1, 2, 3):
            path = workloads.large_live_problem(self.drsc, self.folder / "live.drs", seed)
            reports.append(json.loads(self.drsc(
                "bench", path, "--schedulers", f"{LIVE_BASELINE},lns:time-limit=50", "--jobs", 1,
                "--json", "--out", self.folder / f"live-{seed}"))["schedulers"])
        rows: list[list[object]] = [["", "score, on three seeds", "median call", "worst call"]]
        for runs in zip(*reports):
            rows.append([f"`{runs[0]['name']}`", "; ".join(f"{run['mean']:,.0f}" for run in runs),
                         f"{statistics.median(run['median_ms'] for run in runs):,.0f} ms",
                         f"{max(run['worst_ms'] for run in runs):,.0f} ms"])
        print_table("200 resources and 5,000 open tasks", rows)
        theirs, ours = (sum(run["mean"] for run in runs) for runs in zip(*reports))
        lead = ours / theirs - 1
        print(f"\nlns scores {lead:.1%} more; target {verdict('4%', lead >= 0.04)}")
        memory = cost_of([self.drsc.path, "run", path, "--time-limit", 50])[1]
        print(f"Its whole run on the last seed takes {memory / 1e6:.0f} MB")

    def projects(self) -> None:
        folders = [folder for folder in (self.options.psplib, self.options.rcpspmax) if folder]
        if not folders:
            print("\nProjects are left out: give --psplib FOLDER or --rcpspmax FOLDER")
        peer = ["--cpsat", str(self.options.cpsat)] if self.options.cpsat else []
        for folder in folders:
            rcpsp.report([self.drsc.path, str(folder), *peer])

    def startup(self) -> None:
        minimal = Path(__file__).parents[2] / "examples/minimal.drs"
        (bare, _), (ours, _) = median_costs(201, ["/bin/true"], [self.drsc.path, "check", minimal],
                                            by_cpu=self.options.cpu)
        print_table("Start-up", [["/bin/true", "check", "difference"], [
            f"{1000 * seconds:.1f} ms" for seconds in (bare, ours, ours - bare)]])

    def study(self) -> None:
        days = self.folder / "study-days"
        self.drsc("gen", "coastwatch", "--count", 60, "-o", days)
        turns = [[cost_of([self.drsc.path, "bench", days, "--schedulers", "greedy,lns", "--jobs",
                           jobs, "--out", self.folder / f"study-{turn}-{jobs}"])[0]
                  for jobs in (1, 2)] for turn in range(3)]
        one, two = (sorted(times)[1] for times in zip(*turns))
        print_table("A study of greedy and lns on 60 days", [
            ["one job", "two jobs", "ratio"], [f"{one:.2f} s", f"{two:.2f} s", f"{one / two:.2f}"]])

    def python(self) -> None:
        sys.path.insert(0, str(self.options.programs.resolve().parent / "python"))
        import python_package
        python_package.measure(self.drsc, self.folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="build/bin")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--toptw", type=Path, metavar="FOLDER", help="as for toptw.py")
    parser.add_argument("--cpu", action="store_true",
                        help="time check, simulation, scaling and startup by user and system time")
    for flag in ("--psplib", "--rcpspmax", "--cpsat"):
        parser.add_argument(flag, type=Path, metavar="FOLDER", help="as for rcpsp.py")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in options.only:
            getattr(Measurements(options, Path(folder)), part)()


if __name__ == "__main__":
    main()
