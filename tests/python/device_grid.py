"""Saves the same experiments from the cpu and tornado engines, on each graph that is named."""

import itertools
import sys

import voterlab as vl

grid = itertools.product(
    sys.argv[1:], ("async", "sync"), (False, True), (2, 3, 7), (0.3, 1, 2, 2.5)
)
for number, (source, update, grouped, opinions, q) in enumerate(grid):
    graph = vl.Graph(source)
    small = len(graph) < 1000
    for engine in ("cpu", "tornado"):
        vl.simulate(
            graph,
            q=q,
            opinions=opinions,
            update=update,
            grouped=grouped,
            init="random" if number % 3 else "balanced",
            # Neither count fills a whole word or work group.
            runs=333 if small else 67,
            times=[0, 0.5, 2, 40] if small else [0, 0.5, 3],
            trajectories=True,
            final_states=True,
            seed=number,
            engine=engine,
            out=f"{engine}/{number}",
        )
