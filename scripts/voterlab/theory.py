"""Predictions from the paper's theory, with its misprints corrected, and exact answers beyond it.

The keywords of the model mean what they do in `voterlab.simulate`. If a method does not cover some
part of a model, it raises an error that says so. docs/theory.md has the formulas.

The theories for networks need only the degree distribution, so you can give `degrees` in place of
a graph: "poisson:k=8", "regular:k=8", "powerlaw:gamma=2.5,min=3,max=100", a dict of weights by
degree, or a file with those two columns. A curve comes back as a `Table` whose columns have the
same names as those of a result.
"""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, prepared
from voterlab._errors import InputError
from voterlab._rules import tabulate
from voterlab._tables import Table
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable, Mapping
    from typing import Any, TypeAlias

    from typing_extensions import Unpack

    from voterlab._arguments import GraphLike
    from voterlab._keywords import (
        ByNode,
        CoevolutionKeywords,
        DynamicsKeywords,
        ModelKeywords,
        RateKeywords,
        Rates,
        Rows,
        RuleKeywords,
        Single,
    )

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
    method: str | None = None,
    degrees: Degrees | None = None,
    **model: Unpack[ModelKeywords[Single]],
) -> float:
    """Return the density of active links while the opinions have equal shares.

    For q >= 1 this plateau lasts only for a while. The value is 0 where the theory has none.

    On a network the default method is "hpa", the homogeneous pair approximation. "ldpa" is its
    form for large degrees, and "closed-form" has its formulas for q = 1 and 2. "ame" is the
    approximate master equation, for two opinions at low degree. On the complete graph the default
    is "mean-field". "surviving" gives the lower plateau of the surviving runs at q = 1.
    """
    return float(_ask("plateau", graph, method=method, degrees=degrees, **model)["rho"])


def fragmentation(
    graph: GraphLike | None = None,
    *,
    method: str | None = None,
    degrees: Degrees | None = None,
    **model: Unpack[CoevolutionKeywords[Single]],
) -> float:
    """Return the probability of moving a link above which the network fragments.

    No link stays active above it. The method is "hpa", the pair approximation, or "ldpa", its form
    for large degrees.
    """
    critical, *_ = _ask("fragmentation", graph, method=method, degrees=degrees, **model).values()
    return float(critical)


def dynamics(
    graph: GraphLike | None = None,
    *,
    times: Iterable[float] | str,
    method: str | None = None,
    degrees: Degrees | None = None,
    **model: Unpack[DynamicsKeywords[Single]],
) -> Table:
    """Return a table of rho against t, with whatever else the method follows, such as m and x_0.

    On a network the method is "hpa" (the default) or "ame". Without a graph or degrees, the
    complete graph is meant. There the method is "mean-field" (the default), "closed-form" for
    q = 2 and 3, "quasi-linear" for q near 1, or "decay" for the mean over runs at q <= 1.
    "exact" solves the master equation, on a tiny graph or a small complete one.

    With `types`, "mean-field" and "exact" add columns such as x_0_left, for the share of opinion 0
    within the type left.
    """
    return Table(_ask("dynamics", graph, method=method, degrees=degrees, times=times, **model))


def consensus_time(
    graph: GraphLike, *, method: str = "exact", **model: Unpack[DynamicsKeywords[Single]]
) -> dict[str, Any]:
    """Return a dict that has the mean consensus time under the keys mean and log10_mean.

    The mean is inf beyond 10**308. Both values are inf if some runs never reach consensus.

    The method "exact" takes two opinions on a complete graph of any size, more opinions on a small
    one, and any tiny graph. Where it can, it adds the standard deviation as sd, and each opinion's
    probability of winning as wins. The paper's estimates are "logarithmic", "symmetric",
    "quasi-linear" and "arrhenius". On a network, "hpa" covers q = 1 and q = 2.
    """
    return dict(_ask("consensus-time", graph, method=method, **model))


def wins(
    graph: GraphLike, *, method: str | None = None, **model: Unpack[DynamicsKeywords[Single]]
) -> list[float]:
    """Return each opinion's probability of winning. The sum is below 1 if runs can freeze.

    At q = 1 the default method is "conserved", which takes any network, with any activity,
    directions and weights. "exact" takes every model, on the graphs that `consensus_time` takes.
    """
    return list(_ask("wins", graph, method=method, **model)["wins"])


def extinction_time(graph: GraphLike, **model: Unpack[DynamicsKeywords[Single]]) -> dict[str, Any]:
    """Return the exact mean time until the first opinion dies out, like `consensus_time`."""
    return dict(_ask("extinction-time", graph, **model))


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


def stationary(graph: GraphLike, **model: Unpack[DynamicsKeywords[Single]]) -> dict[str, Any]:
    """Return the exact stationary rho, m, abs_m, m2, m4, order, susceptibility and binder.

    The key "distribution" has a table like `Result.distribution`. The model must have no absorbing
    state. The graph is one that the exact method of `consensus_time` takes.
    """
    values = dict(_ask("stationary", graph, **model))
    return {**values, "distribution": Table(values["distribution"])}


def fixed_points(
    graph: GraphLike | None = None,
    *,
    method: str | None = None,
    degrees: Degrees | None = None,
    **model: Unpack[RateKeywords[Single]],
) -> Table:
    """Return a table of the fixed points, with the columns alive, rho, stability, x_0 and so on.

    The method is "mean-field", the default without a network, or "hpa", the pair approximation.
    The column eigenvalue has the largest real part of the eigenvalues. For the mean field of the
    power rule without noise, two columns replace it: within is for perturbations among the living
    opinions, and across is for reviving a dead one.
    """
    return Table(_ask("fixed-points", graph, method=method, degrees=degrees, **model))


def critical_noise(
    graph: GraphLike | None = None,
    *,
    method: str | None = None,
    degrees: Degrees | None = None,
    zealots: ByNode | None = None,
    **model: Unpack[RuleKeywords[Single]],
) -> dict[str, Any]:
    """Return a dict that says at which noise order is lost, by the methods of `fixed_points`.

    Equal shares are stable above the noise called critical, and an ordered state is stable up to
    the noise called spinodal. The transition is "continuous" if the two are equal, and otherwise
    it is "discontinuous" or "none".
    """
    own = {"method": method, "degrees": degrees, "zealots": zealots}
    return dict(_ask("critical-noise", graph, **own, **model))


def flow(
    shares: Iterable[float],
    *,
    q: float,
    strength: Rates | None = None,
    noise: float | Rates | None = None,
    transitions: Rows | None = None,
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


def _ask(topic: str, graph: GraphLike | None, /, **keywords: object) -> Any:
    if keywords.get("model") is not None:
        raise InputError("The theories do not cover a `model` of your own. Simulate it.")
    parameters = prepared(keywords, "method", "degrees", "shares", "points")
    handle = None
    if graph is None and topic in _OF_SHARES and callable(parameters.get("rule")):
        graph = None if parameters.get("degrees") is not None else _LARGE
    if graph is not None:
        graph = as_graph(graph, *map(parameters.get, BY_NODE))
        handle, parameters["graph"] = graph._handle, graph._text
    known = {"degrees": parameters.get("degrees")}
    tabulate(parameters, lambda: ask("theory_degrees", graph=handle, parameters=known))
    return ask("theory", topic=topic, graph=handle, parameters=parameters)
