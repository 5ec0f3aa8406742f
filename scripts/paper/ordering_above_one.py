"""For q > 1, two opinions order as the rate equation says."""

import voterlab as vl
from gallery.estimates import at, decay_rate, evenly, largest
from gallery.figure import Figure, Panel, draw_mean, simulate, size

figure = Figure("Quick ordering for q > 1")
few, many, runs = size((4000, 10_000, 10_000), (4000, 10_000, 1000), (100, 200, 20))
single = simulate(f"complete:n={few}", q=2, runs=6, times=evenly(25), trajectories=True)
mean = Panel(title="(c)", x="time t", y="mean active links ⟨ρ⟩", log_y=True)
panels = [
    single.plot(column="x_0", runs=6, title="(a)", y="share x"),
    single.plot(runs=6, title="(b)"),
    mean,
]

for q, style, times in ((2, "filled", evenly(10, 11)), (3, "open", evenly(10.5, 11, first=0.5))):
    misses = []
    for color, x in enumerate((0.55, 0.6, 0.75)):
        init = f"fractions:{x},{1 - x}"
        result = simulate(f"complete:n={many}", q=q, init=init, runs=runs, times=times)
        curve = vl.theory.dynamics(q=q, init=init, times=evenly(10.5, 43), method="closed-form")
        mean.line(curve["t"], curve["rho"], color=color, style="thin")
        draw_mean(mean, times, result, color=color, style=style, label=f"q = {q}, x₀ = {x}")
        misses += [
            at(result, t) - rho
            for t, rho in zip(curve["t"], curve["rho"], strict=True)
            if t in times
        ]
    figure.check_density(
        f"At q = {q}, ρ = ρ₀/[2ρ₀ + (1 − 2ρ₀)eᵗ]: the largest difference.", 0, largest(misses)
    )
    figure.check_rate(
        f"At q = {q}, ρ ends by decaying at the rate 1 (x₀ = 0.75, t = 5 to 8).",
        1,
        decay_rate(result, times[5], times[8]),
    )
figure.publish(
    panels,
    parameters=f"Complete graph, M = 2. (a, b) N = {few:,}, six runs. (c) N = {many:,}, {runs:,} "
    "runs; lines are the closed form.",
    note="The caption gives neither the starts nor the q of (a) and (b). Those have q = 2 and a "
    "balanced start.",
)
