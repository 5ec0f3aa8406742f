"""Tables, whose columns are read from the host on first use."""

from __future__ import annotations

from voterlab._paths import absolute
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterator
    from typing import Any

_COLUMNS_SHOWN = 24


class Table:
    """An Arrow table. `table["rho"]` is a column as a list, with None for null.

    `len(table)` counts the rows, iterating gives the names of the columns, and `dict(table)`
    reads them all.
    """

    __module__ = "voterlab"

    def __init__(self, reply: dict[str, Any]) -> None:
        """Not for users: tables come from a `Result` or from the theory."""
        self._handle: int = reply["handle"]
        self._columns: list[str] = reply["columns"]
        self._cache: dict[str, list[Any]] = {}
        self._rows: int | None = None

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return list(self._columns)

    def keys(self) -> list[str]:
        """Return the names of the columns."""
        return self.columns

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the table to an Arrow file."""
        ask("save_table", table=self._handle, path=absolute(path), overwrite=overwrite)

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        if self._rows is None:
            self._rows = ask("rows", table=self._handle)
        return self._rows

    def __getitem__(self, column: str) -> list[Any]:
        if column not in self._cache:
            if column not in self._columns:
                raise KeyError(f"The table has no column {column!r}, only {self._names()}")
            self._cache[column] = ask("column", table=self._handle, column=column)
        return self._cache[column]

    def __repr__(self) -> str:
        return f"<Table: {len(self):,} rows of {self._names()}>"

    def _names(self) -> str:
        more = ", ..." if len(self._columns) > _COLUMNS_SHOWN else ""
        return ", ".join(self._columns[:_COLUMNS_SHOWN]) + more
