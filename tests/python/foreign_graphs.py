"""Graph files as other programs write them, and ours as they read them. Runs under CPython.

`write` fills the current folder with the karate club and one isolated node. `read` checks the
files that voterlab has made of it.
"""

import sys

import networkx as nx
import pandas as pd
import polars as pl

graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: f"Zoë & {node}")
table = nx.to_pandas_edgelist(graph)

if sys.argv[1] == "write":
    table.to_csv("edges-index.csv")
    table.to_csv("edges-excel.csv", sep=";", decimal=",", encoding="cp1252", index=False)
    table.to_csv("edges-unicode.txt", sep="\t", encoding="utf-16", index=False)
    table.to_feather("edges-lz4.feather")
    table.astype("category").to_feather("edges-categories.feather", compression="zstd")
    pl.from_pandas(table).write_ipc("edges-polars.arrow")
    pl.from_pandas(table).write_ipc_stream("edges-stream.arrows")
    nx.write_edgelist(graph, "edges-networkx.txt.gz", delimiter="\t")
    graph.add_node("alone")
    nx.to_pandas_adjacency(graph).to_csv("nodes-matrix.csv")
    nx.write_graphml(graph, "nodes.graphml")
    nx.write_gexf(graph, "nodes.gexf")
    nx.write_gml(graph, "nodes.gml")
    nx.write_pajek(graph, "nodes.net")
else:
    graph.add_node("alone")
    rows = pd.read_feather("ours.arrow").dropna()
    assert nx.utils.edges_equal(nx.from_pandas_edgelist(rows).edges, graph.edges)
    for read, name in (
        (nx.read_graphml, "ours.graphml"),
        (nx.read_gexf, "ours.gexf"),
        (nx.read_gml, "ours.gml"),
        (nx.read_pajek, "ours.net"),
    ):
        ours = nx.Graph(read(name))
        assert set(ours) == set(graph) and nx.utils.edges_equal(ours.edges, graph.edges), name
    print("passed")
