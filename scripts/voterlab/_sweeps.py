"""Sweeps over lists of parameters, here or on a cluster."""

from __future__ import annotations

import os
import time

from voterlab._arguments import BY_NODE, SETTABLE, as_graph, as_setting, graph_keys, parted
from voterlab._errors import InputError
from voterlab._results import Result
from voterlab._rules import bind, tabulate_in
from voterlab._stored import Stored
from voterlab._tables import Table
from voterlab._transport import ask, host_parameters
from voterlab.plots import Panel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, TypeGuard

    from typing_extensions import Unpack

    from voterlab._arguments import GraphLike
    from voterlab._keywords import RunKeywords, Swept


_LONGEST_PAUSE = 30
_MOST_FAILURES = 20


class Sweep(Stored):
    """A sweep holds the tables of many experiments, with a column for each swept parameter.

    If it went to Slurm, or only a shard of it was run, it has the tables once it is merged.
    """

    __module__ = "voterlab"

    def __init__(
        self, reply: dict[str, Any], folder: str | None = None, labels: dict[str, Any] | None = None
    ) -> None:
        """Not for users: sweeps come from `sweep` and `load`."""
        super().__init__(reply, labels)
        self._folder = folder

    def _facts(self) -> dict[str, Any]:
        if not self._reply:
            status = ask("status", path=self._folder)
            if status["state"] != "done":
                raise InputError(f"The sweep in {self._folder} is not finished: {status['text']}")
            self._take(ask("load", path=self._folder))
        return super()._facts()

    @property
    def summary(self) -> Table:
        """It has a row for each point: consensus_time, wins_0, the last rho and more."""
        return self._table("summary")

    def point(self, number: int | None = None, **where: object) -> Result:
        """Return one point as a result: by its number, or by its parameters, as in q=0.5."""
        if number is not None:
            where["point"] = number
        own = {key: f"model_{key}" for key in where if f"model_{key}" in self.summary.columns}
        where = {own.get(k, k): list(one) if _is_list(one) else one for k, one in where.items()}
        rows = [
            row
            for row in self.summary["point"]
            if all(self._has(row, name, value) for name, value in where.items())
        ]
        if len(rows) != 1:
            offered = {name: list(dict.fromkeys(self.summary[name]))[:12] for name in where}
            raise InputError(
                f"{len(rows)} of the sweep's points have {where}, and not just one. "
                + ("Name more of its parameters." if rows else f"Its values are {offered}.")
            )
        return Result(ask("point", result=self._handle, number=rows[0]), self._labels)

    def _has(self, row: int, name: str, value: Any) -> bool:
        parts = (
            [f"{name}_{place}" for place in range(len(value))] if isinstance(value, list) else []
        )
        if not parts or parts[-1] not in self.summary.columns:
            return _is_same(self.summary[name][row], value)
        return all(map(_is_same, (self.summary[part][row] for part in parts), value))

    def crossing(self, column: str = "binder", *, against: str, **where: object) -> Table:
        """Find where the curves of successive sizes cross. Other keywords select the points.

        Returns:
            The table has the two sizes as n_small and n_large. The position of the crossing is in a
            column named like `against`, and its height in one named like `column`, each with its
            _sem. Curves that do not cross get None, a note and a warning. Points that have not
            settled are left out.
        """
        return Table(self._scaling("crossing", column, against, where))

    def power_law(self, column: str, *, against: str = "n", **where: object) -> dict[str, Any]:
        """Fit a column to a power of a swept number. Other keywords select the points.

        Returns:
            The keys exponent, error and prefactor give the fit. The keys chi2, degrees_of_freedom,
            p_value and good judge it. A poor fit also gets a note and a warning.
        """
        return dict(self._scaling("power_law", column, against, where))

    def _scaling(self, what: str, column: str, against: str, where: dict[str, object]) -> Any:
        return ask(
            "scaling", result=self._handle, what=what, column=column, against=against, where=where
        )

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        column: str | None = None,
        against: str | None = None,
        center: float = 0,
        x_power: float = 0,
        y_power: float = 0,
        ax: Any = None,
        **axes: Any,
    ) -> Panel:
        """Draw a column of the summary against a swept parameter, as `Result.plot` does in time.

        By default that is the stationary order parameter, rho at the last time, or the passage or
        consensus time, against the parameter with the most values. For a collapse, it draws
        y * N**y_power against (x - center) * N**x_power.
        """
        scales = {"center": center, "x_power": x_power, "y_power": y_power}
        standard = self._lay_out("sweep_panel", axes, column=column, against=against, **scales)
        return Panel._standard(standard, axes, path, ax)

    def wait(self) -> Sweep:
        """Wait until Slurm has finished the sweep. Ctrl-C ends the waiting, and not the jobs.

        Raises:
            InputError: Nothing is running any more, and the sweep is not finished.
        """
        pause = 1.0
        failures = 0
        while not self._reply:
            try:
                if ask("status", path=self._folder)["state"] not in ("running", "waiting"):
                    break
                failures = 0
            except InputError as error:
                # A busy controller lets squeue time out now and then.
                failures += 1
                if not str(error).startswith("squeue failed") or failures > _MOST_FAILURES:
                    raise
            time.sleep(pause)
            pause = min(1.2 * pause, _LONGEST_PAUSE)
        self._facts()
        return self

    def __repr__(self) -> str:
        try:
            return super().__repr__()
        except InputError as error:
            return str(error)


