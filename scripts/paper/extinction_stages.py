"""Each stage of the cascade has an exponential decay of its own, and a time that grows with N."""

import math

import voterlab as vl
from gallery.estimates import Estimate, at, decay_rate, exact_time, geometrically, nearest, slope
from gallery.figure import Figure, Panel, draw_estimates, simulate, size

figure = Figure("The stages of extinction")
sizes, runs = size(((40, 60, 80, 100), 5000), ((40, 50, 60, 70), 2000), ((16, 20, 24, 28), 50))
results = {}
for n in sizes:
    three = exact_time(n, q=0.7, opinions=3)
    results[n] = simulate(
        f"complete:n={n}", q=0.7, opinions=4, runs=runs, times=geometrically(0.5, 9 * three, 200)
    )
stages = {n: result.stages() for n, result in results.items()}

whole, excess = [], []
growth = Panel(title="(c)", x="nodes N", y="lifetime of a stage", log_y=True)
for stage, alive in enumerate((4, 3)):
    lives = {n: Estimate(stages[n]["tau"][stage], stages[n]["tau_sem"][stage]) for n in sizes}
    panel = Panel(
        title=f"(b{stage + 1}) from {alive} opinions to {alive - 1}",
        x="time t",
        y="⟨ρ⟩ less its value at the stage's end",
        log_y=True,
    )
    for color, n in enumerate(sizes[-2:]):
        result, life = results[n], lives[n].value
        # A stage ends when the mean number alive has fallen by one.
        start, end = (
            stages[n]["t"][stage],
            [*stages[n]["t"], None][stage + 1] or result.mean["t"][-1],
        )
        rows = slice(nearest(result, start), nearest(result, end) + 1)
        times, floor = result.mean["t"][rows], at(result, end).value
        shown = [t for t in times if t < start + 2.5 * life][::3]
        panel.points(
            shown, [at(result, t).value - floor for t in shown], color=color, label=f"N = {n}"
        )
        anchor = at(result, start + life / 4).value - floor
        line = [anchor * math.exp(1 / 4 - (t - start) / life) for t in shown]
        panel.line(
            shown,
            line,
            color="black",
            style="dashed",
            label="decay at the measured lifetime" * color,
        )
    excess.append(panel)
    whole.append(
        Panel(title=f"(a{stage + 1}) N = {n}", x="time t", y="mean active links ⟨ρ⟩")
        .line(times, result.mean["rho"][rows], error=result.mean["rho_sem"][rows])
        .mark(end, label=f"{alive - 1} opinions alive on average")
        .level(floor, color="grey")
    )
    draw_estimates(growth, sizes, lives.values(), label=f"{alive} opinions")
    law = [
        lives[n].value * math.exp(vl.theory.exponent(q=0.7, opinions=alive) * (m - n))
        for m in sizes
    ]
    growth.line(
        sizes, law, color="black", style="thin", label="the exact exponent, for large N" * stage
    )

    logs = [life.log() for life in lives.values()]
    rate = decay_rate(result, start + life / 4, start + life, floor)
    figure.check_rate(
        f"From {alive} opinions, the excess ρ decays at one over their lifetime: rate × lifetime.",
        1,
        rate / (Estimate(1) / lives[n]),
    )
    figure.check_rate(
        f"The lifetime of {alive} opinions is exponential in N: last slope of its logarithm "
        "over the first.",
        1,
        slope(sizes[-2:], logs[-2:]) / slope(sizes[:2], logs[:2]),
    )
figure.publish(
    [*whole, *excess, growth],
    parameters=f"Complete graph, M = 4, q = 0.7, balanced start, {runs:,} runs.",
    note="The lifetime is the mean time for which so many opinions last, where the paper fits the "
    "curves of (b). "
    "The excess is zero at the stage's end by definition, so it must leave the exponential before "
    "then.",
)
