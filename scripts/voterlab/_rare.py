"""Times that no simulation can wait for."""

from __future__ import annotations

from voterlab._arguments import as_graph
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from voterlab._arguments import GraphLike


def rare_event(
    graph: GraphLike,
    *,
    q: float,
    opinions: int = 2,
    repeats: int | None = None,
    successes: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Estimate the mean time from coexistence to the next extinction, by forward flux sampling.

    Args:
        graph: As for `simulate`. Of a graph in several parts, the largest is taken.
        q: The exponent. Coexistence lasts only for q < 1.
        opinions: How many coexist. For two, the time is the consensus time.
        repeats: Independent estimates, from which the error comes. By default 40.
        successes: The trials that should reach each level in a repeat. By default it grows with
            the number of levels.
        seed: By default a fresh one, which is returned.
        threads: By default all cores. The answer does not depend on it.

    Returns:
        log10_mean and its standard error log10_error; mean, method, levels, repeats and seed; and
        warnings, a list that says where the method does not apply.
    """
    parameters = {name: value for name, value in locals().items() if name != "graph"}
    held = as_graph(graph)
    return dict(ask("rare_event", graph=held._handle, parameters=parameters))
