"""Arguments that several functions take."""

from __future__ import annotations

import os

from voterlab._paths import recipe_or_path
from voterlab.graphs import Graph


def as_graph(graph: object) -> Graph:
    if isinstance(graph, str | os.PathLike):
        return Graph(graph)
    if not isinstance(graph, Graph):
        raise TypeError(
            f"graph must come from voterlab.graphs, not be a {type(graph).__name__}. "
            "For pairs of nodes, use voterlab.graphs.from_edges."
        )
    return graph


def graph_keys(graph: object) -> dict[str, object]:
    """Return what stands for a graph in an experiment."""
    held = as_graph(graph)
    return {"graph": held._text, "graph_options": {"handle": held._handle}}


def as_setting(value: object) -> object:
    """Prepare an `init` or `degrees`, which may be a word, a recipe, a path or the data."""
    if isinstance(value, str | os.PathLike):
        return recipe_or_path(value, ("balanced", "random"))
    return value
