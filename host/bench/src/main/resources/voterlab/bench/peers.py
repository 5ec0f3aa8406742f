"""Runs another simulator of the linear voter model, with the arguments and output of baseline.c.

python peers.py PEER async|sync GRAPH Q RUNS STEP SAMPLES SEED
"""

from __future__ import annotations

import importlib
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

np: Any = importlib.import_module("numpy")

# From an initial state, yields the state at each of so many sample times.
Run = Callable[[Any, int], Iterator[Any]]


def graph_tool(n: int, edges: Any, sync: bool, step: float, seed: int) -> Run:
    tool = importlib.import_module("graph_tool")
    dynamics = importlib.import_module("graph_tool.dynamics")
    tool.seed_rng(seed)
    tool.openmp_set_num_threads(1)
    graph = tool.Graph(directed=False)
    graph.add_vertex(n)
    graph.add_edge_list(edges)

    def run(start: Any, samples: int) -> Iterator[Any]:
        # Its q is the number of opinions.
        state = dynamics.VoterState(graph, q=2, s=graph.new_vp("int32_t", vals=start))
        for _ in range(samples):
            if sync:
                state.iterate_sync(niter=round(step))
            else:
                state.iterate_async(niter=round(step * n))
            yield state.get_state().a

    return run


def as_networkx(n: int, edges: Any) -> Any:
    graph = importlib.import_module("networkx").empty_graph(n)
    graph.add_edges_from(edges.tolist())
    return graph


def sponet(n: int, edges: Any, sync: bool, step: float, seed: int) -> Run:
    package = importlib.import_module("sponet")
    network = as_networkx(n, edges)
    model = package.CNVM(package.CNVMParameters(num_opinions=2, network=network, r=1, r_tilde=0))
    random = np.random.default_rng(seed)

    def run(start: Any, samples: int) -> Iterator[Any]:
        yield from model.simulate(step * samples, start, samples + 1, random)[1][1:]

    return run


def ndlib(n: int, edges: Any, sync: bool, step: float, seed: int) -> Run:
    model = importlib.import_module("ndlib.models.opinions").VoterModel(as_networkx(n, edges), seed)

    def run(start: Any, samples: int) -> Iterator[Any]:
        model.status = dict(enumerate(start.tolist()))
        model.actual_iteration = 1
        for _ in range(samples):
            for _ in range(round(step * n)):
                model.iteration(node_status=False)
            yield np.array(list(model.status.values()))

    return run


def main() -> None:
    peer, update, path, _, runs, step, samples, seed, *_ = sys.argv[1:]
    words = np.fromfile(path, dtype=np.int32)
    n = int(words[0])
    ends = np.repeat(np.arange(n), np.diff(words[1 : n + 2])), words[n + 2 :]
    edges = np.column_stack(ends)[ends[0] < ends[1]]
    first, second = edges[:, 0].copy(), edges[:, 1].copy()
    makers = {"graph_tool": graph_tool, "sponet": sponet, "ndlib": ndlib}
    run = makers[peer.partition(".")[0]](n, edges, update == "sync", float(step), int(seed))
    random = np.random.default_rng(int(seed) + 1)

    def observe(count: int) -> list[float]:
        start = random.permutation(n) % 2
        return [float(np.mean(state[first] != state[second])) for state in run(start, count)]

    observe(1)
    began = time.perf_counter()
    rows = [observe(int(samples)) for _ in range(int(runs))]
    print(time.perf_counter() - began)
    for row in rows:
        print(*row)


main()
