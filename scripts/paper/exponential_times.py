"""For q < 1 the consensus time grows exponentially with N, at a rate that is known exactly."""

import math

import voterlab as vl
from gallery.estimates import evenly, exact_time, mean_time, slope
from gallery.figure import Figure, Panel, draw_estimates, simulate, size

figure = Figure("Consensus times for q < 1")
barriers, runs = size(((6, 9, 12, 15, 18), 1000), ((6, 9, 12, 15), 400), ((3, 4, 5), 10))
growth = Panel(title="(a)", x="nodes N", y="consensus time τ", log_y=True)
for color, q in enumerate((0.5, 0.7, 0.9)):
    sizes = [2 * round(barrier / (1 - q) / 2) for barrier in barriers]
    times = [mean_time(simulate(f"complete:n={n}", q=q, runs=runs)) for n in sizes]
    exact = [exact_time(n, q=q) for n in sizes]
    arrhenius = vl.theory.exponent(q=q, method="arrhenius")
    fitted = [times[-2].value * math.exp(arrhenius * (n - sizes[-2])) for n in sizes]
    growth.line(sizes, exact, color="black", style="thin", label="exact" * (color == 0))
    growth.line(sizes, fitted, color="grey", style="dashed", label="Arrhenius" * (color == 0))
    draw_estimates(growth, sizes, times, color=color, label=f"q = {q}")

    logs = [time.log() for time in times]
    # The exact time is exp(f N) times N to the power q/2 - 1.
    bare = [log - (q / 2 - 1) * math.log(n) for log, n in zip(logs, sizes, strict=True)]
    far = [vl.theory.consensus_time(f"complete:n={n}", q=q)["log10_mean"] for n in (9000, 10_000)]
    figure.check_rate(
        f"At q = {q}, ln τ grows with Arrhenius's slope over the three largest N.",
        arrhenius,
        slope(sizes[-3:], logs[-3:]),
    )
    figure.check_rate(
        f"At q = {q}, without its factor N^(q/2 − 1), it has the exact slope (1 − q) ln 2.",
        vl.theory.exponent(q=q),
        slope(sizes[-3:], bare[-3:]),
    )
    figure.check_rate(
        f"At q = {q}, Arrhenius's slope is still that of the exact τ at N = 10,000.",
        arrhenius,
        (far[1] - far[0]) * math.log(10) / 1000,
    )

exponents = Panel(title="(b)", x="q", y="exponent f in τ ∝ exp(fN)")
qs = evenly(0.99, 50, first=0.01)
exponents.line(
    qs, [vl.theory.exponent(q=q) for q in qs], color="black", style="thin", label="exact"
)
exponents.line(
    qs,
    [vl.theory.exponent(q=q, method="arrhenius") for q in qs],
    color="grey",
    style="dashed",
    label="Arrhenius",
)
figure.publish(
    [growth, exponents],
    parameters=f"Complete graph, M = 2, balanced start, {runs:,} runs. Arrhenius's factor is "
    "fitted to the last point but one.",
    note="The caption gives no values of q or N. Panel (b) is not in the paper. Arrhenius's "
    "exponent is too large below q ≈ 0.57 and too small above, and at small N the power of N "
    "lowers every slope.",
)
