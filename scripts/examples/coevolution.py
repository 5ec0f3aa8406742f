"""The phases of the nonlinear coevolving voter model, and a network that has fallen apart.

Usage: voterlab run coevolution.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/coevolution"
graph = vl.graphs.random_regular(1000, 8, seed=1)
exponents = [0.25 * step for step in range(1, 11)]
chances = [0.05 + 0.1 * step for step in range(10)]

phases: dict[str, list[tuple[float, float]]] = {"active": [], "consensus": [], "fragmented": []}
for q in exponents:
    # Above q = 1 the last active links go slowly, and waiting for them costs next to nothing.
    t_max = 200 if q <= 1 else 5000
    table = vl.sweep(graph, q=q, rewire=chances, runs=10, t_max=t_max, seed=1).summary
    for chance, rho, order in zip(chances, table["rho"], table["order"], strict=True):
        phase = "active" if rho > 0.01 else "consensus" if order > 0.5 else "fragmented"
        phases[phase].append((chance, q))

panel = vl.plots.Panel(x="chance to rewire", y="q", title="N = 1,000 and k = 8")
for phase, places in phases.items():
    panel.points([chance for chance, _ in places], [q for _, q in places], label=phase)
for method, style, label in (("hpa", "solid", ""), ("ldpa", "dashed", " for large k")):
    line = [vl.theory.fragmentation(graph, q=q, method=method) for q in exponents]
    panel.line(line, exponents, color="black", style=style, label="pair approximation" + label)
panel.save(f"{folder}/coevolution.png")

small = vl.graphs.random_regular(300, 8, seed=1)
result = vl.simulate(small, q=1, opinions=3, rewire=0.85, final_states=True, seed=1)
print(result)
result.plot_states(f"{folder}/fragments.png")
