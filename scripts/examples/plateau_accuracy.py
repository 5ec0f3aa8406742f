"""How far the three network theories are from the simulated plateau, on random regular graphs.

For q = 2 the plateau lasts only until noise has broken the tie between the opinions, so the graph
is large and the runs are short. Takes a few minutes, and prints a Markdown table.
"""

import voterlab as vl

METHODS = ("ame", "hpa", "ldpa")

print("| q | k | simulated | " + " | ".join(METHODS) + " |")
print("|---" * (3 + len(METHODS)) + "|")
for q in (0.5, 2):
    for k in range(3, 9):
        graph = vl.graphs.random_regular(n=1_000_000, mean_degree=k, seed=1)
        # At q = 2, as late as can be: a lead of one part in a thousand has grown to a few percent.
        start = 30 if q < 1 else round(3.5 / vl.theory.pair_constants(graph)["lambda_m"])
        times = range(start, start + 3)
        result = vl.simulate(graph, q=q, runs=8, times=times, trajectories=True, seed=1)
        measured = result.plateaus(t_min=start)
        rho = measured["rho"][0]
        cells = [f"{rho:.4f} ± {measured['rho_sem'][0]:.4f}"]
        for method in METHODS:
            try:
                cells.append(f"{vl.theory.plateau(graph, q=q, method=method) - rho:+.4f}")
            except vl.InputError:
                cells.append("undefined")
        print(f"| {q} | {k} | " + " | ".join(cells) + " |")
