"""Simulated plateaux, and their comparison with both pair approximations."""

from __future__ import annotations

import math
from collections.abc import Sequence

import voterlab as vl
from gallery.estimates import Estimate, at, errors, slope, values
from gallery.figure import simulate, size

# For the comparisons against the mean degree.
NODES, RUNS, DEGREES = size(
    (200_000, 24, (4, 5, 6, 8, 10, 14, 20, 30)),
    (50_000, 12, (4, 6, 8, 12, 20, 30)),
    (1000, 4, (4, 6, 20)),
)


def plateau(graph: str, *, q: float, opinions: int = 2, runs: int = 16) -> Estimate:
    """Simulate rho at equal shares, once it has settled. Each run has a random graph of its own.

    For q > 1 the tie breaks while rho is still settling. So this waits until the unevenness,
    the sum of the squared shares less 1/M, is 0.02 on average, and extrapolates across the runs
    to an unevenness of 0.
    """
    fresh = None if graph.startswith("complete") else 1
    times = range(201) if q > 1 else range(0, 51, 50)
    result = simulate(
        graph,
        q=q,
        opinions=opinions,
        runs=runs,
        runs_per_graph=fresh,
        times=times,
        trajectories=True,
    )
    if q <= 1:
        return at(result, times[-1])

    counts = zip(*(result.trajectories[f"n_{a}"] for a in range(opinions)), strict=True)
    uneven = [sum(n * n for n in row) / sum(row) ** 2 - 1 / opinions for row in counts]
    last = max(t for t in times if sum(uneven[t :: len(times)]) / runs < 0.02)
    return _intercept(uneven[last :: len(times)], result.trajectories["rho"][last :: len(times)])


def _intercept(x: Sequence[float], y: Sequence[float]) -> Estimate:
    """Return the least-squares line at x = 0, with an error from the scatter about it."""
    count, centre = len(x), sum(x) / len(x)
    rise = slope(x, [Estimate(b, 1) for b in y])
    value = sum(y) / count - rise.value * centre
    scatter = sum((b - value - rise.value * a) ** 2 for a, b in zip(x, y, strict=True)) / (
        count - 2
    )
    return Estimate(value, math.sqrt(scatter * (1 / count + (centre * rise.error) ** 2)))


def compare_plateaus(
    title: str, family: str, *, q: float, opinions: int
) -> tuple[vl.plots.Panel, dict[int, Estimate], dict[int, Estimate]]:
    """Return the panel, and by degree how far the homogeneous and large-degree values miss."""
    seen = {
        k: plateau(f"{family}:n={NODES},k={k}", q=q, opinions=opinions, runs=RUNS) for k in DEGREES
    }
    panel = vl.plots.Panel(title=title, x="mean degree μ", y="plateau ξ")
    every = range(DEGREES[0], DEGREES[-1] + 1)
    misses = []
    for method, label, color, style in (
        ("hpa", "homogeneous", "black", "solid"),
        ("ldpa", "large-degree", "#D55E00", "dashed"),
    ):
        theory = {
            k: vl.theory.plateau(f"{family}:n={NODES},k={k}", q=q, opinions=opinions, method=method)
            for k in every
        }
        panel.line(every, theory.values(), label=label, color=color, style=style)
        misses.append({k: seen[k] - theory[k] for k in DEGREES})
    panel.points(DEGREES, values(seen.values()), error=errors(seen.values()), label="simulation")
    return panel, misses[0], misses[1]
