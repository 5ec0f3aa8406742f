"""The devices of the tornado engine, and the check that all engines agree."""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, graph_keys, prepare
from voterlab._rules import bind, tabulate_in
from voterlab._tables import Table
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from voterlab._arguments import GraphLike


def devices() -> list[dict[str, Any]]:
    """Return the id, name, type and memory of each device that TornadoVM finds."""
    found: list[dict[str, Any]] = ask("devices")
    return found


class CrossValidation:
    """What `crossvalidate` found. It is true if no check failed, and prints as a table."""

    __module__ = "voterlab"

    def __init__(self, reply: dict[str, Any]) -> None:
        """Not for users: it comes from `crossvalidate`."""
        self._reply = reply
        self._table = Table(reply["table"])

    @property
    def passed(self) -> bool:
        """Whether no check failed. A check that could not run is listed, and does not fail."""
        return bool(self._reply["passed"])

    @property
    def table(self) -> Table:
        """A row per check: check, experiment, verdict, comparisons, worst, detail."""
        return self._table

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return str(self._reply["text"])


def crossvalidate(
    graph: GraphLike | None = None,
    *,
    device: str | None = None,
    **experiment: Any,
) -> CrossValidation:
    """Check the engines against each other on an experiment, or without one on a standard set.

    The device must match the cpu engine bit for bit. That must agree statistically with the
    reference engine, which is slow, and with the master equation where it can be solved.

    Args:
        graph: As for `simulate`.
        device: The id of one of `devices`.
        experiment: The keywords of `simulate` from `q` to `seed`.
    """
    if graph is None:
        if experiment:
            raise TypeError("an experiment needs a graph")
        return CrossValidation(ask("crossvalidate", device=device))
    graph = as_graph(graph, *map(experiment.get, BY_NODE))
    experiment.update(graph_keys(graph))
    prepare(experiment)
    bind(experiment, sweeps=False)
    tabulate_in(experiment, {}, None)
    return CrossValidation(ask("crossvalidate", experiment=experiment, device=device))
