"""For q = 2 and 3 the consensus time grows as ln N, and twice as fast from a tie."""

import math

import voterlab as vl
from gallery.estimates import mean_time, slope
from gallery.figure import Figure, Panel, draw_estimates, simulate, size

figure = Figure("Consensus times for q = 2 and 3")
sizes, runs = size(
    ((100, 1000, 4000, 16_000, 64_000), 10_000),
    ((100, 1000, 4000, 16_000, 64_000), 500),
    ((200, 400, 800, 1600), 10),
)
main = Panel(title="(a)", x="nodes N", y="consensus time τ", log_x=True)
collapse = Panel(title="(b) collapse", x="N ρ₀/[2(1 − 2ρ₀)]", y="consensus time τ", log_x=True)
logs = [math.log(n) for n in sizes]
for color, x in enumerate((0.5, 0.55, 0.6, 0.75)):
    init, tie = f"fractions:{x},{1 - x}", x == 0.5
    method = "symmetric" if tie else "logarithmic"
    theory = [
        vl.theory.consensus_time(f"complete:n={n}", q=2, init=init, method=method)["mean"]
        for n in sizes
    ]
    main.line(sizes, theory, color=color, style="dashed" if tie else "solid")
    for q, style in ((3, "open"), (2, "filled")):
        times = [mean_time(simulate(f"complete:n={n}", q=q, init=init, runs=runs)) for n in sizes]
        draw_estimates(main, sizes, times, color=color, style=style, label=f"q = {q}, x₀ = {x}")
        if not tie:
            draw_estimates(collapse, [math.exp(t) for t in theory], times, color=color, style=style)
        figure.check_rate(
            f"At q = {q} from x₀ = {x}, τ grows as {'2 ' * tie}ln N: slope over the three "
            "largest N.",
            1 + tie,
            slope(logs[-3:], times[-3:]),
        )
        if x == 0.75:
            figure.check_printed(
                f"At q = {q} from x₀ = {x}, the estimate is about 0.5 short (largest N).",
                0.5,
                times[-1] - theory[-1],
            )
collapse.line([50, 4e6], [math.log(50), math.log(4e6)], color="black", label="the estimate")
figure.publish(
    [main, collapse],
    parameters=f"Complete graph, M = 2, {runs:,} runs. Solid lines are ln[ρ₀N/(2(1 − 2ρ₀))], and "
    "the dashed one is 2 ln N.",
    note="The offset tends to Euler's constant, 0.577: the last n dissenters die one by one, which "
    "takes 1 + 1/2 + … + 1/n and not ln n.",
)
