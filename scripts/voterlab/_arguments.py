"""Arguments that several functions take."""

from __future__ import annotations

import os

from voterlab._errors import InputError
from voterlab._paths import recipe_or_path
from voterlab.graphs import Graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    from voterlab.graphs import ForeignGraph

    GraphLike: TypeAlias = Graph | str | os.PathLike[str] | ForeignGraph


def as_graph(graph: Any, *inits: object) -> Graph:
    """Return the graph, which must be kept for as long as its handle is in use.

    A list of opinions could follow a networkx graph's order of nodes or voterlab's, so it is
    refused where those differ.
    """
    if isinstance(graph, Graph):
        return graph
    ours = Graph(graph)
    listed = any(hasattr(init, "__iter__") and not _is_named(init) for init in inits)
    if (
        listed
        and hasattr(graph, "nodes")
        and list(map(str, graph.nodes())) != list(map(str, ours.nodes()))
    ):
        raise InputError(
            "The graph's nodes are not in numerical order, so `init` must be a dict by node."
        )
    return ours


def _is_named(init: object) -> bool:
    return isinstance(init, str) or hasattr(init, "items")


def graph_keys(graph: Graph) -> dict[str, object]:
    """Return what stands for a graph in an experiment."""
    return {"graph": graph._text, "graph_options": {"handle": graph._handle}}


def as_setting(value: object) -> object:
    """Prepare an `init`, `zealots` or `degrees`: a word, a recipe, a path or the data."""
    if isinstance(value, str | os.PathLike):
        return recipe_or_path(value, ("balanced", "random"))
    # A pandas Series goes by its index.
    return dict(value.items()) if hasattr(value, "items") else value
