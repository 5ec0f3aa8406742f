"""Domains grow on a square lattice: slowly for q = 1, and by surface tension for q = 2.

Usage: voterlab run coarsening.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/coarsening"

lattice = vl.graphs.square_lattice(120 * 120)
times = [2**power for power in range(10)]
panel = vl.plots.Panel(x="time t", y="active links", log_x=True, log_y=True)
for q in (1, 2):
    result = vl.simulate(lattice, q=q, times=times, runs=512, grouped=True, seed=1)
    panel.points(times, result.mean["rho"], error=result.mean["rho_sem"], label=f"q = {q}")

last = result.mean["rho"][-1]
law = [last * (times[-1] / t) ** 0.5 for t in times]
panel.line(times, law, label="slope -1/2", color="black", style="dashed")
panel.save(f"{folder}/curves.png")
one = vl.simulate(lattice, q=2, times=[1, 8, 64, 512], runs=1, states=True, seed=1)
one.plot_states(f"{folder}/states.png")
print(result)
