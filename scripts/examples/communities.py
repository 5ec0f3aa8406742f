"""Two communities that disagree lose their polarisation once enough links join them.

Usage: voterlab run communities.py [FOLDER]
"""

import sys

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/communities"

panels = []
for between in (0.002, 0.005):
    graph = vl.graphs.stochastic_block_model([500, 500], [0.02, between], seed=1)
    blocks = graph.blocks()
    result = vl.simulate(
        graph, q=2, init=blocks, types=blocks, runs=512, grouped=True, times=range(101), seed=1
    )
    print(result)
    panels.append(result.plot(title=f"p = {between} between the communities"))
vl.plots.save(f"{folder}/communities.png", panels)
