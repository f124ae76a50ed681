#!/usr/bin/env python3
"""Compare lns with the baselines on generated CoastWatch days. Every run is verified."""
import argparse
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from runner import Drsc

SCHEDULERS = ("greedy", "insert-only", "reschedule", "insert-or-bump+", "lns")


def share_lost(drsc: Drsc, day: Path, scheduler: str) -> float:
    result = drsc.run_and_verify(day, "--scheduler", scheduler)
    return float(1 - result["objective"] / sum(each["priority"] for each in result["missions"]))


def interval(values: list[float]) -> str:
    margin = 1.96 * statistics.stdev(values) / len(values) ** 0.5
    return f"{statistics.mean(values):.1%} ± {margin:.1%}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("--days", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        options.drsc("gen", "coastwatch", "--count", options.days, "-o", folder)
        days = list(pool.map(lambda day: [share_lost(options.drsc, day, name)
                                          for name in SCHEDULERS], sorted(Path(folder).iterdir())))
    print(f"{'lns':<16} loses {interval([day[-1] for day in days])} of the priority")
    for index, name in enumerate(SCHEDULERS[:-1]):
        leads = [day[index] - day[-1] for day in days]
        print(f"{name:<16} loses {interval([day[index] for day in days])}; "
              f"paired difference {interval(leads)}; "
              f"lns is ahead on {sum(lead > 0 for lead in leads)} of {len(days)} days")


if __name__ == "__main__":
    main()
