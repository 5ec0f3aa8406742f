"""Changes, going on, rewiring, swept lists and scaling, as a script gives them."""

import filecmp
import math
import os
import pickle
import shutil
import tempfile
import warnings

from expect import raises, run_checks

import voterlab as vl

RING = vl.graphs.ring(8)


def warned(call, *arguments, **keywords):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        value = call(*arguments, **keywords)
    return value, " ".join(str(one.message) for one in heard)


def check_a_list_columns_and_a_file_are_the_same_changes():
    with tempfile.TemporaryDirectory() as folder:
        with open(f"{folder}/changes.csv", "w") as file:
            file.write("t,noise,q\n1,0.5,\n2,0,3\n")
        rows = [{"t": 1, "noise": 0.5}, {"t": 2, "noise": 0, "q": 3}]
        columns = {"t": [1, 2], "noise": [0.5, 0], "q": [None, 3]}
        first, *others = (
            vl.simulate(RING, q=1, changes=changes, times=range(4), seed=1)
            for changes in (rows, columns, f"{folder}/changes.csv")
        )
    assert (first.mean["noise"], first.mean["q"]) == ([0, 0, 0.5, 0], [1, 1, 1, 3])
    assert all(dict(other.mean) == dict(first.mean) for other in others)


def check_a_function_and_a_named_rule_change_their_parameters():
    model = {"times": [1, 2], "runs": 4000, "seed": 1}
    ours = vl.simulate(
        RING,
        rule=lambda n, k, power: (n / k) ** power,
        rule_parameters={"power": 1},
        changes=[{"t": 1, "power": 4}],
        **model,
    ).mean
    theirs = vl.simulate(RING, q=1, changes=[{"t": 1, "q": 4}], **model).mean
    assert ours["power"] == [1, 4]
    assert abs(ours["rho"][1] - theirs["rho"][1]) < 4.5 * 1.42 * ours["rho_sem"][1] < 0.03
    cooled = vl.simulate(RING, rule="potts:0", changes=[{"t": 1, "beta": 2}], **model).mean
    assert cooled["beta"] == [0, 2] and cooled["rho"][1] < cooled["rho"][0] - 0.1


def check_a_swept_rate_can_change_too():
    model = {"changes": [{"t": 1, "q": 3}], "times": [1, 2], "seed": 1}
    sweep = vl.sweep(RING, q=[1, 2], **model)
    assert (sweep.mean["q"], sweep.mean["q_t"]) == ([1, 1, 2, 2], [1, 3, 2, 3])
    assert dict(sweep.point(q=2).mean) == dict(vl.simulate(RING, q=2, **model).mean)


def check_a_result_that_goes_on_outlives_its_start_and_its_shards_merge():
    graph = vl.graphs.from_edges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("a", "c")])
    with tempfile.TemporaryDirectory() as folder:
        early = vl.simulate(graph, q=1, noise=0.1, t_max=1, final_states=True, out=f"{folder}/a")
        assert sorted(early.graph.edges()) == sorted(graph.edges())
        model = {"q": [1, 2], "times": [0, 1], "seed": 1}
        whole = vl.sweep(early.graph, init=early, **model)
        for shard in ("1/2", "2/2"):
            vl.sweep(graph, init=f"{folder}/a", **model, shard=shard, out=f"{folder}/b")
        last = early.mean["rho"][-1]
        shutil.rmtree(f"{folder}/a")
        vl.merge(f"{folder}/b")
        vl.replay(f"{folder}/b")
        assert dict(vl.load(f"{folder}/b").mean) == dict(whole.mean)
        assert whole.mean["rho"][0] == last
    starts = vl.simulate(RING, q=1, t_max=0, init=[[0] * 8, [0, 1] * 4])
    assert starts.runs["final_rho"] == [0, 1]
    raises(vl.InputError, "no final states", vl.simulate, RING, q=1, init=starts)


def check_a_random_graph_of_a_result_is_the_one_that_was_drawn():
    result = vl.simulate("er:n=30,k=3", q=1, t_max=1, seed=5)
    drawn = vl.graphs.erdos_renyi(30, 3, seed=5).edges()
    assert result.graph.edges() == pickle.loads(pickle.dumps(result.graph)).edges() == drawn


