"""Strengths, transitions, activity, directions, weights and states from Python."""

import os

from expect import raises, run_checks

import voterlab as vl

ARCS = [("a", "b", 2.0), ("b", "c", 0.5), ("c", "a", 1.0), ("b", "a", 3.0), ("c", "d", 1.0)]
STEPS = [
    {"from": 0, "to": 1},
    {"from": 1, "to": 2, "counts": [1, 2]},
    {"from": 2, "to": 0, "noise": 0.1},
]


def arcs():
    return vl.graphs.from_edges(ARCS, directed=True, weights="weight")


def rho(**model):
    return vl.simulate(arcs(), q=0.8, times=[1, 2], seed=1, **model).mean["rho"]


def check_edges_keep_their_directions_and_weights():
    assert sorted(arcs().edges(weights=True)) == sorted(ARCS)
    turned = vl.graphs.from_edges([arc[:2] for arc in ARCS], reverse=True, weights=[1] * 5)
    assert sorted(turned.edges()) == sorted((v, u) for u, v, _ in ARCS)
    assert vl.graphs.from_edges([(0, 1), (1, 0)], weights="count").edges(weights=True) == [
        (0, 1, 2)
    ]
    assert arcs().info()["strong_components"] == 2 and len(arcs().largest_component()) == 3
    raises(vl.InputError, "set `weights`", vl.graphs.from_edges, ARCS)
    raises(vl.InputError, "from 0 to 1 has no weight", vl.graphs.from_edges, [(0, 1)], weights="w")
    raises(vl.InputError, "from '0' to '1'", vl.graphs.from_edges, [(0, 1, -1)], weights="w")


def check_every_spelling_gives_the_same_runs():
    assert rho(strength=[0.4, 0.6]) == rho(strength="0.4/0.6") == rho(strength=[[9, 0.6], [0.4, 9]])
    assert rho(strength=[0.4, 0.6]) != rho(strength=[0.6, 0.4])
    assert rho(strength=[1, 1], noise=[0.1, 0.1], activity="degree:0") == rho(noise=0.1)
    with open("steps.csv", "w") as file:
        file.write("from,to,counts,noise\n2,0,,0.1\n0,1,,\n1,2,2/1,\n")
    assert rho(transitions=STEPS) == rho(transitions="steps.csv")
    with open("activity.csv", "w") as file:
        file.write("node,activity\nd,4\na,1\nb,2\nc,3\n")
    by_label = dict(zip("abcd", (1, 2, 3, 4), strict=True))
    assert rho(activity=[1, 2, 3, 4]) == rho(activity=by_label) == rho(activity="activity.csv")


def check_a_sweep_in_shards_has_the_points_of_single_experiments():
    fixed = {
        "q": 1,
        "times": [0, 1],
        "runs": 130,
        "seed": 1,
        "states": True,
        "activity": [1, 2, 3, 4],
    }
    lists = {"strength": [[1, 2], [2, 1]], "noise": [0, "0.1/0"], "out": "sweep"}
    for shard in ("1/2", "2/2"):
        vl.sweep(arcs(), shard=shard, **fixed, **lists)
    sweep = vl.merge("sweep")
    assert sweep.summary["strength"] == ["1/2", "1/2", "2/1", "2/1"]
    assert sweep.summary["noise"] == ["0", "0.1/0"] * 2
    alone = vl.simulate(arcs(), strength=[2, 1], noise=[0.1, 0], **fixed)
    assert dict(sweep.point(strength=[2, 1], noise=[0.1, 0]).states) == dict(alone.states)
    vl.replay("sweep")
    assert len(vl.sweep(arcs(), q=[1, 2], strength=[[0, 1], [2, 0]], t_max=1).summary) == 2
    assert len(vl.sweep(arcs(), q=1, transitions=[STEPS, STEPS[1:]], t_max=1).summary) == 2


def check_more_runs_extend_the_states():
    settings = {"q": 1, "transitions": STEPS, "times": [1, 2], "seed": 1, "states": True}
    settings["activity"] = [1, 2, 3, 4, 5]
    vl.simulate("complete:n=5", runs=10, out="more", **settings)
    longer = vl.simulate("complete:n=5", runs=30, out="more", resume=True, **settings)
    assert dict(longer.states) == dict(vl.simulate("complete:n=5", runs=30, **settings).states)
    vl.replay("more")


def check_states_are_drawn():
    for name, graph in enumerate(["lattice:n=100", "cubic:n=125", "ring:n=50", arcs()]):
        result = vl.simulate(graph, q=1, times=range(5), runs=2, states=True, seed=1)
        result.plot_states(f"{name}.png", run=1)
        result.plot_states(f"{name}.svg", times=[0, 4])
        assert os.path.getsize(f"{name}.png") > 1000
    raises(vl.InputError, "nearest of the sample times is 2", result.plot_states, times=2.2)
    raises(vl.InputError, "from 0 to 1", result.plot_states, run=2)
    raises(vl.InputError, "`states`", vl.simulate("ring:n=9", q=1).plot_states)


def check_the_theory_takes_the_rates():
    assert abs(vl.theory.wins(arcs(), q=1, init=[0, 1, 1, 1])[0] - 4 / 9) < 1e-9
    assert vl.theory.flow([0.5, 0.5], q=1, strength=[3, 1]) == [0.5, -0.5]
    assert vl.theory.fixed_points(q=2, strength=[1, 3])["x_0"][0] == 0.75


run_checks(globals())
