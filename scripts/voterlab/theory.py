"""Predictions: the paper's theory with its misprints corrected, and exact answers beyond it.

Parameters mean what they do in `voterlab.simulate`. The network theories need only the degrees,
so in place of a graph they take `degrees`: "poisson:k=8", "regular:k=8",
"powerlaw:gamma=2.5,min=3,max=100", a dict of weights by degree, or a file of the two. Curves are
tables whose columns have the names of a result's. docs/theory.md has the formulas.
A method that does not cover some part of a model says so.
"""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, prepare
from voterlab._rules import tabulate
from voterlab._tables import Table
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable, Mapping
    from typing import Any, TypeAlias

    from voterlab._arguments import Activity, GraphLike, Init, Rates, Transitions
    from voterlab._rules import Rule

    Degrees: TypeAlias = str | os.PathLike[str] | Mapping[int, float]

# These need no graph, but a function needs a degree at which to be read.
_OF_SHARES = ("fixed-points", "critical-noise")
_LARGE = "complete:n=2001"

__all__ = [
    "consensus_time",
    "critical_noise",
    "dynamics",
    "exponent",
    "extinction_time",
    "fixed_points",
    "flow",
    "fragmentation",
    "pair_constants",
    "plateau",
    "potential",
    "quasi_stationary",
    "stationary",
    "wins",
]


def plateau(
    graph: GraphLike | None = None,
    *,
    q: float | None = None,
    opinions: int = 2,
    method: str | None = None,
    degrees: Degrees | None = None,
    rule: Rule | None = None,
    noise: float | Rates | None = None,
    zealots: Init | None = None,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
    activity: Activity | None = None,
    rewire: float | None = None,
    rewire_to: str | None = None,
) -> float:
    """Return the density of active links while so many opinions share the nodes equally.

    For q >= 1 it holds only for a while. It is 0 where the theory has no plateau.

    The method is "hpa", the homogeneous pair approximation and the default on networks; "ldpa",
    its large-degree form; "ame", the approximate master equation, for two opinions at low degree;
    "closed-form", the hpa's formulas for q = 1 and 2; or "mean-field", the default on the complete
    graph. "surviving" is the lower plateau on which the surviving runs settle at q = 1.
    """
    return float(_ask("plateau", **locals())["rho"])


def fragmentation(
    graph: GraphLike | None = None,
    *,
    q: float | None = None,
    opinions: int = 2,
    method: str | None = None,
    degrees: Degrees | None = None,
    rule: Rule | None = None,
    rewire_to: str | None = None,
) -> float:
    """Return the chance to `rewire` above which no link stays active.

    The method is "hpa", the pair approximation, or "ldpa", its form for large degrees.
    """
    return float(_ask("fragmentation", **locals())["rewire"])


def dynamics(
    graph: GraphLike | None = None,
    *,
    q: float | None = None,
    times: Iterable[float] | str,
    opinions: int | None = None,
    init: Init = "balanced",
    method: str | None = None,
    degrees: Degrees | None = None,
    update: str = "async",
    dt: float | None = None,
    rule: Rule | None = None,
    noise: float | Rates | None = None,
    zealots: Init | None = None,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
    activity: Activity | None = None,
    types: Init | None = None,
    shows: str | Iterable[int] | None = None,
    rewire: float | None = None,
    rewire_to: str | None = None,
) -> Table:
    """Return t and rho, and whatever else the method follows: m, x_0, rho_0_1 and so on.

    On networks the method is "hpa" (the default) or "ame". On the complete graph, which is meant
    if there is neither a graph nor degrees, it is "mean-field" (the default), "closed-form" for
    q = 2 and 3, "quasi-linear" for q near 1, or "decay" for the mean over runs at q <= 1.
    "exact" solves the master equation, on a tiny graph or a small complete one.

    With `types`, "mean-field" and "exact" add columns such as x_0_left, for the share of opinion 0
    within the type left.
    """
    return Table(_ask("dynamics", **locals()))


def consensus_time(
    graph: GraphLike,
    *,
    q: float | None = None,
    opinions: int | None = None,
    init: Init = "balanced",
    method: str = "exact",
    update: str = "async",
    dt: float | None = None,
    rule: Rule | None = None,
    noise: float | Rates | None = None,
    zealots: Init | None = None,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
    activity: Activity | None = None,
    types: Init | None = None,
    shows: str | Iterable[int] | None = None,
    rewire: float | None = None,
    rewire_to: str | None = None,
) -> dict[str, Any]:
    """Return the mean consensus time as log10_mean and as mean, which is inf beyond 10**308.

    Both are inf if some runs never get there.

    "exact" takes two opinions on the complete graph at any N, more at small N, and any tiny graph.
    Where it can, it adds sd, and wins with each opinion's chance to win. The paper's estimates
    are "logarithmic", "symmetric", "quasi-linear" and "arrhenius", and on networks "hpa", for
    q = 1 and q = 2.
    """
    return dict(_ask("consensus-time", **locals()))


