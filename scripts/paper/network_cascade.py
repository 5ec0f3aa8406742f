"""Four opinions on Erdős-Rényi graphs: a cascade of plateaux for q < 1, and one for q > 1."""

import voterlab as vl
from gallery.estimates import evenly, geometrically
from gallery.figure import Figure, Panel, draw_runs, simulate, size
from gallery.plateaus import plateau

figure = Figure("Four opinions on networks")
small, last, large = size((300, 1e7, 10_000), (260, 2e6, 10_000), (60, 1e3, 1000))
slow = Panel(title=f"(a) q = 0.9, N = {small}", x="time t", y="active links ρ", log_x=True)
fast = Panel(title=f"(b) q = 2, N = {large:,}", x="time t", y="active links ρ")
for panel, graph, q, times, color, label in (
    (slow, f"er:n={small},k=8", 0.9, geometrically(1, last), None, ""),
    (fast, f"er:n={large},k=8", 2, evenly(70, 141), 0, "Erdős–Rényi"),
    (fast, f"complete:n={large}", 2, evenly(70, 141), 1, "complete graph"),
):
    result = simulate(graph, q=q, opinions=4, runs=3, times=times, trajectories=True)
    draw_runs(panel, result, 3, color, label)

fast.level(3 / 4, color="grey", style="dotted", label="3/4")
graph = f"er:n={10 * large},k=8"
for panel, q, alive in ((slow, 0.9, 4), (slow, 0.9, 3), (slow, 0.9, 2), (fast, 2, 4)):
    hpa, ldpa = (
        vl.theory.plateau(graph, q=q, opinions=alive, method=method) for method in ("hpa", "ldpa")
    )
    panel.level(hpa, style="thin", label="homogeneous" * (alive == 4)).level(
        ldpa, label="large-degree" * (alive == 4)
    )
    seen = plateau(graph, q=q, opinions=alive)
    figure.check_density(
        f"At q = {q}, {alive} opinions hold ρ at the homogeneous plateau (N = {10 * large:,}).",
        hpa,
        seen,
    )
figure.check_above(
    "At q = 2 that is nearer than the large-degree one: difference of the misses.",
    0,
    abs(seen - ldpa) - abs(seen - hpa),
)
figure.publish(
    [slow, fast],
    parameters="Mean degree 8, M = 4, balanced start, three runs of each kind. Horizontal lines "
    "are the pair approximations, in (a) for 4, 3 and 2 opinions.",
    note="The caption gives neither N nor the mean degree. Time in (a) is logarithmic, and at an N "
    "small enough for extinctions the runs lie below the plateaux.",
)
