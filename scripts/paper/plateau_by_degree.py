"""The plateau of two opinions against mean degree, beside both pair approximations."""

from gallery.estimates import largest
from gallery.figure import Figure
from gallery.plateaus import DEGREES, NODES, RUNS, compare_plateaus

figure = Figure("The plateau against mean degree")
panels = []
for letter, family, q in (("a", "rr", 2), ("b", "er", 2), ("c", "rr", 0.5), ("d", "er", 0.2)):
    title = f"({letter}) {'Erdős–Rényi' if family == 'er' else 'random regular'}, q = {q}"
    panel, hpa, ldpa = compare_plateaus(title, family, q=q, opinions=2)
    panels.append(panel)
    figure.check_density(
        f"In ({letter}), the homogeneous plateau is right from μ = 6 up: its largest miss.",
        0,
        largest(hpa[k] for k in DEGREES if k >= 6),
    )
    figure.check_density(
        f"In ({letter}), the large-degree one is right from μ = 20 up: its largest miss.",
        0,
        largest(ldpa[k] for k in DEGREES if k >= 20),
    )
    figure.check_above(
        f"In ({letter}), the homogeneous one is the better at μ = 4: difference of the misses.",
        0,
        abs(ldpa[4]) - abs(hpa[4]),
    )
figure.publish(
    panels,
    parameters=f"M = 2, N = {NODES:,}, {RUNS} runs at each point, each on a graph of its own.",
    note="The caption gives no N. For q = 2 the plateau is extrapolated across the runs to equal "
    "shares, and it still falls by a few thousandths as N grows.",
)
