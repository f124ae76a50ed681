#!/usr/bin/env python3
"""A fleet scheduler: each task, by priority, goes to the resource that can start it soonest.

    drsc run day.drs --scheduler-command 'python3 nearest.py'
"""
import json
import sys
from typing import Any


def send(**message: object) -> None:
    print(json.dumps(message), flush=True)


def receive() -> Any:
    line = sys.stdin.buffer.readline()
    return json.loads(line) if line else sys.exit()  # the run is over


def plan(tasks: dict[str, Any], resources: dict[str, Any]) -> dict[str, list[Any]]:
    # What is running goes on. All else is planned afresh.
    routes = {name: [it["running"]] if it["running"] else [] for name, it in resources.items()}
    waiting = [task for task in tasks.values() if task["state"] == "waiting"]
    for task in sorted(waiting, key=lambda task: -int(task["priority"])):
        send(type="slots", routes=routes, tasks=[task["id"]])
        if slots := receive()["slots"]:
            nearest = min(slots, key=lambda slot: int(slot["start"]))
            routes[nearest["resource"]].append({"task": task["id"], "start": nearest["start"]})
    return routes


def main() -> None:
    if receive()["kind"] != "fleet":
        sys.exit("nearest.py plans only fleets")
    send(type="hello", protocol=1, name="nearest")
    tasks: dict[str, Any] = {}
    resources: dict[str, Any] = {}
    while news := receive():
        tasks.update((task["id"], task) for task in news["tasks"])
        resources.update((resource["id"], resource) for resource in news["resources"])
        send(type="plan", call=news["call"], routes=plan(tasks, resources))


if __name__ == "__main__":
    main()
