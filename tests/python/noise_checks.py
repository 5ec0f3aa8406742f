"""Checks of noise, zealots, custom rules and rare events, as a script uses them."""

import math
import os

from expect import raises, run_checks

import voterlab as vl

KITE = vl.graphs.from_edges([("a", "b"), ("a", "c"), ("b", "c"), ("c", "d"), ("d", "e")])


def check_a_function_is_tabulated_once_and_replayed_without_it():
    calls = []

    def rule(n, k):
        calls.append((n, k))
        return (n / k) ** 2 + 0.1

    result = vl.simulate(KITE, rule=rule, times=[0, 2], runs=4000, seed=1, out="custom")
    assert sorted(calls) == [(n, k) for n in range(4) for k in (1, 2, 3) if n <= k]
    assert result.experiment["rule"]["2"] == [0.1, 0.35, 1.1]
    exact = vl.theory.dynamics(KITE, q=2, noise=0.1, times=[2], method="exact")["rho"][0]
    assert abs(result.mean["rho"][1] - exact) < 4.5 * result.mean["rho_sem"][1]
    vl.replay("custom")  # It raises if a table differs.


def check_a_function_covers_graphs_that_are_redrawn_and_resumes_without_a_seed():
    asked = {"rule": lambda n, k: 2 * n > k, "t_max": 2, "runs_per_graph": 3, "out": "redrawn"}
    first = vl.simulate("er:n=60,k=5", runs=6, **asked).runs["final_rho"]
    more = vl.simulate("er:n=60,k=5", runs=90, resume=True, **asked).runs["final_rho"]
    assert (len(more), more[:6]) == (90, first)


def check_what_is_no_rate_is_refused():
    for bad in (-0.5, math.nan, math.inf, None, "1"):
        rule = lambda n, k, bad=bad: bad if n == 2 else 0.5  # noqa: E731
        raises(vl.InputError, "at n = 2, k = ", vl.simulate, KITE, rule=rule, t_max=1)


def check_the_pair_theory_takes_a_function():
    plain = vl.theory.plateau(degrees="poisson:k=8", q=0.5)
    custom = vl.theory.plateau(degrees="poisson:k=8", rule=lambda n, k: math.sqrt(n / k))
    assert math.isclose(custom, plain)


def check_zealots_by_label_never_change():
    with open("zealots.csv", "w", encoding="utf-8") as file:
        file.write("node,opinion\na,0\ne,1\n")
    for zealots in ({"a": 0, "e": 1}, "zealots.csv"):
        result = vl.simulate(KITE, q=1, zealots=zealots, noise=1, t_max=5, final_states=True)
        states = set(zip(result.final_states["node"], result.final_states["opinion"], strict=True))
        assert {("a", 0), ("e", 1), ("c", 0), ("c", 1)} <= states
        assert not {("a", 1), ("e", 0)} & states
    raises(vl.InputError, "'z'", vl.simulate, KITE, q=1, zealots={"z": 0})
    for rows, cause in (("a,0\n#REF!,1\n", "spreadsheet's error"), ("", "lists no")):
        with open("zealots.csv", "w", encoding="utf-8") as file:
            file.write("node,opinion\n" + rows)
        raises(vl.InputError, cause, vl.simulate, KITE, q=1, zealots="zealots.csv")


def check_a_sweep_over_noise_has_the_stationary_tables():
    noises = [0, 0.1, 0.4]
    sweep = vl.sweep("complete:n=50", q=2, noise=noises, t_max=60, burn_in=20, seed=1, out="noises")
    assert sweep.stationary["noise"] == noises[1:]
    assert sweep.stationary["abs_m"][0] > 0.6 > sweep.stationary["abs_m"][1]
    assert "warning" not in str(sweep)
    assert "not shown to have settled" in str(
        vl.sweep("complete:n=2000", q=2, noise=[0.1], t_max=12, seed=1)
    )
    point = sweep.point(noise=0.7 - 0.3)
    assert point.stationary["binder"] == sweep.stationary["binder"][1:]
    assert math.isclose(sum(point.distribution["probability"]), 2)
    raises(vl.InputError, "needs noise", lambda: sweep.point(noise=0).stationary)
    vl.replay("noises")  # It raises if a table differs.
    sweep.export("csv")
    assert {"stationary.csv", "distribution.csv"} <= set(os.listdir("csv"))


def check_a_rare_event():
    found = vl.rare_event(vl.graphs.complete(80), q=0.5, seed=1)
    exact = vl.theory.consensus_time("complete:n=80", q=0.5)["log10_mean"]
    assert abs(found["log10_mean"] - exact) < 4.5 * found["log10_error"] < 0.1
    assert "no metastable state" in vl.rare_event(KITE, q=2)["warnings"][0]


run_checks(globals())
