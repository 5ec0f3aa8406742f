"""Just above q = 1 the consensus time grows more like ln ln N than like ln N."""

import math

import voterlab as vl
from gallery.estimates import errors, mean_time, slope, values
from gallery.figure import Figure, Panel, simulate, size

figure = Figure("Consensus times just above q = 1")
sizes, runs = size(
    ((100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000), 1000),
    ((100, 300, 1000, 3000, 10_000, 30_000, 100_000), 200),
    ((20, 40, 60, 80, 100), 10),
)
q, init = 1.01, "fractions:0.4,0.6"
graphs = [vl.graphs.complete(n) for n in sizes]
times = [mean_time(simulate(graph, q=q, init=init, runs=runs)) for graph in graphs]
exact, estimate = (
    [vl.theory.consensus_time(graph, q=q, init=init, method=method)["mean"] for graph in graphs]
    for method in ("exact", "quasi-linear")
)
logs = [math.log(n) for n in sizes]
panels = [
    Panel(title=title, x=name, y="consensus time τ")
    .line(x, exact, color="black", style="thin", label="exact")
    .line(x, estimate, color=1, style="dashed", label="the paper's estimate")
    .points(x, values(times), error=errors(times), label="simulation")
    for title, name, x in (("(a)", "ln N", logs), ("(b)", "ln ln N", list(map(math.log, logs))))
]
figure.check_above(
    "τ bends down against ln N: slope of the first three sizes less that of the last three.",
    0,
    slope(logs[:3], times[:3]) - slope(logs[-3:], times[-3:]),
)
figure.check_rate("The ln ln N estimate gives τ at the largest N.", estimate[-1], times[-1])
figure.check_exact("There the simulation gives the exact τ.", exact[-1], times[-1])
figure.publish(
    panels,
    parameters=f"Complete graph, M = 2, q = {q}, x₀ = 0.4, N from {sizes[0]} to {sizes[-1]:,}, "
    f"{runs:,} runs.",
    note="The caption gives no sizes. The estimate needs (q − 1)N ≫ 1, so most of the bend is the "
    "change from τ ∝ N at small N.",
)
