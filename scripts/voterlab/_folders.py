"""What can be done with the folder of a result, or of unfinished work."""

from __future__ import annotations

import os

from voterlab._fit import TABLES, Fit
from voterlab._paths import absolute
from voterlab._results import Result
from voterlab._sweeps import Sweep
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def load(folder: str | os.PathLike[str]) -> Any:
    """Open what `save`, `out=` or the command line wrote: a `Result`, a `Sweep` or a `Fit`."""
    paths = [os.path.join(absolute(folder), name) for name in TABLES]
    if os.path.exists(paths[0]) and not os.path.exists(os.path.join(folder, "runs.arrow")):
        return Fit([ask("load_table", path=path) for path in paths])
    return _opened(ask("load", path=absolute(folder)))


def merge(
    *folders: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
) -> Any:
    """Make the tables from the shards in these folders, and `load` them. They go into the first."""
    if not folders:
        raise TypeError("merge needs at least one folder")
    path = absolute(folders[0] if out is None else out)
    return _opened(ask("merge", folders=map(absolute, folders), path=path, overwrite=overwrite))


def status(folder: str | os.PathLike[str]) -> dict[str, Any]:
    """Return how far the work in a folder has got.

    Its state is "done", "running", "waiting", "failed" or "ready to merge". tasks has the numbers
    of the shards by their state, and text says it all in a few lines.
    """
    return dict(ask("status", path=absolute(folder)))


def replay(
    folder: str | os.PathLike[str],
    *,
    engine: str | None = None,
    device: str | None = None,
    threads: int | None = None,
) -> None:
    """Run a stored experiment again, and compare the tables.

    Raises:
        RuntimeError: They differ. It names the first cell that does.
        InputError: The graph's file has changed.
    """
    settings = {"engine": engine, "device": device, "threads": threads}
    outcome = ask("replay", path=absolute(folder), settings=settings)
    if not outcome["identical"]:
        raise RuntimeError(outcome["text"])


def _opened(reply: dict[str, Any]) -> Result | Sweep:
    return Sweep(reply) if "swept" in reply["experiment"] else Result(reply)
