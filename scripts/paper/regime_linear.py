"""The rows of the paper's summary tables for q = 1: drift, plateaux and ordering."""

import math

import voterlab as vl
from gallery.estimates import at, average, decay_rate, evenly
from gallery.figure import Figure, Panel, draw_mean, simulate, size

figure = Figure("One exponential")
large, n, runs = size((30_000, 600, 10_000), (10_000, 300, 4000), (300, 30, 50))
panels = []
for name, recipe in (("Complete graph", "complete:n={}"), ("Network", "rr:n={},k=8")):
    graph = recipe.format(large)
    drift = simulate(graph, q=1, init="fractions:0.6,0.4", t_max=2)
    first = simulate(graph, q=1, opinions=3, t_max=15, runs=20)
    level = vl.theory.plateau(graph, q=1, opinions=3)
    small, big = (
        simulate(
            recipe.format(nodes),
            q=1,
            opinions=3,
            runs=runs,
            grouped=True,
            times=evenly(1.5 * nodes, 31),
            trajectories=nodes == n,
        )
        for nodes in (n, 2 * n)
    )
    paths = [small.trajectory(run) for run in range(50)]
    second = [path["rho"][path["alive"].index(2)] for path in paths if 2 in path["alive"]]
    spread = average([abs(rho - average(second).value) for rho in second])
    rate = decay_rate(small, n / 10, n)
    figure.check_exact(f"{name}: there is no drift: m at t = 2, from 0.2.", 0.2, at(drift, 2, "m"))
    figure.check_density(f"{name}: the first plateau is the predicted one.", level, at(first, 15))
    figure.check_above(
        f"{name}: the next differs from run to run, by more than a plateau's allowance: its "
        "mean deviation.",
        0.01,
        spread,
    )
    figure.check_rate(
        f"{name}: one exponential fits throughout: the early rate over the late one.",
        1,
        decay_rate(small, n / 20, 0.4 * n) / decay_rate(small, 0.4 * n, n),
    )
    figure.check_rate(
        f"{name}: the decay time doubles with N.", 2, rate / decay_rate(big, n / 5, 2 * n)
    )
    panel = Panel(title=name, x="t/N", y="mean active links ⟨ρ⟩", log_y=True)
    for nodes, result in ((n, small), (2 * n, big)):
        draw_mean(panel, evenly(1.5, 31), result, style="open", label=f"N = {nodes:,}")
    # The pair approximation slows the complete graph's rate of 2/N by (μ − 2)/(μ − 1).
    slowing = level / (2 / 3)
    panels.append(
        panel.line([0, 1.5], [level, level * math.exp(-3 * slowing)], color="black", label="theory")
    )
figure.publish(
    panels,
    parameters="q = 1, M = 3. The network is random regular with μ = 8. Drift and the first "
    f"plateau are at N = {large:,}; the decay is from {runs:,} runs.",
)
