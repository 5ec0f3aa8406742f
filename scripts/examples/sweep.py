"""The plateau against q, for two mean degrees, beside the pair approximation.

Usage: voterlab run sweep.py [FOLDER], or python sweep.py [FOLDER]
"""

import os
import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/sweep"

graphs = [vl.graphs.erdos_renyi(n=2000, mean_degree=k) for k in (4, 8)]
qs = [0.3, 0.5, 0.7, 0.9]
sweep = vl.sweep(graphs, q=qs, runs=50, times=[0, 20], seed=1, out=folder, resume=True)
print(sweep)

panel = sweep.plot(against="q")
for color, graph in enumerate(graphs):
    panel.line(qs, [vl.theory.plateau(graph, q=q) for q in qs], color=color)
panel.save(os.path.join(folder, "plateaus.png"))
