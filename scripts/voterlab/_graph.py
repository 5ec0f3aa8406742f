"""A graph that the host holds."""

from __future__ import annotations

import os

from voterlab._edges import of_columns, of_hyperedges, of_matrix, of_networkx, of_pairs
from voterlab._held import Held, Lease
from voterlab._paths import absolute, recipe_or_path
from voterlab._transport import ask, library

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Protocol

    class ForeignGraph(Protocol):
        """What is used of a networkx graph."""

        @property
        def nodes(self) -> Any: ...
        @property
        def edges(self) -> Any: ...

    class SparseMatrix(Protocol):
        """What marks one of SciPy's."""

        def tocoo(self) -> Any: ...


class Graph(Held):
    """A simple graph. It may have directions and weights, and layers, hyperedges or contacts."""

    __module__ = "voterlab.graphs"

    # A result whose folder has its edges, and must stay for as long as it does.
    _source: object = None

    def __init__(
        self,
        source: str | os.PathLike[str] | ForeignGraph | SparseMatrix,
        *,
        directed: bool | None = None,
        reverse: bool = False,
        weights: str | int | None = None,
    ) -> None:
        """Take a path, text such as "er:n=100,k=4", a networkx graph or a SciPy sparse matrix.

        The directions and weights that it declares are kept, as in `read`. directed=False and
        weights=False drop them.
        """
        if isinstance(source, str | os.PathLike):
            options = {"directed": directed, "reverse": reverse, "weights": weights}
            self.__setstate__(({"text": recipe_or_path(source), "options": options}, {}, False))
            return
        if hasattr(getattr(source, "edges", None), "members"):
            request, labels = of_hyperedges(source, ())
        elif hasattr(source, "nodes") and hasattr(source, "edges"):
            request, labels = of_networkx(source, directed, reverse, weights)
        elif hasattr(source, "tocoo"):
            request, labels = of_matrix(source, directed, reverse, weights)
        else:
            raise TypeError(
                "graph must come from voterlab.graphs or networkx, or be a sparse matrix, and not "
                f"be a {type(source).__name__}. For pairs of nodes, use voterlab.graphs.from_edges,"
                " and for a dense matrix A, scipy.sparse.csr_array(A)."
            )
        self.__setstate__((request, labels, False))

    @classmethod
    def _of(cls, request: dict[str, Any], labels: dict[str, Any] | None = None) -> Graph:
        graph = cls.__new__(cls)
        graph.__setstate__((request, labels or {}, False))
        return graph

    @classmethod
    def _answering(cls, reply: dict[str, Any]) -> Graph:
        """Return one that the host has made, for use within this process."""
        graph = cls.__new__(cls)
        graph._labels = {}
        graph._take(reply)
        return graph

    def __getstate__(self) -> tuple[dict[str, Any], dict[str, Any], bool]:
        """A file may be gone or changed by the time that a pickle is opened, so its edges go in."""
        facts = self._reply
        if not facts["from_file"] and "used_by" not in self._request:
            return {**self._request, "again": True}, self._labels, self._is_cut
        weights = "weight" if facts["weighted"] else None
        info, nodes = self.info(), self.nodes()
        options = {"directed": facts["directed"], "weights": weights}
        if "hyperedges" in info:
            request, _ = of_hyperedges(self.hyperedges(), nodes)
        elif "layers" in info or "contacts" in info:
            tag = "layer" if "layers" in info else "time"
            options |= {"layers" if "layers" in info else "time": tag, "period": info.get("period")}
            names = ("source", "target", tag, "weight")
            columns = [list(one) for one in zip(names, *self._pairs(tag, "weight"), strict=True)]
            request, _ = of_columns(columns, nodes, options)
        else:
            edges = self.edges(weights=facts["weighted"])
            request, _ = of_pairs(edges, nodes, facts["directed"], False, weights)
        return {**request, "name": facts["name"], "again": True}, {}, False

    def __setstate__(self, state: tuple[dict[str, Any], dict[str, Any], bool]) -> None:
        """Take the request that makes it, its own labels, and whether to keep one component."""
        self._request, self._labels, self._is_cut = state
        self._take(self._ask(self._request))

    def _ask(self, request: dict[str, Any]) -> dict[str, Any]:
        layers = {name: layer._handle for name, layer in request.get("layers", {}).items()}
        reply: dict[str, Any] = ask("graph", **{**request, "layers": layers or None})
        if self._is_cut:
            self._lease = Lease([reply["handle"]])
            reply = ask("largest_component", graph=reply["handle"], again=True)
        return reply

    def _ask_again(self) -> dict[str, Any]:
        return self._ask({**self._request, "again": True})

    def _take(self, reply: dict[str, Any]) -> None:
        super()._take(reply)
        self._lease = Lease([reply["handle"]])
        self._text: str = reply["text"]

    def __repr__(self) -> str:
        return f"Graph({self._text!r})"

    def __len__(self) -> int:
        """Return the number of nodes."""
        return int(self._reply["nodes"])

    def nodes(self) -> list[Any]:
        """Return the labels of the nodes, in the order that a list given as `init` follows.

        They are ints in rising order if every label is a whole number, and otherwise strings in
        the order that they first appear in the file.
        """
        return list(ask("labels", graph=self._handle))

    def edges(self, *, weights: bool = False) -> list[tuple[Any, ...]]:
        """Return each edge once, as a pair of labels, and with `weights` its weight after them.

        In a directed graph the second listens to the first. A random graph needs a seed for this.
        """
        return self._pairs(*["weight"] * weights, plain=True)

    def _pairs(self, *columns: str, plain: bool = False) -> list[tuple[Any, ...]]:
        """Return the two ends of each row of its structure, and then its cells in these columns."""
        ends, *cells = ask(
            "graph_rows", graph=self._handle, plain=plain, columns=["nodes", *columns]
        )
        labels = self.nodes()
        sides = [[labels[node] for node in ends[side::2]] for side in (0, 1)]
        return list(zip(*sides, *cells, strict=True))

    def layers(self) -> dict[str, Graph]:
        """Return each layer of a multiplex network as a graph of all the nodes, by name."""
        facts, nodes = self._reply, self.nodes()
        edges: dict[str, list[Any]] = {}
        for u, v, name, weight in self._pairs("layer", "weight") if self._has("layers") else ():
            edges.setdefault(name, []).append((u, v, weight) if facts["weighted"] else (u, v))
        requests = (
            of_pairs(rows, nodes, facts["directed"], False, facts["weighted"])[0]
            for rows in edges.values()
        )
        graphs = (Graph._of({**request, "again": True}, self._labels) for request in requests)
        return dict(zip(edges, graphs, strict=True))

    def hyperedges(self) -> list[list[Any]]:
        """Return the labels in each hyperedge of a hypergraph."""
        if not self._has("hyperedges"):
            return []
        nodes, sizes = ask("graph_rows", graph=self._handle, plain=False, columns=["nodes", "size"])
        members = map(self.nodes().__getitem__, nodes)
        return [[next(members) for _ in range(size)] for size in sizes]

    def contacts(self) -> list[tuple[float, Any, Any]]:
        """Return the rows of a contact list in order: the time from the first, and two labels."""
        return [(t, u, v) for u, v, t in self._pairs("time")] if self._has("contacts") else []

    def _has(self, structure: str) -> bool:
        return structure in self.info()

    def blocks(self) -> dict[Any, int]:
        """Return the block of each node of a block model, by label. It can serve as `types`."""
        return dict(zip(self.nodes(), ask("blocks", graph=self._handle), strict=True))

    def info(self) -> dict[str, Any]:
        """Return nodes, edges, components, isolated, mean_degree and more, as graph-info does.

        A random graph without a seed is drawn from seed 0.
        """
        return dict(ask("graph_info", graph=self._handle))

    def largest_component(self) -> Graph:
        """Return the largest component, with its nodes' labels. A random graph needs a seed.

        Of a directed graph it is the largest strongly connected one.
        """
        part = Graph.__new__(Graph)
        part._request, part._labels, part._is_cut = self._request, self._labels, True
        part._take(ask("largest_component", graph=self._handle))
        return part

    def to_networkx(self) -> Any:
        """Return a networkx Graph or DiGraph, with any weights under "weight".

        Nodes that came from networkx or `from_edges` have their own labels again, tuples too.
        A random graph needs a seed.
        """
        networkx, facts = library("networkx"), self._reply
        graph = (networkx.DiGraph if facts["directed"] else networkx.Graph)(name=facts["name"])
        own = {node: self._labels.get(str(node), node) for node in self.nodes()}
        graph.add_nodes_from(own.values())
        add = graph.add_weighted_edges_from if facts["weighted"] else graph.add_edges_from
        add((own[u], own[v], *rest) for u, v, *rest in self.edges(weights=facts["weighted"]))
        return graph

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the graph. A random one needs a seed.

        The name gives the format: .txt, .csv, .tsv, .mtx, .graphml, .gexf, .gml, .net or .arrow,
        and then perhaps .gz. Only .arrow holds layers, hyperedges and contacts.
        """
        ask("save_graph", graph=self._handle, path=absolute(path), overwrite=overwrite)
