"""Partisans lean towards their own side (Masuda, Gibert and Redner 2010).

Usage: voterlab run partisans.py [FOLDER]
"""

import sys
from typing import Any

import voterlab as vl

folder = sys.argv[1] if len(sys.argv) > 1 else "results/partisans"

leaning = 0.3
rows = [
    {
        "type": side,
        "from": 1 - to,
        "to": to,
        "strength": (1 + (leaning if to == side else -leaning)) / 2,
    }
    for side in (0, 1)
    for to in (0, 1)
]
model: dict[str, Any] = {
    "q": 1,
    "transitions": rows,
    "types": "fractions:0.5,0.5",
    "init": [0.9, 0.1],
}

graph = vl.graphs.complete(2000)
result = vl.simulate(graph, **model, times="0:120:61", seed=1)
print(result)

theory = vl.theory.dynamics(graph, **model, times="0:120:13")
panel = result.plot(title="Partisans keep both opinions alive")
panel.points(theory["t"], theory["x_0_0"], color="black", label="mean field")
panel.points(theory["t"], theory["x_0_1"], color="black")
panel.save(f"{folder}/partisans.png")
