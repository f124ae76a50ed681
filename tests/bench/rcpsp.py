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
from runner import Drsc, Failure, print_table


def solve(drsc: Drsc, path: Path, flags: list[object]) -> tuple[int | None, bool]:
    """Return the makespan, and whether it or its absence is proved."""
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "project.drs")
        drsc("import", rcpsp_files.format_of(path), path, "-o", scenario)
        result = drsc.run_and_verify(scenario, *flags)
    makespan = result["objective"]
    if makespan is None:
        return None, result["status"] == "infeasible"
    starts = {task["id"]: task["start"] for task in result["tasks"]}
    rcpsp_files.audit(rcpsp_files.read(path), starts, makespan)
    return makespan, result.get("bound") == makespan


def check_claim(row: dict[str, str], makespan: int | None, is_proved: bool) -> None:
    if row["status"] == "infeasible":
        if makespan is not None:
            raise Failure("a schedule of an instance that is listed as infeasible")
    elif is_proved and (makespan is None or makespan > int(row["upper"])):
        raise Failure("a proof that a listed schedule refutes")


def measure(options: argparse.Namespace, name: str, rows: list[dict[str, str]]) -> list[object]:
    gaps: dict[str, list[float]] = {"optimal": [], "open": []}
    proofs = 0
    for row in rows:
        path = options.folder / name / row["instance"]
        try:
            if options.gecode:
                makespan, is_proved = gecode.best_makespan(rcpsp_files.read(path),
                                                           options.time_limit)
            else:
                makespan, is_proved = solve(
                    options.drsc, path,
                    ["--time-limit", options.time_limit, "--seed", options.seed])
            check_claim(row, makespan, is_proved)
        except Failure as error:
            sys.exit(f"{path}: {error}")
        proofs += is_proved
        if makespan is not None:
            gaps[row["status"]].append(makespan / int(row["upper"]) - 1)
        if options.verbose and not is_proved:
            print(f"  {row['instance']}: {makespan}, listed {row['upper'] or row['status']}")
    feasible = sum(row["status"] != "infeasible" for row in rows)
    every = gaps["optimal"] + gaps["open"]
    return [name, f"{len(every)} of {feasible}", f"{statistics.mean(every or [0]):.2%}",
            f"{proofs} of {len(rows)}", *(f"{statistics.mean(part):.2%} on {len(part)}"
                                          if part else "" for part in gaps.values())]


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
    print_table("Mean gaps to the listed makespans", [
        ["set", "feasible ones scheduled", "mean gap", "proved optimal or infeasible",
         "gap where the list has the optimum", "where it has an upper bound"],
        *(measure(options, name, [row for row in rows if row["set"] == name][::options.every])
          for name in options.sets or dict.fromkeys(row["set"] for row in rows))])


if __name__ == "__main__":
    main()
