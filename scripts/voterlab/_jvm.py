"""The transport under CPython: one JVM for the life of this process, over a pair of pipes."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import queue
import subprocess
import sys
import threading
from typing import IO, Any

from voterlab._errors import warn
from voterlab._launcher import command

_MARK = b"\x1e"
_GRACE_SECONDS = 5


class _Jvm:
    def __init__(self) -> None:
        bar = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        # In a session of its own, Ctrl-C does not reach it.
        self._process = subprocess.Popen(
            [*command(), "serve", *["--bar"] * bar],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        self._input: IO[bytes] = self._process.stdin  # type: ignore[assignment]
        self._output: IO[bytes] = self._process.stdout  # type: ignore[assignment]
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._unanswered = 0
        self.ended = False
        threading.Thread(target=self._read, name="voterlab", daemon=True).start()

    def _read(self) -> None:
        with self._output as lines:
            for line in lines:
                self._lines.put(line)
        self._lines.put(b"")

    def call(self, request: object) -> Any:
        line = json.dumps(request).encode() + b"\n"
        try:
            self._unanswered += 1
            self._send(line)
            return self._reply()
        except BaseException:
            # The reply to this request still comes, and the next call passes over it.
            self._send(b"\n")
            raise

    def _send(self, line: bytes) -> None:
        # If the JVM has ended, reading finds that out and says why.
        with contextlib.suppress(OSError, ValueError):
            self._input.write(line)
            self._input.flush()

    def _reply(self) -> Any:
        """Print on the calling thread, which is how a notebook knows the cell."""
        last_words: list[str] = []
        while line := self._lines.get():
            if not line.startswith(_MARK):
                if text := line.decode(errors="replace").strip():
                    last_words.append(text)
                    print(text, file=sys.stderr, flush=True)
            elif line.startswith(_MARK + b'{"print"'):
                print(json.loads(line[1:])["print"], end="", file=sys.stderr, flush=True)
            elif line.startswith(_MARK + b'{"warning"'):
                if self._unanswered == 1:
                    warn(json.loads(line[1:])["warning"])
            else:
                self._unanswered -= 1
                if self._unanswered == 0:
                    return json.loads(line[1:])
        self.close()
        said = " ".join(text.removeprefix("voterlab: ") for text in last_words[-4:])
        raise RuntimeError(
            f"voterlab's JVM ended with status {self._process.returncode}. {said}".strip()
        )

    def close(self) -> None:
        self.ended = True
        with contextlib.suppress(OSError):
            self._input.close()
        try:
            self._process.wait(_GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()


_current: _Jvm | None = None
_turn = threading.Lock()


def call(request: object) -> Any:
    """Return the reply. After a JVM has ended, the next call starts another."""
    global _current
    with _turn:
        if _current is None or _current.ended:
            _current = _Jvm()
        return _current.call(request)


@atexit.register
def _close() -> None:
    if _current is not None:
        _current.close()


def _forget() -> None:
    """A forked child must not speak into its parent's pipes."""
    global _current, _turn
    _current, _turn = None, threading.Lock()


os.register_at_fork(after_in_child=_forget)
