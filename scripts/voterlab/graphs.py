"""Graphs to simulate on: read from a file, or drawn from a family.

A random graph without a seed stands for its ensemble: a simulation spreads its runs over many
draws. Give it a seed to keep the same edges throughout.
"""

from __future__ import annotations

from voterlab._edges import of_columns, of_frame, of_hyperedges, of_pairs
from voterlab._errors import InputError
from voterlab._frames import is_frame
from voterlab._graph import Graph
from voterlab._paths import absolute

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Hashable, Iterable, Mapping
    from typing import Any

    from voterlab._edges import Weights


__all__ = [
    "Graph",
    "barabasi_albert",
    "complete",
    "configuration_model",
    "cubic_lattice",
    "erdos_renyi",
    "from_edges",
    "gnm",
    "hypergraph",
    "multiplex",
    "power_law",
    "random_hypergraph",
    "random_regular",
    "read",
    "ring",
    "square_lattice",
    "stochastic_block_model",
    "watts_strogatz",
]


def read(
    path: str | os.PathLike[str],
    *,
    largest_component: bool = False,
    directed: bool | None = None,
    reverse: bool = False,
    weights: str | int | None = None,
    layers: str | int | None = None,
    time: str | int | None = None,
    period: float | None = None,
    format: str | None = None,
    header: bool | None = None,
    columns: Iterable[str | int] | None = None,
    separator: str | None = None,
    labels: str | None = None,
) -> Graph:
    """Read a network from a file, which may be gzipped or zipped. Its content tells the format.

    Self-loops and repeated edges are dropped. What was done is printed once, and stays in
    `Graph.info`. You need the options from `format` on only if the file leaves something in doubt.
    An error then names the one to set.

    Args:
        path: This file is read.
        largest_component: If this is true, only the largest connected component is kept.
        directed: If this is true, v listens to u along an edge from u to v. By default that holds
            if the file declares directions. False merges them.
        reverse: If this is true, the directions are kept and every edge is turned round.
        weights: This column or attribute weighs the edges, and "count" weighs them by their
            repeats. By default the weights that the file declares are kept. False drops them.
        layers: This column, given by name or by number from 1, has each edge's layer.
        time: This column has the time of each row, which makes the file a contact list.
        period: The contact list repeats after this time.
        format: It is "edges", "hyperedges", "matrix", "twomode", "adjlist", "mtx", "graphml",
            "gexf", "gml", "pajek", "metis", "dimacs", "dl", "tgf", "json" or "arrow".
        header: This says whether the first row of an edge list is a header.
        columns: These two columns, given by name or by number from 1, hold the ends of each edge.
        separator: It is "space", "tab", or one character.
        labels: The nodes are named by this attribute, or by their "id".
    """
    options = {name: value for name, value in locals().items() if name != "path"}
    return Graph._of({"text": absolute(path), "options": options})


def from_edges(
    pairs: Iterable[Iterable[Any]],
    nodes: Iterable[Hashable] = (),
    *,
    directed: bool | None = None,
    reverse: bool = False,
    weights: Weights = None,
    layers: str | int | None = None,
    time: str | int | None = None,
    period: float | None = None,
    columns: Iterable[str | int] | None = None,
    format: str | None = None,
) -> Graph:
    """Return the graph with an edge for each pair of labels, and any further nodes.

    The pairs may be the rows of an array. A pandas, polars or pyarrow frame is read as the same
    table in a file is. A label comes back as an int if all are whole numbers, and else as its str.

    Args:
        pairs: If `weights` is set, each may have a weight or a dict of attributes after its ends.
        nodes: These nodes are added even if they have no edge.
        directed: If this is true, the second node of a pair listens to the first.
        reverse: If this is true, the first listens to the second.
        weights: "weight" takes the third item of each pair, and "count" counts each edge's repeats.
            You can also name or number a column or an attribute, or give a number for each pair.
        layers: This column has each edge's layer, as in `read`. So it is with `time` and `period`.
        columns: It applies to a frame, as in `read`, and so does `format`.
    """
    options = {k: v for k, v in locals().items() if k not in ("pairs", "nodes", "weights")}
    if is_frame(pairs):
        return Graph._of(*of_frame(pairs, nodes, weights, **options))
    if (layers, time, period) != (None, None, None):
        rows = list(map(tuple, pairs))
        if len(set(map(len, rows))) != 1:
            raise InputError("With `layers` or `time`, there must be rows, all of one length.")
        table = [[f"item {at}", *cells] for at, cells in enumerate(zip(*rows, strict=True), 1)]
        options["columns"] = columns or [at for at in (1, 2, 3) if at not in (layers, time)][:2]
        place = 4 if weights is True or weights == "weight" else weights
        return Graph._of(*of_columns(table, list(nodes), {**options, "weights": place}))
    if columns is not None or format is not None:
        raise InputError("`columns` and `format` apply only to a frame.")
    return Graph._of(*of_pairs(pairs, nodes, directed, reverse, weights))


