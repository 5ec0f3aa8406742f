"""Prints the seconds that a fit takes, for each number of nodes that it is given."""

import os
import sys
import tempfile
import time

import voterlab as vl

for nodes in sys.argv[1:]:
    graph = vl.graphs.random_regular(int(nodes), 8, seed=1)
    states = vl.simulate(
        graph, q=1.5, noise=0.1, times=range(20), runs=1, states=True, seed=1
    ).states
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "panel.csv")
        with open(path, "w") as file:
            file.write("t,node,opinion\n")
            for t, opinions in enumerate(states["opinions"]):
                file.writelines(f"{t},{node},{opinion}\n" for node, opinion in enumerate(opinions))
        start = time.perf_counter()
        vl.fit(graph, path, free={"q": (0.2, 5), "noise": (0, 1)}, seed=1)
        print(time.perf_counter() - start)
