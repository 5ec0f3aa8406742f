"""For q < 1, two opinions coexist for long, and then one dies suddenly."""

import math

import voterlab as vl
from gallery.estimates import evenly, mean_time, surviving_rho
from gallery.figure import Figure, simulate, size

figure = Figure("Long coexistence for q < 1")
n, runs = size((200, 256), (160, 32), (40, 16))
graph = vl.graphs.complete(n)
exact = vl.theory.consensus_time(graph, q=0.9)["mean"]
result = simulate(
    graph, q=0.9, runs=runs, times=evenly(2 * exact, 301), t_max=math.inf, trajectories=True
)
panels = [
    result.plot(column="x_0", runs=4, title="(a)", y="share x").level(0.5, label="fixed point"),
    result.plot(runs=4, title="(b)"),
]

weights = vl.theory.quasi_stationary(graph, q=0.9)
rho = sum(2 * x * (1 - x) * p for x, p in zip(weights["x"], weights["probability"], strict=True))
figure.check_exact(
    "Until they end, runs stay about x = 1/2, with the ρ of the quasi-stationary state.",
    rho * n / (n - 1),
    surviving_rho(result, exact / 100),
)
figure.check_exact(
    "Chance alone ends them, after the exact mean time: ratio of times.",
    1,
    mean_time(result) / exact,
)
figure.publish(
    panels,
    parameters=f"Complete graph, N = {n}, M = 2, q = 0.9, balanced start. The first 4 of {runs} "
    "runs are drawn.",
)
