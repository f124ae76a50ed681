"""The outcome of a run. Each report is written when it is first asked for."""
import html
import json
from types import SimpleNamespace
from typing import Any

from ._native import Recording, Scenario

Table = list[dict[str, Any]]


class Result:
    """What drsc.run returns. Each table is a list of rows, which pandas.DataFrame takes as it is.

    scenario, scheduler, seed: how the run was made.
    status: finished, or for a project also no-schedule or infeasible.
    objective: None unless it finished. Less is better for lateness and a project's makespan.
    broken: the number of a fleet's broken promises.
    """

    __module__ = "drsc"

    def __init__(self, recording: Recording) -> None:
        self._recording = recording
        self._reports: dict[str, Any] = {}
        scheduler, seed, status, objective, broken = recording.outcome
        self.scenario: Scenario = recording.scenario
        self.scheduler: str = scheduler
        self.seed: int = seed
        self.status: str = status
        self.objective: float | None = (
            int(objective) if objective is not None and objective.is_integer() else objective)
        self.broken: int = broken

    @property
    def data(self) -> dict[str, Any]:
        """All that `drsc run --json` prints."""
        return self._parsed("data")

    @property
    def tasks(self) -> Table:
        """A row for each task or activity: who did it and when, or why it was missed."""
        rows = self._parsed()["tasks"]
        if self.scenario.kind == "fleet":
            priorities = {row["id"]: row["priority"] for row in self._parsed()["missions"]}
            rows = [{"id": row["id"], "mission": row["mission"], "type": type_,
                     "priority": priorities[row["mission"]], **row}
                    for row, type_ in zip(rows, self._recording.task_types)]
        return _table(rows)

    @property
    def missions(self) -> Table:
        """A row for each of a fleet's missions, with its final priority and its status."""
        return _table(self._parsed().get("missions", []))

    @property
    def resources(self) -> Table:
        """A row for each of a fleet's resources: its tasks, busy time and distance."""
        return _table(self._parsed().get("answers", {}).get("resources", []))

    @property
    def calls(self) -> Table:
        """A row for each call of the scheduler, with how much it changed the plan."""
        return _table(self._parsed().get("stability", {}).get("calls", []))

    @property
    def periods(self) -> Table:
        """A row for each of an investment's periods, with its cash and income."""
        return _table(self._parsed().get("periods", []))

    @property
    def summary(self) -> str:
        """What `drsc run` prints."""
        return self._text("summary")

    @property
    def trace(self) -> str:
        """The record of the run, as JSON Lines, which `drsc verify` audits."""
        return self._text("trace")

    @property
    def html(self) -> str:
        """A page that replays the run, and needs no other file."""
        return self._text("html")

    def _parsed(self, copy: str = "tables") -> dict[str, Any]:
        """The tables have a copy of their own, so that to sort `data` cannot muddle them."""
        if copy not in self._reports:
            self._reports[copy] = json.loads(self._recording.json)
        return dict(self._reports[copy])

    def _text(self, report: str) -> str:
        if report not in self._reports:
            self._reports[report] = getattr(self._recording, report)
        if self._reports[report] is None:
            raise ValueError("a run with record=False has no trace and no page")
        return str(self._reports[report])

    def __repr__(self) -> str:
        outcome = self.status if self.objective is None else f"objective {self.objective}"
        return f"<Result of {self.scheduler} on {self.scenario.name}: {outcome}>"

    def _repr_html_(self) -> str | None:
        """The page, in a frame that keeps its scripts and styles from the notebook's."""
        try:
            page = html.escape(self.html)
        except ValueError:
            return None
        return (f'<iframe srcdoc="{page}" title="{html.escape(repr(self)[1:-1])}" '
                'sandbox="allow-scripts" style="width: 100%; height: 720px; border: 0"></iframe>')

    def __getstate__(self) -> dict[str, Any]:
        """The recording cannot leave its process, so all its reports do."""
        names = ("json", "task_types", "summary", "trace", "html")
        written = SimpleNamespace(**{name: getattr(self._recording, name) for name in names})
        return {**vars(self), "_recording": written, "_reports": {}}


def _table(rows: Table) -> Table:
    """Copies of the rows, all with the same columns."""
    blank = {column: None for row in rows for column in row}
    return [blank | row for row in rows]
