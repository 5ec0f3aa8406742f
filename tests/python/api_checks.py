"""Checks of the voterlab package, in one script because each start of GraalPy takes seconds."""

import gc
import math
import os
import sys

from expect import raises, run_checks

import voterlab as vl


def write(name, text):
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)
    return name


def check_a_saved_result_loads_as_plain_python_values():
    graph = vl.graphs.erdos_renyi(n=60, mean_degree=4)
    result = vl.simulate(graph, q=0.8, opinions=3, runs=50, times=range(5), seed=7)
    result.save("keywords")
    loaded = vl.load("keywords")
    assert str(loaded) == str(result)
    assert dict(loaded.runs) == dict(result.runs)
    assert (len(loaded.runs), len(loaded.mean), loaded.engine) == (50, 5, "cpu")
    assert loaded.experiment["times"] == loaded.mean["t"] == [0.0, 1.0, 2.0, 3.0, 4.0]
    names = ("run", "final_rho", "winner", "extinction_times")
    assert [type(loaded.runs[name][0]) for name in names] == [int, float, type(None), list]
    assert type(loaded.experiment) is dict and type(loaded.mean.columns[0]) is str
    raises(vl.InputError, "already holds a result", result.save, "keywords")
    raises(vl.InputError, "trajectories=True", lambda: result.trajectories)
    raises(KeyError, "rho_sem", lambda: result.mean["roh"])


def check_a_chosen_seed_reproduces_the_result():
    first = vl.simulate("ba:n=30,k=4", q=1, runs=5)
    again = vl.simulate("ba:n=30,k=4", q=1, runs=5, seed=first.experiment["seed"])
    assert again.runs["consensus_time"] == first.runs["consensus_time"]
    assert first.runs["winner"].count(None) == 0


def check_initial_and_final_states_go_by_label():
    graph = vl.graphs.read(write("cities.txt", "Zürich,Oslo\nOslo,Lima\n"))
    assert graph.nodes() == ["Zürich", "Oslo", "Lima"]
    assert graph.edges() == [("Zürich", "Oslo"), ("Oslo", "Lima")]
    start = {"Lima": 2, "Zürich": 1, "Oslo": 0}
    table = write("start.csv", "node,opinion\nOslo,0\nLima,2\nZürich,1\n")
    for init in (start, [1, 0, 2], (a for a in (1, 0, 2)), table):
        states = vl.simulate(graph, q=1, init=init, runs=1, t_max=0, final_states=True).final_states
        assert dict(zip(states["node"], states["opinion"], strict=True)) == start


def check_whole_labels_are_ints():
    graph = vl.graphs.read(write("numbers.txt", "30 10\n10 20\n"))
    assert graph.nodes() == [10, 20, 30] and len(graph) == graph.info()["nodes"] == 3
    result = vl.simulate(graph, q=2, init={10: 0, 20: 1, 30: 1}, t_max=math.inf, final_states=True)
    assert result.final_states["node"][:3] == [10, 20, 30]
    assert result.final_states["opinion"][::3] == result.runs["winner"]


def check_graphs_come_from_pairs_and_families():
    graph = vl.graphs.from_edges(((n, n + 1.0) for n in (5, 3)), nodes=[9])
    assert (graph.nodes(), graph.edges()) == ([3, 4, 5, 6, 9], [(3, 4), (5, 6)])
    assert vl.simulate(graph, q=1, runs=3).runs["winner"].count(None) == 0
    named = vl.graphs.from_edges([("a", (0, 1)), ("b", "a"), ("x", "y")]).largest_component()
    named.save("named.gml")
    assert vl.graphs.read("named.gml").edges() == [("a", "(0, 1)"), ("a", "b")]
    raises(vl.InputError, "already exists", named.save, "named.gml")
    raises(vl.InputError, "number 1 is (1, 2, 3)", vl.graphs.from_edges, [(0, 1), (1, 2, 3)])
    raises(vl.InputError, "both written '1'", vl.graphs.from_edges, [(1, "1")])
    raises(vl.InputError, "no edges", vl.graphs.from_edges, [])
    table = write("columns.csv", "x,y,z\n1,2,3\n")
    assert vl.graphs.read(table, columns=("x", "z")).edges() == [(1, 3)]
    for family, edges in (
        (vl.graphs.ring(10), 10),
        (vl.graphs.square_lattice(9, periodic=False), 12),
        (vl.graphs.watts_strogatz(20, 4, 0.5, seed=1), 40),
        (vl.graphs.configuration_model([3, 1, 1, 1], seed=1), 3),
        (vl.graphs.stochastic_block_model([2, 3], [[0, 1], [1, 0]], seed=1), 6),
    ):
        assert len(family.edges()) == edges
    assert vl.graphs.power_law(500, 2.5, 2, 9).info()["max_degree"] == 9


