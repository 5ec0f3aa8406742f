"""The flow of three opinions on the complete graph, in the triangle of their shares."""

import voterlab as vl
from gallery.estimates import at
from gallery.figure import Figure, Panel, simulate, size

figure = Figure("The flow of three opinions")
steps = 12
grid = [
    (a / steps, b / steps, (steps - a - b) / steps)
    for a in range(steps + 1)
    for b in range(steps + 1 - a)
]
panels = []
for letter, q in (("a", 0.5), ("b", 2)):
    panel = Panel(title=f"({letter}) q = {q}", corners=("x₀ = 1", "x₁ = 1", "x₂ = 1"))
    moving = [(*x[:2], *v[:2]) for x in grid if max(map(abs, v := vl.theory.flow(x, q=q))) > 1e-9]
    panel.flow(*zip(*moving, strict=True))
    fixed = vl.theory.fixed_points(q=q, opinions=3)
    for kind, color, style in (
        ("stable", 0, "filled"),
        ("unstable", 1, "open"),
        ("saddle", "black", "open"),
    ):
        rows = [row for row, its in enumerate(fixed["stability"]) if its == kind]
        panel.points(
            [fixed["x_0"][row] for row in rows],
            [fixed["x_1"][row] for row in rows],
            label=kind,
            color=color,
            style=style,
        )
    panels.append(panel)
    figure.check_exact(
        f"At q = {q}, the middles of the three edges are saddles: their number.",
        3,
        fixed["stability"].count("saddle"),
    )

n = size(10_000, 10_000, 100)
for q, start, rho, place in (
    (0.5, "0.5,0.3,0.2", 2 / 3, "the centre"),
    (0.5, "0.7,0.3,0", 1 / 2, "the middle of that edge"),
    (2, "0.5,0.3,0.2", 0, "a corner"),
):
    result = simulate(f"complete:n={n}", q=q, init=f"fractions:{start}", t_max=30)
    figure.check_density(
        f"At q = {q}, runs from ({start}) go to {place}: their ρ.", rho, at(result, 30)
    )
figure.publish(
    panels,
    parameters="Rate equations for M = 3; arrows show the direction alone. The checks take 100 "
    f"runs at N = {n:,} to t = 30.",
    note="The caption gives no values of q.",
)
