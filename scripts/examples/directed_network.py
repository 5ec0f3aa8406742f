"""Who has the say in a directed network? The chance that an opinion of a few nodes wins.

Usage: voterlab run directed_network.py FILE [WEIGHTS]

Try Mark Newman's celegansneural.gml, the neurons of C. elegans, whose weights are called value.
"""

import sys
from collections import Counter

import voterlab as vl

if len(sys.argv) < 2:
    sys.exit(__doc__)
path, weights = sys.argv[1], sys.argv[2] if len(sys.argv) > 2 else None
folder = "results/directed_network"

# Only where everybody can reach everybody is consensus sure to come.
graph = vl.graphs.read(path, directed=True, weights=weights, largest_component=True)
flat = vl.graphs.from_edges(graph.edges())
listeners = Counter(source for source, _ in graph.edges())
ranked = [node for node, _ in listeners.most_common()]

sizes = [round(len(graph) * tenth / 10) for tenth in range(1, 10)]
starts = [{node: int(rank >= size) for rank, node in enumerate(ranked)} for size in sizes]
panel = vl.plots.Panel(x="nodes that start with it, most heard first", y="chance to win")
for color, (label, network) in enumerate((("as it is", graph), ("flattened", flat))):
    runs = [vl.simulate(network, q=1, init=start, runs=400, seed=1).runs for start in starts]
    shares = [table["winner"].count(0) / len(table) for table in runs]
    errors = [(share * (1 - share) / 400) ** 0.5 for share in shares]
    exact = [vl.theory.wins(network, q=1, init=start)[0] for start in starts]
    panel.points(sizes, shares, error=errors, label=label, color=color)
    panel.line(sizes, exact, color=color)
panel.save(f"{folder}/curves.png")

one = vl.simulate(graph, q=1, init=starts[2], times=[0, 2, 10, 40], runs=1, states=True, seed=1)
one.plot_states(f"{folder}/states.png")
