"""People say what their neighbours say, and only slowly come to believe it.

Usage: voterlab run private_opinions.py [FOLDER]
"""

import sys
from typing import Any

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/private_opinions"

# A state is what a node says, plus 2 if it believes the other opinion.
rows = []
for said in (0, 1):
    other = 1 - said
    rows += [
        {"from": said, "to": other + 2},  # it conforms, against its belief
        {"from": said + 2, "to": other, "noise": 0.1},  # it speaks its mind
        {"from": said + 2, "to": said, "strength": 0.1},  # it is persuaded
    ]

graph = vl.graphs.random_regular(n=2000, mean_degree=8)
model: dict[str, Any] = {
    "q": 2,
    "transitions": rows,
    "shows": [0, 1, 0, 1],
    "init": [0.6, 0.4, 0, 0],
}
result = vl.simulate(graph, **model, runs=512, grouped=True, times=range(81), seed=1)
print(result)

mean = result.mean
believers = [a + b for a, b in zip(mean["state_0"], mean["state_3"], strict=True)]
panel = vl.plots.Panel(x="time t", y="share of opinion 0")
panel.line(mean["t"], mean["x_0"], label="expressed")
panel.line(mean["t"], believers, label="private")
panel.save(f"{folder}/private_opinions.png")
