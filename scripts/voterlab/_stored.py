"""What the result of one experiment and that of a sweep have in common."""

from __future__ import annotations

from voterlab._errors import InputError, warn
from voterlab._held import Held, Lease, packed, unpacked
from voterlab._paths import absolute
from voterlab._tables import States, Table
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from typing import Any


class Stored(Held):
    """A folder of tables."""

    def __init__(self, reply: dict[str, Any], labels: dict[str, Any] | None = None) -> None:
        """Not for users: results come from `simulate`, `sweep` and `load`."""
        self._take(reply)
        if reply.get("temporary"):
            # A table may outlive its result, so they all hold the lease.
            parts = [reply, *reply["tables"].values()]
            handles = [part["handle"] for part in parts]
            lease = Lease(handles, in_memory=reply["in_memory"], folder=reply["path"])
            for part in parts:
                part.update(lease=lease, in_memory=reply["in_memory"])
        self._tables: dict[str, Table] = {}
        self._labels = labels or {}

    def _ask_again(self) -> dict[str, Any]:
        return dict(ask("load", path=self._reply["path"])) if self._reply else {}

    def __getstate__(self) -> dict[str, Any]:
        files = self._reply and packed(self._reply["path"], ask("files", result=self._handle))
        return {**vars(self), "_reply": files, "_tables": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._take(self._reply and ask("load", path=unpacked(self._reply)))

    @property
    def runs(self) -> Table:
        """It has a row for each run: run, consensus_time, winner, final_rho and more."""
        return self._table("runs")

    @property
    def mean(self) -> Table:
        """It has the means over runs at each time: t, rho, rho_sem, alive, x_0 and more."""
        return self._table("mean")

    @property
    def trajectories(self) -> Table:
        """With trajectories=True, it has a row for each run and time: run, t, rho and more."""
        return self._table("trajectories")

    @property
    def final_states(self) -> Table:
        """With final_states=True, it has a row for each run and node: run, node and opinion."""
        return self._table("final_states")

    @property
    def states(self) -> Table:
        """With states=True, it has a row for each run and time: run, t and opinions."""
        return self._table("states")

    @property
    def by_type(self) -> Table:
        """With `types`, it has a row for each time and type: t, type, x_0, x_0_sem and more."""
        return self._table("by_type")

    @property
    def stationary(self) -> Table:
        """If no state is absorbing, it has the stationary rho, order, m, binder and more."""
        return self._table("stationary")

    @property
    def distribution(self) -> Table:
        """If no state is absorbing, it has the probability of each share x of an opinion."""
        return self._table("distribution")

    @property
    def experiment(self) -> dict[str, Any]:
        """It has the parameters, with their defaults filled in and the seed that was used."""
        experiment: dict[str, Any] = self._facts()["experiment"]
        return experiment

    @property
    def engine(self) -> str:
        """It is the name of the engine that made the runs."""
        return str(self._facts()["engine"])

    def save(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Copy the tables into a folder, as Arrow files that `load`, pandas and polars read."""
        ask("save", result=self._handle, path=absolute(folder), overwrite=overwrite)

    def export(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the tables into a folder as CSV files, for spreadsheets."""
        ask("export", result=self._handle, path=absolute(folder), overwrite=overwrite)

    def _folder_of_tables(self) -> str:
        ask("files", result=self._handle)
        return str(self._facts()["path"])

    def __repr__(self) -> str:
        return str(ask("summary", result=self._handle))

    def _lay_out(self, action: str, axes: dict[str, Any], **request: Any) -> dict[str, Any]:
        """Return a standard panel. In pandas `x` and `y` choose columns, so that is warned of."""
        standard: dict[str, Any] = ask(action, result=self._handle, **request)
        for axis, keyword in (("x", "against"), ("y", "column")):
            label = axes.get(axis)
            if request[keyword] is not None or not (label and str(label).isidentifier()):
                continue
            try:
                meant = ask(action, result=self._handle, **{**request, keyword: label})
            except InputError:
                continue
            if meant[axis] != standard[axis]:
                warn(
                    f"{axis}={label!r} only labels the axis, which shows {standard[axis]}. "
                    f"To draw that column, give {keyword}={label!r}."
                )
        return standard

    def _table(self, name: str) -> Table:
        if name not in self._facts()["tables"]:
            if name in ("trajectories", "final_states", "states"):
                remedy = f"Simulate with {name}=True to keep them."
            elif name == "by_type":
                remedy = "It needs `types`."
            elif "until" in self.experiment or "changes" in self.experiment:
                remedy = "Runs with `until` or `changes` have none."
            else:
                remedy = "It needs noise, zealots of two opinions, or a model that never stops."
            raise InputError(f"This result has no {name}. {remedy}")
        if name not in self._tables:
            kind = States if name == "states" and "swept" not in self.experiment else Table
            self._tables[name] = kind(self._facts()["tables"][name])
        return self._tables[name]
