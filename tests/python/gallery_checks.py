"""The arithmetic that the paper's checks rest on, against values worked out on paper."""

import math

from gallery.estimates import Estimate, average, largest, slope
from gallery.figure import Figure, as_density, as_printed, as_rate, exactly


def same(estimate, value, error):
    return math.isclose(estimate.value, value) and math.isclose(estimate.error, error)


assert same(Estimate(5, 3) - Estimate(1, 4), 4, 5)
assert same(Estimate(100, 3) / Estimate(50, 2), 2, 0.1)
assert same(Estimate(math.e, 1).log(), 1, 1 / math.e)
assert same(average([1, 3]), 2, 1)
assert same(slope([0, 1, 2], [Estimate(y, 1) for y in (1, 0, 5)]), 2, math.sqrt(0.5))
assert same(largest([Estimate(1, 1), Estimate(-3, 2)]), 3, 2)

figure = Figure("")
figure.near("", 1, Estimate(1.29, 0.1), exactly)
figure.near("", 1, Estimate(1.31, 0.1), exactly)
figure.near("", 2, 1.81, as_rate)
figure.near("", 2, 1.79, as_rate)
figure.near("", 0.5, 0.511, as_density)
figure.near("", 0.435, 0.4359, as_printed)
figure.near("", 0.435, 0.4361, as_printed)
figure.near("", 1, Estimate(1, None), as_rate)
figure.above("", 0, Estimate(0.31, 0.1))
figure.above("", 0, Estimate(0.29, 0.1))
figure.below("", 0, Estimate(-0.29, 0.1))
verdicts = " ".join(check["verdict"] for check in figure.checks)
assert verdicts == "pass fail pass fail fail pass fail fail pass fail fail", figure.checks
print("passed")
