"""Claims as computed checks.

A check allows three standard errors, and for an approximate claim one of the allowances below.
They are the same for every figure, so none is fitted to an outcome.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from gallery.estimates import Estimate, as_estimate

ERRORS = 3

Allowance = Callable[[float], float]
Check = dict[str, str]


def exactly(expected: float) -> float:
    """Allow for rounding alone."""
    return 1e-9 * max(1, abs(expected))


def as_density(expected: float) -> float:
    """Allow 0.01 in a share or a density of links."""
    return 0.01


def as_rate(expected: float) -> float:
    """Allow a tenth of a rate, a time, a slope or an exponent."""
    return abs(expected) / 10


def as_printed(expected: float) -> float:
    """Allow one unit in the last digit of a figure that the paper quotes."""
    return 10.0 ** -len(str(expected).partition(".")[2])


def near(claim: str, expected: float, measured: Estimate | float, allow: Allowance) -> Check:
    measured = as_estimate(measured)
    tolerance = allow(expected) + ERRORS * measured.error
    holds = abs(measured.value - expected) <= tolerance
    within = "rounding" if tolerance < 1e-8 else f"± {tolerance:.2g}"
    return _check(claim, f"{expected:.4g}", measured, within, holds)


def above(claim: str, bound: float, measured: Estimate) -> Check:
    margin = ERRORS * measured.error
    holds = measured.value > bound + margin
    return _check(claim, f"above {bound:.4g}", measured, f"by {margin:.2g}", holds)


def below(claim: str, bound: float, measured: Estimate) -> Check:
    margin = ERRORS * measured.error
    holds = measured.value < bound - margin
    return _check(claim, f"below {bound:.4g}", measured, f"by {margin:.2g}", holds)


def _check(claim: str, expected: str, measured: Estimate, tolerance: str, holds: bool) -> Check:
    if not math.isfinite(measured.value + measured.error):
        shown, tolerance, holds = "too few runs to measure", "", False
    elif measured.error == 0:
        shown = f"{measured.value:.4g}"
    else:
        places = max(0, 1 - math.floor(math.log10(measured.error)))
        shown = f"{measured.value:.{places}f} ± {measured.error:.{places}f}"
    return {
        "claim": claim,
        "expected": expected,
        "measured": shown,
        "tolerance": tolerance,
        "verdict": "pass" if holds else "fail",
    }
