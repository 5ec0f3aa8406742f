"""Fits q and the noise to a panel, and shows that the linear voter model cannot explain it.

The panel is simulated with q = 2 and the noise 0.1. Put your own file and network in its place.

Usage: voterlab run fit.py [FOLDER]
"""

import os
import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/fit"
os.makedirs(folder, exist_ok=True)
graph = vl.graphs.random_regular(500, 6, seed=1)
times = [0.5 * wave for wave in range(12)]
states = vl.simulate(graph, q=2, noise=0.1, times=times, runs=1, states=True, seed=1).states
with open(f"{folder}/panel.csv", "w") as file:
    file.write("t,node,opinion\n")
    for t, opinions in zip(states["t"], states["opinions"], strict=True):
        file.writelines(f"{t},{node},{opinion}\n" for node, opinion in enumerate(opinions))

found = vl.fit(graph, f"{folder}/panel.csv", free={"q": (0.2, 5), "noise": (0, 1)}, seed=1)
print(found)
found.plot(f"{folder}/fit.png")

print("\nWith q fixed at 1:")
print(vl.fit(graph, f"{folder}/panel.csv", free={"noise": (0, 1)}, q=1, seed=1))
