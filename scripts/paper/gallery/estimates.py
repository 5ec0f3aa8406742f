"""Numbers with standard errors, and how the figures get them from results."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import voterlab as vl


class Estimate:
    """A value and its standard error. Arithmetic treats estimates as independent.

    Two samples of one ensemble are positively correlated, so the error of their difference or
    ratio comes out on the large side. What could not be measured is nan.
    """

    def __init__(self, value: float | None, error: float | None = 0.0) -> None:
        self.value = math.nan if value is None else value
        self.error = math.nan if error is None else error

    def __sub__(self, other: Estimate | float) -> Estimate:
        other = as_estimate(other)
        return Estimate(self.value - other.value, math.hypot(self.error, other.error))

    def __mul__(self, factor: float) -> Estimate:
        return Estimate(self.value * factor, self.error * abs(factor))

    def __truediv__(self, other: Estimate | float) -> Estimate:
        other = as_estimate(other)
        if other.value == 0:
            return Estimate(None)
        ratio = self.value / other.value
        return Estimate(ratio, math.hypot(self.error, ratio * other.error) / abs(other.value))

    def __abs__(self) -> Estimate:
        return Estimate(abs(self.value), self.error)

    def log(self) -> Estimate:
        if not self.value > 0:
            return Estimate(None)
        return Estimate(math.log(self.value), self.error / self.value)


def as_estimate(number: Estimate | float) -> Estimate:
    return number if isinstance(number, Estimate) else Estimate(number)


def values(estimates: Iterable[Estimate]) -> list[float]:
    return [estimate.value for estimate in estimates]


def errors(estimates: Iterable[Estimate]) -> list[float]:
    return [estimate.error for estimate in estimates]


def largest(estimates: Iterable[Estimate]) -> Estimate:
    """Return the size of the one that is farthest from zero."""
    sizes = map(abs, estimates)
    return max(sizes, key=lambda size: math.inf if math.isnan(size.value) else size.value)


def average(samples: Sequence[float]) -> Estimate:
    if len(samples) < 2:
        return Estimate(None)
    mean = sum(samples) / len(samples)
    variance = sum((sample - mean) ** 2 for sample in samples) / (len(samples) - 1)
    return Estimate(mean, math.sqrt(variance / len(samples)))


def slope(x: Sequence[float], y: Sequence[Estimate]) -> Estimate:
    """Return the slope of the least-squares line."""
    centre = sum(x) / len(x)
    spread = sum((a - centre) ** 2 for a in x)
    terms = [b * ((a - centre) / spread) for a, b in zip(x, y, strict=True)]
    return Estimate(sum(values(terms)), math.hypot(*errors(terms)))


def nearest(result: vl.Result, t: float) -> int:
    """Return the row of the sample time that is nearest to t."""
    times = result.mean["t"]
    return min(range(len(times)), key=lambda row: abs(times[row] - t))


def at(result: vl.Result, t: float, column: str = "rho") -> Estimate:
    row = nearest(result, t)
    value, error = result.mean[column][row], result.mean[column + "_sem"][row]
    # Where every run has ended alike there is no error, and a claim gets no allowance for one.
    is_final = result.mean["surviving"][row] == 0 and error is None
    return Estimate(value, 0 if is_final else error)


def decay_rate(result: vl.Result, start: float, end: float, floor: float = 0) -> Estimate:
    """Return the rate at which the mean of rho, less the floor, falls between two times."""
    span = result.mean["t"][nearest(result, end)] - result.mean["t"][nearest(result, start)]
    return ((at(result, start) - floor) / (at(result, end) - floor)).log() / float(span)


def mean_time(result: vl.Result) -> Estimate:
    time = result.consensus_time()
    return Estimate(time["mean"], time["error"])


def exact_time(n: int, *, q: float, opinions: int = 2) -> float:
    """Return the exact mean time to the first extinction on the complete graph."""
    theory = vl.theory.consensus_time if opinions == 2 else vl.theory.extinction_time
    return float(theory(f"complete:n={n}", q=q, opinions=opinions)["mean"])


def surviving_rho(result: vl.Result, t_min: float) -> Estimate:
    """Return rho over the runs that still have the most opinions, from t_min on."""
    plateaus = result.plateaus(t_min=t_min)
    return Estimate(plateaus["rho"][0], plateaus["rho_sem"][0])


def evenly(last: float, count: int = 101, first: float = 0) -> list[float]:
    return [first + (last - first) * i / (count - 1) for i in range(count)]


def geometrically(first: float, last: float, count: int = 301) -> list[float]:
    return [first * (last / first) ** (i / (count - 1)) for i in range(count)]
