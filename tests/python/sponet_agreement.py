"""SPoNet and voterlab on the same graph, with the same asymmetric rates and alpha."""

import networkx as nx
import numpy as np
from sponet import CNVM, CNVMParameters

import voterlab as vl

RUNS, END, SIGMAS = 3000, 1.5, 4.5
strength = np.array([[0, 1.0, 0.3], [0.6, 0, 1.4], [1.1, 0.2, 0]])
noise = np.array([[0, 0.05, 0], [0.02, 0, 0.1], [0.2, 0.01, 0]])
graph = nx.barabasi_albert_graph(60, 2, seed=1)
start = np.array([0] * 10 + [1] * 30 + [2] * 20)
ends = np.array(graph.edges).T


def measures(states):
    shares = [(states == opinion).mean(axis=1) for opinion in range(3)]
    return np.array([*shares, (states[:, ends[0]] != states[:, ends[1]]).mean(axis=1)])


def theirs(alpha):
    model = CNVM(CNVMParameters(3, network=graph, r=strength, r_tilde=noise, alpha=alpha))
    random = np.random.default_rng(1)
    # It lists every event, and the last one before the end gives the state there.
    paths = (model.simulate(END + 0.5, start, rng=random) for _ in range(RUNS))
    return measures(np.array([states[times <= END][-1] for times, states in paths]))


def ours(activity):
    rates = {"strength": strength, "noise": noise, "activity": activity}
    result = vl.simulate(
        graph, q=1, init=start, times=[END], runs=RUNS, states=True, seed=1, **rates
    )
    return measures(result.states.to_numpy()[:, 0])


def sigmas(one, other):
    errors = np.sqrt((one.var(axis=1) + other.var(axis=1)) / RUNS)
    return np.abs((one.mean(axis=1) - other.mean(axis=1)) / errors).max()


for alpha in (0, 0.5, 1):
    expected = theirs(alpha)
    found = sigmas(expected, ours(f"degree:{1 - alpha}"))
    assert found < SIGMAS, (alpha, found)
    assert sigmas(expected, ours(f"degree:{1.2 - alpha}")) > SIGMAS, alpha
    print(f"alpha = {alpha} agrees, at worst by {found:.1f} standard errors")
