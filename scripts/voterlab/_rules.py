"""Turns a user's function of n and k into the table that the host stores."""

from __future__ import annotations

from voterlab._errors import InputError
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Mapping
    from typing import Any, TypeAlias

    Rule: TypeAlias = str | Callable[[int, int], float]

_DECIDE_GRAPHS = ("graph", "graph_options", "seed", "runs_per_graph")


class _Named:
    """One of a sweep's functions, with values for its further parameters."""

    def __init__(self, function: Callable[..., float], name: str, values: dict[str, Any]) -> None:
        self._function = function
        self._values = values
        self.label = {"name": name, "parameters": {key: float(values[key]) for key in values}}

    def __call__(self, n: int, k: int) -> float:
        return self._function(n, k, **self._values)


def named(rule: Any, parameters: Mapping[str, Any]) -> Any:
    """Return a sweep's rules, with a name for each function and one for each set of values."""
    is_list = hasattr(rule, "__iter__") and not isinstance(rule, str | dict)
    rules = list(rule) if is_list else [rule]
    if parameters and not all(map(callable, rules)):
        raise InputError("`rule_parameters` needs a function as `rule`, which takes them.")
    if not parameters and sum(map(callable, rules)) < 2:
        return rules if is_list else rule
    settings: list[dict[str, Any]] = [{}]
    for key, given in parameters.items():
        values = list(given) if hasattr(given, "__iter__") else [given]
        if not values or not all(hasattr(one, "__float__") and abs(one) < 1e308 for one in values):
            raise InputError(f"`rule_parameters` needs finite numbers for {key!r}, not {given!r}.")
        settings = [{**setting, key: value} for setting in settings for value in values]
    names = [getattr(one, "__name__", "") for one in rules]
    found = []
    for place, (one, name) in enumerate(zip(rules, names, strict=True)):
        own = name if name.isidentifier() and names.count(name) == 1 else f"custom {place}"
        found += [_Named(one, own, setting) for setting in settings] if callable(one) else [one]
    return found


def tabulate(rule: Any, degrees: Iterable[int]) -> Any:
    """Return a function's rates by degree. The name of a rule stays as it is."""
    if not callable(rule):
        return rule
    rates = {str(k): [_number(rule(n, k)) for n in range(k + 1)] for k in degrees}
    return {**rule.label, **rates} if isinstance(rule, _Named) else rates


def _number(rate: Any) -> Any:
    """True and False count as 1 and 0. The host refuses whatever is no rate."""
    return float(rate) if hasattr(rate, "__float__") else repr(rate)


def tabulate_in(experiment: dict[str, Any], settings: dict[str, Any], path: str | None) -> None:
    """Replace the experiment's functions by tables. That settles its graphs, and so its seed."""
    swept = experiment.get("swept", {})
    if not any(map(callable, swept.get("rule", [experiment.get("rule")]))):
        return
    graphs = {name: experiment[name] for name in _DECIDE_GRAPHS if name in experiment}
    lists = {name: swept[name] for name in _DECIDE_GRAPHS if name in swept}
    probe = {**graphs, "swept": lists, "q": 1, "t_max": 0, "init": "random"}
    found = ask("run_degrees", experiment=probe, settings=settings, path=path)
    experiment.update(("seed", seed) for seed in found["seed"])
    if "rule" in swept:
        swept["rule"] = [tabulate(rule, found["degrees"]) for rule in swept["rule"]]
    else:
        experiment["rule"] = tabulate(experiment["rule"], found["degrees"])