def sweep(
    graph: GraphLike | Iterable[GraphLike],
    *,
    shard: str | None = None,
    executor: str = "local",
    tasks: int | None = None,
    partition: str | None = None,
    time_limit: str | None = None,
    cpus_per_task: int | None = None,
    gpus_per_task: int | str | None = None,
    memory: str | None = None,
    sbatch: Iterable[str] | None = None,
    **keywords: Unpack[RunKeywords[Swept]],
) -> Sweep:
    """Run `simulate` for every combination of the keywords that are given as lists.

        sweep = vl.sweep("rr:n=100,200,k=8", q=[0.5, 1, 2], t_max=50)

    That makes six points, because a recipe can list values too. The keywords are those of
    `simulate`. Some of them take a list as one value, so sweeping them needs a list of lists:

        noise=[0.1, 0.2]             two points
        strength=[1, 2]              one point, with a factor for each opinion
        strength=[[1, 2], [1, 3]]    two points
        strength=[[0, 1], [2, 0]]    one point: a square with a zero diagonal is a matrix

    `init`, `zealots`, `activity`, `types`, `shows`, `ageing` and `times` also take a list of
    numbers as one value, and `noise` also takes a matrix. A list of dicts is one value of
    `transitions` or `changes`. `rule_parameters={"epsilon": [0, 0.1]}` sweeps an argument of your
    function rule(n, k, epsilon), and gives the tables a column rule_epsilon. In the same way,
    `model=Mine(step=[0.1, 0.2])` gives them a column model_step.

    Args:
        shard: With "i/n", only the i-th of n shares of the runs is made. `merge` joins the shares.
        executor: With "slurm", the sweep is submitted as a job array and this call returns at
            once. `Sweep.wait` waits for the jobs.
        tasks: The job array has so many tasks. The default is 16.
        partition: This is passed to Slurm, as are time_limit, cpus_per_task, gpus_per_task and
            memory.
        sbatch: These further options are passed to sbatch, as in ["--account=lab"].
    """
    cluster = {name: value for name, value in locals().items() if name not in ("graph", "keywords")}
    experiment, settings, path = parted(keywords)
    settings.update(cluster)
    bind(experiment, sweeps=True)
    if len(texts := _expanded(graph)) > 1:
        graph = texts
    elif _is_list(graph):
        graph = [one for item in list(graph) for one in _expanded(item)]
    for name in ("rule", "ageing"):
        if len(texts := _expanded(experiment.get(name))) > 1:
            experiment[name] = texts
    swept: dict[str, Any] = {}
    can_vary = host_parameters("swept")
    for name in [key for key in experiment if key in can_vary and _is_list(experiment[key])]:
        values = list(experiment.pop(name))
        if _is_one_value(name, values):
            experiment[name] = values
        else:
            swept[name] = [as_setting(one, name) for one in values] if name in SETTABLE else values
    by_node = [value for name in BY_NODE for value in swept.get(name, [experiment.get(name)])]
    graphs = [as_graph(one, *by_node) for one in (list(graph) if _is_list(graph) else [graph])]
    if _is_list(graph):
        swept["graph"] = list(map(graph_keys, graphs))
    else:
        experiment.update(graph_keys(graphs[0]))
    # Without any list the tables still get a sweep's columns.
    experiment["swept"] = swept or _only_point(experiment)
    tabulate_in(experiment, settings, path)
    labels = {text: node for one in graphs for text, node in one._labels.items()}
    reply = ask("simulate", experiment=experiment, settings=settings, path=path)
    return Sweep(reply or {}, path, labels)


def _expanded(value: Any) -> list[Any]:
    """Return every combination of the lists in a text such as "er:n=100,200,k=8"."""
    return list(ask("expand", text=value)) if isinstance(value, str) else [value]


def _only_point(experiment: dict[str, Any]) -> dict[str, Any]:
    given = (name for name in ("rule", "q", "transitions") if experiment.get(name) is not None)
    name = next(given, "q")
    return {name: [experiment.get(name)]}


def _is_one_value(name: str, values: list[Any]) -> bool:
    if name in ("strength", "noise") and values and all(map(_is_list, values)):
        values[:] = map(list, values)
        return all(len(row) == len(values) and row[a] == 0 for a, row in enumerate(values))
    if name in ("transitions", "changes"):
        return all(isinstance(value, dict) for value in values)
    if not values:
        return name == "zealots"
    if name == "types" and all(isinstance(value, str) for value in values):
        return not all(":" in one or one == "blocks" or os.path.isfile(one) for one in values)
    is_flat = not any(
        hasattr(value, "__iter__") or isinstance(value, os.PathLike | Stored) for value in values
    )
    return is_flat and name in (*BY_NODE, "zealots", "times", "strength", "shows", "ageing")


def _is_same(stored: object, asked: Any) -> bool:
    """0.8 finds the 0.7999999999999999 of a range, and [0.4, 0.6] the text 0.4/0.6."""
    if isinstance(stored, str) and not isinstance(asked, str):
        numbers = list(asked) if _is_list(asked) else [asked]
        parts = stored.split("/")
        return len(parts) == len(numbers) and all(
            part.replace(".", "").isdigit() and _is_same(float(part), number)
            for part, number in zip(parts, numbers, strict=True)
        )
    if isinstance(stored, float) and isinstance(asked, int | float):
        return abs(stored - asked) <= 1e-14 * abs(stored) or stored == asked
    return bool(stored == asked)


def _is_list(value: object) -> TypeGuard[Iterable[Any]]:
    """Strings, dicts and the graphs of other libraries are iterable, but are single values."""
    single = isinstance(value, str | dict) or hasattr(value, "edges") or hasattr(value, "tocoo")
    return hasattr(value, "__iter__") and not single
