"""Finds the launcher, which a wheel has inside the package and a checkout two folders up."""

from __future__ import annotations

import os
import sys


def command() -> list[str]:
    package = os.path.dirname(os.path.realpath(__file__))
    for root in (os.path.join(package, "_host"), os.path.dirname(os.path.dirname(package))):
        if os.path.isfile(os.path.join(root, "voterlab")):
            return ["bash", os.path.join(root, "voterlab")]
    raise RuntimeError("This copy of the voterlab package has no Java host. Install it with pip.")


def main() -> None:
    """The voterlab command. Its scripts run on this Python, so a wheel needs no GraalPy."""
    os.execvpe(
        "bash", [*command(), *sys.argv[1:]], {**os.environ, "VOTERLAB_PYTHON": sys.executable}
    )
