"""The plateau of three and four opinions against mean degree, beside both pair approximations."""

from gallery.checks import above, as_density, near
from gallery.estimates import largest
from gallery.figure import publish, size
from gallery.plateaus import compare_plateaus

n, runs, degrees = size(
    (200_000, 24, (4, 5, 6, 8, 10, 14, 20, 30)),
    (50_000, 12, (4, 6, 8, 12, 20, 30)),
    (1000, 4, (4, 6, 20)),
)
panels, checks = [], []
for letter, q, opinions in (("a", 0.5, 3), ("b", 2, 3), ("c", 2, 4)):
    title = f"({letter}) q = {q}, M = {opinions}"
    panel, hpa, ldpa = compare_plateaus(title, "er", n, degrees, q=q, opinions=opinions, runs=runs)
    panels.append(panel)
    checks += [
        near(
            f"In ({letter}), the homogeneous plateau is right from μ = 6 up: its largest miss.",
            0,
            largest(hpa[k] for k in degrees if k >= 6),
            as_density,
        ),
        above(
            f"In ({letter}), it beats the large-degree one at μ = 4: difference of the misses.",
            0,
            abs(ldpa[4]) - abs(hpa[4]),
        ),
    ]
publish(
    "Plateaux of more opinions",
    panels,
    checks,
    parameters=f"Erdős–Rényi graphs, N = {n:,}, {runs} runs at each point, each on a graph of its "
    "own.",
    note="The caption gives neither N, M nor the q of (a). The paper claims accuracy from μ = 6 up "
    "for two opinions, and it is tried here for more. For q = 2 the plateau is extrapolated across "
    "the runs to equal shares, and it still falls by a few thousandths as N grows.",
)