def check_rewiring_is_swept_sharded_and_extended():
    model = {"q": 1, "rewire": [0.2, 0.8], "ageing": "exponential:scale=1,5,floor=0.5", "seed": 1}
    model["final_states"] = True
    whole = vl.sweep("rr:n=30,k=4", **model, runs=40)
    with tempfile.TemporaryDirectory() as folder:
        for shard in ("1/2", "2/2"):
            vl.sweep("rr:n=30,k=4", **model, runs=25, shard=shard, out=folder)
        vl.merge(folder)
        parts = vl.sweep("rr:n=30,k=4", **model, runs=40, out=folder, resume=True)
        assert dict(parts.summary) == dict(whole.summary) and parts.engine == "events"
        point = parts.point(rewire=0.8, ageing_scale=5)
        point.plot_states(f"{folder}/end.png", run=39)
        assert os.path.getsize(f"{folder}/end.png") > 0
    last, opinions = point.final_graph(39), point.opinions(39)
    assert last.info()["components"] == point.runs["components"][39]
    assert len(last.edges()) == 60 and all(opinions[u] == opinions[v] for u, v in last.edges())
    moved = vl.simulate("rr:n=30,k=4", rule=lambda n, k: n / k, rewire=0.5, t_max=20, seed=1)
    assert max(moved.runs["components"]) > 1


def check_swept_lists_have_numbers():
    sweep = vl.sweep(
        "complete:n=10,20", q=1, init=[[0.7, 0.3], [0.2, 0.8]], strength=[[1, 2], [2, 1]], seed=1
    )
    assert sweep.summary["init_0"][:4] == [0.7, 0.7, 0.2, 0.2]
    assert sweep.summary["strength_1"][:2] == [2, 1]
    assert sweep.point(init=[0.7, 0.3], strength_0=2, n=20).experiment["strength"] == "2/1"
    panel = sweep.plot(column="wins_0", against="init_0")
    assert [layer["x"] for layer in panel._layers] == [[0.2, 0.7]] * 8


def check_a_power_law_says_how_good_it_is():
    sweep = vl.sweep("complete:n=50,100,200,400", q=[1, 2], runs=4000, seed=1)
    fit = sweep.power_law("consensus_time", against="n", q=1)
    assert fit["good"] and abs(fit["exponent"] - 1) < 0.015 + 4.5 * fit["error"] < 0.06
    fit, heard = warned(sweep.power_law, "consensus_time", q=2)
    assert not fit["good"] and "poor" in heard
    raises(vl.InputError, "also varies 'q'", sweep.power_law, "consensus_time")


def check_curves_that_do_not_cross_are_reported():
    sweep = vl.sweep("complete:n=30,120", q=2, noise=[0.1, 0.14, 0.18], t_max=100, seed=1)
    table, heard = warned(sweep.crossing, "binder", against="noise")
    assert table["noise"] == [None] and "do not cross" in table["note"][0] and "cross" in heard


