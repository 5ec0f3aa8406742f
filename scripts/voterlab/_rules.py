"""Turns a user's function of n and k into the table that the host stores."""

from __future__ import annotations

from voterlab._errors import InputError
from voterlab._transport import ask, host_parameters

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import Any

_FUNCTIONS = ("rule", "transitions")


class _Named:
    """A function with a name for the tables, and with values for its further parameters."""

    def __init__(self, function: Callable[..., float], name: str, values: dict[str, Any]) -> None:
        self._function = function
        self._values = values
        self.label = {"name": name, "parameters": {key: float(values[key]) for key in values}}

    def __call__(self, n: int, k: int) -> float:
        return self._function(n, k, **self._values)


def _is_row_with_function(row: Any) -> bool:
    return isinstance(row, dict) and callable(row.get("rule"))


def _has_function(value: Any) -> bool:
    """Whether a rule is a function, or a table of transitions has one."""
    return callable(value) or (isinstance(value, list) and any(map(_is_row_with_function, value)))


def _settings(parameters: Mapping[str, Any]) -> list[dict[str, Any]]:
    settings: list[dict[str, Any]] = [{}]
    for key, given in parameters.items():
        values = list(given) if hasattr(given, "__iter__") else [given]
        if not values or not all(hasattr(one, "__float__") and abs(one) < 1e308 for one in values):
            raise InputError(f"`rule_parameters` needs finite numbers for {key!r}, not {given!r}.")
        settings = [{**setting, key: value} for setting in settings for value in values]
    return settings


def _taken(rows: list[Any]) -> set[str]:
    """Return the names of the arguments of the functions in these rows."""
    codes = (getattr(row["rule"], "__code__", None) for row in rows if _is_row_with_function(row))
    names = (one.co_varnames[: one.co_argcount + one.co_kwonlyargcount] for one in codes if one)
    return {name for some in names for name in some}


def _rows_with(rows: list[Any], setting: dict[str, Any]) -> list[Any]:
    """Each function gets those of the parameters that it names."""
    found = []
    for row in rows:
        if _is_row_with_function(row):
            own = {key: value for key, value in setting.items() if key in _taken([row])}
            row = {**row, "rule": _Named(row["rule"], "custom", own)}
        found.append(row)
    return found


def _listed(value: Any) -> list[Any]:
    return [] if value is None else value if isinstance(value, list) else [value]


def _bind_model(experiment: dict[str, Any], *, sweeps: bool) -> None:
    """Translate a user's model. In a sweep, each set of values of its parameters makes a point."""
    from voterlab._source import requests

    given = experiment["model"]
    models = list(given) if sweeps and isinstance(given, list | tuple) else [given]
    found = [request for model in models for request in requests(model)]
    if len(found) > 1 and not sweeps:
        raise InputError("Several values of a model's parameter need `sweep`.")
    experiment["model"] = found if sweeps else found[0]


def _bind_cells(experiment: dict[str, Any], *, sweeps: bool) -> dict[str, Any]:
    """Leave to the host the parameters that cells of `transitions` name, and return the others."""
    parameters = dict(experiment.get("rule_parameters") or {})
    rows, rule = experiment.get("transitions"), experiment.get("rule")
    taken = _taken(rows) if isinstance(rows, list) else set()
    if callable(rule) and rows is not None:
        taken |= _taken([{"rule": rule}])
    cells = {
        key: parameters.pop(key)
        for key in list(parameters)
        if key not in taken and rows is not None
    }
    if isinstance(rows, list) and _has_function(rows) and experiment.get("changes") is None:
        named = {str(cell) for row in rows if isinstance(row, dict) for cell in row.values()}
        if spare := cells.keys() - named:
            raise InputError(f"`rule_parameters` has {min(spare)!r}, which no rule or cell takes.")
    settings = _settings(cells)
    if len(settings) > 1 and not sweeps:
        raise InputError("Several values of `rule_parameters` need `sweep`.")
    experiment["rule_parameters"] = settings if len(settings) > 1 else settings[0] or None
    return parameters


def _bind_changes(experiment: dict[str, Any], parameters: Mapping[str, Any]) -> dict[str, Any]:
    """Give each row that changes a parameter its own functions. Return those of the start."""
    rows = experiment["changes"] = ask("changes", changes=experiment["changes"])
    models = (one["parameters"] for one in _listed(experiment.get("model")))
    of_host = {"t", *host_parameters("in_changes")}
    of_host.update(*_listed(experiment["rule_parameters"]))
    of_host.update(prefix + name for names in models for name in names for prefix in ("", "model_"))
    changed = [{key: row[key] for key in row.keys() - of_host} for row in rows]
    first = {**parameters, **(changed[0] if rows[0]["t"] == 0 else {})}
    if missing := {key for row in changed for key in row} - first.keys():
        raise InputError(f"`changes` has {min(missing)!r}, so `rule_parameters` needs it too.")
    if any(changed) and len(_settings(first)) > 1:
        raise InputError("`rule_parameters` cannot both be swept and be in `changes`.")
    [setting, *_] = _settings(first)
    for row, own in zip(rows, changed, strict=True):
        setting = {**setting, **own}
        if own and callable(experiment.get("rule")):
            [row["rule"]] = _named(experiment["rule"], [setting])
        elif own:
            row["transitions"] = _rows_with(experiment["transitions"], setting)
    return first


