"""Results and their tables."""

from __future__ import annotations

from voterlab._errors import InputError
from voterlab._paths import absolute
from voterlab._tables import Table
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from typing import Any


class Result:
    """The tables of one experiment. Printing it gives a summary with standard errors."""

    __module__ = "voterlab"

    def __init__(self, reply: dict[str, Any]) -> None:
        """Not for users: results come from `simulate` and `load`."""
        self._handle: int = reply["handle"]
        self._experiment: dict[str, Any] = reply["experiment"]
        self._engine: str = reply["engine"]
        self._tables = {name: Table(table) for name, table in reply["tables"].items()}

    @property
    def runs(self) -> Table:
        """A row per run: run, consensus_time, winner, final_rho, extinction_times and more."""
        return self._tables["runs"]

    @property
    def mean(self) -> Table:
        """A row per sample time: t, rho, rho_sem, alive, entropy, surviving, x_0 and more."""
        return self._tables["mean"]

    @property
    def trajectories(self) -> Table:
        """A row per run and sample time: run, t, rho, n_0 and more. Needs trajectories=True."""
        return self._optional("trajectories")

    @property
    def final_states(self) -> Table:
        """A row per run and node: run, node, opinion. Needs final_states=True."""
        return self._optional("final_states")

    @property
    def experiment(self) -> dict[str, Any]:
        """The parameters, with their defaults filled in and the seed that was used."""
        return self._experiment

    @property
    def engine(self) -> str:
        """The name of the engine that made the runs."""
        return self._engine

    def save(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Copy the tables into a folder, as Arrow files that `load`, pandas and polars read."""
        ask("save", result=self._handle, folder=absolute(folder), overwrite=overwrite)

    def __repr__(self) -> str:
        summary: str = ask("summary", result=self._handle)
        return summary

    def _optional(self, name: str) -> Table:
        if name not in self._tables:
            raise InputError(f"This result has no {name}. Simulate with {name}=True to keep them.")
        return self._tables[name]


def load(folder: str | os.PathLike[str]) -> Result:
    """Open a result that `Result.save`, `out=` or the command line wrote."""
    return Result(ask("load", folder=absolute(folder)))
