"""Single runs of two opinions on networks, beside both pair approximations."""

import voterlab as vl
from gallery.estimates import evenly, surviving_rho
from gallery.figure import Figure, Panel, draw_runs, simulate, size
from gallery.plateaus import plateau

figure = Figure("Single runs on networks")
n = size(6000, 6000, 1000)
sparse = simulate(
    "er:n=36,k=8",
    q=0.9,
    runs=size(2000, 2000, 40),
    runs_per_graph=4,
    times=evenly(200, 201),
    trajectories=True,
)
slow = Panel(title="(a) Erdős–Rényi, q = 0.9, N = 36", x="time t", y="active links ρ")
draw_runs(slow, sparse, 3, None, "")
hpa, ldpa = (vl.theory.plateau("er:n=36,k=8", q=0.9, method=method) for method in ("hpa", "ldpa"))
slow.level(hpa, style="solid", label="homogeneous").level(ldpa, label="large-degree")
figure.check_density(
    "In (a), the surviving runs stay about the homogeneous plateau.", hpa, surviving_rho(sparse, 10)
)

fast = Panel(title=f"(b) random regular, q = 2, N = {n:,}", x="time t", y="active links ρ")
for color, k in enumerate((8, 20)):
    graph = f"rr:n={n},k={k}"
    result = simulate(graph, q=2, runs=3, times=evenly(35, 141), trajectories=True)
    draw_runs(fast, result, 3, color, f"μ = {k}")
    hpa, ldpa = (vl.theory.plateau(graph, q=2, method=method) for method in ("hpa", "ldpa"))
    fast.level(hpa, style="solid", label="homogeneous" * color).level(
        ldpa, label="large-degree" * color
    )
    seen = plateau(graph, q=2, runs=size(200, 50, 4))
    figure.check_density(f"In (b) at μ = {k}, runs pause at the homogeneous plateau.", hpa, seen)
    figure.check_above(f"In (b) at μ = {k}, the large-degree plateau is too low.", ldpa, seen)
figure.publish(
    [slow, fast],
    parameters="M = 2, balanced start, three runs of each kind; μ = 8 in (a). Horizontal lines are "
    "the two pair approximations.",
    note="The plateau is a limit of large N. At N = 36 a run roams over most of the range of m, "
    "which lowers its mean ρ.",
)
