"""The generated scenarios that speed.py measures."""
import re
from pathlib import Path

from runner import Drsc


def from_recipe(drsc: Drsc, path: Path, fleet: object, recipe: str, seed: int = 1) -> list[object]:
    """Write the scenario, and return the arguments that do so."""
    path.with_suffix(".drsgen").write_text(recipe)
    arguments = ["gen", "missions", "--problem", fleet, "--recipe", path.with_suffix(".drsgen"),
                 "--seed", seed, "-o", path]
    drsc(*arguments)
    return arguments


def coastwatch_season(drsc: Drsc, path: Path, days: int) -> list[object]:
    """CoastWatch days on end, with all their kinds of event. Patrols come in like the rest."""
    recipe = drsc("gen", "coastwatch", "--show-recipe")
    recipe = recipe.replace("numStatic=poisson(45)", "numDynamic=poisson(45)")
    recipe = re.sub(r"(numDynamic=poisson\(|count=|horizon 0 )(\d+)",
                    lambda found: f"{found[1]}{int(found[2]) * days}", recipe)
    return from_recipe(drsc, path, "coastwatch", recipe)


def with_foresight(day: Path, path: Path) -> Path:
    """The same day, but that each mission is there from the start."""
    def at_the_start(mission: re.Match[str]) -> str:
        now = int(mission[1])
        text = re.sub(r"(?m)^  task \((\d+), (\d+)\)",
                      lambda task: f"  task ({int(task[1]) + now}, {int(task[2]) + now})",
                      mission[2])
        return re.sub(r"(?m)^  (\d*) ?delay-task",
                      lambda delay: f"  {int(delay[1] or 0) + now} delay-task", text)

    path.write_text(re.sub(r"(?ms)^(\d+) (mission .*?^})", at_the_start, day.read_text()))
    return path


def write_fleet(path: Path, size: int) -> Path:
    lines = ["capability call (boat)", "capability booking (boat)"]
    lines += [f"base b{i} ({48 + i % 2 * 2}, {-128 + i // 2 * 3})" for i in range(4)]
    lines += [f"resource boat r{i} b{i % 4} {200 + i % 5 * 20}" for i in range(size)]
    path.write_text("\n".join(lines))
    return path


def calls(drsc: Drsc, path: Path, resources: int, horizon: int, seed: int, **types: str) -> Path:
    recipe = f"horizon 0 {horizon} region sea (47.5, -129) (50.5, -124) tasks" + "".join(
        f" {name} region=sea waypoints=1 priority=random(1, 10) work=random(20, 90) {settings}"
        for name, settings in types.items())
    from_recipe(drsc, path, write_fleet(path.with_name("fleet.drs"), resources), recipe, seed)
    return path


def stream_of_calls(drsc: Drsc, path: Path) -> Path:
    return calls(drsc, path, 20, 500_000, 1,
                 call="numDynamic=100000 relativeTime=random(0, 30) slack=random(0, 120)")


def large_live_problem(drsc: Drsc, path: Path, seed: int) -> Path:
    """5,000 tasks are open from the start. More come for an hour, and the plan then counts."""
    return calls(drsc, path, 200, 60, seed, call="numDynamic=200 slack=random(30, 240)",
                 booking="numStatic=5000 relativeTime=random(0, 1000) slack=random(30, 240)")
