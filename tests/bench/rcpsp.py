#!/usr/bin/env python3
"""Measure the default project scheduler on a folder of ProGen/max or PSPLIB instances.

The folder has a subfolder for each set, and best-known.csv with the columns set, instance, lower,
upper and status. Each schedule is audited by `drsc verify`, and against the raw file.
"""
import argparse
import csv
import statistics
import sys
import tempfile
from pathlib import Path

import gecode
import rcpsp_files
from runner import Drsc, Failure


def solve(drsc: Drsc, path: Path, flags: list[object]) -> tuple[int | None, bool, float]:
    """Return the makespan, whether it or its absence is proved, and the seconds taken."""
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "project.drs")
        drsc("import", rcpsp_files.format_of(path), path, "-o", scenario)
        result = drsc.run_and_verify(scenario, *flags)
    makespan = result["objective"]
    if makespan is None:
        return None, result["status"] == "infeasible", result["seconds"]
    starts = {task["id"]: task["start"] for task in result["tasks"]}
    rcpsp_files.audit(rcpsp_files.read(path), starts, makespan)
    return makespan, result.get("bound") == makespan, result["seconds"]


def check_claim(row: dict[str, str], makespan: int | None, is_proved: bool) -> None:
    if row["status"] == "infeasible":
        if makespan is not None:
            raise Failure("a schedule of an instance that is listed as infeasible")
    elif is_proved and (makespan is None or makespan > int(row["upper"])):
        raise Failure("a proof that a listed schedule refutes")


def measure(options: argparse.Namespace, name: str, rows: list[dict[str, str]]) -> None:
    gaps, proofs, slowest = [], 0, 0.0
    for row in rows:
        path = options.folder / name / row["instance"]
        try:
            if options.gecode:
                makespan, is_proved = gecode.best_makespan(rcpsp_files.read(path),
                                                           options.time_limit)
            else:
                makespan, is_proved, seconds = solve(
                    options.drsc, path,
                    ["--time-limit", options.time_limit, "--seed", options.seed])
                slowest = max(slowest, seconds)
            check_claim(row, makespan, is_proved)
        except Failure as error:
            sys.exit(f"{path}: {error}")
        proofs += is_proved
        if makespan is not None:
            gaps.append(makespan / int(row["upper"]) - 1)
        if options.verbose and not is_proved:
            print(f"  {row['instance']}: {makespan}, listed {row['upper'] or row['status']}")
    feasible = sum(row["status"] != "infeasible" for row in rows)
    print(f"{name}: {len(gaps)} of {feasible} feasible ones scheduled, mean gap "
          f"{statistics.mean(gaps or [0]):.2%}, {sum(gap <= 0 for gap in gaps)} at or below upper; "
          f"{proofs} of {len(rows)} proved optimal or infeasible"
          + ("" if options.gecode else f"; slowest run {slowest:.3f} s"), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--sets", nargs="+", help="default: all")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth instance")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=int, default=1000, metavar="MS")
    parser.add_argument("--gecode", action="store_true", help="measure Gecode in place of drsc")
    parser.add_argument("--verbose", action="store_true", help="list what is not proved")
    options = parser.parse_args()
    with open(options.folder / "best-known.csv", newline="", encoding="utf-8-sig") as table:
        rows = list(csv.DictReader(table))
    for name in options.sets or dict.fromkeys(row["set"] for row in rows):
        measure(options, name, [row for row in rows if row["set"] == name][::options.every])


if __name__ == "__main__":
    main()
