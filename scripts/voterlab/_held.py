"""What stays in the host, and how it gets to another process."""

from __future__ import annotations

import os

from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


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
