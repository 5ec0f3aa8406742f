"""Turns the edges of other libraries into a request for a graph."""

from __future__ import annotations

from voterlab._errors import InputError
from voterlab._frames import cells_of, columns_of, has_labels_as_index, is_frame, request_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterable
    from typing import Any, TypeAlias

    Weights: TypeAlias = str | int | Iterable[float] | None


def of_networkx(graph: Any, directed: bool | None, reverse: bool, weights: Weights) -> Any:
    has_directions = hasattr(graph, "is_directed") and graph.is_directed()
    with_data = hasattr(graph, "get_edge_data")
    edges = list(graph.edges(data=True) if with_data else graph.edges())
    has_weights = with_data and weights is None and any("weight" in edge[2] for edge in edges)
    if weights is None or weights is False:
        # As in networkx, an edge without a weight has 1.
        declared = [edge[2].get("weight", 1) for edge in edges] if has_weights else None
        rows, values = _split([edge[:2] for edge in edges], declared)
    else:
        rows, values = _split(edges, _name(weights) if weights is True else weights)
    if (directed or reverse) and not has_directions:
        rows, values = rows + [(v, u) for u, v in rows], values * 2
    return _request(
        rows,
        graph.nodes(),
        weights=values,
        options={"directed": directed, "reverse": reverse, "weights": _name(weights)},
        name=str(getattr(graph, "name", None) or ""),
        attributes=_attributes(graph) if with_data else {},
        has_directions=has_directions,
        has_weights=has_weights,
    )


def _attributes(graph: Any) -> dict[str, dict[str, str]]:
    """Return those that are numbers or words, by name and then by label."""
    found: dict[str, dict[str, str]] = {}
    for node, data in graph.nodes(data=True):
        for name, value in data.items():
            if isinstance(value, str) or (value is not None and not hasattr(value, "__iter__")):
                found.setdefault(str(name), {})[_label(node)] = str(value)
    return found


