"""With three opinions and q = 2, each run ends as exp(-t), but a tie delays each differently."""

import math

from gallery.estimates import at, decay_rate, evenly
from gallery.figure import Figure, Panel, draw_runs, simulate, size

figure = Figure("Ordering of three opinions for q = 2")
n, runs = size((30_000, 10_000), (30_000, 4000), (600, 20))
panel = Panel(x="time t", y="active links ρ", log_y=True, y_range=(1e-4, 1))
results = []
for color, (name, init) in enumerate(
    (("uneven", "fractions:0.6,0.2,0.2"), ("balanced", "balanced"))
):
    result = simulate(
        f"complete:n={n}",
        q=2,
        opinions=3,
        init=init,
        runs=runs,
        times=evenly(35, 71),
        trajectories=True,
    )
    draw_runs(panel, result, 5, (5, 4)[color], f"runs, {name}")
    panel.line(result.mean["t"], result.mean["rho"], color=color, label=f"mean, {name}")
    results.append(result)
panel.line([4, 11], [0.3, 0.3 * math.exp(-7)], color="black", style="dashed", label="∝ exp(−t)")

uneven, even = results
figure.check_rate(
    "From an uneven start ρ ends as exp(−t): rate from t = 5 to 8.", 1, decay_rate(uneven, 5, 8)
)
figure.check_density("From a tie, ρ first stays at 2/3 (t = 4).", 2 / 3, at(even, 4))
figure.check_below(
    "Random delays then make the mean decay more slowly than the runs: rate from t = 26 to 30.",
    1,
    decay_rate(even, 26, 30),
)
figure.publish(
    [panel],
    parameters=f"Complete graph, N = {n:,}, M = 3, q = 2, {runs:,} runs. The uneven start is (0.6, "
    "0.2, 0.2).",
)
