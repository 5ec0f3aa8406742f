"""All that differs between CPython and GraalPy: the way to the Java host, and the libraries."""

from __future__ import annotations

import sys

from voterlab._errors import InputError, warn

# GraalPy takes seconds to import typing, so only the type checker does.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

if sys.platform == "win32":
    raise ImportError(
        "voterlab does not run on Windows itself. Install it in WSL, the Windows Subsystem for "
        "Linux: https://learn.microsoft.com/windows/wsl/install"
    )

_ERRORS: dict[str, type[Exception]] = {
    error.__name__: error
    for error in (InputError, FileNotFoundError, OSError, MemoryError, RuntimeError)
}


EMBEDDED = sys.implementation.name == "graalpy"

# The handles that no Python object needs any more. They go with the next request.
released: list[int] = []

_parameters: dict[str, list[str]] = {}


def _call_embedded(request: object) -> Any:
    try:
        import polyglot  # type: ignore[import-not-found]

        host = polyglot.import_value("voterlab")
    except (ImportError, KeyError):
        raise RuntimeError("Start this script with: voterlab run SCRIPT.py") from None
    call = host(request)
    try:
        while (reply := call.poll()) is None or "warning" in reply:
            if reply is not None:
                warn(reply["warning"])
    finally:
        call.cancel()
    return reply


def plain(value: Any, name: str) -> object:
    """Return the value as JSON's types: any iterable becomes a list, and any key a string."""
    if value is None or type(value) in (bool, int, float, str):
        return value
    if isinstance(value, str):
        return str.__str__(value)
    if hasattr(value, "tolist"):
        return plain(value.tolist(), name)
    if hasattr(value, "to_pylist"):
        return plain(value.to_pylist(), name)
    if hasattr(value, "items"):
        return {str(key): plain(item, str(key)) for key, item in value.items()}
    if hasattr(value, "__iter__"):
        return [plain(item, name) for item in value]
    if hasattr(value, "__index__"):
        return int(value)
    if hasattr(value, "__float__"):
        return float(value)
    raise TypeError(f"{name} cannot be of type {type(value).__name__}")


def ask(action: str, **arguments: object) -> Any:
    """Send a request and wait for its answer. Ctrl-C cancels it."""
    request = plain({"action": action, **arguments, "release": _drain(released)}, action)
    if EMBEDDED:
        reply = _call_embedded(request)
    else:
        from voterlab import _jvm

        reply = _jvm.call(request)
    if "error" in reply:
        raise _ERRORS[reply["error"]](reply["message"])
    return reply["value"]


def host_parameters(kind: str) -> list[str]:
    """Return the names of an experiment's parameters: "all", or those of one kind."""
    if not _parameters:
        _parameters.update(ask("parameters"))
    return _parameters[kind]


def _drain(handles: list[int]) -> list[int]:
    taken = handles[:]
    del handles[: len(taken)]
    return taken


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
