#!/usr/bin/env python3
"""How the time of a fleet run grows with its length, when little is alive at any moment.

Each scenario is run at one size and at four times that. Linear growth gives a ratio of 4, and
quadratic growth 16. The exit status is 1 if a ratio is above 8.
"""
import argparse
import resource
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from runner import Drsc, print_table

FACTOR = 4
MOST_RATIO = 8
HEAD = "space plane\ncapability job (van)\ncapability dive (sub)\nbase d (0, 0)\n"


def call(i: int) -> str:
    return f"{20 * i} mission m{i} 1 {{ task (0, 15) job t{i} at ({i % 5}, 0) work 5 }}\n"


def pile(*tasks: str) -> Callable[[int], str]:
    """Beside each call comes a mission that nobody can do, and whose windows never close."""
    def scenario(size: int) -> str:
        text = [f"{HEAD}resource van v d 1 returns\nproblem (0, {20 * size})\n"]
        for i in range(size):
            body = " ".join(f"task (0, inf) {task.format(i)}" for task in tasks)
            text += [call(i), f"{20 * i + 1} mission p{i} 1 {{ {body} }}\n"]
            if i % 10 == 0:
                text.append(f"{20 * i + 16} disable-resource v 2\n")
        return "".join(text)
    return scenario


def turnover(size: int) -> str:
    """Each call brings a van, which leaves three calls later."""
    text = [f"{HEAD}problem (0, {20 * size + 60})\n"]
    for i in range(size):
        text += [f"{20 * i} add-resource van v{i} d 1\n", call(i),
                 f"{20 * i + 59} remove-resource v{i}\n"]
    return "".join(text)


SCENARIOS = {
    "tasks with no capable resource pile up": pile("dive x{0} at d work 5"),
    "tasks too far to get home from pile up": pile("job x{0} at (9000000, 0) work 5"),
    "tasks behind such a task pile up": pile("dive x{0} work 5", "job y{0} work 5 after (x{0})"),
    "resources come and go": turnover,
}


def cpu_seconds(drsc: Drsc, path: Path, scheduler: str) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    drsc("run", path, "--scheduler", scheduler)
    return spent() - before


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc")
    parser.add_argument("--size", type=int, default=5000, help="calls in the smaller run")
    parser.add_argument("--schedulers", nargs="+", default=["lns", "greedy", "insert-or-bump+"])
    arguments = parser.parse_args()
    drsc = Drsc(arguments.drsc)
    sizes = (arguments.size, FACTOR * arguments.size)

    rows: list[list[object]] = []
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for name, scenario in SCENARIOS.items():
            paths = [Path(folder, f"{size}.drs") for size in sizes]
            for path, size in zip(paths, sizes):
                path.write_text(scenario(size))
            for scheduler in arguments.schedulers:
                small, large = (cpu_seconds(drsc, path, scheduler) for path in paths)
                worst = max(worst, large / small)
                rows.append([name, f"`{scheduler}`", f"{small:.2f} s", f"{large:.2f} s",
                             f"{large / small:.1f}"])
    heading = ["scenario", "scheduler", *(f"{size:,} calls" for size in sizes), "ratio"]
    print_table("CPU time of `drsc run`", [heading, *rows])
    return 1 if worst > MOST_RATIO else 0


if __name__ == "__main__":
    sys.exit(main())
