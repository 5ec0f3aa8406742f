"""Tables, whose columns are read from the host on first use."""

from __future__ import annotations

import os
import sys

from voterlab._held import Held, packed, unpacked
from voterlab._paths import absolute
from voterlab._transport import EMBEDDED, ask, library

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_COLUMNS_SHOWN = 24
_COLUMNS_IN_HTML = 100
_ROWS_IN_HTML = 20


class Table(Held):
    """An Arrow table. `table["rho"]` is a column as a list, with None for null.

    `len(table)` counts the rows, iterating gives the names of the columns, and `dict(table)`
    reads them all. `pandas.DataFrame(table)` is a frame, and `numpy.asarray(table)` an array
    of rows by columns.
    """

    __module__ = "voterlab"

    def __init__(self, reply: dict[str, Any]) -> None:
        """Not for users: tables come from a `Result` or from the theory."""
        self._take(reply)
        self._columns: list[str] = reply["columns"]
        self._cache: dict[str, list[Any]] = {}
        self._rows: int | None = None

    def _ask_again(self) -> dict[str, Any]:
        return dict(ask("load_table", path=self._reply["path"]))

    def __getstate__(self) -> dict[str, bytes]:
        folder, name = os.path.split(ask("table_file", table=self._handle))
        return packed(folder, [name])

    def __setstate__(self, files: dict[str, bytes]) -> None:
        Table.__init__(self, ask("load_table", path=os.path.join(unpacked(files), *files)))

    @property
    def columns(self) -> list[str]:
        """It lists the names of the columns."""
        return list(self._columns)

    def keys(self) -> list[str]:
        """Return the names of the columns."""
        return self.columns

    def values(self) -> list[list[Any]]:
        """Return all the columns, in that order."""
        return [self[column] for column in self._columns]

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the table to an Arrow file."""
        ask("save_table", table=self._handle, path=absolute(path), overwrite=overwrite)

    def to_arrow(self) -> Any:
        """Return a pyarrow.Table that maps the file without a copy. It needs CPython."""
        pyarrow = library("pyarrow")
        return pyarrow.ipc.open_file(
            pyarrow.memory_map(ask("table_file", table=self._handle))
        ).read_all()

    def to_pandas(self) -> Any:
        """Return a pandas.DataFrame. It needs CPython."""
        library("pandas")
        return self.to_arrow().to_pandas()

    def to_polars(self) -> Any:
        """Return a polars.DataFrame. It needs CPython."""
        return library("polars").from_arrow(self.to_arrow())

    def to_numpy(self, column: str | None = None) -> Any:
        """Under CPython, return a column as an array, or all as a structured one. Null is nan."""
        numpy, table = library("numpy"), self.to_arrow()
        if column is not None:
            self._require(column)
            return table[column].to_numpy()
        return numpy.rec.fromarrays([its.to_numpy() for its in table.columns], names=self._columns)

    def __array__(self, dtype: object = None, copy: bool | None = None) -> Any:
        numpy = library("numpy")
        if copy is False:
            raise ValueError("A table cannot become one array without a copy.")
        columns = [column.to_numpy() for column in self.to_arrow().columns]
        return numpy.asarray(numpy.column_stack(columns), dtype)

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """pandas.DataFrame takes named columns only from a dict, so to pandas alone this is one.

        As a real dict it would lose its types in pyarrow and polars, which look for one first.
        """
        asker = sys._getframe(1).f_globals.get("__name__")
        return dict if asker == "pandas.core.frame" else type(self)

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self.to_arrow().__arrow_c_stream__(requested_schema)

    def __arrow_c_schema__(self) -> object:
        return self.to_arrow().schema.__arrow_c_schema__()

    def _repr_html_(self) -> str:
        from html import escape

        rows = self.to_arrow().slice(0, _ROWS_IN_HTML).to_pylist()
        names = self._columns[:_COLUMNS_IN_HTML]
        lines = [[f"<th>{escape(name)}</th>" for name in names]]
        lines += [[f"<td>{escape(_show(row[name]))}</td>" for name in names] for row in rows]
        body = "".join(f"<tr>{''.join(cells)}</tr>" for cells in lines)
        return f"<table>{body}</table><p>{len(self):,} rows, {len(self._columns)} columns</p>"

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        if self._rows is None:
            self._rows = ask("rows", table=self._handle)
        return self._rows

    def __getitem__(self, column: str) -> list[Any]:
        if column not in self._cache:
            self._require(column)
            self._cache[column] = (
                ask("column", table=self._handle, column=column)
                if EMBEDDED or self._facts().get("in_memory")
                else self.to_arrow()[column].to_pylist()
            )
        return self._cache[column]

    def __repr__(self) -> str:
        return f"<Table: {len(self):,} rows of {self._names()}>"

    def _require(self, column: str) -> None:
        if column not in self._columns:
            raise KeyError(f"The table has no column {column!r}, only {self._names()}")

    def _names(self) -> str:
        more = ", ..." if len(self._columns) > _COLUMNS_SHOWN else ""
        return ", ".join(self._columns[:_COLUMNS_SHOWN]) + more


class States(Table):
    """The states of one experiment."""

    def to_numpy(self, column: str | None = None) -> Any:
        """Return the opinions as an array of runs by times by nodes, or else another column."""
        if column not in (None, "opinions"):
            return super().to_numpy(column)
        numpy, table = library("numpy"), self.to_arrow()
        runs = table["run"][-1].as_py() + 1
        opinions = [chunk.flatten().to_numpy() for chunk in table["opinions"].chunks]
        return numpy.concatenate(opinions).reshape(runs, len(table) // runs, -1)


def _show(value: object) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)
