"""Single runs with three opinions on the complete graph, below, at and above q = 1."""

from gallery.estimates import evenly, exact_time, geometrically, mean_time
from gallery.figure import Figure, simulate, size
from gallery.plateaus import plateau

figure = Figure("Single runs with three opinions")
small, middle, large = size((48, 4000, 10_000), (42, 4000, 10_000), (15, 60, 200))
cases = [
    ("a", 0.5, small, geometrically(1, 8 * exact_time(small, q=0.5))),
    ("b", 1, middle, evenly(2 * middle, 401)),
    ("c", 2, large, evenly(40, 201)),
]
panels = []
for letter, q, n, times in cases:
    result = simulate(f"complete:n={n}", q=q, opinions=3, runs=4, times=times, trajectories=True)
    panels.append(result.plot(runs=4, title=f"({letter}) q = {q}, N = {n:,}", log_x=q < 1))
panels[0].level(1 / 2, label="plateau of two opinions", style="dotted")

for alive in (3, 2):
    figure.check_density(
        f"At q = 0.5 and N = 1,000, {alive} opinions hold ρ at {alive - 1}/{alive}.",
        (alive - 1) / alive,
        plateau("complete:n=1000", q=0.5, opinions=alive, runs=100),
    )
slow, fast = (
    mean_time(simulate(f"complete:n={n}", q=q, opinions=3, runs=64))
    for q, n in ((0.5, small), (2, large))
)
figure.check_above(
    "Consensus takes longer in (a) than in the far larger (c): ratio of times.", 1, slow / fast
)
figure.publish(
    panels,
    parameters="Complete graph, M = 3, balanced start, four runs in each panel.",
    note="The paper draws (a) at N = 1,000, where the last extinction alone takes 10^148 time "
    "units. "
    f"Here N = {small}, and time is logarithmic. The plateaux are measured at N = 1,000, from "
    "starts with 3 and 2 opinions.",
)