def check_paths_follow_chdir():
    os.mkdir("elsewhere")
    os.chdir("elsewhere")
    try:
        vl.simulate(write("pair.txt", "a b\n"), q=1, out="here")
        assert sorted(os.listdir("here")) == ["mean.arrow", "points.arrow", "runs.arrow"]
    finally:
        os.chdir("..")


def check_mistakes_raise_python_exceptions():
    graph = vl.graphs.complete(10)
    raises(ValueError, "`q` must be a finite number", vl.simulate, graph, q=math.nan)
    raises(ValueError, "`runs` must be a whole number", vl.simulate, graph, q=1, runs="9")
    raises(ValueError, "`runs` must be a whole number", vl.simulate, graph, q=1, runs=True)
    raises(ValueError, "`seed` must be a whole number", vl.simulate, graph, q=1, seed=2**70)
    raises(ValueError, "`times` must be a list", vl.simulate, graph, q=1, times=5)
    raises(ValueError, "`times` must have", vl.simulate, graph, q=1, times=range(0))
    raises(TypeError, "rnus", vl.simulate, graph, q=1, rnus=9)
    raises(TypeError, "dt cannot be of type object", vl.simulate, graph, q=1, dt=object())
    raises(TypeError, "voterlab.graphs", vl.simulate, [(0, 1)], q=1)
    raises(ValueError, "has no seed", vl.graphs.random_regular(10, 3).edges)
    raises(ValueError, "must be even", vl.graphs.random_regular, 9, 3)
    raises(FileNotFoundError, "no such file", vl.graphs.read, "absent.txt")


def check_crossvalidate_takes_an_experiment():
    report = vl.crossvalidate("rr:n=8,k=3", q=0.7, init=[0, 1] * 4, runs=2000, times=[1], seed=1)
    assert report and report.passed and "PASSED" in str(report)
    assert report.table["verdict"] == ["pass" if vl.devices() else "not run", "pass", "pass"]
    report.table.save("checks.arrow")
    raises(vl.InputError, "already exists", report.table.save, "checks.arrow")


def check_theory_gives_numbers_and_tables():
    graph = vl.graphs.erdos_renyi(n=10_000, mean_degree=8)
    assert round(vl.theory.plateau(graph, q=0.9), 3) == 0.435
    assert round(vl.theory.pair_constants(degrees="poisson:k=8")["saddle_rho"], 3) == 0.362
    assert math.isclose(vl.theory.plateau(degrees={0: 5, 4: 2}, q=1), 1 / 3)
    table = write("degrees.csv", "k,count\n3,10\n5,10\n")
    assert math.isclose(vl.theory.plateau(degrees=table, q=1), 1 / 3)
    curve = vl.theory.dynamics(graph, q=0.9, times=range(0, 41, 20))
    assert curve["t"] == [0, 20, 40] and round(curve["rho"][-1], 3) == 0.435
    curve.save("curve.arrow")
    far = vl.theory.consensus_time(vl.graphs.complete(10_000), q=0.5)
    assert far["mean"] == math.inf and 1500 < far["log10_mean"] < 1505
    assert vl.theory.extinction_time("complete:n=3", q=1, opinions=3)["mean"] == 1 / 3
    assert vl.theory.fixed_points(q=2)["stability"] == ["unstable", "stable", "stable"]
    assert vl.theory.flow([0.75, 0.25], q=2) == [0.09375, -0.09375]
    assert len(vl.theory.potential(q=2, points=5)) == 5
    assert math.isclose(sum(vl.theory.quasi_stationary("complete:n=9", q=1)["probability"]), 1)
    assert math.isclose(vl.theory.exponent(q=0.5), math.log(2) / 2)
    raises(vl.InputError, "needs `graph` or `degrees`", vl.theory.pair_constants)


