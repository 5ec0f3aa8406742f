"""The distribution of the share among the runs that survive, against the exact one."""

import voterlab as vl
from gallery.estimates import Estimate
from gallery.figure import Figure, Panel, simulate, size

figure = Figure("The quasi-stationary distribution")
n, runs = size((100, 5000), (100, 1000), (40, 100))
graph = vl.graphs.complete(n)
panel = Panel(x="share x", y="probability Q(n)")
for color, q in enumerate((0.5, 0.7, 0.9)):
    result = simulate(graph, q=q, runs=runs, times=range(100, 600, 5), trajectories=True)
    seen, exact = result.quasi_stationary(t_min=100), vl.theory.quasi_stationary(graph, q=q)
    panel.points(
        seen["x"][::2],
        seen["probability"][::2],
        error=seen["probability_sem"][::2],
        color=color,
        style="open",
        label=f"q = {q}",
    )
    panel.line(exact["x"], exact["probability"], color=color)
    for count in (n // 2, 2 * n // 5):
        row = seen["n"].index(count)
        measured = Estimate(seen["probability"][row], seen["probability_sem"][row])
        figure.check_exact(
            f"At q = {q}, the modified master equation gives Q({count}).",
            exact["probability"][count - 1],
            measured,
        )
figure.publish(
    [panel],
    parameters=f"Complete graph, N = {n}, M = 2, {runs:,} runs sampled from t = 100 to 600. Lines "
    "are exact, and every second point is drawn.",
    note="The caption gives no values of q.",
)
