"""Arguments that several functions take."""

from __future__ import annotations

import os

from voterlab._errors import InputError
from voterlab._frames import KEY, columns_of, counts_rows, is_frame, request_of, rows_with_functions
from voterlab._paths import absolute, recipe_or_path
from voterlab._stored import Stored
from voterlab._transport import host_parameters
from voterlab.graphs import Graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any, TypeAlias

    from voterlab._graph import ForeignGraph, SparseMatrix

    GraphLike: TypeAlias = Graph | str | os.PathLike[str] | ForeignGraph | SparseMatrix

# The parameters that may be paths, dicts or frames.
SETTABLE = ("init", "degrees", "zealots", "transitions", "activity", "types", "changes")

# Those that may list the nodes in their order.
BY_NODE = ("init", "activity", "types")

# The keywords that say where and how the work is done. All others describe the experiment.
_SETTINGS = ("engine", "device", "threads", "overwrite", "resume", "checkpoint")


class Opinions(dict):  # type: ignore[type-arg]
    """Opinions by node that know which experiment they are from."""

    origin: dict[str, Any]


def prepared(keywords: Mapping[str, object], *others: str) -> dict[str, Any]:
    """Return the keywords ready to be sent. Each is a parameter of the host, or one of `others`."""
    known = [*host_parameters("all"), *others]
    for name in keywords:
        if name not in known:
            from difflib import get_close_matches

            hint = "".join(f" Did you mean {one!r}?" for one in get_close_matches(name, known, 1))
            raise TypeError(f"This function has no keyword argument {name!r}.{hint}")
    return {
        name: as_setting(value, name) if name in SETTABLE else value
        for name, value in keywords.items()
    }


def parted(keywords: Mapping[str, object]) -> tuple[dict[str, Any], dict[str, Any], str | None]:
    """Part the keywords of a simulation into its experiment, its settings and its folder."""
    experiment = prepared(keywords, "precision", "out", *_SETTINGS)
    settings = {name: experiment.pop(name) for name in _SETTINGS if name in experiment}
    out = experiment.pop("out", None)
    return experiment, settings, None if out is None else absolute(out)


def as_graph(graph: Any, *by_node: object) -> Graph:
    """Return the graph, which must be kept for as long as its handle is in use.

    A list by node could follow a networkx graph's order of nodes or voterlab's, so it is
    refused where those differ.
    """
    if isinstance(graph, Graph):
        return graph
    ours = Graph(graph)
    listed = any(_is_by_place(values, len(ours)) for values in by_node)
    if (
        listed
        and hasattr(graph, "nodes")
        and list(map(str, graph.nodes())) != list(map(str, ours.nodes()))
    ):
        raise InputError(
            "The graph's nodes are not in numerical order, so `init` must be a dict by node, "
            "and so must `activity` and `types`."
        )
    return ours


def _is_by_place(values: Any, nodes: int) -> bool:
    if isinstance(values, dict) and KEY in values:
        return len(values[KEY]) == 1
    if isinstance(values, str) or hasattr(values, "items") or not hasattr(values, "__iter__"):
        return False
    if hasattr(values, "__getitem__") and len(values) and hasattr(values[0], "__len__"):
        return len(values) == nodes or len(values[0]) == nodes
    return not hasattr(values, "__len__") or len(values) == nodes


def graph_keys(graph: Graph) -> dict[str, object]:
    """Return what stands for a graph in an experiment."""
    return {"graph": graph._text, "graph_options": {"handle": graph._handle}}


def _are_pairs(values: Any) -> bool:
    return all(isinstance(value, tuple) and len(value) == 2 for value in values)


def _by_node(communities: Any, name: str) -> dict[Any, int]:
    """Number the sets of a partition, as community detection returns them."""
    numbers: dict[Any, int] = {}
    for number, members in enumerate(communities):
        for node in members:
            if numbers.setdefault(node, number) != number:
                raise InputError(f"The node {node!r} is in several communities of `{name}`.")
    return numbers


def as_setting(value: Any, name: str) -> object:
    """Prepare a parameter that is a word, a recipe, a path or the data."""
    if isinstance(value, Stored) and name == "init":
        return value._folder_of_tables()
    if isinstance(value, set | frozenset) and name == "zealots":
        raise InputError(
            "`zealots` cannot be a set. To name nodes, give a dict of their opinions, as in "
            "{3: 0, 5: 1} or dict.fromkeys(nodes, 0). A list is a count for each opinion."
        )
    if isinstance(value, str | os.PathLike):
        return recipe_or_path(value, ("balanced", "random", "blocks"))
    if is_frame(value) and name == "transitions" and (rows := rows_with_functions(value)):
        return rows
    if is_frame(value):
        by_node = name not in ("transitions", "changes")
        return request_of(
            columns_of(value, by_node=by_node and not counts_rows(value)), lists=not by_node
        )
    if name == "changes" and isinstance(value, dict):
        return request_of([[key, *cells] for key, cells in value.items()], lists=True)
    if isinstance(value, Opinions) and name == "init":
        return {"voterlab.experiment": value.origin, "opinions": dict(value)}
    if name in ("types", "init") and hasattr(value, "__iter__") and not hasattr(value, "items"):
        value = list(value) if hasattr(value, "__next__") else value
        if isinstance(next(iter(value), None), set | frozenset):
            return _by_node(value, name)
    # The items of a dict, and networkx's nodes with an attribute.
    if hasattr(value, "isdisjoint") and not hasattr(value, "items") and _are_pairs(value):
        return dict(iter(value))
    # A pandas Series goes by its index.
    return dict(value.items()) if hasattr(value, "items") else value
