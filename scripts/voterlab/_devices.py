"""The devices of the tornado engine, and the check that all engines agree."""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, graph_keys, prepared
from voterlab._rules import bind, tabulate_in
from voterlab._tables import Table
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from typing_extensions import Unpack

    from voterlab._arguments import GraphLike
    from voterlab._keywords import ExperimentKeywords, Single


def devices() -> list[dict[str, Any]]:
    """Return the id, name, type and memory of each device that TornadoVM finds."""
    found: list[dict[str, Any]] = ask("devices")
    return found


class CrossValidation:
    """This is what `crossvalidate` found. It is true if no check failed, and prints as a table."""

    __module__ = "voterlab"

    def __init__(self, reply: dict[str, Any]) -> None:
        """Not for users: it comes from `crossvalidate`."""
        self._reply = reply
        self._table = Table(reply["table"])

    @property
    def passed(self) -> bool:
        """It is true if no check failed. One that could not run is listed, and does not fail."""
        return bool(self._reply["passed"])

    @property
    def table(self) -> Table:
        """It has a row for each check: check, experiment, verdict, comparisons, worst, detail."""
        return self._table

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return str(self._reply["text"])


def crossvalidate(
    graph: GraphLike | None = None,
    *,
    device: str | None = None,
    **keywords: Unpack[ExperimentKeywords[Single]],
) -> CrossValidation:
    """Check that the engines agree on an experiment, or on a standard set if none is given.

    The device must give the same bits as the cpu engine. The cpu engine must agree statistically
    with the slow reference engine, and with the master equation where that can be solved.
    `graph`, `device` and the keywords of the experiment mean what they do in `simulate`.
    """
    if graph is None:
        if keywords:
            raise TypeError("an experiment needs a graph")
        return CrossValidation(ask("crossvalidate", device=device))
    experiment = prepared(keywords, "rule_parameters")
    graph = as_graph(graph, *map(experiment.get, BY_NODE))
    experiment.update(graph_keys(graph))
    bind(experiment, sweeps=False)
    tabulate_in(experiment, {}, None)
    return CrossValidation(ask("crossvalidate", experiment=experiment, device=device))
