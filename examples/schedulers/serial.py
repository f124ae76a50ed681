#!/usr/bin/env python3
"""A project scheduler: one activity at a time, in an order that the precedences allow.

    drsc run project.drs --scheduler-command 'python3 serial.py'

It knows nothing of maximum lags, deadlines or jobs, so drsc may refuse its plans for those.
"""
import json
import sys
from graphlib import TopologicalSorter
from typing import Any


def earliest_fit(start: int, activity: Any, pools: dict[str, Any]) -> int | None:
    for pool, amount in activity["uses"].items():
        steps = pools[pool]
        for (begin, capacity), (end, _) in zip(steps, [*steps[1:], (None, 0)]):
            if capacity < amount and begin < start + activity["duration"]:
                if end is None or start < end:
                    return end and earliest_fit(end, activity, pools)
    return start


def plan(now: int, activities: dict[str, Any], rules: dict[str, Any]) -> dict[str, int] | None:
    links: dict[str, list[Any]] = {name: [] for name in activities}
    for link in rules["precedences"]:
        links[link["after"]].append(link)
    order = TopologicalSorter({name: [link["before"] for link in links[name]] for name in links})
    starts = {name: it["start"] for name, it in activities.items() if it["state"] == "finished"}
    for name in sorted(order.static_order(), key=lambda name: activities[name]["start"] is None):
        activity = activities[name]
        if activity["state"] in ("finished", "removed"):
            continue
        ready = [starts[link["before"]] + link["lag"][0]
                 + link["from_end"] * activities[link["before"]]["duration"]
                 for link in links[name]]
        begun = activity["start"]
        if begun is None or earliest_fit(begun, activity, rules["pools"]) != begun:
            begun = earliest_fit(max(now, activity["release"], *ready), activity, rules["pools"])
        if begun is None:
            return None
        starts[name], now = begun, begun + activity["duration"]
    return starts


def main() -> None:
    activities: dict[str, Any] = {}
    rules: dict[str, Any] = {}
    for news in map(json.loads, sys.stdin.buffer):
        answer: dict[str, object] = {"type": "hello", "protocol": 1, "name": "serial"}
        if news["type"] == "replan":
            activities.update((activity["id"], activity) for activity in news["activities"])
            rules.update(news)
            starts = plan(news["time"], activities, rules)
            answer = {"type": "give-up" if starts is None else "plan", "call": news["call"],
                      "starts": starts}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
