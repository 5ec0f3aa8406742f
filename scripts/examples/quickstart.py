"""Three opinions on a random network: the density of active links settles on a plateau.

Usage: voterlab run quickstart.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/quickstart"

graph = vl.graphs.erdos_renyi(n=10_000, mean_degree=8)
result = vl.simulate(
    graph, q=0.8, opinions=3, runs=1024, grouped=True, times=range(0, 21, 2), seed=1
)
print(result)

print("\n   t     rho   error")
for t, rho, error in zip(result.mean["t"], result.mean["rho"], result.mean["rho_sem"], strict=True):
    print(f"{t:4.0f}  {rho:.4f}  {error:.4f}")

result.save(folder, overwrite=True)
print(f"\nThe tables are in {folder}")