def bind(experiment: dict[str, Any], *, sweeps: bool) -> None:
    """Translate any model, and give the functions their `rule_parameters`.

    In a sweep, each set of values makes a point.
    """
    if experiment.get("model") is not None:
        _bind_model(experiment, sweeps=sweeps)
    if isinstance(experiment.get("transitions"), tuple):
        experiment["transitions"] = list(experiment["transitions"])
    parameters = _bind_cells(experiment, sweeps=sweeps)
    if experiment.get("changes") is not None and any(
        _has_function(experiment.get(name)) for name in _FUNCTIONS
    ):
        parameters = _bind_changes(experiment, parameters)
    settings = _settings(parameters)
    if len(settings) > 1 and not sweeps:
        raise InputError("Several values of `rule_parameters` need `sweep`.")
    rule, rows = experiment.get("rule"), experiment.get("transitions")
    if parameters and isinstance(rows, list) and _has_function(rows):
        if callable(rule):
            raise InputError("With `rule_parameters`, put every function into `transitions`.")
        tables = [_rows_with(rows, setting) for setting in settings]
        experiment["transitions"] = tables if sweeps else tables[0]
    elif sweeps and (rule is not None or parameters):
        experiment["rule"] = _named(rule, settings)
    elif parameters:
        [experiment["rule"]] = _named(rule, settings)


def _named(rule: Any, settings: list[dict[str, Any]]) -> Any:
    """Return the rules, with a name for each function and one for each set of values."""
    is_list = hasattr(rule, "__iter__") and not isinstance(rule, str | dict)
    rules = list(rule) if is_list else [rule]
    if settings[0] and not all(map(callable, rules)):
        raise InputError("`rule_parameters` needs a function as `rule`, which takes them.")
    if not settings[0] and sum(map(callable, rules)) < 2:
        return rules if is_list else rule
    names = [getattr(one, "__name__", "") for one in rules]
    found = []
    for place, (one, name) in enumerate(zip(rules, names, strict=True)):
        own = name if name.isidentifier() and names.count(name) == 1 else f"custom {place}"
        found += [_Named(one, own, setting) for setting in settings] if callable(one) else [one]
    return found


def _tabulate(value: Any, degrees: list[int]) -> Any:
    """Return a function's rates by degree, also within a table. Anything else stays as it is."""
    if not callable(value):
        if not _has_function(value):
            return value
        return [
            {**row, "rule": _tabulate(row["rule"], degrees)} if _is_row_with_function(row) else row
            for row in value
        ]
    rates = {str(k): [_number(value(n, k)) for n in range(k + 1)] for k in degrees}
    return {**value.label, **rates} if isinstance(value, _Named) else rates


def _number(rate: Any) -> Any:
    """True and False count as 1 and 0. The host refuses whatever is no rate."""
    return float(rate) if hasattr(rate, "__float__") else repr(rate)


def tabulate(experiment: dict[str, Any], find_degrees: Callable[[], list[int]]) -> None:
    """Replace the experiment's functions by tables, for degrees that are found only if need be."""
    swept = experiment.get("swept", {})
    lists = {name: swept.get(name, [experiment.get(name)]) for name in _FUNCTIONS}
    if not any(_has_function(value) for values in lists.values() for value in values):
        return
    degrees = find_degrees()
    for row in experiment.get("changes") or ():
        row.update((name, _tabulate(row[name], degrees)) for name in _FUNCTIONS if name in row)
    for name, values in lists.items():
        tables = [_tabulate(value, degrees) for value in values]
        (swept if name in swept else experiment)[name] = tables if name in swept else tables[0]


def tabulate_in(experiment: dict[str, Any], settings: dict[str, Any], path: str | None) -> None:
    """Do so for an experiment that is to be run. That settles its graphs, and so its seed."""

    def find_degrees() -> list[int]:
        swept = experiment.get("swept", {})
        names = host_parameters("of_degrees")
        graphs = {name: experiment[name] for name in names if name in experiment}
        lists = {name: swept[name] for name in names if name in swept}
        for row in experiment.get("changes") or ():
            graphs.update((name, 0) for name in names if name in row)
        # Links that move can give a node any degree.
        if any(one and one["moves_links"] for one in swept.get("model", [experiment.get("model")])):
            graphs["rewire"] = 0
        probe = {**graphs, "swept": lists, "q": 1, "t_max": 0, "init": "random"}
        found = ask("run_degrees", experiment=probe, settings=settings, path=path)
        experiment.update(("seed", seed) for seed in found["seed"])
        return list(found["degrees"])

    tabulate(experiment, find_degrees)
