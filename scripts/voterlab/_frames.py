"""Sends a pandas, polars or pyarrow frame to the host, which reads it as a table in a file."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

KEY = "voterlab.frame"


def is_frame(value: object) -> bool:
    return hasattr(value, "column_names") or (hasattr(value, "columns") and hasattr(value, "shape"))


def columns_of(frame: Any, *, by_node: bool = False) -> list[list[Any]]:
    """Return each column as its name and then its cells, with None for a missing one.

    The index of a pandas frame comes first if it has several levels, or with `by_node`.
    """
    if hasattr(frame, "column_names"):
        return [[name, *frame.column(i).to_pylist()] for i, name in enumerate(frame.column_names)]
    if not hasattr(frame, "iloc"):
        return [[column.name, *column.to_list()] for column in frame.get_columns()]
    index = frame.index
    named = [(name, frame.iloc[:, i]) for i, name in enumerate(frame.columns)]
    if index.nlevels > 1 and all(name and name not in frame.columns for name in index.names):
        named[:0] = [(name, index.get_level_values(name)) for name in index.names]
    elif by_node and index.name not in frame.columns:
        named.insert(0, (index.name or "", index.to_flat_index()))
    return [
        [name, *(None if gap else cell for cell, gap in zip(one.tolist(), one.isna(), strict=True))]
        for name, one in named
    ]


def counts_rows(frame: Any) -> bool:
    """Whether a frame has no index, or one that does no more than count its rows from 0."""
    index = getattr(frame, "index", None)
    return not hasattr(frame, "iloc") or (
        type(index).__name__ == "RangeIndex"
        and (frame.index.name, frame.index.start, frame.index.step) == (None, 0, 1)
    )


def has_labels_as_index(frame: Any) -> bool:
    """Whether a pandas frame of edges has nodes in its index, and not just the numbers of rows."""
    if not hasattr(frame, "iloc") or frame.index.nlevels > 1:
        return False
    index, columns = frame.index, frame.columns
    is_reordered = len(index) == len(columns) and set(index) == set(columns)
    return bool(
        index.name is not None
        or index.dtype.kind not in "iu"
        or (is_reordered and list(index) != list(columns))
    )


def rows_with_functions(frame: Any) -> list[dict[str, Any]]:
    """Return the rows as dicts if any cell is a function, which only Python can read."""
    names, *rows = zip(*columns_of(frame), strict=True) if len(frame) else [()]
    has_function = any(callable(cell) for row in rows for cell in row)
    return [dict(zip(names, row, strict=True)) for row in rows if has_function]


def cells_of(column: Any) -> list[Any]:
    """Return the values of a list, an array or a column."""
    return list(column.to_pylist() if hasattr(column, "to_pylist") else column)


def request_of(columns: list[list[Any]], *, lists: bool = False) -> dict[str, Any]:
    """Cells of other types than JSON has go as their text, and so do lists unless they are kept."""
    return {KEY: [[_cell(cell, lists) for cell in column] for column in columns]}


def _cell(cell: Any, lists: bool) -> object:
    if cell is None or isinstance(cell, bool | int | float | str):
        return cell
    return cell if lists and hasattr(cell, "__iter__") else str(cell)
