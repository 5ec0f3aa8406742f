"""Imports the libraries that only some calls need."""

from __future__ import annotations

import sys

from voterlab._transport import EMBEDDED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def library(name: str) -> Any:
    """Return a module, or say how to get it."""
    package = name.partition(".")[0]
    if EMBEDDED:
        raise ImportError(
            f"The embedded Python has no {package}. Run this script under CPython, after pip "
            "install of voterlab's wheel or checkout; or save the data, and open its file there."
        )
    try:
        __import__(name)
    except ModuleNotFoundError as error:
        raise ImportError(f"This needs {package}: pip install {package}") from error
    return sys.modules[name]