def check_the_correlation_of_a_lattice_and_its_film():
    stripes = [column // 2 % 2 for _ in range(8) for column in range(8)]
    lattice = vl.graphs.square_lattice(side=8)
    start = vl.simulate(lattice, q=1, init=stripes, times=[0], states=True)
    assert start.correlation()["correlation"] == [1, 0.5, 0, 0.5, 1]
    result = vl.simulate(lattice, q=1, times="log:0.1:10:5", states=True, seed=1)
    assert result.mean["t"][::2] == [0.1, 1, 10]
    near = result.correlation(r_max=1)["correlation"][1::2]
    assert all(
        abs(c - 1 + 2 * rho) < 1e-12 for c, rho in zip(near, result.mean["rho"], strict=True)
    )
    assert result.opinions(t=3.162) == result.opinions(t=result.mean["t"][3])
    with tempfile.TemporaryDirectory() as folder:
        result.plot_states(f"{folder}/film.gif")
        with open(f"{folder}/film.gif", "rb") as file:
            film = file.read()
    assert film.startswith(b"GIF89a") and film.count(b"\x00\x21\xf9\x04") >= 4
    raises(
        vl.InputError, "lattice", vl.simulate("er:n=9,k=3", q=1, t_max=1, states=True).correlation
    )


def check_censored_runs_are_not_extended_under_other_rates():
    model = {"graph": "complete:n=30", "q": 1, "runs": 400, "t_max": 40, "seed": 1}
    for later in ({"changes": [{"t": 30, "q": 0.1}]}, {"ageing": "inverse:b=1,c=1"}):
        result = vl.simulate(**model, **later)
        time, said = warned(result.consensus_time)
        assert math.isnan(time["mean"]) and time["lower_bound"] > 0 and "lower bound" in said
        raises(vl.InputError, "not known", result.stages)
    time = vl.simulate(**model, changes=[{"t": 5, "q": 1.1}]).consensus_time()
    assert time["censored"] > 0 and time["mean"] > time["lower_bound"]


def check_plateaus_are_measured_after_the_last_change():
    changes = [{"t": 25, "q": 1}]
    result = vl.simulate(
        "rr:n=100,k=6", q=0.3, changes=changes, times=range(47), trajectories=True, seed=1
    )
    assert dict(result.plateaus()) == dict(result.plateaus(t_min=35))
    assert dict(result.quasi_stationary()) == dict(result.quasi_stationary(t_min=36))
    raises(vl.InputError, "change at t = 25", result.plateaus, t_min=10)


def check_a_sweep_says_where_its_runs_were_cut_short():
    model = {"graph": "rr:n=10,20,40,k=4", "q": 1, "rewire": 0.5, "seed": 1}
    short, whole = vl.sweep(**model, t_max=20), vl.sweep(**model)
    assert "'fragmented' is as at t_max" in str(short) and "warning" not in str(whole)
    assert "censored" in warned(short.power_law, "fragmented", against="n")[1]
    assert "censored" not in warned(whole.power_law, "fragmented", against="n")[1]


def check_a_q_that_every_transition_overrides_is_idle():
    rows = [{"from": a, "to": 1 - a, "q": 2} for a in (0, 1)]
    model = {"transitions": rows, "times": [1], "seed": 1}
    assert str(vl.simulate(RING, q=0.2, **model)) == str(vl.simulate(RING, **model))
    raises(vl.InputError, "no effect", vl.sweep, RING, q=[1, 2], **model)
    raises(vl.InputError, "no effect", vl.simulate, RING, q=1, changes=[{"t": 1, "q": 2}], **model)


def check_what_is_said_of_fragmentation():
    def said(graph, **more):
        return str(vl.simulate(graph, q=1, rewire=0.5, runs=8, seed=1, **more))

    assert "it fragments" in said("rr:n=20,k=4") and "lower bound" not in said("rr:n=20,k=4")
    assert "it fragments" not in said("complete:n=20") + said("ring:n=20,k=4")
    assert "8 runs did not come to an end" in said("rr:n=100,k=4", t_max=0.1)


def check_runs_that_stop_early_have_no_wins_and_no_stationary_state():
    sweep = vl.sweep("complete:n=20,40", q=1, until="x_0>=0.8", seed=1)
    assert sweep.summary["wins_1"] == [None, None] and sweep.summary["passed"][0] > 0
    with tempfile.TemporaryDirectory() as folder:
        sweep.plot(f"{folder}/usual.png")
        sweep.plot(f"{folder}/named.png", column="passage_time")
        assert filecmp.cmp(f"{folder}/usual.png", f"{folder}/named.png", shallow=False)
    noisy = vl.simulate(RING, q=1, noise=0.1, until="x_0>=0.8", t_max=5)
    raises(vl.InputError, "`until`", lambda: noisy.stationary)


def check_the_theory_of_stationary_states():
    state = vl.theory.stationary("complete:n=20", q=2, noise=0.2)
    assert abs(sum(state["distribution"]["probability"]) - 2) < 1e-12 and 0 < state["binder"] < 1
    found = vl.theory.critical_noise(rule=lambda n, k: (n / k) ** 2)
    assert abs(found["critical"] - 0.25) < 1e-6


run_checks(globals())
