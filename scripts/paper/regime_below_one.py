"""The rows of the paper's summary tables for q < 1: drift, plateaux and ordering."""

import math

import voterlab as vl
from gallery.estimates import Estimate, at, average, errors, exact_time, slope, values
from gallery.figure import Figure, Panel, simulate, size
from gallery.plateaus import plateau

figure = Figure("Escape from coexistence")
large, runs = size((30_000, 4000), (10_000, 1000), (300, 30))
panels = []
for name, recipe, sizes in (
    ("Complete graph", "complete:n={}", size((30, 42, 54, 66), (30, 42, 54, 66), (12, 15, 18, 21))),
    ("Network", "rr:n={},k=8", size((36, 48, 60, 72), (36, 48, 60, 72), (12, 18, 24, 30))),
):
    graph = recipe.format(large)
    drift = simulate(graph, q=0.7, init="fractions:0.6,0.4", t_max=2)
    figure.check_below(
        f"{name}: the drift is towards coexistence: m at t = 2, from 0.2.", 0.2, at(drift, 2, "m")
    )
    for alive in (4, 3, 2):
        figure.check_density(
            f"{name}: {alive} opinions have their own plateau.",
            vl.theory.plateau(graph, q=0.7, opinions=alive),
            plateau(graph, q=0.7, opinions=alive),
        )

    pilots = [exact_time(n, q=0.7, opinions=3) for n in sizes]
    fresh = None if recipe.startswith("complete") else 10
    results = [
        simulate(
            recipe.format(n), q=0.7, opinions=3, runs=runs, runs_per_graph=fresh, t_max=3 * pilot
        )
        for n, pilot in zip(sizes, pilots, strict=True)
    ]
    lives = [
        Estimate(stages["tau"][0], stages["tau_sem"][0])
        for stages in (result.stages() for result in results)
    ]
    logs = [life.log() for life in lives]
    waits = [math.inf if t is None else t for t in results[-1].runs["first_extinction_time"]]
    beyond = (
        average([t > 2 * lives[-1].value for t in waits])
        if 2 * lives[-1].value < 3 * pilots[-1]
        else Estimate(None)
    )
    figure.check_density(
        f"{name}: escape is a Poisson process: share of runs that outlast two lifetimes.",
        math.exp(-2),
        beyond,
    )
    figure.check_rate(
        f"{name}: the lifetime is exponential in N: last slope of its logarithm over the first.",
        1,
        slope(sizes[-2:], logs[-2:]) / slope(sizes[:2], logs[:2]),
    )
    panels.append(
        Panel(title=name, x="nodes N", y="lifetime of three opinions", log_y=True).points(
            sizes, values(lives), error=errors(lives), label="simulation"
        )
    )
    if fresh is None:
        panels[-1].line(sizes, pilots, color="black", style="thin", label="exact")
figure.publish(
    panels,
    parameters="q = 0.7. The network is random regular with μ = 8. Drift and plateaux are at N = "
    f"{large:,}; lifetimes are for M = 3, from {runs:,} runs.",
)
