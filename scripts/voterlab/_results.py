"""The result of one experiment."""

from __future__ import annotations

from voterlab._arguments import Opinions
from voterlab._edges import of_pairs
from voterlab._errors import InputError
from voterlab._graph import Graph
from voterlab._paths import absolute, is_pdf
from voterlab._stored import Stored
from voterlab._tables import Table
from voterlab._transport import ask
from voterlab.plots import Panel

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable
    from typing import Any


class _Drawing:
    """A picture that a notebook shows."""

    def __init__(self, request: dict[str, Any], result: Result) -> None:
        """Hold on to the result, whose tables would otherwise go."""
        self._request, self._result = request, result

    def __repr__(self) -> str:
        return f"<The states of run {self._request['run']}>"

    def _repr_png_(self) -> tuple[str, dict[str, int]]:
        image, width = ask("draw_states", **self._request)
        return image, {"width": width}


class Result(Stored):
    """The tables of one experiment. Printing it gives a summary with standard errors."""

    __module__ = "voterlab"

    @property
    def graph(self) -> Graph:
        """The very graph that the runs were made on, or began on. Of several it is the first."""
        graph = Graph._of({"used_by": self._folder_of_tables(), "again": True}, self._labels)
        if graph._reply["from_file"] or not graph._text.startswith("given-"):
            options = self.experiment.get("graph_options", {})
            graph._request = {"text": graph._text, "options": options, "stored": True}
        else:
            graph._source = self
        return graph

    def correlation(self, *, r_max: int | None = None) -> Table:
        """Measure how alike two nodes are by their distance along an axis. Needs states=True.

        It is for a ring, or a square or cubic lattice, and goes up to half the side or 100.

        Returns:
            t, r, correlation and correlation_sem. It is (M P - 1)/(M - 1), where P is the share of
            the pairs that agree.
        """
        return Table(ask("measure", result=self._handle, what="correlation", r_max=r_max))

    def trajectory(self, run: int) -> Table:
        """Return one run: t, rho, alive, m, x_0 and so on. Needs trajectories=True."""
        return Table(ask("measure", result=self._handle, what="trajectory", run=run))

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        column: str | None = None,
        against: str | None = None,
        runs: int = 0,
        ax: Any = None,
        **axes: Any,
    ) -> Panel:
        """Draw the mean of rho in time, with its error band and the predicted plateau.

        A result with only one or two sample times gets the share of surviving runs instead.

        Args:
            path: A .png, .svg or .pdf file to write. PDF needs matplotlib.
            column: Another column of `mean` to draw, or with `runs` one of `trajectory`.
            against: A column of `mean` to take the place of time, such as a rate that changes.
            runs: Draw so many single runs in place of the mean. Needs trajectories=True.
            ax: Matplotlib axes to draw on as well.
            axes: The keywords of `plots.Panel`, such as log_y=True.

        Returns:
            The panel, to add to or to put beside others.
        """
        standard = self._lay_out("result_panel", axes, column=column, against=against, runs=runs)
        return Panel._standard(standard, axes, path, ax)

    def plot_distribution(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        opinion: int = 0,
        ax: Any = None,
        **axes: Any,
    ) -> Panel:
        """Draw the stationary density of an opinion's share, with its error band.

        It needs a model in which nothing absorbs. The other keywords are those of `plot`.
        """
        self._table("distribution")
        standard = ask("distribution_panel", result=self._handle, opinion=opinion)
        return Panel._standard(standard, axes, path, ax)

    def opinions(self, run: int = 0, t: float | None = None) -> dict[Any, int]:
        """Return each node's opinion in one run, by label. It can serve as an `init`.

        The labels of a networkx graph or of `from_edges` are its own, tuples too, except in a
        result that was opened with `load`. Without t it is the final state, which needs
        final_states=True. At a sample time t it needs states=True.
        """
        if t is not None:
            nodes, opinions = ask("state", result=self._handle, run=run, t=t)
        elif not 0 <= run < len(self.runs):
            raise InputError(f"`run` must be from 0 to {len(self.runs) - 1}, not {run}.")
        else:
            size = len(self.final_states) // len(self.runs)
            nodes, opinions = (
                self.final_states[name][run * size : (run + 1) * size]
                for name in ("node", "opinion")
            )
        own = (self._labels.get(str(node), node) for node in nodes)
        found = Opinions(zip(own, opinions, strict=True))
        found.origin = {
            key: self.experiment[key] for key in ("graph", "opinions", "runs_per_graph")
        }
        return found

    def final_graph(self, run: int = 0) -> Graph:
        """Return the network that a run with `rewire` ended on. Needs final_states=True."""
        made = Graph._of({"result": self._handle, "final_of": run})
        # It must outlive the result, and this process.
        request, _ = of_pairs(made.edges(), made.nodes(), False, False, None)
        return Graph._of({**request, "again": True}, self._labels)

    def plot_states(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        run: int = 0,
        times: Iterable[float] | float | None = None,
        ax: Any = None,
    ) -> object:
        """Draw the opinion of every node in one run. Needs states=True.

        A square lattice is drawn as a grid, a cubic one by its first layer, and a ring with time
        running down. Any other network of up to 5,000 nodes is laid out. With `rewire`, or with
        final_states=True alone, it draws the end of the run.

        Args:
            path: A .png, .svg or .pdf file to write, or a .gif for an animation. PDF needs
                matplotlib.
            run: Its number.
            times: Some of the sample times. By default up to eight, or all for a ring or a .gif.
            ax: Matplotlib axes to show the picture on, as an image.

        Returns:
            Something that a notebook shows as the picture.
        """
        chosen = None if times is None else list(times) if hasattr(times, "__iter__") else [times]
        request = {"result": self._handle, "run": run, "times": chosen}
        own = None if path is None or is_pdf(path) else absolute(path)
        ask("draw_states", path=own, check=True, **request)
        if ax is not None or (path is not None and own is None):
            from voterlab import _matplotlib

            image, _ = ask("draw_states", **request)
            _matplotlib.show_image(image, ax, path if own is None else None)
        return _Drawing(request, self)

    def plateaus(self, *, t_min: float | None = None) -> Table:
        """Measure rho over the surviving runs, for each number of opinions alive.

        It averages the trajectories from t_min on: by default 10, or half the last sample time if
        that is less. Without trajectories it takes each run at t_max. More than two opinions need a
        graph in one piece.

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

        It needs a graph in one piece.

        Returns:
            alive; t, when the mean number alive has fallen to that; tau, the mean time for which
            so many opinions last, as `consensus_time` finds a mean; their errors t_sem and
            tau_sem; and the number of extinctions that tau rests on.
        """
        return Table(ask("measure", result=self._handle, what="stages"))

    def consensus_time(self) -> dict[str, float]:
        """Measure the mean consensus time, allowing for censored runs.

        Returns:
            mean and error, which extend the censored runs by an exponential tail, and are nan
            unless the late runs show that it is one; the number censored; and lower_bound and
            lower_bound_error, which count a censored run as t_max and assume nothing.
        """
        values: dict[str, float] = ask("measure", result=self._handle, what="consensus_time")
        return values
