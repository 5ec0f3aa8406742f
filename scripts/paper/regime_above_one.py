"""The rows of the paper's summary tables for q > 1: drift, plateaux and ordering."""

import math

import voterlab as vl
from gallery.estimates import Estimate, at, decay_rate, evenly, largest, mean_time, slope
from gallery.figure import Figure, Panel, draw_mean, simulate, size
from gallery.plateaus import plateau

figure = Figure("Ordering by drift")
sizes, runs = size(
    ((4000, 16_000, 64_000), 2000), ((2000, 8000, 32_000), 512), ((500, 1000, 2000), 10)
)
init, times = "fractions:0.6,0.2,0.2", evenly(16, 33)
panels = []
for name, recipe in (("Complete graph", "complete:n={}"), ("Network", "rr:n={},k=8")):
    results = [
        simulate(
            recipe.format(n), q=2, init=init, runs=runs, grouped=True, times=times, t_max=math.inf
        )
        for n in sizes
    ]
    graph, result = recipe.format(sizes[-1]), results[-1]
    curve = vl.theory.dynamics(graph, q=2, init=init, times=times)
    misses = [at(result, t) - rho for t, rho in zip(times, curve["rho"], strict=True)]
    late = next(t for t, rho in zip(times, result.mean["rho"], strict=True) if rho < 0.02)
    decay_time = Estimate(1) / decay_rate(result, late, late + 3)
    predicted = 1 if name == "Complete graph" else vl.theory.pair_constants(graph)["decay_time"]
    growth = slope([math.log(n) for n in sizes], [mean_time(result) for result in results])
    figure.check_above(
        f"{name}: the drift is towards consensus: m at t = 2, from 0.4.", 0.4, at(result, 2, "m")
    )
    figure.check_density(
        f"{name}: a balanced start has one plateau.",
        vl.theory.plateau(graph, q=2, opinions=3),
        plateau(graph, q=2, opinions=3),
    )
    figure.check_density(
        f"{name}: an uneven start follows the deterministic equations: the largest miss in ρ.",
        0,
        largest(misses),
    )
    figure.check_rate(
        f"{name}: ρ ends as an exponential with the predicted time.", predicted, decay_time
    )
    figure.check_rate(f"{name}: τ grows as that time multiplied by ln N.", predicted, growth)
    panel = Panel(title=name, x="time t", y="mean active links ⟨ρ⟩", log_y=True)
    draw_mean(panel, times, result, label="simulation")
    panels.append(panel.line(times, curve["rho"], color="black", label="deterministic equations"))
figure.publish(
    panels,
    parameters=f"q = 2, from the shares (0.6, 0.2, 0.2), {runs:,} runs at N = "
    f"{', '.join(map(str, sizes))}. The network is random regular with μ = 8.",
)
