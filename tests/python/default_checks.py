"""A user who keeps every default gets the right number, or none."""

import gc
import math
import os
import statistics
import warnings

import matplotlib.figure
import networkx as nx
import numpy as np
import pandas as pd
from expect import raises, run_checks

import voterlab as vl

warnings.simplefilter("error", UserWarning)
DECAY = [{"from": 0, "to": 1, "strength": 0, "noise": 1}]


def quietly(function, *args, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return function(*args, **keywords)


def check_a_recipe_without_a_seed_stands_for_its_ensemble():
    job = {"q": 0.8, "runs": 1000, "times": [10]}
    results = [vl.simulate("er:n=500,k=4", **job, seed=seed) for seed in range(1, 9)]
    scatter = statistics.stdev(one.mean["rho"][0] for one in results)
    assert all(0.4 < one.mean["rho_sem"][0] / scatter < 2.5 for one in results)
    assert "on 32 graphs" in repr(results[0])
    job = {"q": 1, "times": [1], "seed": 1}
    assert "on one graph" in repr(vl.simulate("er:n=50,k=4,seed=3", **job))
    for by_node in ({"final_states": True}, {"zealots": {0: 1}}, {"types": [0, 1] * 25}):
        assert "on one graph" in repr(vl.simulate("er:n=50,k=4", **job, **by_node))


def check_the_spread_survives_more_runs_a_replay_and_shards():
    job = {"q": 1, "times": [1], "seed": 1, "update": ["async", "sync"]}
    few = dict(vl.sweep("er:n=50,k=4", **job, runs=100, out="spread").runs)
    more = vl.sweep("er:n=50,k=4", **job, runs=300, out="spread", resume=True)
    assert more.runs["final_rho"][:100] == few["final_rho"][:100]
    assert [max(more.point(point).runs["graph"]) for point in (0, 1)] == [74, 37]
    vl.replay("spread")
    for shard in ("1/2", "2/2"):
        vl.sweep("er:n=50,k=4", **job, runs=100, out="halves", shard=shard)
    assert dict(vl.merge("halves").runs) == few


def check_runs_go_on_on_the_same_graph_with_all_their_opinions():
    first = vl.simulate("er:n=300,k=6", q=2, times=[3], final_states=True)
    again = vl.simulate("er:n=300,k=6", q=2, init=first, times=[0])
    assert again.mean["rho"] == first.mean["rho"]
    first = vl.simulate("rr:n=20,k=4", q=1, init="counts:10,10,0", times=[1], final_states=True)
    again = vl.simulate("rr:n=20,k=4", q=1, init=first.opinions(0), times=[0])
    assert again.mean["rho"][0] - first.runs["final_rho"][0] < 1e-12
    assert again.experiment["opinions"] == 3
    assert again.experiment["graph"] == first.experiment["graph"]


def check_only_what_has_settled_is_stationary():
    job = {"q": 2, "noise": 0.2, "seed": 1}
    early = vl.simulate("complete:n=2000", **job, t_max=20)
    assert (early.stationary["abs_m"], early.stationary["settled"]) == ([None], [False])
    assert "longer t_max" in repr(early)
    chosen = vl.simulate("complete:n=2000", **job, t_max=20, burn_in=10).stationary
    assert chosen["abs_m"][0] < 0.3 and chosen["settled"] == [False]
    late = vl.simulate("complete:n=2000", **job, t_max=200).stationary
    assert abs(late["abs_m"][0] - 0.441) < 4 * late["abs_m_sem"][0] + 0.0005
    assert vl.simulate("complete:n=50", **job, times=[200]).stationary["rho"] == [None]
    sweep = vl.sweep("complete:n=1000,2000,4000", **job, t_max=20, burn_in=10)
    raises(vl.InputError, "not settled", quietly, sweep.power_law, "abs_m")


def check_a_censored_mean_needs_a_flat_hazard():
    result = vl.simulate("complete:n=1000", q=2, runs=2000, t_max=12, seed=1)
    time = quietly(result.consensus_time)
    assert math.isnan(time["mean"]) and 11 < time["lower_bound"] < 12
    assert quietly(result.stages)["tau"] == [None]
    time = vl.simulate("complete:n=16", q=0.5, runs=4000, t_max=100, seed=1).consensus_time()
    exact = vl.theory.consensus_time("complete:n=16", q=0.5)["mean"]
    assert time["censored"] > 500 and abs(time["mean"] - exact) < 4 * time["error"] < 0.2 * exact


def check_a_late_tail_of_a_few_groups_has_no_error():
    job = {"transitions": DECAY, "init": "counts:20,0", "times": [5], "runs": 512, "grouped": True}
    result = vl.simulate("ring:n=20", **job, seed=13)
    assert result.mean["rho_sem"] == result.mean["effective_runs"] == [None]
    assert "worth" not in repr(result)


def check_a_few_groups_claim_no_more_than_independent_runs():
    job = {"q": 1, "zealots": [1, 0], "times": [5], "runs": 512, "grouped": True, "seed": 1}
    sweep = vl.sweep("ba:n=100,k=4,seed=1", noise=np.linspace(0.01, 0.1, 20), **job)
    assert max(sweep.mean["effective_runs"]) <= 512


def check_no_events_and_censored_times_meet_no_precision():
    job = {"q": 1, "seed": 1, "runs": 2000}
    for more in (
        {"times": [1000], "precision": {"surviving": 1e-4}},
        {"t_max": 1, "precision": {"consensus_time": 0.1}},
    ):
        assert "has not reached" in repr(vl.simulate("complete:n=30", **job, **more))
        assert vl.sweep("complete:n=30", **job, **more).summary["precision_met"] == [False]


def check_the_default_tick_keeps_a_strength():
    strengths = [[0.2, 0.2], [0.5, 0.5], [1, 1], [2, 2]]
    summary = vl.sweep(
        "rr:n=1000,k=4", q=1, update="sync", strength=strengths, times=[30], seed=1
    ).summary
    assert summary["dt"] == [1, 1, 1, 0.5]
    assert np.allclose(summary["rho"][:3], [0.346, 0.369, 0.491], atol=0.015)


def check_fragmentation_is_of_the_largest_component():
    sweep = vl.sweep("er:n=300,k=4", q=1, rewire=[0, 0.1, 0.8], runs=200, seed=1)
    never, seldom, always = sweep.summary["fragmented"]
    assert never == 0 and seldom < 0.07 and always == 1


def check_a_sweep_to_consensus_reports_the_ends():
    sweep = vl.sweep("complete:n=20", q=[1, 2], seed=1)
    assert (sweep.summary["abs_m"], sweep.summary["rho"]) == ([1, 1], [0, 0])
    assert sweep.runs["final_m"] == [1 - 2 * winner for winner in sweep.runs["winner"]]


def check_the_height_of_a_crossing_has_an_error_that_covers_the_curves():
    chances = np.linspace(0.2, 0.6, 9)
    sweep = vl.sweep("rr:n=200,400,k=4", q=1, rewire=chances, seed=1, runs=400)
    found = sweep.crossing("largest_component", against="rewire")
    for n in (200, 400):
        curve = pd.DataFrame(sweep.summary).query(f"n == {n}").largest_component
        height = np.interp(found["rewire"][0], chances, curve)
        assert abs(found["largest_component"][0] - height) < 2 * found["largest_component_sem"][0]


def check_changes_are_sampled_throughout():
    times = vl.simulate("complete:n=20", q=1, changes=[{"t": 1.23, "q": 2}], t_max=10).mean["t"]
    assert len(times) == 202 and 1.23 in times


def check_the_sign_of_m_and_the_errors_of_states_are_given():
    result = vl.simulate("complete:n=30", q=1, zealots=[1, 5], t_max=200, seed=1)
    assert ", m = -0." in repr(result)
    hidden = vl.simulate("complete:n=30", q=1, shows=[0, 1, 0], noise=0.3, t_max=50, seed=1)
    for table in (hidden.mean, hidden.stationary):
        assert 0 < table["state_1_sem"][-1] < 0.02
    stationary = hidden.stationary
    assert math.isclose(stationary["m"][0], 1 - 2 * stationary["state_1"][0])


def check_the_model_is_the_one_that_was_meant():
    job = {"graph": "complete:n=100", "q": 1, "times": [0]}
    assert vl.simulate(**job, strength=[1, 1, 1, 1.2]).experiment["opinions"] == 4
    assert vl.simulate(**job, strength=[0, 1, 2, 0]).experiment["opinions"] == 2
    assert vl.simulate(**job, strength=[1, 1, 2, 1], opinions=2).experiment["strength"] == "2/1"
    coded = vl.simulate(**job, init=[1] * 50 + [2] * 50)
    assert (coded.experiment["opinions"], coded.mean["m"]) == (2, [0])
    assert vl.simulate(**job, init=[1] * 50 + [2] * 50, opinions=3).mean["m"] == [-0.5]
    each = vl.simulate(**job | {"runs": 2}, init=[[1] * 50 + [2] * 50, [2] * 50 + [1] * 50])
    assert (each.experiment["opinions"], each.mean["m"]) == (2, [0])
    assert vl.simulate(**job, init=[1] * 100).mean["m"] == [-1]


def check_what_another_library_declares_is_kept():
    arcs = nx.DiGraph([(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (3, 1)])
    assert set(vl.simulate(arcs, q=1, init=[1, 0, 0, 0], t_max=500).runs["winner"]) == {1}
    assert not vl.Graph(arcs, directed=False).to_networkx().is_directed()
    club = nx.karate_club_graph()
    for source in (club, club.to_directed(), nx.to_scipy_sparse_array(club)):
        back = vl.Graph(source).to_networkx()
        assert not back.is_directed() and back.size("weight") == club.size("weight")
    assert vl.Graph(club, weights=False).to_networkx().size("weight") == 78
    graph = nx.Graph([(2, 0), (0, 3), (3, 1), (1, 4)])
    edges = sorted(map(sorted, graph.edges))
    for frame in (
        nx.to_pandas_adjacency(graph).sort_index(),
        nx.to_pandas_edgelist(graph).set_index("source"),
    ):
        assert sorted(map(sorted, vl.graphs.from_edges(frame).edges())) == edges
    drawn = vl.graphs.configuration_model(club.degree, seed=1).to_networkx()
    assert dict(drawn.degree) == dict(club.degree)


def check_nodes_take_values_from_attributes_and_communities():
    club, job = nx.karate_club_graph(), {"q": 1, "times": [0], "runs": 10}
    result = vl.simulate(club, **job, init="attribute:club", types="attribute:club")
    assert result.by_type["x_0"] == [1, 0]
    communities = nx.community.greedy_modularity_communities(club)
    assert len(vl.simulate(club, **job, types=communities).by_type) == len(communities)
    raises(vl.InputError, "several", vl.simulate, club, **job, types=[{0, 1}, {1, 2}])


def check_an_error_deletes_no_runs_and_a_discarded_result_leaves_none():
    job = {"graph": "ring:n=2000", "q": 1, "times": [1], "states": True}
    vl.simulate(**job, seed=1).save("res")
    raises(vl.InputError, "res-2", vl.simulate(**job, seed=2).save, "res")
    assert vl.load("res-2").experiment["seed"] == 2
    result = vl.simulate(**job)
    table, folder = result.mean, result._folder_of_tables()
    del result
    gc.collect()
    assert table["t"] == [1]
    del table
    gc.collect()
    assert not os.path.exists(folder)


def check_an_export_goes_with_its_tables():
    vl.simulate("complete:n=10", q=1, out="exported").export("exported")
    with open("exported/runs.csv", "w") as file:
        file.write("my own")
    vl.simulate("complete:n=10", q=1, out="exported", overwrite=True)
    assert [name for name in os.listdir("exported") if name.endswith("csv")] == ["runs.csv"]


def check_rates_too_fine_for_the_kernels_get_another_engine():
    job = {"q": 1, "noise": 1e-7, "init": "fractions:1,0", "times": [2], "runs": 400, "seed": 1}
    mean = vl.simulate("complete:n=10000000", **job).mean
    assert 1.5 < mean["x_1"][0] * 1e7 < 2.5


def check_matplotlib_keeps_its_own_labels_and_formulas():
    result = vl.simulate("complete:n=20", q=1, times=range(5))
    ax = matplotlib.figure.Figure().add_subplot()
    [own] = ax.plot([0, 1], label="mine")
    result.plot(ax=ax)
    result.plot(ax=ax, column="alive")
    assert own.get_label() == "mine" and "; " in ax.get_ylabel()
    ax.clear()
    result.plot(ax=ax, y=r"$\rho$", title="from $5 to $10")
    assert (ax.get_ylabel(), ax.get_title()) == (r"$\rho$", r"from \$5 to \$10")


run_checks(globals())
