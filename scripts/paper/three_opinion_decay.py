"""With three opinions and q < 1, the decay is exponential only once two are left."""

import voterlab as vl
from gallery.estimates import at, decay_rate, evenly
from gallery.figure import Figure, Panel, simulate, size

figure = Figure("Decay with three opinions")
n, runs = size((36, 5000), (36, 2000), (15, 50))
graph = vl.graphs.complete(n)
first = vl.theory.extinction_time(graph, q=0.5, opinions=3)["mean"]
last = vl.theory.consensus_time(graph, q=0.5)["mean"]
times = sorted({*evenly(6 * first, 19), *evenly(2.5 * last, 21)})
result = simulate(graph, q=0.5, opinions=3, runs=runs, times=times)
exact = vl.theory.dynamics(graph, q=0.5, opinions=3, times=times, method="exact")
two = vl.theory.dynamics(graph, q=0.5, times=times, method="decay")

panels = []
for column, name in (("rho", "mean active links ⟨ρ⟩"), ("alive", "opinions alive")):
    for title, rows in (("whole run", len(times)), ("early times", 19)):
        panel = Panel(title=title, x="time t", y=name, log_y=column == "rho")
        panel.points(
            times[:rows],
            result.mean[column][:rows],
            error=result.mean[column + "_sem"][:rows],
            label="simulation",
        )
        panel.line(
            times[:rows], exact[column][:rows], color="black", style="thin", label="master equation"
        )
        if column == "rho":
            panel.line(
                times[:rows], two["rho"][:rows], color=1, style="dashed", label="exp(−t/τ)/2"
            )
        panels.append(panel)

late = decay_rate(result, last / 4, 2 * last)
figure.check_rate("Late on, ρ decays as for two opinions: rate × τ.", 1, late * last)
figure.check_above(
    "No single exponential fits: the early rate over the late one.",
    1,
    decay_rate(result, first / 3, 2 * first) / late,
)
figure.check_exact(
    "The mean number of opinions follows the master equation (early on).",
    exact["alive"][3],
    at(result, times[3], "alive"),
)
figure.publish(
    panels,
    parameters=f"Complete graph, N = {n}, M = 3, q = 0.5, balanced start, {runs:,} runs.",
    note="τ is the exact time for two opinions, because the paper's Arrhenius formula has an "
    "unknown factor. The right column is added.",
)
