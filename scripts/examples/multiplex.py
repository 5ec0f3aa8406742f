"""A second layer keeps the q-voter model ordered against more independence (Chmiel 2015).

Usage: voterlab run multiplex.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/multiplex"
q, layer = 3, "complete:n=1000"
model = vl.models.MultiplexQVoter(q=q, p=[0.04 * step for step in range(1, 19)])
panel = vl.plots.Panel(x="independence p", y="|m| at t = 100", title="Two layers hold out longer")
for color, names in enumerate([["work"], ["work", "home"]]):
    graph = vl.graphs.multiplex(dict.fromkeys(names, layer))
    table = vl.sweep(graph, model=model, init=[1, 0], times=[100], runs=16, seed=1).summary
    label = " and ".join(names)
    panel.points(table["model_p"], table["abs_m"], error=table["abs_m_sem"], label=label)
    # Disorder is stable above this p, for large N.
    panel.mark((len(names) * q - 1) / (len(names) * q - 1 + 2 ** (q - 1)), color=color)
panel.save(f"{folder}/multiplex.png")
