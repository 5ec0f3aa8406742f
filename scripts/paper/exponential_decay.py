"""For q < 1, the mean density of active links of two opinions decays as exp(-t/τ)/2."""

import math

import voterlab as vl
from gallery.estimates import decay_rate, evenly, exact_time
from gallery.figure import Figure, Panel, simulate, size

figure = Figure("Exponential decay for two opinions")
runs = size(5000, 1000, 20)
sizes = size((50, 55, 60), (45, 50, 55), (16, 18, 20))
others = size(((0.5, 34), (0.9, 120)), ((0.5, 30), (0.9, 100)), ((0.5, 12), (0.9, 30)))
main = Panel(title="(a) q = 0.7", x="time t", y="mean active links ⟨ρ⟩", log_y=True)
collapse = Panel(title="(b) collapse", x="t/τ", y="mean active links ⟨ρ⟩", log_y=True)
scaled = evenly(3, 13)
collapse.line(scaled, [math.exp(-s) / 2 for s in scaled], color="black", label="exp(−t/τ)/2")

for color, (q, n) in enumerate([*((0.7, n) for n in sizes), *others]):
    times = [s * exact_time(n, q=q) for s in scaled]
    result = simulate(f"complete:n={n}", q=q, runs=runs, times=times)
    rho, error = result.mean["rho"], result.mean["rho_sem"]
    if q == 0.7:
        main.line(
            times,
            vl.theory.dynamics(f"complete:n={n}", q=q, times=times, method="decay")["rho"],
            color=color,
        )
        main.points(times, rho, error=error, color=color, label=f"N = {n}")
    collapse.points(scaled, rho, error=error, color=color, label=f"q = {q}, N = {n}")
    figure.check_rate(
        f"At q = {q} and N = {n}, ρ decays at the rate 1/τ: rate × τ from τ/4 to 2τ.",
        1,
        decay_rate(result, times[1], times[8]) * times[4],
    )
figure.publish(
    [main, collapse],
    parameters=f"Complete graph, M = 2, balanced start, {runs:,} runs. τ is the exact mean "
    "consensus time, and lines are exp(−t/τ)/2.",
    note="The caption gives no sizes. The points lie a few percent below the lines, because at "
    "such N fluctuations keep ρ under 1/2.",
)
