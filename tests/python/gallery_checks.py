"""The arithmetic that the paper's checks rest on, against values worked out on paper."""

import math

from gallery.estimates import Estimate, average, largest, slope
from gallery.figure import Figure


def same(estimate, value, error):
    return math.isclose(estimate.value, value) and math.isclose(estimate.error, error)


assert same(Estimate(5, 3) - Estimate(1, 4), 4, 5)
assert same(Estimate(100, 3) / Estimate(50, 2), 2, 0.1)
assert same(Estimate(math.e, 1).log(), 1, 1 / math.e)
assert same(average([1, 3]), 2, 1)
assert same(slope([0, 1, 2], [Estimate(y, 1) for y in (1, 0, 5)]), 2, math.sqrt(0.5))
assert same(largest([Estimate(1, 1), Estimate(-3, 2)]), 3, 2)

figure = Figure("")
figure.check_exact("", 1, Estimate(1.29, 0.1))
figure.check_exact("", 1, Estimate(1.31, 0.1))
figure.check_rate("", 2, 1.81)
figure.check_rate("", 2, 1.79)
figure.check_density("", 0.5, 0.511)
figure.check_printed("", 0.435, 0.4359)
figure.check_printed("", 0.435, 0.4361)
figure.check_rate("", 1, Estimate(1, None))
figure.check_above("", 0, Estimate(0.31, 0.1))
figure.check_above("", 0, Estimate(0.29, 0.1))
figure.check_below("", 0, Estimate(-0.29, 0.1))
verdicts = " ".join(check["verdict"] for check in figure.checks)
assert verdicts == "pass fail pass fail fail pass fail fail pass fail fail", figure.checks
print("passed")
