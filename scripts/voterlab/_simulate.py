"""Turns keyword arguments into an experiment for the host."""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, graph_keys, parted
from voterlab._results import Result
from voterlab._rules import bind, tabulate_in
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable, Mapping
    from typing import Any

    from voterlab._arguments import Activity, GraphLike, Init, Rates, Start, Transitions
    from voterlab._rules import Rule


def simulate(
    graph: GraphLike,
    *,
    q: float | None = None,
    opinions: int | None = None,
    init: Start = "balanced",
    rule: Rule | None = None,
    rule_parameters: Mapping[str, float] | None = None,
    noise: float | Rates = 0,
    strength: Rates | None = None,
    transitions: Transitions | None = None,
    activity: Activity | None = None,
    types: Init | None = None,
    shows: str | Iterable[int] | None = None,
    zealots: str | os.PathLike[str] | Iterable[int] | Mapping[Any, int] | None = None,
    rewire: float | None = None,
    rewire_to: str | None = None,
    ageing: str | Iterable[float] | None = None,
    age: str | None = None,
    changes: Transitions | Mapping[str, Iterable[object]] | None = None,
    measure: str | Iterable[str] | None = None,
    until: str | None = None,
    burn_in: float | None = None,
    update: str = "async",
    dt: float | None = None,
    runs: int | None = None,
    precision: Mapping[str, float] | None = None,
    runs_per_graph: int | None = None,
    grouped: bool = False,
    times: Iterable[float] | str | None = None,
    t_max: float | None = None,
    seed: int | None = None,
    engine: str = "auto",
    device: str | None = None,
    threads: int | None = None,
    trajectories: bool = False,
    final_states: bool = False,
    states: bool = False,
    out: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
    resume: bool = False,
    checkpoint: float | None = None,
) -> Result:
    """Run an ensemble of realizations and return its tables.

    Args:
        graph: One from `voterlab.graphs` or networkx, a SciPy sparse matrix, a path, or text such
            as "er:n=10000,k=8".
        q: A node of degree k takes up an opinion that n neighbours hold at rate (n/k)**q.
        opinions: M. By default 2, or as many as `init` has.
        init: "balanced", "random", shares such as [0.6, 0.4], "counts:750,250", a CSV file with
            the columns node,opinion, a list of opinions in the order of `Graph.nodes`, or a dict
            of them by node label. Opinions are numbers from 0, booleans, +1 and -1, or words.
            A result with final states, its folder, or an array of runs by nodes, gives each run a
            start of its own. Here and for other values by node, "FILE:COLUMN" picks a column of a
            table, and "attribute:NAME" an attribute of the graph's own nodes.
        rule: In place of (n/k)**q: "no-repetition" or "normalised"; or without q,
            "threshold:0.5", "plurality", "potts:1" or a function of n and k.
        rule_parameters: Further arguments of such a function, by name. It is called once for each
            n and degree k.
        noise: Added to the rate of every other opinion. It can differ as `strength` does.
        strength: A factor on the rate of taking up each opinion, or a matrix whose row is the
            opinion that is left.
        transitions: In place of those two, the only changes that can happen: dicts with the keys
            from and to, and any of counts, strength, noise, q, rule and type; or a frame or a file
            of those.
        activity: A factor on each node's imitation: "degree:1" for that power of its degree, a
            list in the order of `Graph.nodes`, a dict by label, or a file of node,activity.
        types: A mark on each node that never changes: "fractions:0.3,0.7" or "counts:30,70", placed
            afresh in each run; "blocks"; whole numbers or words by node, as for `init`; or sets
            of nodes, one for each type.
        shows: Gives each node a hidden state, and says which opinion each state shows, as in
            [0, 1, 0, 1]. `init`, `zealots` and the rates then speak of states.
        zealots: Nodes that never change: a count for each opinion, "fractions:0.1,0.1", a dict of
            opinions by node label, or a file of those. `init` is then for the other nodes.
        rewire: The chance that a node moves a link, where it would have taken up another opinion.
        rewire_to: Whom it then links to: "same" by default, "random", "friends" or "none".
        ageing: A factor on a node's imitation by its age: "inverse:b=1,c=2",
            "exponential:scale=10,floor=0.1", or a list with one for each whole age.
        age: "time" since the last change of opinion, by default, or "attempts" since.
        changes: Rates that change in time: dicts with the key t and any of q, noise, strength,
            rewire and a rule's parameters; or a dict of such columns, a frame or a file.
        measure: More columns of the mean: any of "persistence", "overlap" and "domains".
        until: End each run when this first holds, as in "x_0>=0.9", and keep its passage_time.
        burn_in: Where nothing absorbs, when `Result.stationary` starts. By default half way, and
            then it has values only if the runs have settled.
        update: "async" for exact continuous time, or "sync" for all nodes at once.
        dt: The length of a "sync" tick. By default 1, or the largest that the rates allow if less.
        runs: The number of realizations, by default 100. With `precision` it is the most to make,
            by default a million.
        precision: Go on until these standard errors are reached, as in {"rho": 0.001}.
        runs_per_graph: Draw a new random graph every so many runs. By default the runs on a graph
            without a seed are spread over about 32 draws, and the errors cover those too.
        grouped: Make the runs on a network 64 at a time, from shared random numbers, which is many
            times faster. Each run stays exact, and the standard errors allow for the groups.
        times: When to observe, in rising order, "first:last:count", or "log:0.1:1000:41".
        t_max: When to censor the runs that have not reached consensus. By default the last of
            `times`. With neither, or with infinity, every run goes on to consensus.
        seed: By default a fresh one, which `Result.experiment` records.
        engine: "auto", "cpu", "tornado" for a GPU, "events" for one run at a time, or "reference"
            for the slow, independent check.
        device: The id of one of `voterlab.devices`, for the tornado engine.
        threads: By default all cores. The tables do not depend on it.
        trajectories: Also keep every run at every sample time.
        final_states: Also keep the last opinion of every node in every run.
        states: Also keep the opinion of every node at every sample time.
        out: Stream the tables into this folder. Otherwise they are temporary until
            `Result.save` copies them.
        overwrite: Replace a result that `out` already holds.
        resume: Go on with what `out` has of this experiment, or extend it to more `runs`.
        checkpoint: How often a long batch saves its state in `out`, by default every 60 seconds.

    Raises:
        InputError: A parameter is wrong, or the runs would in effect never end.
    """
    experiment, settings, path = parted(locals())
    graph = as_graph(graph, *map(experiment.get, BY_NODE))
    experiment.update(graph_keys(graph))
    bind(experiment, sweeps=False)
    tabulate_in(experiment, settings, path)
    return Result(
        ask("simulate", experiment=experiment, settings=settings, path=path), graph._labels
    )
