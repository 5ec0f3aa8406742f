"""What a notebook leans on: warnings, pickles, other libraries' values, and matplotlib."""

import copy
import math
import multiprocessing
import pickle
import subprocess
import sys
import warnings

import joblib
import networkx as nx
import numpy as np
import pandas as pd
from expect import raises, run_checks
from matplotlib.figure import Figure
from scipy import sparse

import voterlab as vl

SHORT = {"q": 1, "runs": 4, "times": [0, 1, 2], "seed": 1}
inherited = {}


def warned(function, *args, **keywords):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        value = function(*args, **keywords)
    assert all(warning.filename == __file__ for warning in caught)
    return value, " ".join(str(warning.message) for warning in caught)


def axes():
    return Figure().add_subplot()


def check_a_graph_keeps_what_it_declares_unless_told_otherwise():
    arcs = nx.DiGraph([(0, 1, {"weight": 2}), (1, 2, {"weight": 1}), (2, 0, {"weight": 1})])
    result, said = warned(vl.simulate, arcs, q=1, runs=3)
    assert not said and "directed, weighted" in str(result)
    plain, said = warned(vl.Graph, arcs, directed=False, weights=False)
    assert not said and "merged the directions" in str(vl.simulate(plain, q=1, runs=3))


def check_pickles_hold_their_data_in_another_process():
    with open("arcs.txt", "w") as file:
        file.write("b a 0.1\na c 2\nc b 3\nc d 1\n")
    graphs = [
        vl.graphs.read("arcs.txt", directed=True, weights="weight").largest_component(),
        vl.graphs.erdos_renyi(30, 2, seed=1).largest_component(),
        vl.Graph(nx.grid_2d_graph(3, 3)),
        vl.graphs.random_regular(10, 3),
    ]
    result = vl.simulate(graphs[2], **SHORT, states=True, out="gone")
    sweep = vl.sweep(graphs[3], **{**SHORT, "q": [1, 2]})
    things = graphs, result, sweep, result.states, vl.theory.potential(q=2, points=3)
    report = f"""print(
        [vl.simulate(graph, **{SHORT}).mean["rho"] for graph in graphs], result,
        result.opinions(1, t=2), sweep.point(q=2), states.to_numpy(), dict(curve))"""
    script = "import pickle, sys, voterlab as vl\n"
    script += "graphs, result, sweep, states, curve = pickle.load(sys.stdin.buffer)\n" + report
    names = dict(zip(("graphs", "result", "sweep", "states", "curve"), things, strict=True))
    expected = []
    exec(report, {**names, "vl": vl, "print": lambda *values: expected.extend(map(str, values))})
    pickled = pickle.dumps(things)
    assert copy.deepcopy(graphs[0]).edges(weights=True) == graphs[0].edges(weights=True)
    subprocess.run(["rm", "-r", "arcs.txt", "gone"], check=True)
    found = subprocess.run([sys.executable, "-c", script], input=pickled, stdout=subprocess.PIPE)
    assert found.stdout.decode() == " ".join(expected) + "\n"


def from_inherited(q):
    assert len(inherited["result"].mean["rho"]) == 3 and str(inherited["result"])
    return vl.simulate(inherited["graph"], **{**SHORT, "q": q})


def check_multiprocessing_and_joblib_take_graphs_and_give_results():
    graph = vl.Graph(nx.petersen_graph())
    inherited.update(graph=graph, result=vl.simulate(graph, **SHORT))
    expected = dict(inherited["result"].mean)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert dict(pool.map(from_inherited, [1])[0].mean) == expected
    results = joblib.Parallel(2)(joblib.delayed(vl.simulate)(graph, **SHORT) for _ in range(2))
    assert dict(results[1].mean) == expected


def check_pandas_and_numpy_get_the_data():
    result = vl.simulate("complete:n=9", q=1, runs=20, times=[0, 3], seed=1)
    for table in (result.mean, result.runs):
        pd.testing.assert_frame_equal(pd.DataFrame(table), table.to_pandas(), check_dtype=False)
        assert list(table) == table.columns
    assert np.asarray(result.runs).shape == (20, len(result.runs.columns))
    assert pd.DataFrame(result.runs, columns=["run"]).run.tolist() == result.runs["run"]
    assert np.asarray(result.mean)[:, 1].tolist() == result.mean["rho"]


def check_mistakes_get_the_remedy():
    club = nx.Graph(list(nx.karate_club_graph().edges))
    for function in (vl.simulate, vl.sweep):
        raises(vl.InputError, "cannot be a set", function, club, **SHORT, zealots={3, 5})
    for zealots in ([0, 33], [20, 33]):
        raises(vl.InputError, "To name nodes", vl.simulate, club, **SHORT, zealots=zealots)
    raises(vl.InputError, "`q` is an empty list", vl.sweep, club, q=[])
    raises(vl.InputError, "must add up to 1", vl.simulate, club, q=1, init=[0.5, 0.4])


