"""How large to make a figure, and where it goes.

A figure script also runs alone: voterlab run SCRIPT.py [FOLDER [full|quick|tiny]]
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Sequence
from typing import TypeVar

import voterlab as vl
from gallery.checks import Check

T = TypeVar("T")

MODES = ("full", "quick", "tiny")


def mode() -> str:
    word = sys.argv[2] if len(sys.argv) > 2 else "quick"
    if word not in MODES:
        sys.exit(f"The mode must be one of {', '.join(MODES)}, not {word!r}.")
    return word


def size(full: T, quick: T, tiny: T) -> T:
    """Pick a parameter for this mode. The tiny one only shows that the script runs."""
    return (full, quick, tiny)[MODES.index(mode())]


def publish(
    title: str,
    panels: Sequence[vl.plots.Panel],
    checks: Sequence[Check],
    *,
    parameters: str,
    note: str = "",
    columns: int = 2,
) -> None:
    """Write the picture and its numbers, and last the record that marks the figure as finished."""
    name = os.path.splitext(os.path.basename(sys.argv[0]))[0]
    stem = os.path.join(sys.argv[1] if len(sys.argv) > 1 else "results/paper", name)
    for ending in ("png", "svg", "arrow"):
        vl.plots.save(f"{stem}.{ending}", panels, columns=columns)
    record = {"title": title, "mode": mode(), "parameters": parameters, "note": note}
    write(f"{stem}.json", json.dumps({**record, "checks": checks}, indent=1))
    passed = sum(check["verdict"] == "pass" for check in checks)
    print(f"{stem}.png: {passed} of {len(checks)} checks pass", flush=True)


def write(path: str, text: str) -> None:
    """Write a file that appears only when it is whole."""
    with open(path + ".partial", "w", encoding="utf-8") as file:
        file.write(text)
    os.replace(path + ".partial", path)