def wins(
    graph: GraphLike,
    *,
    q: float | None = None,
    opinions: int | None = None,
    init: Init = "balanced",
    method: str | None = None,
    update: str = "async",
    dt: float | None = None,
    rule: Rule | None = None,
    noise: float | Rates | None = None,
    zealots: Init | None = None,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
    activity: Activity | None = None,
    types: Init | None = None,
    shows: str | Iterable[int] | None = None,
    rewire: float | None = None,
    rewire_to: str | None = None,
) -> list[float]:
    """Return each opinion's chance to win. They add up to less than 1 if runs can freeze.

    "conserved" is for q = 1 on any network, with any activity, directions and weights, and is the
    default there. "exact" is for every model, on the graphs that `consensus_time` takes.
    """
    return list(_ask("wins", **locals())["wins"])


def extinction_time(
    graph: GraphLike,
    *,
    q: float | None = None,
    opinions: int | None = None,
    init: Init = "balanced",
    update: str = "async",
    dt: float | None = None,
    rule: Rule | None = None,
    noise: float | Rates | None = None,
    zealots: Init | None = None,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
    activity: Activity | None = None,
    types: Init | None = None,
    shows: str | Iterable[int] | None = None,
    rewire: float | None = None,
    rewire_to: str | None = None,
) -> dict[str, Any]:
    """Return the exact mean time until the first opinion dies out, like `consensus_time`."""
    return dict(_ask("extinction-time", **locals()))


def exponent(*, q: float, opinions: int = 2, method: str = "exact") -> float:
    """Return f: for q < 1 on the complete graph, so many opinions last for about exp(f N).

    The method is "exact", or the paper's "arrhenius" estimate for two opinions.
    """
    return float(_ask("exponent", None, q=q, opinions=opinions, method=method)["exponent"])


def pair_constants(
    graph: GraphLike | None = None, *, degrees: Degrees | None = None
) -> dict[str, Any]:
    """Return the constants of the pair approximation for two opinions at q = 2.

    They are c1 to c4; saddle_rho, with its eigenvalues lambda_m and lambda_rho; and alpha and
    decay_time of the approach to consensus. A note stands in for those that are undefined.
    """
    return dict(_ask("pair-constants", graph, degrees=degrees))


def stationary(
    graph: GraphLike,
    *,
    q: float | None = None,
    opinions: int | None = None,
    init: Init = "balanced",
    update: str = "async",
    dt: float | None = None,
    rule: Rule | None = None,
    noise: float | Rates | None = None,
    zealots: Init | None = None,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
    activity: Activity | None = None,
    types: Init | None = None,
    shows: str | Iterable[int] | None = None,
) -> dict[str, Any]:
    """Return the exact rho, m, abs_m, m2, m4, order, susceptibility and binder at long times.

    Under "distribution" is a table like a result's. It takes a model in which nothing absorbs:
    two opinions on the complete graph at any N, more at small N, and any tiny graph.
    """
    values = dict(_ask("stationary", **locals()))
    return {**values, "distribution": Table(values["distribution"])}


def fixed_points(
    graph: GraphLike | None = None,
    *,
    q: float | None = None,
    opinions: int | None = None,
    method: str | None = None,
    degrees: Degrees | None = None,
    rule: Rule | None = None,
    noise: float | Rates | None = None,
    zealots: Init | None = None,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
) -> Table:
    """Return the fixed points: alive, rho, stability, x_0 and so on.

    The method is "mean-field", the default without a network, or "hpa", the pair approximation.
    eigenvalue is the largest real part. The mean field of the power rule without noise has two in
    its place: within, among the living opinions, and across, for reviving a dead one.
    """
    return Table(_ask("fixed-points", **locals()))


def critical_noise(
    graph: GraphLike | None = None,
    *,
    q: float | None = None,
    opinions: int | None = None,
    method: str | None = None,
    degrees: Degrees | None = None,
    rule: Rule | None = None,
    zealots: Init | None = None,
) -> dict[str, Any]:
    """Return where order gives way to noise, by the methods of `fixed_points`.

    Equal shares are stable above critical, and an ordered state is up to spinodal. The transition
    is "continuous" where those are one, and otherwise "discontinuous" or "none".
    """
    return dict(_ask("critical-noise", **locals()))


def flow(
    shares: Iterable[float],
    *,
    q: float,
    strength: Rates | None = None,
    noise: float | Rates | None = None,
    transitions: Transitions | None = None,
) -> list[float]:
    """Return the rate of change of each share by the rate equations."""
    return list(_ask("flow", None, **locals())["flow"])


def potential(graph: GraphLike | None = None, *, q: float, points: int = 101) -> Table:
    """Return x, potential, drift and diffusion for two opinions on the complete graph.

    Without a graph, the diffusion is N times its value.
    """
    return Table(_ask("potential", graph, q=q, points=points))


def quasi_stationary(graph: GraphLike, *, q: float) -> Table:
    """Return n, x, probability and log10_probability over the runs that survive for long.

    It is exact, for two opinions on the complete graph.
    """
    return Table(_ask("quasi-stationary", graph, q=q))


def _ask(topic: str, graph: GraphLike | None, **parameters: object) -> Any:
    prepare(parameters)
    handle = None
    if graph is None and topic in _OF_SHARES and callable(parameters["rule"]):
        graph = None if parameters["degrees"] is not None else _LARGE
    if graph is not None:
        graph = as_graph(graph, *map(parameters.get, BY_NODE))
        handle, parameters["graph"] = graph._handle, graph._text
    known = {"degrees": parameters.get("degrees")}
    tabulate(parameters, lambda: ask("theory_degrees", graph=handle, parameters=known))
    return ask("theory", topic=topic, graph=handle, parameters=parameters)
