"""The phases of the nonlinear coevolving voter model, and a network that has fallen apart.

Usage: voterlab run coevolution.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/coevolution"
graph = vl.graphs.random_regular(1000, 8, seed=1)
exponents = [0.25 * step for step in range(1, 11)]
chances = [0.05 + 0.1 * step for step in range(10)]

table = vl.sweep(graph, q=exponents, rewire=chances, runs=10, t_max=200, seed=1).summary
phases: dict[str, list[int]] = {"active": [], "consensus": [], "fragmented": []}
for row, (rho, order) in enumerate(zip(table["rho"], table["order"], strict=True)):
    phases["consensus" if order > 0.8 else "active" if rho > 0.01 else "fragmented"].append(row)

panel = vl.plots.Panel(x="chance to rewire", y="q", title="N = 1,000 and k = 8, at t = 200")
for phase, rows in phases.items():
    panel.points([table["rewire"][i] for i in rows], [table["q"][i] for i in rows], label=phase)
for method, style, label in (("hpa", "solid", ""), ("ldpa", "dashed", " for large k")):
    line = [vl.theory.fragmentation(graph, q=q, method=method) for q in exponents]
    panel.line(line, exponents, color="black", style=style, label="pair approximation" + label)
panel.save(f"{folder}/coevolution.png")

small = vl.graphs.random_regular(300, 8, seed=1)
result = vl.simulate(small, q=1, opinions=3, rewire=0.85, final_states=True, seed=1)
print(result)
result.plot_states(f"{folder}/fragments.png")
