"""How fast the time to the next extinction grows with N on networks, against the mean degree.

For q < 1 that time is about exp(f N). f is measured as the slope of its logarithm between N and 2N
nodes, with several graphs of each size, and drawn beside the exact f of the complete graph.

Usage: voterlab run extinction_exponent.py [PICTURE] [N]
"""

from __future__ import annotations

import math
import statistics
import sys

import voterlab as vl

Q = 0.5
DEGREES = (4, 6, 8, 12, 16, 32)
GRAPHS = 8
FAMILIES = {"random regular": vl.graphs.random_regular, "Erdős–Rényi": vl.graphs.erdos_renyi}

picture = sys.argv[1] if len(sys.argv) > 1 else "extinction_exponent.png"
size = int(sys.argv[2]) if len(sys.argv) > 2 else 150


def log_time(family: str, n: int, k: int, opinions: int) -> tuple[float, float, float]:
    """Return the mean number of nodes, the mean of ln(time), and that mean's variance."""
    nodes, logs = [], []
    for seed in range(GRAPHS):
        graph = FAMILIES[family](n=n, mean_degree=k, seed=seed).largest_component()
        time = vl.rare_event(graph, q=Q, opinions=opinions, repeats=4, seed=seed)
        nodes.append(len(graph))
        logs.append(time["log10_mean"] * math.log(10))
    return statistics.mean(nodes), statistics.mean(logs), statistics.variance(logs) / GRAPHS


panels = []
print("opinions  graph            k   f")
for opinions in (2, 3):
    title = f"{opinions} opinions, q = {Q}"
    panel = vl.plots.Panel(x="mean degree", y="exponent f", title=title, log_x=True)
    for family in FAMILIES:
        slopes, errors = [], []
        for k in DEGREES:
            small, large = (log_time(family, n, k, opinions) for n in (size, 2 * size))
            slopes.append((large[1] - small[1]) / (large[0] - small[0]))
            errors.append(math.sqrt(large[2] + small[2]) / (large[0] - small[0]))
            print(f"{opinions:8}  {family:14}  {k:2}   {slopes[-1]:.4f} ± {errors[-1]:.4f}")
        panel.points(DEGREES, slopes, error=errors, label=family)
    panel.level(vl.theory.exponent(q=Q, opinions=opinions), label="complete graph")
    panels.append(panel)
vl.plots.save(picture, panels, columns=2)
