"""Graphs to simulate on: read from a file, or drawn from a family.

A random graph without a seed is drawn from the seed of each simulation that uses it. Give it a
seed to keep the same edges throughout.
"""

from __future__ import annotations

from voterlab._paths import absolute, recipe_or_path
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from typing import Any

__all__ = ["Graph", "barabasi_albert", "complete", "erdos_renyi", "random_regular", "read"]


class Graph:
    """A static, simple, undirected graph."""

    def __init__(self, source: str | os.PathLike[str]) -> None:
        """Take what the command line's --graph takes: a path, or text such as "er:n=100,k=4"."""
        reply = ask("graph", text=recipe_or_path(source))
        self._handle: int = reply["handle"]
        self._text: str = reply["text"]
        self._nodes: int = reply["nodes"]

    def __repr__(self) -> str:
        return f"Graph({self._text!r})"

    def __len__(self) -> int:
        """Return the number of nodes."""
        return self._nodes

    def nodes(self) -> list[Any]:
        """Return the labels of the nodes, in the order that a list given as `init` follows.

        They are ints in rising order if every label is a whole number, and otherwise strings in
        the order that they first appear in the file.
        """
        labels: list[Any] = ask("labels", graph=self._handle)
        return labels

    def edges(self) -> list[tuple[Any, Any]]:
        """Return each edge once, as a pair of labels. A random graph needs a seed for this."""
        ends = ask("edges", graph=self._handle)
        labels = self.nodes()
        return [(labels[a], labels[b]) for a, b in zip(ends[::2], ends[1::2], strict=True)]

    def info(self) -> dict[str, Any]:
        """Return nodes, edges, components, isolated, mean_degree and more, as graph-info does.

        A random graph without a seed is drawn from seed 0.
        """
        info: dict[str, Any] = ask("graph_info", graph=self._handle)
        return info


def read(path: str | os.PathLike[str]) -> Graph:
    """Read an edge list: two node labels on each line, and comments after # or %.

    Directions and further columns are ignored. Self-loops and repeated edges are dropped, and
    counted in `Graph.info`.
    """
    return Graph(absolute(path))


def complete(n: int) -> Graph:
    """Return the complete graph on n nodes. No edge is stored, so n can be in the millions."""
    return Graph(f"complete:n={n}")


def erdos_renyi(n: int, mean_degree: float, *, seed: int | None = None) -> Graph:
    """Return an Erdős-Rényi graph: each pair is linked with probability mean_degree/(n - 1)."""
    return _random("er", n, mean_degree, seed)


def random_regular(n: int, mean_degree: int, *, seed: int | None = None) -> Graph:
    """Return a random graph in which every node has mean_degree neighbours."""
    return _random("rr", n, mean_degree, seed)


def barabasi_albert(n: int, mean_degree: int, *, seed: int | None = None) -> Graph:
    """Return a Barabási-Albert graph: each new node brings mean_degree/2 edges."""
    return _random("ba", n, mean_degree, seed)


def _random(family: str, n: int, mean_degree: float, seed: int | None) -> Graph:
    return Graph(f"{family}:n={n},k={mean_degree}" + ("" if seed is None else f",seed={seed}"))