def check_results_measure_what_the_theory_predicts():
    result = vl.simulate("complete:n=20", q=0.8, opinions=3, times=range(30), trajectories=True)
    assert result.plateaus(t_min=1)["alive"] == result.stages()["alive"] == [3, 2]
    assert math.isclose(sum(result.quasi_stationary(opinion=2)["probability"]), 1)
    assert result.consensus_time()["censored"] == result.runs["winner"].count(None)


def check_the_standard_picture_has_the_mean_its_error_and_the_plateau():
    graph = vl.graphs.random_regular(200, 4)
    result = vl.simulate(graph, q=0.5, opinions=3, runs=4, times=range(5), trajectories=True)
    mean, level = result.plot("rho.png")._layers
    assert (mean["y"], mean["error"]) == (result.mean["rho"], result.mean["rho_sem"])
    assert math.isclose(level["y"][0], vl.theory.plateau(graph, q=0.5, opinions=3))
    with open("rho.png", "rb") as file:
        assert file.read(4) == b"\x89PNG"
    shares = [layer["y"] for layer in result.plot("runs.svg", column="x_2", runs=9)._layers]
    assert [x for run in shares for x in run] == [n / 200 for n in result.trajectories["n_2"]]
    assert result.trajectory(3)["rho"] == result.trajectories["rho"][15:]
    raises(vl.InputError, "from 0 to 3", result.trajectory, 4)
    raises(vl.InputError, "no 'roh' to draw", result.plot, column="roh")
    raises(vl.InputError, ".png or .svg", result.plot, "rho.jpg")


def check_a_result_without_sample_times_draws_its_survival():
    result = vl.simulate("complete:n=20", q=1, runs=10)
    (curve,) = result.plot()._layers
    ends = result.runs["consensus_time"]
    for t, share in zip(curve["x"], curve["y"], strict=True):
        assert math.isclose(share, sum(end > t for end in ends) / 10, abs_tol=1e-12)


def check_a_sweep_has_a_row_and_a_result_for_each_point():
    ring = vl.graphs.from_edges(zip("dcba", "cbad", strict=True))
    shared = {"times": range(3), "runs": 20, "seed": 1, "final_states": True}
    sweep = vl.sweep([ring, "er:n=9,k=3"], q=(0.5, 2), opinions=range(2, 4), out="sweep", **shared)
    assert sweep.summary["q"] == [0.5, 2] * 4 and sweep.summary["n"] == [4] * 4 + [9] * 4
    assert len(sweep.runs) == 160 and sweep.mean["x_2"][:6] == [None] * 6
    point, alone = sweep.point(n=4, q=2, opinions=3), vl.simulate(ring, q=2, opinions=3, **shared)
    assert str(point) == str(alone) and dict(point.final_states) == dict(alone.final_states)
    assert sweep.summary["rho"][3] == alone.mean["rho"][-1]
    raises(vl.InputError, "4 of the sweep's points", sweep.point, q=2)
    layers = sweep.plot("sweep.png", against="q")._layers
    for kind in ("line", "points"):
        drawn = [y for layer in layers if layer["kind"] == kind for y in layer["y"]]
        assert drawn == sweep.summary["rho"]
    assert str(vl.load("sweep")) == str(sweep) and vl.status("sweep")["state"] == "done"
    vl.replay("sweep")
    alone.save("ring")
    vl.replay("ring")


