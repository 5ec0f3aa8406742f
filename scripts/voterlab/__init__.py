"""An exact, fast simulator for nonlinear multi-state voter models.

A node takes up an opinion at a rate equal to the q-th power of the share of its neighbours
who hold it.

    import voterlab as vl

    graph = vl.graphs.erdos_renyi(n=10_000, mean_degree=8)
    result = vl.simulate(graph, q=0.8, opinions=3, runs=1000, times=range(101), seed=1)
    print(result)
    print(result.mean["rho"][-1])
    result.save("out")
"""

from voterlab import graphs, plots, theory
from voterlab._errors import InputError
from voterlab._folders import load, merge, replay, status
from voterlab._results import Result
from voterlab._simulate import CrossValidation, crossvalidate, devices, rare_event, simulate
from voterlab._sweeps import Sweep, sweep
from voterlab._tables import Table
from voterlab.graphs import Graph

__all__ = [
    "CrossValidation",
    "Graph",
    "InputError",
    "Result",
    "Sweep",
    "Table",
    "crossvalidate",
    "devices",
    "graphs",
    "load",
    "merge",
    "plots",
    "rare_event",
    "replay",
    "simulate",
    "status",
    "sweep",
    "theory",
]

__version__ = "0.5.0"
