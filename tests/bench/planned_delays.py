"""Makes a project's delays count from the start that a scheduler has planned.

`delay-task` counts from the earliest start with unlimited pools. A plan that starts an activity
later than that never feels a small delay, which would favour the schedulers that start late.
"""
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from runner import Drsc, Failure


def lead_of_plan(drsc: Drsc, probe: Path, flags: Sequence[object]) -> int:
    """The last event is a delay of 0. Return how much later than its new release the plan was."""
    trace = probe.with_suffix(".jsonl")
    drsc("run", probe, "--trace", trace, *flags)
    starts: dict[str, int] = {}
    lead = 0
    for record in map(json.loads, trace.read_text().splitlines()):
        if record.get("event") == "plan":
            starts.update((booking["task"], booking["start"]) for booking in record["bookings"])
        elif record.get("event") == "delay-task":
            lead = max(starts.get(record["task"], record["release"]) - record["release"], 0)
    return lead


def run_with_planned_delays(drsc: Drsc, generated: Path, flags: Sequence[object]) -> dict[str, Any]:
    """The file has one statement a line, with the events last. The scheduler must be repeatable."""
    path = generated.with_name("planned.drs")
    text = ""
    try:
        for line in generated.read_text().splitlines():
            if delay := re.fullmatch(r"(\d+ delay-task \S+) (\d+)", line):
                path.write_text(f"{text}{delay[1]} 0\n")
                line = f"{delay[1]} {int(delay[2]) + lead_of_plan(drsc, path, flags)}"
            text += line + "\n"
        path.write_text(text)
        return drsc.run_and_verify(path, *flags)
    except Failure as error:
        if "[inconsistent]" not in str(error):
            raise
        return {"objective": None}  # a delay has pushed the work past the horizon
