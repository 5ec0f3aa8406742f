"""Fits a model to data."""

from __future__ import annotations

import os

from voterlab._arguments import BY_NODE, as_graph, graph_keys, prepared
from voterlab._errors import InputError, warn
from voterlab._frames import columns_of, counts_rows, is_frame, request_of
from voterlab._held import Lease
from voterlab._model import is_list, is_number
from voterlab._paths import absolute
from voterlab._rules import bind, tabulate_in
from voterlab._tables import Table
from voterlab._transport import ask, host_parameters
from voterlab.plots import Panel, save

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

    from voterlab._arguments import GraphLike

TABLES = ("estimates.arrow", "statistics.arrow")
_NUMBERS = ("q", "noise", "rewire", "time_scale")
_RULES = {"beta": "potts", "threshold": "threshold"}
_OF_MODEL = ("opinions", "rule_parameters", "model", "changes", "update", "dt", "ageing", "age")
_OF_NODES = (
    "rule",
    "strength",
    "transitions",
    "zealots",
    "activity",
    "types",
    "shows",
    "rewire_to",
)


class Fit:
    """This is what `fit` found. Print it for the estimates, and for whether the model fits."""

    __module__ = "voterlab"

    def __init__(self, tables: list[dict[str, Any]]) -> None:
        """Not for users: it comes from `fit` and `load`."""
        self._tables = list(map(Table, tables))
        self._facts = ask("table_request", table=self._tables[0]._handle)

    @property
    def estimates(self) -> Table:
        """It has a row for each free parameter: parameter, estimate, error, low and high."""
        return self._tables[0]

    @property
    def statistics(self) -> Table:
        """It has each statistic of the data as observed, and the model's mean, low and high."""
        return self._tables[1]

    @property
    def p_value(self) -> float:
        """It is small if the fitted model does not reproduce the data, and nan if none can tell."""
        return float("nan" if self._facts["p_value"] is None else self._facts["p_value"])

    @property
    def warnings(self) -> list[str]:
        """They say which parameters the fit could not find, and why."""
        return list(self._facts["warnings"])

    def __repr__(self) -> str:
        return str(self._facts["text"])

    def save(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write its two tables into a folder, which `load` opens."""
        for table, name in zip(self._tables, TABLES, strict=True):
            table.save(os.path.join(folder, name), overwrite=overwrite)

    def plot(self, path: str | os.PathLike[str] | None = None) -> list[Panel]:
        """Draw the data's statistics beside the fitted model's 95% bands, and return the panels."""
        curves: dict[tuple[str, str], list[Any]] = {}
        for name, against, *row in zip(*self.statistics.values(), strict=True):
            curves.setdefault((name, against), []).append(row)
        panels, others = [], Panel(x="other statistics", y="data − model, in 95% half-widths")
        others.level(1, color="grey").level(-1, color="grey")
        for place, ((name, against), rows) in enumerate(curves.items()):
            x, seen, _, low, high = zip(*rows, strict=True)
            middle = [(a + b) / 2 for a, b in zip(low, high, strict=True)]
            band = [b - a for a, b in zip(middle, high, strict=True)]
            if len(rows) > 1:
                panel = Panel(x=against, y=name, log_x=against == "waves apart")
                panel.line(x, middle, error=band, label="fitted model")
                panels.append(panel.points(x, seen, color="black", label="data"))
            elif band[0] > 0:
                others.points([place], [(seen[0] - middle[0]) / band[0]], label=name)
        if path is not None:
            save(path, [*panels, others])
        return [*panels, others]


def _with(keywords: dict[str, Any], values: Mapping[str, float]) -> dict[str, Any]:
    """Return the keywords with these values of free parameters, which have their columns' names."""
    import copy
    import re

    given = {**keywords, "rule_parameters": dict(keywords.get("rule_parameters") or {})}
    own = given["model"]._parameters() if hasattr(given.get("model"), "_parameters") else {}
    for name, value in values.items():
        owner, _, part = name.partition("_")
        recipe: Any = given.get(owner if part else "rule")
        if name in own or (owner == "model" and part in own):
            given["model"] = copy.copy(given["model"])
            setattr(given["model"], name if name in own else part, value)
        elif name in _NUMBERS:
            given[name] = value
        elif part.isdigit() and is_list(recipe) and int(part) < len(recipe):
            given[owner] = [value if at == int(part) else old for at, old in enumerate(recipe)]
        elif isinstance(recipe, str) and recipe.partition(":")[0] == _RULES.get(part or name):
            given["rule"] = f"{recipe.partition(':')[0]}:{value}"
        elif isinstance(recipe, str) and re.search(rf"\b{re.escape(part)}=", recipe) and part:
            given[owner] = re.sub(rf"\b{re.escape(part)}=[^,]*", f"{part}={value}", recipe)
        elif callable(given.get("rule")) or given.get("transitions") is not None:
            given["rule_parameters"][name.removeprefix("rule_")] = value
        else:
            known = ", ".join([*_NUMBERS, *own])
            raise InputError(f"`free` has {name!r}, which is no parameter. There are {known}.")
    return given


def fit(
    graph: GraphLike,
    data: Any,
    *,
    free: Mapping[str, tuple[float, float]],
    columns: Mapping[str, Any] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    **keywords: Any,
) -> Fit:
    """Find the parameters with which a model reproduces some data, by simulated moments.

        found = vl.fit(graph, "panel.csv", free={"q": (0.2, 5), "noise": (0, 1)}, seed=1)

    Args:
        graph: It is given as in `simulate`.
        data: This is a file or a frame. A panel has the columns t, node and opinion. A series has
            t, a share or a count for each opinion, and perhaps sample_size. t may be dates.
        free: These are the parameters to fit, each with its lowest and its highest value.
        columns: This has the data's own names for any of t, node, opinion and sample_size, and
            under "shares" the columns of the opinions.
        seed: The same seed gives the same fit, with any number of threads.
        threads: By default all cores are used.
        keywords: The others describe the model as in `simulate`, and stay fixed. `time_scale` is
            the model's time for each unit of the data's time, and is 1 unless it is given or free.
    """
    for name, bounds in free.items() if hasattr(free, "items") else [("a name", free)]:
        ends: list[Any] = list(bounds) if is_list(bounds) else []
        if not (len(ends) == 2 and all(map(is_number, ends)) and 0 < ends[1] - ends[0] < 1e308):
            raise InputError(f"`free` needs a lowest and a highest value for {name}, as in (0, 1).")
        if name in _NUMBERS and keywords.get(name) is not None and keywords.get("model") is None:
            raise InputError(f"{name} is free, so it cannot also be given.")
    for name in keywords.keys() - {*_NUMBERS, *_OF_MODEL, *_OF_NODES}:
        if name in host_parameters("all"):
            raise InputError(f"A fit takes no `{name}`: its runs follow from the data.")
    fixed = prepared(keywords, "time_scale")
    held = as_graph(graph, *map(fixed.get, BY_NODE))

    def experiment(values: Mapping[str, float]) -> dict[str, Any]:
        one = _with(fixed, values)
        bind(one, sweeps=False)
        one.update(graph_keys(held), seed=seed)
        tabulate_in(one, {}, None)
        return one

    if is_frame(data):
        data = request_of(columns_of(data, by_node=not counts_rows(data)))
    asked = {"free": free, "columns": columns, "seed": seed, "threads": threads}
    middle = experiment({name: sum(bounds) / 2 for name, bounds in free.items()})
    source = absolute(data) if isinstance(data, str | os.PathLike) else data
    handle = ask("begin_fit", graph=held._handle, data=source, experiment=middle, **asked)
    _lease, reply = Lease([handle]), ask("fit", fit=handle)
    while "wanted" in reply:
        given = experiment(reply["wanted"])
        reply = ask(
            "fit", fit=handle, experiment=given, asked={**asked, "threads": None, "fixed": middle}
        )
    found = Fit(reply["tables"])
    for warning in found.warnings:
        warn(warning)
    return found