def multiplex(layers: Mapping[Any, Any]) -> Graph:
    """Return the multiplex network that has these graphs as its layers, by name.

    Nodes match by label. Random layers without a seed are drawn independently of each other.
    """
    if not hasattr(layers, "items") or not layers:
        raise InputError('A multiplex needs a dict of graphs, as in {"work": g, "home": h}.')
    graphs = {str(k): one if isinstance(one, Graph) else Graph(one) for k, one in layers.items()}
    labels = {text: node for one in graphs.values() for text, node in one._labels.items()}
    return Graph._of({"layers": graphs}, labels)


def hypergraph(hyperedges: Any, nodes: Iterable[Hashable] = ()) -> Graph:
    """Return the hypergraph with a hyperedge for each list of labels, and any further nodes.

    It also takes a hypergraph of XGI, and a frame with the columns hyperedge and node.
    """
    return Graph._of(*of_hyperedges(hyperedges, nodes))


def random_hypergraph(n: int, size: int, mean_degree: float, *, seed: int | None = None) -> Graph:
    """Return n * mean_degree / size different random hyperedges, each of `size` nodes."""
    return _recipe("hypergraph", n=n, size=size, k=mean_degree, seed=seed)


def gnm(n: int, m: int, *, seed: int | None = None) -> Graph:
    """Return a random graph with exactly m edges."""
    return _recipe("gnm", n=n, m=m, seed=seed)


def complete(n: int) -> Graph:
    """Return the complete graph on n nodes. No edge is stored, so n can be in the millions."""
    return Graph(f"complete:n={n}")


def erdos_renyi(n: int, mean_degree: float, *, seed: int | None = None) -> Graph:
    """Return an Erdős-Rényi graph: each pair is linked with probability mean_degree/(n - 1)."""
    return _recipe("er", n=n, k=mean_degree, seed=seed)


def random_regular(n: int, mean_degree: int, *, seed: int | None = None) -> Graph:
    """Return a random graph in which every node has mean_degree neighbours."""
    return _recipe("rr", n=n, k=mean_degree, seed=seed)


def barabasi_albert(n: int, mean_degree: int, *, seed: int | None = None) -> Graph:
    """Return a Barabási-Albert graph: each new node brings mean_degree/2 edges."""
    return _recipe("ba", n=n, k=mean_degree, seed=seed)


def ring(n: int, mean_degree: int = 2) -> Graph:
    """Return a ring in which each node has mean_degree/2 neighbours on either side."""
    return _recipe("ring", n=n, k=mean_degree)


def square_lattice(
    n: int | None = None, *, side: int | None = None, periodic: bool = True
) -> Graph:
    """Return a square of n nodes, or side**2, row by row, each linked to its four nearest."""
    return _recipe("lattice", n=_nodes(n, side, 2), periodic=int(periodic))


def cubic_lattice(n: int | None = None, *, side: int | None = None, periodic: bool = True) -> Graph:
    """Return a cube of n nodes, or side**3, layer by layer, each linked to its six nearest."""
    return _recipe("cubic", n=_nodes(n, side, 3), periodic=int(periodic))


def _nodes(n: int | None, side: int | None, dimensions: int) -> int:
    if n is not None and side is None:
        return n
    if n is not None or side is None or side < 1:
        raise InputError("A lattice needs either `n`, all its nodes, or a `side` above 0.")
    return int(side**dimensions)


def watts_strogatz(n: int, mean_degree: int, p: float, *, seed: int | None = None) -> Graph:
    """Return a small world: a ring in which each edge gets a random new end with probability p."""
    return _recipe("ws", n=n, k=mean_degree, p=p, seed=seed)


def configuration_model(degrees: Iterable[Any], *, seed: int | None = None) -> Graph:
    """Return a random simple graph in which node i has exactly the i-th of these degrees.

    They may come by node, as in a dict or in networkx's `G.degree`.
    """
    items = degrees.items() if hasattr(degrees, "items") else degrees
    values = [item[1] if isinstance(item, tuple) else item for item in items]
    return _recipe("config", degrees=_list(values), seed=seed)


def power_law(
    n: int, gamma: float, min_degree: int, max_degree: int | None = None, *, seed: int | None = None
) -> Graph:
    """Return a configuration model with P_k proportional to k**-gamma, by default up to sqrt(n)."""
    return _recipe("powerlaw", n=n, gamma=gamma, min=min_degree, max=max_degree, seed=seed)


def stochastic_block_model(
    sizes: Iterable[int], p: Iterable[float] | Iterable[Iterable[float]], *, seed: int | None = None
) -> Graph:
    """Return blocks of these sizes. Nodes of blocks a and b are linked with probability p[a][b].

    Two numbers as p are the probabilities within a block and between two.
    """
    return _recipe("sbm", sizes=_list(sizes), p=_list(p), seed=seed)


def _list(values: Iterable[object]) -> str:
    return "/".join(_list(one) if hasattr(one, "__iter__") else str(one) for one in values)


def _recipe(family: str, **settings: object) -> Graph:
    given = (f"{name}={value}" for name, value in settings.items() if value is not None)
    return Graph._of({"text": f"{family}:{','.join(given)}"})