def check_the_pair_approximation_is_left_out_or_qualified():
    def plateau(graph):
        ax = axes()
        result = vl.simulate(graph, q=0.8, runs=2, times=[0, 3, 6], seed=1)
        result.plot(ax=ax)
        labels = " ".join(ax.get_legend_handles_labels()[1])
        assert ("pair approximation" in str(result)) == ("pair approximation" in labels)
        return labels

    grids = [nx.grid_2d_graph(20, 20), nx.cycle_graph(50), nx.hexagonal_lattice_graph(15, 15)]
    for graph in ["lattice:n=36", "cubic:n=216", "ring:n=100,k=6", "ws:n=300,k=4,p=0", *grids]:
        assert "plateau" not in plateau(graph), graph
    for graph in ["rr:n=30,k=3", "rr:n=5000,k=3", "rr:n=99,k=8", "er:n=500,k=3", "ba:n=500,k=4"]:
        assert plateau(graph).endswith("plateau, pair approximation"), graph
    assert "rough on this clustered" in plateau(nx.powerlaw_cluster_graph(500, 3, 0.6, seed=1))


def check_the_survivors_are_drawn_beside_their_own_plateau():
    result = vl.simulate("rr:n=300,k=4", q=1, runs=2000, times=[0, 200, 400], grouped=True, seed=1)
    ax = result.plot(column="rho_surviving").draw(axes())
    assert math.isclose(ax.lines[-1].get_ydata()[0], 2 / 9)
    # The approximation itself is good to about 0.01.
    assert (
        abs(result.mean["rho_surviving"][-1] - 2 / 9)
        < 0.01 + 4.5 * result.mean["rho_surviving_sem"][-1]
    )
    assert "settles at 0.222" in str(result) and "mean time 311.9" in str(result)


def check_noise_censors_nothing():
    sweep = vl.sweep("complete:n=50", q=1, noise=[0, 0.1], runs=10, t_max=1, seed=1)
    assert sweep.summary["censored"] == [10, 0]
    assert sweep.summary["consensus_time_lower_bound"] == [1, None]
    assert "censored" not in str(vl.sweep("complete:n=50", q=1, noise=[0.1, 0.2], t_max=1))


def q_voter(n, k, size, epsilon):
    x = n / k
    return x**size + epsilon * (1 - x**size - (1 - x) ** size)


def check_functions_and_their_parameters_are_swept():
    def linear(n, k):
        return n / k

    job = {"graph": "complete:n=12", "runs": 2000, "seed": 1}
    rules = [linear, lambda n, k: (n / k) ** 2]
    several = vl.sweep(**job, rule=rules)
    assert several.summary["rule"] == ["linear", "custom 1"]
    values = {"size": [2, 4], "epsilon": np.array([0, 0.3])}
    grid = vl.sweep(**job, rule=q_voter, rule_parameters=values, out="grid")
    assert grid.summary["rule_size"] == [2, 2, 4, 4]
    rules += [lambda n, k, s=s, e=e: q_voter(n, k, s, e) for s in (2, 4) for e in (0, 0.3)]
    rows = pd.concat([pd.DataFrame(several.summary), pd.DataFrame(grid.summary)]).itertuples()
    for row, rule in zip(rows, rules, strict=True):
        exact = vl.theory.consensus_time(job["graph"], rule=rule)["mean"]
        assert abs(row.consensus_time - exact) < 4.5 * row.consensus_time_sem
    vl.replay("grid")
    assert len(grid.point(rule_size=4, rule_epsilon=0.3).runs) == 2000
    labels = grid.plot(against="rule_epsilon").draw(axes()).get_legend_handles_labels()[1]
    assert labels == ["rule_size = 2", "rule_size = 4"]
    raises(vl.InputError, "needs a function", vl.sweep, **job, q=1, rule_parameters=values)
    raises(vl.InputError, "finite", vl.sweep, **job, rule=q_voter, rule_parameters={"size": "a"})


def check_a_sweep_has_each_opinions_wins_also_when_it_is_extended():
    job = {"q": 1, "init": [[0.0, 1.0], [0.25, 0.75], [0.5, 0.25, 0.25]], "seed": 1}
    vl.sweep("complete:n=8", **job, runs=300, out="wins")
    sweep = vl.sweep("complete:n=8", **job, runs=1000, out="wins", resume=True)
    won = pd.DataFrame(sweep.runs).assign(won=lambda runs: runs.winner == 1).groupby("point").won
    np.testing.assert_allclose(sweep.summary["wins_1"], won.mean())
    assert sweep.summary["wins_1_sem"][0] is None
    np.testing.assert_allclose(sweep.summary["wins_1_sem"][1:], won.sem()[1:], atol=1e-12)
    np.testing.assert_allclose(sweep.summary["wins_0"], [0, 0.25, 0.5], atol=4.5 * 0.016)
    assert sweep.summary["wins_2"][:2] == [None, None] and "opinion 0 wins" in str(sweep)


