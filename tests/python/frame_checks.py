"""Frames of pandas, polars and pyarrow are read as the same tables in files are."""

import warnings

import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
from expect import raises, run_checks

import voterlab as vl

KINDS = (pd.DataFrame, pl.DataFrame, pa.table)


def saved(columns):
    pd.DataFrame(columns).to_csv("table.csv", index=False)
    return "table.csv"


def check_edges():
    arcs = [(1, 2, 0.5), (2, 3, 1.5), (3, 1, 2.5)]
    source, target, w = map(list, zip(*arcs, strict=True))
    for columns in (
        {"source": source, "target": target, "w": w},
        {"id": [7, 8, 9], "from": source, "to": target, "w": w},
        {"target": target, "source": source, "w": w},
    ):
        options = {"directed": True, "weights": "w"}
        graphs = [vl.graphs.from_edges(kind(columns), **options) for kind in KINDS]
        for graph in [*graphs, vl.graphs.read(saved(columns), **options)]:
            assert sorted(graph.edges(weights=True)) == arcs, columns


def check_what_a_frame_says_and_what_it_leaves_in_doubt():
    mixed = {"Source": ["x", "y"], "Target": ["y", "z"], "Type": ["Undirected", "Directed"]}
    kinds = {"a": list("abcdef"), "how": ["pp", "pd"] * 3, "b": list("bcdeac")}
    for kind in KINDS:
        assert len(vl.graphs.from_edges(kind(mixed), directed=True).edges()) == 3
        raises(vl.InputError, "`columns` to 1,3", vl.graphs.from_edges, kind(kinds))
        assert len(vl.graphs.from_edges(kind(kinds), columns=["a", "b"])) == 6
        gap = kind({"u": [1, 2], "v": [2, 3], "w": [1.0, None]})
        raises(vl.InputError, "row 2", vl.graphs.from_edges, gap, weights="w")
    counted = pd.DataFrame({"u": [1, 1, 2], "v": [2, 2, 3]}).value_counts().to_frame("n")
    assert vl.graphs.from_edges(counted, weights="n").edges(weights=True) == [(1, 2, 2), (2, 3, 1)]
    grid = vl.graphs.from_edges(pd.DataFrame([((0, 0), (0, 1))]), weights=[3])
    assert list(grid.to_networkx().edges(data="weight")) == [((0, 0), (0, 1), 3)]


def check_the_keys_of_a_multigraph_are_no_weights():
    graph = nx.MultiDiGraph()
    graph.add_weighted_edges_from([("a", "b", 1), ("a", "b", 2), ("b", "a", 4)])
    options = {"directed": True, "weights": "weight"}
    edges = vl.graphs.from_edges(graph.edges, **options).edges(weights=True)
    assert sorted(edges) == [("a", "b", 3), ("b", "a", 4)]
    raises(vl.InputError, "multigraph", vl.graphs.from_edges, list(graph.edges), **options)


def check_parameters():
    tables = {
        "init": {"opinion": ["b", "a", "a", "b"], "node": [3, 2, 1, 0]},
        "zealots": {"node": [2], "opinion": [1]},
        "types": {"node": [3, 2, 1, 0], "type": ["x", "y", "y", "x"]},
        "activity": {"node": [3, 2, 1, 0], "activity": [0.5, 1.0, 2.0, 1.0]},
        "transitions": {"from": [0, 1], "to": [1, 0], "strength": [0.5, None]},
    }
    for name, columns in tables.items():
        values = [saved(columns), *(kind(columns) for kind in KINDS)]
        if name != "transitions":
            values.append(pd.DataFrame(columns).set_index("node"))
        stored = [
            vl.simulate("ring:n=4", q=1, t_max=1, seed=1, **{name: value}).experiment
            for value in values
        ]
        assert all(name in one and one == stored[0] for one in stored), stored
        assert len(vl.sweep("ring:n=4", q=[1, 2], t_max=1, **{name: values[2]}).summary) == 2
    lists = pl.DataFrame({"from": [0, 1], "to": [1, 0], "counts": [[1, 2], [0]]})
    stored = vl.simulate("ring:n=4", q=1, t_max=1, transitions=lists).experiment
    assert stored["transitions"][0]["counts"] == [1, 2]


def check_an_attribute_of_the_nodes_is_a_start():
    club = nx.karate_club_graph()
    with warnings.catch_warnings(action="ignore"):
        result = vl.simulate(club, q=1, t_max=1, init=club.nodes(data="club"))
    assert result.experiment["opinion_names"] == ["Mr. Hi", "Officer"]


run_checks(globals())
