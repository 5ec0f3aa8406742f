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
        graph: It is given as in `simulate`. If it is not connected, its largest component is used.
        q: This is the exponent. Coexistence lasts only for q < 1.
        opinions: So many opinions coexist. For two, the time is the consensus time.
        repeats: The error comes from so many independent estimates. The default is 40.
        successes: So many trials should reach each level in a repeat. The default grows with the
            number of levels.
        seed: By default a fresh one is drawn, and is returned.
        threads: By default all cores are used. The answer does not depend on this number.

    Returns:
        The estimate is under log10_mean and mean, and the standard error of the former under
        log10_error. The keys method, levels, repeats and seed say how it was made. The list
        warnings says where the method does not apply.
    """
    parameters = {name: value for name, value in locals().items() if name != "graph"}
    held = as_graph(graph)
    return dict(ask("rare_event", graph=held._handle, parameters=parameters))