def of_matrix(matrix: Any, directed: bool | None, reverse: bool, weights: Weights) -> Any:
    """Take a SciPy sparse matrix, in which an arc goes from its row to its column."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"An adjacency matrix must be square, and this is {matrix.shape}.")
    if weights not in (None, False, True, "weight"):
        raise InputError(f"A matrix has its cells as `weights`='weight', and no {weights!r}.")
    summed = matrix.tocsr(copy=True)
    summed.sum_duplicates()
    summed.eliminate_zeros()
    cells, symmetric = summed.tocoo(), (summed != summed.T).nnz == 0
    kept = cells.row <= cells.col if symmetric and not (directed or reverse) else slice(None)
    return _request(
        list(zip(cells.row[kept].tolist(), cells.col[kept].tolist(), strict=True)),
        range(matrix.shape[0]),
        weights=[] if weights is False else cells.data[kept].astype(float).tolist(),
        options={"directed": directed, "reverse": reverse, "weights": weights},
        has_directions=not symmetric,
        has_weights=True,
    )


def of_pairs(
    pairs: Any, nodes: Iterable[Hashable], directed: bool | None, reverse: bool, weights: Weights
) -> Any:
    if isinstance(weights, bool):
        weights = "weight" if weights else None
    # The edges of a networkx graph show their attributes only when they are asked to.
    has_data = weights is not None and callable(pairs) and hasattr(pairs, "data")
    rows, values = _split(pairs(data=True) if has_data else pairs, weights)
    if isinstance(weights, str | int) and not has_data and _are_keys(rows, values):
        raise InputError(
            "The third items count each edge's repeats from 0, as the keys of a multigraph do. "
            "For its weights, give graph.edges(data=True)."
        )
    options = {"directed": directed, "reverse": reverse, "weights": _name(weights)}
    return _request(rows, nodes, weights=values, options=options)


def _name(weights: Weights) -> str | bool | None:
    return weights if weights is None or weights is False else "weight"


def _are_keys(pairs: list[tuple[Any, Any]], values: list[float]) -> bool:
    seen: dict[tuple[Any, Any], int] = {}
    for pair, value in zip(pairs, values, strict=True):
        seen[pair] = seen.get(pair, -1) + 1
        if value != seen[pair]:
            return False
    return bool(pairs)


def of_frame(frame: Any, nodes: Iterable[Hashable], weights: Weights, **options: object) -> Any:
    columns, listed = columns_of(frame, by_node=has_labels_as_index(frame)), list(nodes)
    if weights is not None and not isinstance(weights, str | int):
        values = cells_of(weights)
        if len(values) != len(columns[0]) - 1:
            raise InputError(f"There are {len(values)} `weights` for {len(columns[0]) - 1} edges.")
        columns.append(["weight", *values])
        weights = len(columns)
    return of_columns(columns, listed, {**options, "weights": weights})


def of_columns(columns: list[list[Any]], listed: list[Any], options: dict[str, Any]) -> Any:
    """Take a table as columns that each start with their name, and any further nodes."""
    cells = (cell for column in (*columns[::-1], listed) for cell in column)
    own = {str(cell): cell for cell in cells if not _is_plain(cell)}
    request = {"frame": request_of(columns), "labels": list(map(_label, listed))}
    return {**request, "options": options}, own


def of_hyperedges(source: Any, nodes: Iterable[Hashable]) -> Any:
    """Take lists of labels, a dict of them, a frame, or a hypergraph of XGI."""
    if is_frame(source):
        return of_frame(source, nodes, None, format="hyperedges")
    if hasattr(getattr(source, "edges", None), "members"):
        if hasattr(source.edges, "head"):
            raise InputError(
                "This hypergraph is directed, and voterlab takes only undirected ones."
            )
        source, nodes = source.edges.members(), [*source.nodes, *nodes]
    columns: list[list[Any]] = [["hyperedge"], ["node"]]
    for number, members in enumerate(source.values() if hasattr(source, "values") else source):
        if isinstance(members, str | bytes) or not hasattr(members, "__iter__"):
            raise InputError(
                f"Each hyperedge must be a list of labels, but number {number} is {members!r}."
            )
        # The order of a set of words differs from process to process.
        for node in sorted(members, key=str) if isinstance(members, set | frozenset) else members:
            columns[0].append(number)
            columns[1].append(node)
    request, own = of_columns([columns[1]], list(nodes), {"format": "hyperedges"})
    return {**request, "frame": request_of(columns)}, own


def _split(edges: Iterable[Any], weights: Weights) -> tuple[list[tuple[Any, Any]], list[float]]:
    """Return the ends of each edge, and its weight if there are any."""
    pairs, values = [], []
    for place, edge in enumerate(edges):
        row = () if isinstance(edge, str | bytes) or not hasattr(edge, "__iter__") else tuple(edge)
        fits = len(row) == 2 or (len(row) > 2 and weights is not None)
        # nan is the one value that differs from itself.
        if not fits or any(node is None or node != node for node in row[:2]):
            raise InputError(
                f"Each edge must be a pair of labels, but number {place} is {edge!r}."
                + " For a third item that is a weight, set `weights`."
                * (len(row) == 3 and not fits)
            )
        pairs.append((row[0], row[1]))
        if isinstance(weights, str | int):
            values.append(_weight(row, weights))
    if weights is not None and not isinstance(weights, str | int):
        values = cells_of(weights)
        if len(values) != len(pairs):
            raise InputError(f"There are {len(values)} `weights` for {len(pairs)} edges.")
    return pairs, [_number(value, pair) for value, pair in zip(values, pairs, strict=False)]


def _weight(row: tuple[Any, ...], weights: str | int) -> Any:
    if isinstance(weights, int):
        return row[weights - 1] if 2 < weights <= len(row) else None
    if hasattr(row[-1], "items") and weights in row[-1]:
        return row[-1][weights]
    return 1 if weights == "count" else row[2] if len(row) == 3 else None


def _number(value: Any, pair: tuple[Any, Any]) -> float:
    try:
        return float(value)
    except (TypeError, ValueError):
        found = "" if value is None else f", only {value!r}"
        raise InputError(
            f"The edge from {pair[0]!r} to {pair[1]!r} has no weight{found}."
        ) from None


def _request(pairs: list[tuple[Any, Any]], nodes: Iterable[Hashable], **more: object) -> Any:
    """Return the request, and the nodes by their labels in it."""
    numbers = {node: number for number, node in enumerate(dict.fromkeys(nodes))}
    ends = [numbers.setdefault(node, len(numbers)) for pair in pairs for node in pair]
    labels = list(map(_label, numbers))
    return {"labels": labels, "ends": ends, **more}, dict(zip(labels, numbers, strict=True))


def _is_plain(cell: object) -> bool:
    """Whether it needs no label of its own, or cannot be a node."""
    return isinstance(cell, float) or cell is None or type(cell).__hash__ is None


def _label(node: object) -> str:
    return str(int(node) if isinstance(node, float) and node.is_integer() else node)
