"""Two languages compete, with and without bilinguals (Castelló, Eguíluz and San Miguel 2006).

Usage: voterlab run bilinguals.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/bilinguals"

A, B, BOTH = 0, 1, 2
bilinguals = [
    {"from": A, "to": BOTH, "counts": [B], "strength": 0.5},
    {"from": B, "to": BOTH, "counts": [A], "strength": 0.5},
    {"from": BOTH, "to": A, "counts": [A, BOTH], "strength": 0.5},
    {"from": BOTH, "to": B, "counts": [B, BOTH], "strength": 0.5},
]

sizes = [10, 30, 100, 300, 1000]
graphs = [vl.graphs.complete(n) for n in sizes]
panel = vl.plots.Panel(x="N", y="time until one language is left", log_x=True, log_y=True)
for label, sweep in (
    ("without bilinguals", vl.sweep(graphs, q=1, strength=[0.5, 0.5], runs=200, seed=1)),
    ("with bilinguals", vl.sweep(graphs, q=1, transitions=bilinguals, runs=200, seed=1)),
):
    print(label, sweep, sep="\n")
    times, errors = sweep.summary["consensus_time"], sweep.summary["consensus_time_sem"]
    panel.points(sizes, times, error=errors, label=label)
panel.save(f"{folder}/curves.png")

# On a lattice the bilinguals line the borders, and make them smooth.
lattice = vl.graphs.square_lattice(80 * 80)
one = vl.simulate(
    lattice, q=1, transitions=bilinguals, times=[0, 10, 60, 300], runs=1, states=True, seed=1
)
one.plot_states(f"{folder}/states.png")
