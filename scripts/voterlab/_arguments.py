"""Arguments that several functions take."""

from __future__ import annotations

import os

from voterlab._paths import recipe_or_path
from voterlab.graphs import Graph


def as_graph(graph: object) -> Graph:
    if isinstance(graph, str | os.PathLike):
        return Graph(graph)
    if not isinstance(graph, Graph):
        raise TypeError(f"graph must come from voterlab.graphs, not be a {type(graph).__name__}")
    return graph


def as_init(init: object) -> object:
    if isinstance(init, str | os.PathLike):
        return recipe_or_path(init, ("balanced", "random"))
    return init
