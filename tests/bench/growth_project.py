#!/usr/bin/env python3
"""Show how the cost of a project's run grows, as ratios of CPU time within one measurement."""
import argparse
import os
import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from runner import Drsc, print_table

PARTS = ["repairs", "arrivals", "metrics"]
Predecessors = Callable[[int, random.Random], list[int]]

GRAPHS: dict[str, Predecessors] = {
    "a chain": lambda i, _: [i - 1],
    "ten chains": lambda i, _: [i - 10],
    "layers of five": lambda i, draw: [i - i % 5 - back for back in draw.sample(range(1, 6), 2)],
    "a tree": lambda i, draw: [i - draw.randint(1, 4)]}


def disturbed(size: int, before: Predecessors, changes: list[int], is_early: bool) -> str:
    """A project whose pool never binds, with 100 changes of duration.

    Each comes as its activity is about to end or, if `is_early`, at any time before that.
    """
    draw = random.Random(1)
    lines = [f"pool crew {size}", f"project (0, {10 * size})"]
    ends: list[int] = []
    for i in range(size):
        earlier = [j for j in before(i, draw) if j >= 0]
        ends.append(max((ends[j] for j in earlier), default=0) + draw.randint(3, 6))
        after = f" after ({' '.join(f'a{j}' for j in earlier)})" if earlier else ""
        duration = ends[i] - max((ends[j] for j in earlier), default=0)
        lines.append(f"activity a{i} {duration} uses (crew 1){after}")
    notice = 1 - 100 * min(*changes, 0)  # enough, however many have ended early
    for i in draw.sample([i for i in range(size) if ends[i] > notice], 100):
        time = draw.randint(1, ends[i] - notice) if is_early else ends[i] - notice
        lines.append(f"{time} change-duration a{i} {draw.choice(changes)}")
    return "\n".join(lines)


# What stands before the arrivals, and what comes with the one of number {i} at time {t}.
ARRIVALS = {
    "on their own": ("", "{t} activity a{i} 3 uses (crew 1)"),
    "each after the last": ("activity a0 6", "{t} activity a{i} 5 uses (crew 1) after (a{last})"),
    "beside a long one, and before a last one": (
        "activity frame {end} activity wrap 1 release {end}",
        "{t} activity a{i} 3 uses (crew 1) {t} precedence a{i}.end wrap 0"),
    "with overruns and breakdowns": (
        "", "{t} activity a{i} 2 uses (crew 1) {t} change-capacity crew -1 ({t}, {next}) "
        "{next} change-duration a{i} 1")}


def arriving(size: int, opening: str, arrival: str) -> str:
    lines = [f"pool crew 1 project (0, {10 * size})", opening.format(end=6 * size)]
    lines += [arrival.format(i=i, last=i - 1, t=5 * i, next=5 * i + 1) for i in range(1, size + 1)]
    return "\n".join(lines)


class Growth:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.drsc: Drsc = options.drsc
        self.repeats: int = options.repeats
        self.path = folder / "project.drs"
        self.trace = folder / "trace.jsonl"

    def cost(self, *arguments: object) -> tuple[float, float]:
        """Return the least CPU seconds of the repeats, and the megabytes of that run."""
        command = [self.drsc.path, *map(str, arguments)]
        costs = []
        for _ in range(self.repeats):
            child = os.posix_spawnp(command[0], command, os.environ, file_actions=[
                (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)])
            _, status, usage = os.wait4(child, 0)
            if status != 0:
                sys.exit(f"failed: {' '.join(command)}")
            costs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
        return min(costs)

    def repairs(self) -> None:
        cases = [(name, before, [1, 2], False) for name, before in GRAPHS.items()]
        cases += [(f"{name}, early news of gains and losses", GRAPHS[name], [-1, 1, 2], True)
                  for name in ("a chain", "layers of five")]
        rows: list[list[object]] = [["`cp`'s time over `right-shift`'s", "1,000 activities",
                                     "5,000", "`cp`'s memory at 5,000"]]
        for name, before, changes, is_early in cases:
            ratios = []
            for size in (1000, 5000):
                self.path.write_text(disturbed(size, before, changes, is_early))
                shifting, _ = self.cost("run", self.path, "--scheduler", "right-shift")
                seconds, megabytes = self.cost("run", self.path, "--scheduler", "cp")
                ratios.append(f"{seconds / shifting:.1f}")
            rows.append([name, *ratios, f"{megabytes:.0f} MB"])
        print_table("With 100 changes of duration", rows)

    def arrivals(self) -> None:
        rows: list[list[object]] = [["20,000 activities over 5,000", "`run`", "`verify`"]]
        for name, (opening, arrival) in ARRIVALS.items():
            costs = []
            for size in (5000, 20000):
                self.path.write_text(arriving(size, opening, arrival))
                costs.append([self.cost("run", self.path, "--trace", self.trace)[0],
                              self.cost("verify", self.path, self.trace)[0]])
            rows.append([name, *(f"{large / small:.1f}" for small, large in zip(*costs))])
        print_table("Arriving one at a time: 4 is linear, and 16 quadratic", rows)

    def metrics(self) -> None:
        base = self.drsc.generate(self.path.with_name("base.drs"), "taskgraph", "--tasks", 1000)
        self.drsc.generate(self.path, "reactive", base, "--events", 1000)
        seconds, _ = self.cost("metrics", self.path)
        print(f"\nmetrics on 1,000 tasks and 1,000 events: {seconds:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parser.add_argument("--repeats", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in options.only:
            getattr(Growth(options, Path(folder)), part)()


if __name__ == "__main__":
    main()
