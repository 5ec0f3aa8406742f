"""A figure: how large to make it, the claims that it checks, and where it goes.

A check allows three standard errors, and for an approximate claim one of the allowances below.
They are the same for every figure, so none is fitted to an outcome.

A figure script also runs alone: voterlab run SCRIPT.py [FOLDER [full|quick|tiny]]
"""

from __future__ import annotations

import json
import math
import os
import sys
from collections.abc import Collection, Sequence
from functools import partial
from typing import Any, TypeVar

import voterlab as vl
from gallery.estimates import Estimate, as_estimate, errors, values

T = TypeVar("T")

Panel = vl.plots.Panel
ERRORS = 3
MODES = ("full", "quick", "tiny")
# Every seed is 1, so none is chosen for its outcome.
simulate = partial(vl.simulate, seed=1)


def mode() -> str:
    word = sys.argv[2] if len(sys.argv) > 2 else "quick"
    if word not in MODES:
        sys.exit(f"The mode must be one of {', '.join(MODES)}, not {word!r}.")
    return word


def size(full: T, quick: T, tiny: T) -> T:
    """Pick a parameter for this mode. The tiny one only shows that the script runs."""
    return (full, quick, tiny)[MODES.index(mode())]


def draw_runs(panel: Panel, result: vl.Result, runs: int, color: int | None, label: str) -> None:
    """Draw rho in the first few runs, under one entry of the legend."""
    for run in range(runs):
        path = result.trajectory(run)
        panel.line(path["t"], path["rho"], color=color, style="thin", label=label * (run == 0))


def draw_mean(panel: Panel, x: Sequence[float], result: vl.Result, **look: Any) -> None:
    """Draw the mean of rho at each sample time, with its error."""
    panel.points(x, result.mean["rho"], error=result.mean["rho_sem"], **look)


def draw_estimates(panel: Panel, x: Sequence[float], y: Collection[Estimate], **look: Any) -> None:
    panel.points(x, values(y), error=errors(y), **look)


class Figure:
    """It collects the checks of its claims, and is then published with its panels."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.checks: list[dict[str, str]] = []

    def check_exact(self, claim: str, expected: float, measured: Estimate | float) -> None:
        """Allow for rounding alone."""
        self._near(claim, expected, measured, 1e-9 * max(1, abs(expected)))

    def check_density(self, claim: str, expected: float, measured: Estimate | float) -> None:
        """Allow 0.01 in a share or a density of links."""
        self._near(claim, expected, measured, 0.01)

    def check_rate(self, claim: str, expected: float, measured: Estimate | float) -> None:
        """Allow a tenth of a rate, a time, a slope or an exponent."""
        self._near(claim, expected, measured, abs(expected) / 10)

    def check_printed(self, claim: str, expected: float, measured: Estimate | float) -> None:
        """Allow one unit in the last digit of a figure that the paper quotes."""
        self._near(claim, expected, measured, 10.0 ** -len(str(expected).partition(".")[2]))

    def _near(
        self, claim: str, expected: float, measured: Estimate | float, allowance: float
    ) -> None:
        measured = as_estimate(measured)
        tolerance = allowance + ERRORS * measured.error
        holds = abs(measured.value - expected) <= tolerance
        within = "rounding" if tolerance < 1e-8 else f"± {tolerance:.2g}"
        self._add(claim, f"{expected:.4g}", measured, within, holds)

    def check_above(self, claim: str, bound: float, measured: Estimate) -> None:
        margin = ERRORS * measured.error
        holds = measured.value > bound + margin
        self._add(claim, f"above {bound:.4g}", measured, f"by {margin:.2g}", holds)

    def check_below(self, claim: str, bound: float, measured: Estimate) -> None:
        margin = ERRORS * measured.error
        holds = measured.value < bound - margin
        self._add(claim, f"below {bound:.4g}", measured, f"by {margin:.2g}", holds)

    def _add(
        self, claim: str, expected: str, measured: Estimate, tolerance: str, holds: bool
    ) -> None:
        if not math.isfinite(measured.value + measured.error):
            shown, tolerance, holds = "too few runs to measure", "", False
        elif measured.error == 0:
            shown = f"{measured.value:.4g}"
        else:
            places = max(0, 1 - math.floor(math.log10(measured.error)))
            shown = f"{measured.value:.{places}f} ± {measured.error:.{places}f}"
        row = {"claim": claim, "expected": expected, "measured": shown, "tolerance": tolerance}
        self.checks.append({**row, "verdict": "pass" if holds else "fail"})

    def publish(self, panels: Sequence[Panel], *, parameters: str, note: str = "") -> None:
        """Write the picture and its numbers, and last the record that marks it as finished."""
        name = os.path.splitext(os.path.basename(sys.argv[0]))[0]
        stem = os.path.join(sys.argv[1] if len(sys.argv) > 1 else "results/paper", name)
        for ending in ("png", "svg", "arrow"):
            vl.plots.save(f"{stem}.{ending}", panels)
        record = {"title": self.title, "mode": mode(), "parameters": parameters, "note": note}
        write(f"{stem}.json", json.dumps({**record, "checks": self.checks}, indent=1))
        passed = sum(check["verdict"] == "pass" for check in self.checks)
        print(f"{stem}.png: {passed} of {len(self.checks)} checks pass", flush=True)


def write(path: str, text: str) -> None:
    """Write a file that appears only when it is whole."""
    with open(path + ".partial", "w", encoding="utf-8") as file:
        file.write(text)
    os.replace(path + ".partial", path)
