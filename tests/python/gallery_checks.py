"""The arithmetic that the paper's checks rest on, against values worked out on paper."""

import math

from gallery.checks import above, as_density, as_printed, as_rate, below, exactly, near
from gallery.estimates import Estimate, average, largest, slope


def same(estimate, value, error):
    return math.isclose(estimate.value, value) and math.isclose(estimate.error, error)


assert same(Estimate(5, 3) - Estimate(1, 4), 4, 5)
assert same(Estimate(100, 3) / Estimate(50, 2), 2, 0.1)
assert same(Estimate(math.e, 1).log(), 1, 1 / math.e)
assert same(average([1, 3]), 2, 1)
assert same(slope([0, 1, 2], [Estimate(y, 1) for y in (1, 0, 5)]), 2, math.sqrt(0.5))
assert same(largest([Estimate(1, 1), Estimate(-3, 2)]), 3, 2)

for check, verdict in (
    (near("", 1, Estimate(1.29, 0.1), exactly), "pass"),
    (near("", 1, Estimate(1.31, 0.1), exactly), "fail"),
    (near("", 2, 1.81, as_rate), "pass"),
    (near("", 2, 1.79, as_rate), "fail"),
    (near("", 0.5, 0.511, as_density), "fail"),
    (near("", 0.435, 0.4359, as_printed), "pass"),
    (near("", 0.435, 0.4361, as_printed), "fail"),
    (near("", 1, Estimate(1, None), as_rate), "fail"),
    (above("", 0, Estimate(0.31, 0.1)), "pass"),
    (above("", 0, Estimate(0.29, 0.1)), "fail"),
    (below("", 0, Estimate(-0.29, 0.1)), "fail"),
):
    assert check["verdict"] == verdict, check
print("passed")
