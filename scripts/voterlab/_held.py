"""What stays in the host, and how it gets to another process."""

from __future__ import annotations

import os
from _weakref import ref

from voterlab._errors import InputError
from voterlab._transport import ask, released

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


# For each lease, the handles that it stands for, any temporary folder, and the process that owns
# that. Only a weak reference works on GraalPy too.
_leases: dict[Any, tuple[list[int], str | None, int]] = {}
# Of the results among them whose tables may be only in the host's memory.
_unstored: set[int] = set()


class Lease:
    """The host keeps something, and the disk its folder, for as long as Python has its lease."""

    def __init__(
        self, handles: list[int], *, in_memory: bool = False, folder: str | None = None
    ) -> None:
        _leases[ref(self, _ending)] = handles, folder, os.getpid()
        if in_memory:
            _unstored.add(handles[0])


def _ending(
    lease: Any, leases: Any = _leases, unstored: Any = _unstored, to: Any = released, os: Any = os
) -> None:
    """It has its own references, because the module's may be gone when the program ends."""
    handles, folder, process = leases.pop(lease)
    unstored.discard(handles[0])
    to.extend(handles)
    try:
        if folder is not None and process == os.getpid():
            for name in os.listdir(folder):
                os.remove(f"{folder}/{name}")
            os.rmdir(folder)
    except OSError:
        pass  # It was never written, or the host has removed it on its way out.


def _store_all() -> None:
    """A forked child opens its parent's results from the disk."""
    while _unstored:
        try:  # noqa: SIM105 - contextlib is slow to import on GraalPy.
            ask("files", result=_unstored.pop())
        except (InputError, RuntimeError):
            pass  # Its host has ended, which the child will be told if it asks for it.


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_store_all)


class Held:
    """Something of which Python has a handle and a few facts.

    A forked child has a host of its own, and asks that for it again.
    """

    def _take(self, reply: dict[str, Any]) -> None:
        self._reply = reply
        self._process = os.getpid()

    def _ask_again(self) -> dict[str, Any]:
        raise NotImplementedError

    def _facts(self) -> dict[str, Any]:
        if self._process != os.getpid():
            self._take(self._ask_again())
        return self._reply

    @property
    def _handle(self) -> int:
        return int(self._facts()["handle"])


def packed(folder: str, names: Iterable[str]) -> dict[str, bytes]:
    """Return the contents of some files, to be pickled."""
    files = {}
    for name in names:
        with open(os.path.join(folder, name), "rb") as file:
            files[name] = file.read()
    return files


def unpacked(files: dict[str, bytes]) -> str:
    """Write those into a new temporary folder, and return it."""
    folder: str = ask("scratch")
    os.mkdir(folder)
    for name, content in files.items():
        with open(os.path.join(folder, name), "wb") as file:
            file.write(content)
    return folder
