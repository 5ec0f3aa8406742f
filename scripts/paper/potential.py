"""The fixed points and the potential of two opinions on the complete graph."""

import voterlab as vl
from gallery.estimates import at
from gallery.figure import Figure, Panel, simulate, size

figure = Figure("Fixed points and the potential")
panels = []
for letter, q in (("a", 0.5), ("b", 2)):
    panel = Panel(title=f"({letter}) q = {q}", x="share x", y="drift dx/dt")
    curve = vl.theory.potential(q=q, points=201)
    panel.line(curve["x"], curve["drift"])
    x = [0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9]
    drift = [vl.theory.flow([share, 1 - share], q=q)[0] for share in x]
    panel.flow(x, [0] * len(x), drift, [0] * len(x), label="flow")
    fixed = vl.theory.fixed_points(q=q)
    for kind, style in (("stable", "filled"), ("unstable", "open")):
        x = [
            share
            for share, its in zip(fixed["x_0"], fixed["stability"], strict=True)
            if its == kind
        ]
        panel.points(x, [0] * len(x), label=kind, color="black", style=style)
    panels.append(panel)

panels.append(Panel(title="(c)", x="share x", y="potential V"))
for q, style in ((0.5, "solid"), (0.8, "dashed"), (1, "thin"), (1.5, "dotted"), (2, "solid")):
    curve = vl.theory.potential(q=q)
    panels[-1].line(curve["x"], curve["potential"], label=f"q = {q}", style=style)

n = size(10_000, 10_000, 100)
for q, m, place in (
    (0.5, 0, "to the middle, m = 0"),
    (1, 0.2, "nowhere"),
    (2, 1, "to consensus, m = 1"),
):
    result = simulate(f"complete:n={n}", q=q, init="fractions:0.6,0.4", t_max=30, runs=400)
    figure.check_density(f"From m = 0.2, q = {q} leads {place}.", m, at(result, 30, "m"))
figure.publish(
    panels,
    parameters=f"Rate equation for M = 2. The checks take 400 runs at N = {n:,} to t = 30.",
    note="The caption gives no values of q.",
)
