"""On a hypergraph, the group voter model agrees in a time that grows as ln N, unless q is 1.

Usage: voterlab run hypergraph.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/hypergraph"
graphs = [vl.graphs.random_hypergraph(n, size=4, mean_degree=20) for n in (30, 100, 300, 1000)]
model = vl.models.GroupVoter(q=[1, 2, 5])
sweep = vl.sweep(graphs, model=model, until="consensus", runs=32, seed=1)
print(sweep)
sweep.plot(f"{folder}/hypergraph.png", against="n", log_x=True, title="Groups hasten consensus")
