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
from voterlab._fit import Fit, fit
from voterlab._folders import load, merge, replay, status
from voterlab._model import Global, Model, PerNode, on
from voterlab._results import Result
from voterlab._simulate import CrossValidation, crossvalidate, devices, rare_event, simulate
from voterlab._sweeps import Sweep, sweep
from voterlab._tables import Table
from voterlab.graphs import Graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from voterlab import models

__all__ = [
    "CrossValidation",
    "Fit",
    "Global",
    "Graph",
    "InputError",
    "Model",
    "PerNode",
    "Result",
    "Sweep",
    "Table",
    "crossvalidate",
    "devices",
    "fit",
    "graphs",
    "load",
    "merge",
    "models",
    "on",
    "plots",
    "rare_event",
    "replay",
    "simulate",
    "status",
    "sweep",
    "theory",
]

__version__ = "0.5.0"


def __getattr__(name: str) -> object:
    """A class of `models` reads its own source, which is slow on GraalPy, so they wait."""
    if name != "models":
        raise AttributeError(f"module 'voterlab' has no attribute {name!r}")
    return __import__("voterlab.models", fromlist=["models"])
