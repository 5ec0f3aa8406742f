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
    """A result holds the tables of one experiment. Print it for a summary with errors."""

    __module__ = "voterlab"

    @property
    def graph(self) -> Graph:
        """It is the graph on which the runs began, or the first if they used several."""
        graph = Graph._of({"used_by": self._folder_of_tables(), "again": True}, self._labels)
        if graph._reply["from_file"] or not graph._text.startswith(("given-", "multiplex:")):
            options = self.experiment.get("graph_options", {})
            graph._request = {"text": graph._text, "options": options, "stored": True}
        else:
            graph._source = self
        return graph

    def correlation(self, *, r_max: int | None = None) -> Table:
        """Measure how alike two nodes are, by their distance r along an axis.

        It needs states=True, on a ring or a square or cubic lattice. By default r goes up to half
        the side, and at most to 100.

        Returns:
            The table has the columns t, r, correlation and correlation_sem. The correlation is (M P
            - 1)/(M - 1), where P is the share of the pairs that agree.
        """
        return Table(ask("measure", result=self._handle, what="correlation", r_max=r_max))

    def trajectory(self, run: int) -> Table:
        """Return one run as a table of t, rho, alive, m and x_0. It needs trajectories=True."""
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
        """Draw the mean of rho against time, with its error band and the predicted plateau.

        If the result has only one or two sample times, the share of surviving runs is drawn
        instead.

        Args:
            path: The picture is written to this .png, .svg or .pdf file. PDF needs matplotlib.
            column: This column of `mean`, or with `runs` of `trajectory`, is drawn in place of rho.
            against: This column of `mean`, such as a rate that changes, takes the place of time.
            runs: So many single runs are drawn in place of the mean. It needs trajectories=True.
            ax: The picture is also drawn on these matplotlib axes.
            axes: Any other keyword, such as log_y=True, is passed to `plots.Panel`.

        Returns:
            You can add curves to the panel, or put it beside others.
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

        The model must have no absorbing state. The other keywords are those of `plot`.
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
        """Return the network on which a run with moving links ended. It needs final_states=True."""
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
        """Draw the opinion of every node in one run. It needs states=True.

        A square lattice is drawn as a grid, a cubic one by its first layer, and a ring with time
        running down. Any other network can have up to 5,000 nodes. If links move, or if only
        final_states=True was set, the end of the run is drawn. A notebook shows the returned value
        as the picture.

        Args:
            path: The picture is written to this .png, .svg or .pdf file, or as an animation to a
                .gif. PDF needs matplotlib.
            run: The run with this number is drawn.
            times: These sample times are drawn. The default is up to eight of them, or all for a
                ring or a .gif.
            ax: The picture is also shown as an image on these matplotlib axes.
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

        The trajectories are averaged from t_min on. Its default is 10, or half the last sample time
        if that is less. Without trajectories, each run is measured at t_max. With more than two
        opinions the graph must be connected.

        Returns:
            The table has the columns alive, rho, rho_sem and samples.
        """
        return Table(ask("measure", result=self._handle, what="plateaus", t_min=t_min))

    def quasi_stationary(self, *, opinion: int = 0, t_min: float | None = None) -> Table:
        """Measure the distribution of an opinion's count over the surviving runs.

        It needs trajectories, and uses them from t_min on: by default half the last sample time.

        Returns:
            The table has the columns n, x, probability and probability_sem.
        """
        what = "quasi_stationary"
        return Table(ask("measure", result=self._handle, what=what, opinion=opinion, t_min=t_min))

    def stages(self) -> Table:
        """Measure the cascade of extinctions. The graph must be connected.

        Returns:
            The table has a row for each number of opinions alive. The column t says when the mean
            number alive has fallen to that. The column tau is the mean time for which so many
            opinions last, estimated as in `consensus_time`. Their errors are t_sem and tau_sem, and
            extinctions counts the events behind tau.
        """
        return Table(ask("measure", result=self._handle, what="stages"))

    def consensus_time(self) -> dict[str, float]:
        """Measure the mean consensus time, allowing for runs that were stopped at t_max.

        Returns:
            The keys mean and error extend those censored runs by an exponential tail, and are nan
            unless the late runs show such a tail. The key censored counts them. The keys
            lower_bound and lower_bound_error count each as t_max, and assume nothing.
        """
        return dict(ask("measure", result=self._handle, what="consensus_time"))
