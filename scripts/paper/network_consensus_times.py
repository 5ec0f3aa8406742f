"""On Erdős-Rényi graphs at q = 2 the consensus time grows as ln N. The degrees set the slope."""

import math

import voterlab as vl
from gallery.estimates import Estimate, geometrically, mean_time, slope, values
from gallery.figure import Figure, Panel, draw_estimates, simulate, size

figure = Figure("Consensus times on networks for q = 2")
sizes, runs = size(
    ((1000, 4000, 16_000, 64_000), 1000), ((1000, 4000, 16_000), 300), ((100, 200), 10)
)
degrees = size((3, 4, 5, 6, 8, 10, 14, 20), (3, 4, 6, 10, 20), (6, 20))
logs = [math.log(n) for n in sizes]
scaled: dict[int, list[Estimate]] = {n: [] for n in sizes}
growth = Panel(title="(b)", x="nodes N", y="consensus time τ", log_x=True)
for k in degrees:
    times = [
        mean_time(
            simulate(
                f"er:n={n},k={k}", q=2, init="fractions:0.75,0.25", runs=runs, runs_per_graph=5
            )
        )
        for n in sizes
    ]
    fitted = slope(logs, times)
    intercept = (sum(values(times)) - fitted.value * sum(logs)) / len(sizes)
    for n, time in zip(sizes, times, strict=True):
        scaled[n].append((time - intercept) / math.log(n))
    if k in (4, 6, 20):
        draw_estimates(growth, sizes, times, label=f"μ = {k}")
        growth.line(
            sizes,
            [intercept + fitted.value * log for log in logs],
            color="grey",
            style="thin",
            label="fit" * (k == 20),
        )
    theory = vl.theory.pair_constants(degrees=f"poisson:k={k}")["decay_time"]
    figure.check_rate(f"At μ = {k}, τ against ln N has the slope 2/(c₁α²).", theory, fitted)

panel = Panel(title="(a)", x="mean degree μ", y="(τ − b)/ln N", log_y=True)
fine = geometrically(3, 20, 60)
panel.line(
    fine,
    [vl.theory.pair_constants(degrees=f"poisson:k={k}")["decay_time"] for k in fine],
    color="black",
    label="2/(c₁α²)",
)
for n in sizes:
    draw_estimates(panel, degrees, scaled[n], style="open", label=f"N = {n:,}")
figure.publish(
    [panel, growth],
    parameters=f"Erdős–Rényi graphs, M = 2, q = 2, x₀ = 0.75, {runs:,} runs, 5 on each graph. b is "
    "the intercept of the fit of τ against ln N.",
    note="The caption gives neither the start nor the sizes. Consensus means that every component "
    "agrees within itself. Panel (b) is not in the paper.",
)
