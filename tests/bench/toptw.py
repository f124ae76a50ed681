#!/usr/bin/env python3
"""Solve a folder of TOPTW instances, audit each result, and compare with the records.

The folder holds NAME.txt files and best-known.csv (instance, vehicles, best_known, and optionally
pyvrp_1s). Each schedule is audited twice: by `drsc verify`, and here against the raw file, in exact
arithmetic and without drsc's importer.
"""
import argparse
import csv
import fnmatch
import math
import statistics
import sys
import tempfile
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from runner import Drsc, Failure


@dataclass(frozen=True)
class Site:
    x: Fraction
    y: Fraction
    service: Fraction
    score: Fraction
    opens: Fraction
    closes: Fraction


def read_sites(path: Path) -> dict[int, Site]:
    rows = [line.split() for line in path.read_text().splitlines() if line.strip()][2:]
    return {int(row[0]): Site(*map(Fraction, row[1:5] + row[-2:])) for row in rows}


def travel(a: Site, b: Site, scale: int) -> Fraction:
    squared = ((a.x - b.x) ** 2 + (a.y - b.y) ** 2) * scale**2
    return Fraction(math.isqrt(math.floor(squared)), scale)


def audit(sites: dict[int, Site], vehicles: int, result: dict[str, Any]) -> None:
    scale = 10 if all(s.x.denominator == s.y.denominator == 1 for s in sites.values()) else 100
    routes: dict[str, list[tuple[Fraction, int]]] = {}
    for task in result["tasks"]:
        if task["status"] in ("completed", "planned"):
            visit = (Fraction(task["start"], scale), int(task["id"][1:]))
            routes.setdefault(task["resource"], []).append(visit)
    visited = [number for route in routes.values() for _, number in route]
    if len(routes) > vehicles or len(visited) != len(set(visited)):
        raise Failure("too many vehicles, or a customer visited twice")
    if sum(sites[number].score for number in visited) != result["objective"]:
        raise Failure("the objective is not the sum of the scores")

    depot = sites[0]
    for vehicle, route in routes.items():
        here, free = depot, depot.opens
        for start, number in sorted(route):
            site = sites[number]
            if not max(site.opens, free + travel(here, site, scale)) <= start <= site.closes:
                raise Failure(f"{vehicle} cannot serve customer {number} at {float(start)}")
            here, free = site, start + site.service
        if free + travel(here, depot, scale) > depot.closes:
            raise Failure(f"{vehicle} is back too late")


@dataclass(frozen=True)
class Case:
    instance: Path
    vehicles: int
    record: int
    peer_score: int | None

    def gap(self, score: float) -> float:
        return 1 - score / self.record


def read_cases(folder: Path, match: str) -> list[Case]:
    with open(folder / "best-known.csv", newline="", encoding="utf-8-sig") as table:
        return [Case(folder / f"{row['instance']}.txt", int(row["vehicles"]),
                     int(row["best_known"]), int(row["pyvrp_1s"]) if row.get("pyvrp_1s") else None)
                for row in csv.DictReader(table) if fnmatch.fnmatch(row["instance"], match)]


def peer_gap(cases: list[Case]) -> str:
    gaps = [case.gap(case.peer_score) for case in cases if case.peer_score is not None]
    return f"{statistics.mean(gaps):.2%}" if len(gaps) == len(cases) else "not listed for all"


def solve(drsc: Drsc, case: Case, *flags: object) -> tuple[int, float]:
    """Return the audited score, and the seconds that the whole run took."""
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "instance.drs")
        drsc("import", "toptw", case.instance, "--vehicles", case.vehicles, "-o", scenario)
        result = drsc.run_and_verify(scenario, *flags)
    audit(read_sites(case.instance), case.vehicles, result)
    return result["objective"], result["seconds"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drsc", type=Drsc)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--match", default="*", help="instance names, such as 'pr*'")
    parser.add_argument("--vehicles", type=int, nargs="+", help="default: all with a record")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1])
    parser.add_argument("--time-limit", type=int, default=1000, metavar="MS")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    cases = [case for case in read_cases(options.folder, options.match)
             if not options.vehicles or case.vehicles in options.vehicles]
    if not cases:
        sys.exit("no instance matches")

    gaps, slowest = [], 0.0
    print("instance  vehicles  record    score     gap")
    for case in cases:
        name = case.instance.stem
        try:
            runs = [solve(options.drsc, case, "--time-limit", options.time_limit, "--seed", seed)
                    for seed in options.seeds]
        except Failure as error:
            sys.exit(f"{name} with {case.vehicles} vehicles: {error}")
        score = statistics.mean(score for score, _ in runs)
        slowest = max(slowest, *(seconds for _, seconds in runs))
        gaps.append(case.gap(score))
        print(f"{name:<8}  {case.vehicles:>8}  {case.record:>6}  {score:>7.1f}  {gaps[-1]:>6.2%}",
              flush=True)

    print(f"mean gap {statistics.mean(gaps):.2%} over {len(gaps)} cases, all audited; "
          f"slowest run {slowest:.3f} s; PyVRP's mean gap: {peer_gap(cases)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