def check_sparse_matrices_are_graphs():
    cells = sparse.coo_array(([2, 2, 1, 1, 0], ([0, 1, 1, 2, 0], [1, 0, 2, 1, 3])), shape=(4, 4))
    graph, said = warned(vl.Graph, cells)
    assert graph.edges() == [(0, 1), (1, 2)] and len(graph) == 4 and "directed" not in said
    assert graph.edges(weights=True) == [(0, 1, 2), (1, 2, 1)]
    upper = sparse.csr_matrix(sparse.triu(cells) > 0)
    assert vl.Graph(upper).to_networkx().is_directed()
    assert vl.Graph(upper, reverse=True).edges() == [(1, 0), (2, 1)]
    raises(vl.InputError, "square", vl.Graph, sparse.csr_array((2, 3)))


def check_init_takes_booleans_spins_and_shares():
    def share(init, graph="ring:n=4"):
        return vl.simulate(graph, **SHORT, init=init).mean["x_0"][0]

    assert share(np.array([True, True, True, False])) == 0.25
    assert share(np.array([1.0, 1, 1, -1])) == 0.75
    assert share((0.25, 0.75), nx.Graph([(3, 1), (1, 2), (2, 0)])) == 0.25


def check_a_networkx_graph_keeps_its_labels_and_its_name():
    grid = nx.grid_2d_graph(2, 3)
    grid.name = "a $5 $grid"
    start = {node: node[0] for node in grid}
    result = vl.simulate(grid, **SHORT, init=start, states=True, final_states=True)
    assert result.opinions(3, t=0) == start and result.opinions(3) == result.opinions(3, t=2)
    assert "a $5 $grid" in str(result) and r"a \$5 \$grid" in result.plot().draw(axes()).get_title()
    assert nx.utils.graphs_equal(vl.Graph(grid).largest_component().to_networkx(), grid)
    sweep = vl.sweep([grid, nx.petersen_graph()], **SHORT, final_states=True)
    assert "Petersen Graph" in str(sweep) and sweep.point(0).opinions().keys() == start.keys()
    arcs = nx.DiGraph([("a", 1, {"weight": 0.1}), (1, "a", {"weight": 2})], name="arcs")
    assert nx.utils.graphs_equal(
        vl.Graph(arcs, directed=True, weights="weight").to_networkx(), arcs
    )


def check_two_quantities_on_one_axes_are_told_apart():
    result = vl.simulate("ring:n=50", q=1, measure="overlap", times=range(5), seed=1)
    ax = axes()
    result.plot(ax=ax)
    result.plot(ax=ax)
    assert ax.get_ylabel() == "active links ρ" and ":" not in ax.get_legend_handles_labels()[1][1]
    result.plot(ax=ax, column="overlap")
    assert ax.get_ylabel() == "active links ρ; overlap"
    named = [label.split(":")[0] for label in ax.get_legend_handles_labels()[1]]
    assert named == ["active links ρ", "active links ρ", "overlap"]


def check_matplotlib_draws_every_plot_and_writes_pdf():
    job = {"runs": 8, "t_max": 9, "burn_in": 4, "states": True, "seed": 1}
    sweep = vl.sweep("rr:n=302,k=4", q=2, noise=[0.3, 0.1, 0.2], **job)
    ax, result = axes(), sweep.point(0)
    sweep.plot("sweep.pdf", ax=ax)
    assert list(ax.lines[0].get_xdata()) == [0.1, 0.2, 0.3] and ax.lines[0].get_linestyle() == "-"
    assert ax.lines[0].get_color() == ax.lines[1].get_color()
    ax = axes()
    result.plot_distribution("distribution.pdf", ax=ax)
    sweep.point(1).plot_distribution(ax=ax, opinion=1)
    assert ax.lines[0].get_color() != ax.lines[1].get_color()
    bins = pd.DataFrame(result.distribution).query("opinion == 0")
    assert math.isclose(ax.lines[0].get_ydata() @ (bins.n_max - bins.n_min + 1) / 302, 1)
    result.plot_states("states.pdf", times=0, ax=ax)
    assert len(ax.images) == 1
    triangle = vl.plots.Panel(corners=["a", "b", "c"]).flow([0.2], [0.3], [1], [0])
    lines = vl.plots.Panel(log_y=True, x_range=(0, 2)).line([1, 2], [None, 1]).level(2).mark(1)
    vl.plots.save("panels.pdf", [triangle, lines])
    for name in ("sweep", "distribution", "states", "panels"):
        with open(f"{name}.pdf", "rb") as file:
            assert file.read(5) == b"%PDF-"
    raises(TypeError, "matplotlib axes", result.plot, ax="left")
    raises(vl.InputError, "It needs noise", vl.simulate("ring:n=4", **SHORT).plot_distribution)


run_checks(globals())
