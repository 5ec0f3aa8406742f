"""The plateau of two opinions against mean degree, beside both pair approximations."""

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
for letter, family, q in (("a", "rr", 2), ("b", "er", 2), ("c", "rr", 0.5), ("d", "er", 0.2)):
    title = f"({letter}) {'Erdős–Rényi' if family == 'er' else 'random regular'}, q = {q}"
    panel, hpa, ldpa = compare_plateaus(title, family, n, degrees, q=q, opinions=2, runs=runs)
    panels.append(panel)
    checks += [
        near(
            f"In ({letter}), the homogeneous plateau is right from μ = 6 up: its largest miss.",
            0,
            largest(hpa[k] for k in degrees if k >= 6),
            as_density,
        ),
        near(
            f"In ({letter}), the large-degree one is right from μ = 20 up: its largest miss.",
            0,
            largest(ldpa[k] for k in degrees if k >= 20),
            as_density,
        ),
        above(
            f"In ({letter}), the homogeneous one is the better at μ = 4: difference of the misses.",
            0,
            abs(ldpa[4]) - abs(hpa[4]),
        ),
    ]
publish(
    "The plateau against mean degree",
    panels,
    checks,
    parameters=f"M = 2, N = {n:,}, {runs} runs at each point, each on a graph of its own.",
    note="The caption gives no N. For q = 2 the plateau is extrapolated across the runs to equal "
    "shares, and it still falls by a few thousandths as N grows.",
)
