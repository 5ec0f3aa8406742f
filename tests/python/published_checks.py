"""Runs each call of docs/published-models.md as it stands, and holds it to the result beside it."""

import functools
import math
import re
import statistics
import types
from collections import Counter
from pathlib import Path

from expect import run_checks

import voterlab as vl

# own_model_science.py checks the classes.
PAGE = (Path(__file__).parents[2] / "docs/published-models.md").read_text()
PAGE, CLASSES = PAGE.split("## Models as classes")
CALLS = dict(re.findall(r"^\| ([^|]+) \| [^|]+ \| `(.+)` \|", PAGE, re.MULTILINE))
NAMES = {}
exec("\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)), NAMES)
DEGREES = Counter(node for edge in NAMES["hubs"].edges() for node in edge)
UNTRIED = set(CALLS)


def run(model, runs):
    UNTRIED.discard(model)
    seeded = types.SimpleNamespace(
        graphs=vl.graphs,
        simulate=functools.partial(vl.simulate, runs=runs, seed=1),
        sweep=functools.partial(vl.sweep, runs=runs, seed=1),
    )
    return eval(CALLS[model], {**NAMES, "vl": seeded})


def near(found, expected, gap):
    assert abs(found - expected) <= gap, f"{found} is not within {gap} of {expected}"


def agrees(table, column, expected, ceiling, row=-1):
    """The ceiling on the standard error keeps the comparison's power."""
    error = table[f"{column}_sem"][row]
    assert error < ceiling, f"{column} has an error of {error}"
    near(table[column][row], expected, 4.5 * error)


def wins(model, expected, runs=40_000):
    share = run(model, runs).runs["winner"].count(0) / runs
    near(share, expected, 4.5 * math.sqrt(expected * (1 - expected) / runs))


def slope(mean, column):
    return math.log(mean[column][1] / mean[column][0]) / math.log(mean["t"][1] / mean["t"][0])


def check_who_wins_among_linear_voters():
    wins("Voter model", 0.25)
    own = sum(DEGREES[node] for node in range(5))
    rest = DEGREES.total() - own
    wins("Hubs", own / (own + rest))
    wins("Link update", 5 / 30)
    wins("Unequal rates", own / 4 / (own / 4 + rest))
    wins("Directed networks", 2 / 5)
    wins("Selection", (1 - 1.2**-3) / (1 - 1.2**-30))
    wins("Centrists", 0.2)


def check_the_ring_coarsens_and_its_persistence_has_the_exponent_three_eighths():
    mean = run("Coarsening", 64).mean
    for row, time in enumerate(mean["t"]):
        agrees(mean, "rho", 1 / (2 * math.sqrt(math.pi * time)), 2e-4, row)
    near(slope(run("Persistence", 128).mean, "persistence"), -3 / 8, 0.018)


def check_the_plateaux_of_the_pair_approximation():
    near(run("Random networks", 64).mean["rho"][0], 4 / 10, 0.004)
    plateau = vl.theory.plateau(degrees="regular:k=8", q=0.5, opinions=3)
    mean = run("Nonlinear voters", 64).mean
    near(mean["rho"][0], plateau, 0.002)
    assert mean["alive"] == [3]


def check_as_many_opinions_as_nodes():
    found = run("Many opinions", 40_000).consensus_time()
    assert abs(found["mean"] - 19**2 / 20) < 4.5 * found["error"] < 0.3


def check_stationary_states():
    alpha = 0.02 * 49
    second = (50 + 2 * alpha) / (50 * (2 * alpha + 1))
    agrees(run("Noisy voters", 2000).stationary, "m2", second, 0.003)
    agrees(run("Zealots", 2000).stationary, "m", 0.5, 0.002)
    agrees(run("Ising chain", 64).stationary, "rho", 1 / (1 + math.e), 5e-4)


def check_order_against_noise_anticonformity_and_zealots():
    for model in ("Nonlinear noisy voters", "Anticonformity", "Nonlinear zealotry"):
        agrees(run(model, 32).mean, "m", 0.6, 0.002)


def check_the_q_voter_model_mixes_above_three_fourteenths():
    below, above = run("q-voters", 4).mean["abs_m"]
    assert below == 1 and above < 0.06


def check_the_q_voter_model_with_independence_has_a_loop():
    start, held, broken, waiting, back = run("Independence", 4).mean["abs_m"]
    assert min(start, held, back) > 0.55, (start, held, back)
    assert max(broken, waiting) < 0.06, (broken, waiting)


def check_curves_of_the_rate_equations():
    odds = 0.64 / 0.36 * math.exp(-2)
    agrees(run("Vacillating voters", 32).mean, "m", math.sqrt(odds / (1 + odds)), 0.002)
    near(run("Bilinguals", 32).mean["x_2"][0], math.sqrt(5) - 2, 0.002)
    near(run("Contact process, or SIS", 32).mean["x_1"][0], 0.6, 0.002)
    near(run("Confident voters", 32).mean["state_2"][0], (1 - math.exp(-1)) / 4, 0.002)
    escapes = 0.0
    for _ in range(100):
        escapes = 0.999 * math.exp(-2 * (1 - escapes))
    near(run("SIR", 32).mean["x_0"][0], escapes, 0.002)


def check_cyclic_dominance_keeps_its_product():
    mean = run("Cyclic dominance", 32).mean
    assert mean["x_0"][0] < 0.2 and mean["x_0"][1] > 0.4
    for shares in zip(mean["x_0"], mean["x_1"], mean["x_2"], strict=True):
        near(math.prod(shares), 0.6 * 0.2 * 0.2, 5e-4)


def check_partisans_lean_to_their_own_side():
    by_type = run("Partisans", 32).by_type
    agrees(by_type, "x_0", 0.65, 0.002, row=0)
    agrees(by_type, "x_1", 0.65, 0.002, row=1)


def check_thresholds():
    ratio = 1.5 ** (1 / 0.31)
    assert 0.77 < ratio / (1 + ratio) < 0.8
    assert run("Language competition", 16).summary["wins_0"] == [0, 1]
    one, two = run("Complex contagion", 16).mean["x_1"]
    near(one, 1 / 30, 1e-12)
    assert two == 1


def check_the_majority_vote_orders_below_its_critical_noise():
    [noise] = run("Majority vote", 512).crossing(against="noise")["noise"]
    near(noise / (1 + 2 * noise), 0.075, 0.002)


def check_the_potts_model_orders_at_its_critical_point():
    # Lattices this small cross about 1% off.
    [beta] = run("Potts model", 64).crossing(against="rule_beta")["rule_beta"]
    near(beta, math.log(1 + math.sqrt(3)), 0.015)


def check_networks_fall_apart_above_their_critical_rewiring():
    for model in ("Coevolving voters", "Rewire to the same", "Rewire at random"):
        mean = run(model, 8).mean
        below, above = mean["rho"]
        assert below > 0.015 and above == 0 and mean["abs_m"][1] < 0.1, (model, below, above)


def check_the_three_phases_of_nonlinear_coevolution():
    sweep = run("Nonlinear coevolution", 16)
    assert sweep.point(q=0.5, rewire=0.1).mean["rho"][0] > 0.4
    assert sweep.point(q=2, rewire=0.1).mean["abs_m"][0] > 0.99
    for q in (0.5, 2):
        mean = sweep.point(q=q, rewire=0.95).mean
        assert mean["rho"][0] < 0.001 and mean["abs_m"][0] < 0.1


def check_ageing_orders_as_a_power_of_time():
    near(slope(run("Endogenous update", 128).mean, "rho"), -1, 0.15)


def check_ageing_orders_below_its_critical_noise():
    squares = [result.stationary["m2"][0] for result in run("Ageing with noise", 8)]
    line = statistics.linear_regression((0.066, 0.071), squares)
    near(-line.intercept / line.slope, 0.0756, 0.001)


def check_a_crossing_agrees_with_the_exact_curves():
    def gap(noise):
        small, large = (
            vl.theory.stationary(f"complete:n={n}", q=2, noise=noise)["binder"] for n in (50, 200)
        )
        return large - small

    low, high = 0.18, 0.3
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if gap(middle) > 0 else (low, middle)
    noises = [0.21 + 0.01 * step for step in range(6)]
    job = {"t_max": 2000, "burn_in": 200, "runs": 1024, "seed": 1}
    sweep = vl.sweep("complete:n=50,200", q=2, noise=noises, **job)
    agrees(sweep.crossing(against="noise"), "noise", low, 0.001)


def check_the_calls_of_the_classes_run():
    exec(re.search(r"```python\n(.*?)```", CLASSES, re.DOTALL)[1], NAMES)
    CALLS.update(
        rows := dict(re.findall(r"^\| ([^|]+) \|[^|]+\| `(.+)` \|", CLASSES, re.MULTILINE))
    )
    assert [len(run(model, 2).runs) % 2 for model in rows] == [0] * len(vl.models.__all__)


def check_every_row_has_been_tried():
    assert len(CALLS) >= 25 and not UNTRIED, UNTRIED


run_checks(globals())
