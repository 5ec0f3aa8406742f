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
from voterlab._transport import ask
from voterlab.plots import Panel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import Any

    from voterlab._arguments import GraphLike
    from voterlab._rules import Rule


_LONGEST_PAUSE = 30
_MOST_FAILURES = 20


class Sweep(Stored):
    """The tables of a sweep, each with a column for every swept parameter.

    A sweep that went to Slurm, or of which only a shard was run, has them once it is merged.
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
        """A row per point: censored, consensus_time, wins_0, rho at the last time, and more."""
        return self._table("summary")

    def point(self, number: int | None = None, **where: object) -> Result:
        """Return one point as a result: by its number, or by its parameters, as in q=0.5."""
        if number is not None:
            where["point"] = number
        where = {key: _items(one) if _is_list(one) else one for key, one in where.items()}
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
        """Find where the curves of successive sizes cross. Further keywords pick among the points.

        Returns:
            n_small and n_large; the place, under the name of `against`, with its _sem; the height,
            under that of the column, with its _sem; and a note. Curves that do not cross get None
            and a warning. Points that have not settled are left out.
        """
        return Table(self._scaling("crossing", column, against, where))

    def power_law(self, column: str, *, against: str = "n", **where: object) -> dict[str, Any]:
        """Fit a power of a swept number to a column. Further keywords pick among the points.

        Returns:
            exponent, error and prefactor; chi2, degrees_of_freedom and p_value; and whether the fit
            is good. One that is not has a note and a warning.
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
    q: float | Iterable[float] | None = None,
    opinions: int | Iterable[int] | None = None,
    init: object = "balanced",
    rule: Rule | Iterable[Rule] | None = None,
    rule_parameters: Mapping[str, float | Iterable[float]] | None = None,
    noise: object = 0,
    strength: object = None,
    transitions: object = None,
    activity: object = None,
    types: object = None,
    shows: object = None,
    zealots: object = None,
    rewire: float | Iterable[float] | None = None,
    rewire_to: str | Iterable[str] | None = None,
    ageing: object = None,
    age: str | Iterable[str] | None = None,
    changes: object = None,
    measure: str | Iterable[str] | None = None,
    until: str | Iterable[str] | None = None,
    burn_in: float | None = None,
    update: str | Iterable[str] = "async",
    dt: float | Iterable[float] | None = None,
    runs: int | Iterable[int] | None = None,
    precision: Mapping[str, float] | None = None,
    runs_per_graph: int | Iterable[int] | None = None,
    grouped: bool = False,
    times: object = None,
    t_max: float | Iterable[float] | None = None,
    seed: int | Iterable[int] | None = None,
    engine: str = "auto",
    device: str | None = None,
    threads: int | None = None,
    trajectories: bool = False,
    final_states: bool = False,
    states: bool = False,
    out: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
    resume: bool = False,
    checkpoint: float | None = None,
    shard: str | None = None,
    executor: str = "local",
    tasks: int | None = None,
    partition: str | None = None,
    time_limit: str | None = None,
    cpus_per_task: int | None = None,
    gpus_per_task: int | str | None = None,
    memory: str | None = None,
    sbatch: Iterable[str] | None = None,
) -> Sweep:
    """Run `simulate` for every combination of the parameters that are given as lists.

    A list of numbers is one value of `init`, `zealots`, `strength`, `activity`, `types`, `shows`,
    `ageing` or `times`, so sweep those with a list of lists or of strings. A list of dicts is one
    value of `transitions` or `changes`. A graph can be text such as "rr:n=100,200,k=8".
    For `strength` and `noise`, a square list of lists with zeros on its
    diagonal is one matrix.

    The keywords that are not listed here are those of `simulate`.

    Args:
        rule_parameters: Further arguments of a `rule` function, each with its values, as in
            {"epsilon": [0, 0.1]} for rule(n, k, epsilon). The tables get a column rule_epsilon.
        shard: "i/n" makes only the i-th of n shares of the runs, for `merge`.
        executor: "slurm" submits a job array and a merge, and returns at once. See `Sweep.wait`.
        tasks: How many the array has, by default 16.
        partition: For Slurm, as are time_limit, cpus_per_task, gpus_per_task and memory.
        sbatch: Further flags for sbatch, such as ["--account=lab"].
    """
    experiment, settings, path = parted(locals())
    bind(experiment, sweeps=True)
    if len(texts := _expanded(graph)) > 1:
        graph = texts
    elif _is_list(graph):
        graph = [one for item in _items(graph) for one in _expanded(item)]
    for name in ("rule", "ageing"):
        if len(texts := _expanded(experiment[name])) > 1:
            experiment[name] = texts
    swept: dict[str, Any] = {}
    for name in [key for key in experiment if _can_vary(key, experiment[key])]:
        values = _items(experiment.pop(name))
        if _is_one_value(name, values):
            experiment[name] = values
        else:
            swept[name] = [as_setting(one, name) for one in values] if name in SETTABLE else values
    by_node = [value for name in BY_NODE for value in swept.get(name, [experiment.get(name)])]
    graphs = [as_graph(one, *by_node) for one in (_items(graph) if _is_list(graph) else [graph])]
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


def _can_vary(name: str, value: object) -> bool:
    return name not in ("precision", "measure") and _is_list(value)


def _expanded(value: Any) -> list[Any]:
    """Return every combination of the lists in a text such as "er:n=100,200,k=8"."""
    return list(ask("expand", text=value)) if isinstance(value, str) else [value]


def _only_point(experiment: dict[str, Any]) -> dict[str, Any]:
    name = next((key for key in ("rule", "q", "transitions") if experiment[key] is not None), "q")
    return {name: [experiment[name]]}


def _is_one_value(name: str, values: list[Any]) -> bool:
    if name in ("strength", "noise") and values and all(map(_is_list, values)):
        values[:] = map(_items, values)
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
        numbers = _items(asked) if _is_list(asked) else [asked]
        parts = stored.split("/")
        return len(parts) == len(numbers) and all(
            part.replace(".", "").isdigit() and _is_same(float(part), number)
            for part, number in zip(parts, numbers, strict=True)
        )
    if isinstance(stored, float) and isinstance(asked, int | float):
        return abs(stored - asked) <= 1e-14 * abs(stored) or stored == asked
    return bool(stored == asked)


def _is_list(value: object) -> bool:
    """Strings, dicts and the graphs of other libraries are iterable, but are single values."""
    single = isinstance(value, str | dict) or hasattr(value, "edges") or hasattr(value, "tocoo")
    return hasattr(value, "__iter__") and not single


def _items(values: Any) -> list[Any]:
    return list(values)
