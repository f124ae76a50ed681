"""Playing a scenario, and what a scheduler must offer."""
import os
import threading
from collections.abc import Iterable, Mapping
from typing import Protocol

from . import _native
from ._native import FleetPlan, FleetView, ProjectPlan, ProjectView, Scenario
from ._result import Result
from ._scenarios import Path


class FleetScheduler(Protocol):
    """Any object with this method can plan a fleet. It need not inherit from this class."""

    def replan(self, view: FleetView, plan: FleetPlan) -> None:
        """Change the plan in place. It is called whenever events have changed the problem."""
        raise NotImplementedError


class ProjectScheduler(Protocol):
    """Any object with this method can plan a project. It need not inherit from this class."""

    def replan(self, view: ProjectView, plan: ProjectPlan) -> None:
        """Change the plan in place. It is called at the start, and after events and surprises."""
        raise NotImplementedError


Scheduler = FleetScheduler | ProjectScheduler

_in_a_run: set[tuple[int, int]] = set()  # a thread, and a scheduler


def run(scenario: Scenario, scheduler: str | Scheduler | type[Scheduler] | None = None, *,
        seed: int = 1, forecast: Scenario | Path | Iterable[Scenario | Path] | None = None,
        forecast_period: int | str | None = None, options: Mapping[str, object] | None = None,
        iterations: int | None = None, time_limit_ms: int | None = None, jobs: int = 1,
        perturbation_weights: tuple[int, int] | None = None, record: bool = True) -> Result:
    """Play the scenario against a scheduler, as `drsc run` does.

    scheduler: the name of a built-in one, an object with a method replan(view, plan), or a class
        of such objects. The default is the command's.
    forecast: scenarios, files or folders that show what a day may bring. forecast_period, such as
        "1d", cuts each into samples.
    options: those of the built-in scheduler, as in {"ties": "least-busy"}.
    iterations, time_limit_ms: bounds on each call of a built-in scheduler.
    jobs: with a time limit, the searches that lns runs at once.
    perturbation_weights: of a removed and a reallocated task.
    record: False saves the memory that the trace and the page need.

    What replan raises comes out of here as it is. An invalid plan raises SchedulerError.
    """
    if not isinstance(scenario, Scenario):
        raise TypeError("scenario must be a Scenario, as from drsc.load(path), "
                        f"not {type(scenario).__name__}")
    if isinstance(forecast, (Scenario, str, os.PathLike)):
        forecast = [forecast]
    days: list[Scenario | str] = [day if isinstance(day, Scenario) else os.fsdecode(day)
                                  for day in (() if forecast is None else forecast)]
    weights = () if perturbation_weights is None else tuple(perturbation_weights)

    def play(name: str | None, replan: object) -> Result:
        return Result(_native.run(scenario, name, replan, options, iterations, time_limit_ms, seed,
                                  jobs, weights, days, forecast_period, bool(record)))

    if scheduler is None or isinstance(scheduler, str):
        return play(scheduler, None)
    if not callable(getattr(scheduler, "replan", None)):
        raise TypeError("scheduler must be a name, or have a method replan(view, plan), "
                        f"and {scheduler!r} has none")
    if options:
        raise ValueError("options are for a built-in scheduler; give them to plan.hand_over")
    own = scheduler() if isinstance(scheduler, type) else scheduler
    use = (threading.get_ident(), id(own))
    if use in _in_a_run:
        raise RuntimeError("this scheduler is in the middle of a run; give the inner run another")
    _in_a_run.add(use)
    try:
        return play(type(own).__name__, own.replan)
    finally:
        _in_a_run.remove(use)
