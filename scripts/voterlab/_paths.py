"""Makes paths absolute, because the Java host does not follow os.chdir."""

from __future__ import annotations

import os


def absolute(path: str | os.PathLike[str]) -> str:
    return os.path.abspath(os.fsdecode(path))


def recipe_or_path(value: str | os.PathLike[str], words: tuple[str, ...] = ()) -> str:
    """Leave the given words and recipes such as er:n=100,k=4 alone. All else is a path."""
    if isinstance(value, str):
        kind, colon, _ = value.partition(":")
        if value in words or (colon and kind.isalpha() and not os.path.exists(value)):
            return value
    return absolute(value)


def is_pdf(path: str | os.PathLike[str]) -> bool:
    return os.fsdecode(path).lower().endswith(".pdf")
