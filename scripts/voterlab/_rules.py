"""Turns a user's function of n and k into the table that the host stores."""

from __future__ import annotations

from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, TypeAlias

    Rule: TypeAlias = str | Callable[[int, int], float]

_DECIDE_GRAPHS = ("graph", "graph_options", "seed", "runs_per_graph")


def tabulate(rule: Any, degrees: Iterable[int]) -> Any:
    """Return a function's rates by degree. The name of a rule stays as it is."""
    if not callable(rule):
        return rule
    return {k: [_number(rule(n, k)) for n in range(k + 1)] for k in degrees}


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
