"""Runs on Erdős-Rényi graphs in the plane of m and rho, over the pair approximation's flow."""

import voterlab as vl
from gallery.estimates import evenly
from gallery.figure import Figure, Panel, simulate, size
from gallery.plateaus import plateau

figure = Figure("The plane of m and ρ")
large = size(100_000, 100_000, 2000)
panels = []
for letter, q, n, printed, times in (
    ("a", 0.9, 100, 0.435, evenly(2000, 4001)),
    ("b", 2, size(10_000, 10_000, 500), 0.362, evenly(60, 301)),
):
    graph = vl.graphs.erdos_renyi(n, mean_degree=8)
    panel = Panel(title=f"({letter}) q = {q}, N = {n:,}", x="magnetisation m", y="active links ρ")
    path = simulate(graph, q=q, runs=1, times=times, trajectories=True).trajectory(0)
    panel.line(path["m"], path["rho"], color=5, style="thin", label="one run")
    for x in (
        (0.02, 0.2, 0.35, 0.65, 0.8, 0.98)
        if q < 1
        else (0.1, 0.25, 0.4, 0.4995, 0.5005, 0.6, 0.75, 0.9)
    ):
        curve = vl.theory.dynamics(graph, q=q, init=f"fractions:{x},{1 - x}", times=evenly(60, 301))
        m, rho = curve["m"], curve["rho"]
        near_tie = abs(x - 0.5) < 0.01
        panel.line(
            m,
            rho,
            color="black",
            style="dashed" if near_tie else "thin",
            label="pair approximation" * (x in (0.02, 0.1)),
        )
        row = next(row for row in range(len(m)) if abs(m[row] - m[0]) > (0.4 if near_tie else 0.04))
        panel.flow(
            [m[row]], [rho[row]], [m[row + 1] - m[row]], [rho[row + 1] - rho[row]], color="black"
        )
    fixed = vl.theory.plateau(graph, q=q)
    panel.points([0], [fixed], color=1, label="stable point" if q < 1 else "saddle")
    panels.append(panel.points([-1, 1], [0, 0], color=3, label="consensus"))
    figure.check_printed(
        f"At q = {q} the pair approximation has its fixed point at ρ = {printed}.", printed, fixed
    )
    figure.check_density(
        f"Runs at N = {large:,} settle there.", printed, plateau(f"er:n={large},k=8", q=q)
    )
figure.publish(
    panels,
    parameters="Erdős–Rényi graphs of mean degree 8, M = 2, balanced start. The dashed curves "
    "start from m = ±0.001.",
    note="The printed formula for the saddle has c₁c₄ under its root and gives 0.897. With c₂c₄ it "
    "gives the paper's 0.362.",
)