def check_lists_of_lists_sweep_the_start_and_the_times():
    one = vl.sweep("complete:n=3", q=1, init=[0, 1, 1], times=[0, 1])
    assert one.summary.columns[:3] == ["point", "q", "runs"]
    four = vl.sweep("complete:n=3", q=1, init=[[0, 1, 1], "random"], times=[[0, 1], "0:2:3"])
    assert four.summary["init"] == ["given 0", "given 0", "random", "random"]
    raises(vl.InputError, "at least one value", vl.sweep, "complete:n=3", q=[])
    raises(vl.InputError, "At q = 0:", vl.sweep, "complete:n=3", q=[1, 0])
    raises(vl.InputError, "need a folder", vl.sweep, "complete:n=3", q=1, executor="slurm")


def check_shards_merge_and_a_result_extends():
    job = {"graph": "rr:n=20,k=4", "q": [1, 2], "seed": 1, "runs": 30}
    part = vl.sweep(**job, shard="1/2", out="parts")
    raises(vl.InputError, "not finished", lambda: part.summary)
    raises(vl.InputError, "2/2 is missing", vl.merge, "parts")
    vl.sweep(**job, shard="2/2", out="parts")
    assert dict(vl.merge("parts").runs) == dict(part.runs) == dict(vl.sweep(**job).runs)
    vl.simulate("rr:n=20,k=4", q=1, runs=5, out="grows")
    longer = vl.simulate("rr:n=20,k=4", q=1, runs=9, out="grows", resume=True)
    assert len(longer.runs) == 9
    longer.export("tables")
    assert sorted(os.listdir("tables")) == ["mean.csv", "runs.csv"]


def check_everything_public_is_documented():
    classes = (vl.Graph, vl.Result, vl.Sweep, vl.Table, vl.CrossValidation, vl.plots.Panel)
    members = [getattr(c, name) for c in classes for name in dir(c) if not name.startswith("_")]
    modules = (vl, vl.graphs, vl.plots, vl.theory)
    public = [getattr(module, name) for module in modules for name in module.__all__]
    assert all(thing.__doc__ for thing in members + public)


def check_the_embedded_python_says_where_to_get_frames():
    table = vl.theory.potential(q=2)
    if sys.implementation.name == "graalpy":
        for call in (table.to_pandas, table.to_polars, table.to_numpy, table.__arrow_c_stream__):
            raises(ImportError, "under CPython", call)
    else:
        assert table.to_pandas().shape == (101, 4)


def check_a_small_result_in_memory_is_the_one_on_the_disk():
    graph = vl.graphs.from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], nodes=["e"])
    kept = {"trajectories": True, "final_states": True, "states": True, "times": [0, 1, 9]}
    models = {"q": 0.8, "opinions": 3}, {"q": 2, "noise": 0.1, "grouped": True, "runs": 70}
    for number, model in enumerate(models):
        small = vl.simulate(graph, **{"runs": 10, **model}, **kept, seed=1)
        stored = vl.simulate(graph, **{"runs": 10, **model}, **kept, seed=1, out=f"disk{number}")
        for name in stored._facts()["tables"]:
            ours, theirs = getattr(small, name), getattr(stored, name)
            assert repr(dict(ours)) == repr(dict(theirs)) and len(ours) == len(theirs)
        assert small.experiment == stored.experiment
        assert not os.path.exists(small._facts()["path"])

        assert "(exact)" in str(small) and str(small) == str(stored)
        small.save(f"memory{number}")
        assert sorted(os.listdir(f"memory{number}")) == sorted(os.listdir(f"disk{number}"))
        for name in os.listdir(f"disk{number}"):
            with open(f"disk{number}/{name}", "rb") as one:
                expected = one.read()
            with open(f"memory{number}/{name}", "rb") as other:
                assert other.read() == expected


def check_a_table_outlives_its_result():
    tables = [vl.simulate("ring:n=7,k=2", q=1, runs=10, seed=seed).runs for seed in range(3)]
    gc.collect()
    vl.graphs.complete(2)
    assert [len(table["winner"]) for table in tables] == [10] * 3
    tables[0].save("outlived.arrow")
    assert os.path.getsize("outlived.arrow") > 0


run_checks(globals())
