"""The plateau of three and four opinions against mean degree, beside both pair approximations."""

from gallery.estimates import largest
from gallery.figure import Figure
from gallery.plateaus import DEGREES, NODES, RUNS, compare_plateaus

figure = Figure("Plateaux of more opinions")
panels = []
for letter, q, opinions in (("a", 0.5, 3), ("b", 2, 3), ("c", 2, 4)):
    title = f"({letter}) q = {q}, M = {opinions}"
    panel, hpa, ldpa = compare_plateaus(title, "er", q=q, opinions=opinions)
    panels.append(panel)
    figure.check_density(
        f"In ({letter}), the homogeneous plateau is right from μ = 6 up: its largest miss.",
        0,
        largest(hpa[k] for k in DEGREES if k >= 6),
    )
    figure.check_above(
        f"In ({letter}), it beats the large-degree one at μ = 4: difference of the misses.",
        0,
        abs(ldpa[4]) - abs(hpa[4]),
    )
figure.publish(
    panels,
    parameters=f"Erdős–Rényi graphs, N = {NODES:,}, {RUNS} runs at each point, each on a graph "
    "of its own.",
    note="The caption gives neither N, M nor the q of (a). The paper claims accuracy from μ = 6 up "
    "for two opinions, and it is tried here for more. For q = 2 the plateau is extrapolated across "
    "the runs to equal shares, and it still falls by a few thousandths as N grows.",
)
