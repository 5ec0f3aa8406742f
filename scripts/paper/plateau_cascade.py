"""For q < 1, each extinction drops a run from one plateau to the next."""

import voterlab as vl
from gallery.estimates import at, evenly, exact_time, geometrically
from gallery.figure import Figure, Panel, simulate, size
from gallery.plateaus import plateau

figure = Figure("The cascade of plateaux")
large, middle, small = size((3000, 300, 220), (3000, 300, 180), (300, 60, 40))


def run(
    n: int, times: list[float], *, opinions: int = 3, runs: int = 1, init: str = "balanced"
) -> vl.Result:
    return simulate(
        f"complete:n={n}",
        q=0.9,
        opinions=opinions,
        init=init,
        runs=runs,
        times=times,
        trajectories=True,
    )


def shares(result: vl.Result, title: str) -> Panel:
    panel, path = Panel(title=title, x="time t", y="shares"), result.trajectory(0)
    for opinion in range(3):
        panel.line(path["t"], path[f"x_{opinion}"], style="thin", label=f"opinion {opinion}")
    return panel


settled = shares(run(large, evenly(1000, 301)), f"(a) N = {large:,}")
uneven = shares(
    run(large, evenly(100, 201), init="fractions:0.7,0.2,0.1"), "(a, inset) from an uneven start"
)
life = exact_time(middle, q=0.9, opinions=3)
one = run(middle, evenly(4 * life, 401))
links, parts = one.plot(runs=1, title=f"(b) N = {middle}"), shares(one, "(c) the same run")
for time in one.runs["extinction_times"][0]:
    links.mark(time, label="extinction")
    parts.mark(time)
last = 6 * exact_time(small, q=0.9)
cascade = run(small, geometrically(1, last), opinions=4, runs=3).plot(
    runs=3, title=f"(d) M = 4, N = {small}", log_x=True
)
cascade.level(2 / 3, color="grey", label="later plateaux").level(1 / 2, color="grey")
links.level(1 / 2, color="grey", label="next plateau")
panels = [settled.level(1 / 3), uneven.level(1 / 3), links, parts, cascade]

for alive in (4, 3, 2):
    figure.check_density(
        f"With {alive} opinions alive, ρ stays at {alive - 1}/{alive} (N = {large:,}).",
        (alive - 1) / alive,
        plateau(f"complete:n={large}", q=0.9, opinions=alive, runs=200),
    )
evened = run(large, [0, 100], runs=400, init="fractions:0.7,0.2,0.1")
figure.check_density(
    "From (0.7, 0.2, 0.1) the shares even out: x₀ − x₁ at t = 100.", 0, at(evened, 100, "m")
)
figure.publish(
    panels,
    parameters="Complete graph, q = 0.9; M = 3 except in (d).",
    note="The paper draws (b, c) at N = 1,000 and (d) at N = 600, where these rates give no "
    "extinction in any reachable time. "
    "At the smaller N here the plateaux are noisier and a little lower. The caption gives no q for "
    "(a).",
)
