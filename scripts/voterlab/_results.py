"""Results and their tables."""

from __future__ import annotations

from voterlab._errors import InputError
from voterlab._paths import absolute
from voterlab._tables import Table
from voterlab._transport import ask
from voterlab.plots import Panel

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

    def trajectory(self, run: int) -> Table:
        """Return one run: t, rho, alive, m, x_0 and so on. Needs trajectories=True."""
        return Table(ask("measure", result=self._handle, what="trajectory", run=run))

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        column: str | None = None,
        runs: int = 0,
        **axes: Any,
    ) -> Panel:
        """Draw the mean of rho in time, with its error band and the predicted plateau.

        A result with only one or two sample times gets the share of surviving runs instead.

        Args:
            path: A .png or .svg file to write.
            column: Another column of `mean` to draw, or with `runs` one of `trajectory`.
            runs: Draw so many single runs in place of the mean. Needs trajectories=True.
            axes: The keywords of `plots.Panel`, such as log_y=True.

        Returns:
            The panel, to add to or to put beside others.
        """
        standard = ask("result_panel", result=self._handle, column=column, runs=runs)
        layers = standard.pop("layers")
        panel = Panel(**{**standard, **axes})
        panel._layers += layers
        if path is not None:
            panel.save(path)
        return panel

    def plateaus(self, *, t_min: float | None = None) -> Table:
        """Measure rho over the surviving runs, for each number of opinions alive.

        It averages the trajectories from t_min on: by default 10, or half the last sample time if
        that is less. Without trajectories it takes each run at t_max.

        Returns:
            alive, rho, rho_sem and samples.
        """
        return Table(ask("measure", result=self._handle, what="plateaus", t_min=t_min))

    def quasi_stationary(self, *, opinion: int = 0, t_min: float | None = None) -> Table:
        """Measure the distribution of an opinion's count over the surviving runs.

        It needs trajectories, and uses them from t_min on: by default half the last sample time.

        Returns:
            n, x, probability and probability_sem.
        """
        what = "quasi_stationary"
        return Table(ask("measure", result=self._handle, what=what, opinion=opinion, t_min=t_min))

    def stages(self) -> Table:
        """Measure the cascade of extinctions, with a row for each number of opinions alive.

        Returns:
            alive; t, when the mean number alive has fallen to that; tau, the mean time for which
            so many opinions last, allowing for censored runs; their errors t_sem and tau_sem; and
            the number of extinctions that tau rests on.
        """
        return Table(ask("measure", result=self._handle, what="stages"))

    def consensus_time(self) -> dict[str, float]:
        """Measure the mean consensus time, allowing for censored runs.

        Returns:
            mean and error, which extend the censored runs by an exponential tail, and are nan if
            no run finished in the second half of t_max; the number censored; and lower_bound and
            lower_bound_error, which count a censored run as t_max and assume nothing.
        """
        values: dict[str, float] = ask("measure", result=self._handle, what="consensus_time")
        return values

    def save(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Copy the tables into a folder, as Arrow files that `load`, pandas and polars read."""
        ask("save", result=self._handle, path=absolute(folder), overwrite=overwrite)

    def __repr__(self) -> str:
        summary: str = ask("summary", result=self._handle)
        return summary

    def _optional(self, name: str) -> Table:
        if name not in self._tables:
            raise InputError(f"This result has no {name}. Simulate with {name}=True to keep them.")
        return self._tables[name]


def load(folder: str | os.PathLike[str]) -> Result:
    """Open a result that `Result.save`, `out=` or the command line wrote."""
    return Result(ask("load", path=absolute(folder)))
