"""Runs one experiment: as an ensemble, by rare-event sampling, or on every engine as a check."""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, graph_keys, parted, prepared
from voterlab._results import Result
from voterlab._rules import bind, tabulate_in
from voterlab._tables import Table
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from typing_extensions import Unpack

    from voterlab._arguments import GraphLike
    from voterlab._graph import Graph
    from voterlab._keywords import ExperimentKeywords, RunKeywords, Single


def simulate(graph: GraphLike, **keywords: Unpack[RunKeywords[Single]]) -> Result:
    """Run the model many times on a graph, and return the tables of results.

        result = vl.simulate("er:n=1000,k=8", q=0.8, opinions=3, runs=200, times=range(51))

    Most simulations need only these keywords.

    Args:
        graph: It comes from `voterlab.graphs` or networkx, or is a SciPy sparse matrix, the path
            of a file, or a recipe such as "er:n=10000,k=8".
        q: A node of degree k takes up an opinion that n neighbours hold at the rate (n/k)**q.
        opinions: This is the number of opinions, M. The default is 2, or as many as `init` has.
        init: This is the initial state. The default, "balanced", gives each opinion an equal
            share. You can also give "random", shares such as [0.6, 0.4], "counts:750,250", or
            values by node. To give each run its own start, pass an array of runs by nodes, or a
            result that has final states, or its folder.
        runs: This is the number of realizations. The default is 100. With `precision` it is the
            most that are made, and the default is a million.
        times: The state is measured at these times. Give a rising list, "first:last:count", or
            "log:0.1:1000:41" for 41 times that are evenly spaced on a logarithmic axis.
        t_max: A run that has not reached consensus by this time is stopped, and counts as
            censored. The default is the last of `times`. With neither, or with infinity, every
            run goes on to consensus.
        seed: The same seed gives the same results. By default a fresh one is drawn, which
            `Result.experiment` records.

    Values by node are a list in the order of `Graph.nodes`, a dict by node label, or a frame or a
    CSV file with columns such as node,opinion. "FILE:COLUMN" picks one column of a table, and
    "attribute:NAME" picks an attribute of the graph's own nodes. An opinion can be written as a
    number from 0, a boolean, +1 or -1, or a word.

    These keywords change the model.

    Args:
        model: The events of this `Model` act. Without q, rule, transitions or noise, nothing else
            does.
        rule: This replaces the rate (n/k)**q. The rules "no-repetition" and "normalised" use q.
            The rules "threshold:0.5", "plurality" and "potts:1" do not, nor does your own function
            of n and k.
        rule_parameters: This dict has any further arguments of that function, which is called
            once for each n and each degree k. It also has the numbers that cells of `transitions`
            name.
        noise: This is added to the rate of taking up every other opinion, and is 0 by default.
            It can be a number, or a list or a matrix like `strength`.
        strength: This multiplies the rate of taking up an opinion. Give a factor for each
            opinion, or a matrix in which the row is the old opinion and the column the new one.
        transitions: This lists the only changes of opinion that can happen, in place of `noise`
            and `strength`. Each is a dict with the keys from and to, and any of counts, strength,
            noise, q, rule and type. A frame or a file with those columns also works.
        activity: This multiplies the rate at which each node imitates. Give values by node, or
            "degree:1" for that power of the node's degree.
        types: Each node gets a type that never changes. "fractions:0.3,0.7" and "counts:30,70"
            place the types afresh in each run, and "blocks" follows a block model. You can also
            give whole numbers or words by node, or a set of nodes for each type.
        shows: Each node gets a hidden state, and this list says which opinion each state shows,
            as in [0, 1, 0, 1]. `init`, `zealots` and the rates then refer to the states.
        zealots: These nodes never change their opinion. Give a count for each opinion,
            "fractions:0.1,0.1", or a dict or a file of opinions by node label. `init` then
            applies to the other nodes.
        rewire: With this probability, a node moves a link when it would have changed its opinion.
        rewire_to: This says where the link goes: "same" (the default), "random", "friends" or
            "none".
        ageing: This multiplies a node's rate of imitation by a function of its age. Give
            "inverse:b=1,c=2", "exponential:scale=10,floor=0.1", or a factor for each whole age.
        age: A node's age is the "time" since its last change of opinion (the default), or the
            number of "attempts" since then.
        changes: The rates change in time. Each change is a dict with the key t, and any of q,
            noise, strength, rewire and the parameters of a rule or a model. A dict of such columns,
            a frame or a file also works.
        update: The default, "async", is exact continuous time. With "sync", all nodes are updated
            at once.
        dt: This is the length of a "sync" step. The default is 1, or less if the rates need that.

    These keywords say what is measured, and how precisely.

    Args:
        measure: This adds any of "persistence", "overlap" and "domains" to `Result.mean`.
        until: Each run ends when a condition such as "x_0>=0.9" first holds. That time is kept as
            its passage_time. "consensus" ends it when no link is active.
        burn_in: In a model without an absorbing state, `Result.stationary` averages from this
            time on. By default it starts half way, and has values only if the runs have settled.
        precision: Runs are added until the standard errors are this small, as in {"rho": 0.001}.
        runs_per_graph: A new random graph is drawn after so many runs. By default a random graph
            without a seed is drawn about 32 times, and the errors allow for that.
        grouped: If this is true, runs on a network are made 64 at a time from shared random
            numbers, which is many times faster. Each run is still exact, and the standard errors
            allow for the groups.
        trajectories: If this is true, the measurements of each run are kept for every sample time.
        final_states: If this is true, the last opinion of every node in every run is kept.
        states: If this is true, the opinion of every node is kept for every sample time.

    These keywords say where the work is done and stored.

    Args:
        engine: The default, "auto", chooses one. The others are "cpu", "tornado" for a GPU,
            "events" for one run at a time, and "reference" for a slow, independent check.
        device: The tornado engine uses the device with this id. `devices` lists them.
        threads: By default all cores are used. The tables do not depend on this number.
        out: The tables are written into this folder as the runs are made. Without it they are
            temporary until `Result.save` copies them.
        overwrite: If this is true, a result that is already in `out` is replaced.
        resume: If this is true, the work in `out` is continued, or extended to more `runs`.
        checkpoint: Long runs save their state in `out` every so many seconds. The default is 60.

    Raises:
        InputError: A parameter is wrong, or the runs would in effect never end.
    """
    experiment, settings, path = parted(keywords)
    graph = _complete(experiment, graph, settings, path)
    reply = ask("simulate", experiment=experiment, settings=settings, path=path)
    return Result(reply, graph._labels)


def _complete(
    experiment: dict[str, Any], source: GraphLike, settings: dict[str, Any], path: str | None
) -> Graph:
    """Put the graph and the rates of any functions into the experiment, and return the graph."""
    graph = as_graph(source, *map(experiment.get, BY_NODE))
    experiment.update(graph_keys(graph))
    bind(experiment, sweeps=False)
    tabulate_in(experiment, settings, path)
    return graph


def rare_event(
    graph: GraphLike,
    *,
    q: float,
    opinions: int = 2,
    repeats: int | None = None,
    successes: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Estimate the mean time from coexistence to the next extinction, by forward flux sampling.

    Args:
        graph: It is given as in `simulate`. If it is not connected, its largest component is used.
        q: This is the exponent. Coexistence lasts only for q < 1.
        opinions: So many opinions coexist. For two, the time is the consensus time.
        repeats: The error comes from so many independent estimates. The default is 40.
        successes: So many trials should reach each level in a repeat. The default grows with the
            number of levels.
        seed: By default a fresh one is drawn, and is returned.
        threads: By default all cores are used. The answer does not depend on this number.

    Returns:
        The estimate is under log10_mean and mean, and the standard error of the former under
        log10_error. The keys method, levels, repeats and seed say how it was made. The list
        warnings says where the method does not apply.
    """
    parameters = {name: value for name, value in locals().items() if name != "graph"}
    held = as_graph(graph)
    return dict(ask("rare_event", graph=held._handle, parameters=parameters))


def devices() -> list[dict[str, Any]]:
    """Return the id, name, type and memory of each device that TornadoVM finds."""
    return list(ask("devices"))


class CrossValidation:
    """This is what `crossvalidate` found. It is true if no check failed, and prints as a table."""

    __module__ = "voterlab"

    def __init__(self, reply: dict[str, Any]) -> None:
        """Not for users: it comes from `crossvalidate`."""
        self._reply = reply
        self._table = Table(reply["table"])

    @property
    def passed(self) -> bool:
        """It is true if no check failed. One that could not run is listed, and does not fail."""
        return bool(self._reply["passed"])

    @property
    def table(self) -> Table:
        """It has a row for each check: check, experiment, verdict, comparisons, worst, detail."""
        return self._table

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return str(self._reply["text"])


def crossvalidate(
    graph: GraphLike | None = None,
    *,
    device: str | None = None,
    **keywords: Unpack[ExperimentKeywords[Single]],
) -> CrossValidation:
    """Check that the engines agree on an experiment, or on a standard set if none is given.

    The device must give the same bits as the cpu engine. The cpu engine must agree statistically
    with the slow reference engine, and with the master equation where that can be solved.
    `graph`, `device` and the keywords of the experiment mean what they do in `simulate`.
    """
    if graph is None:
        if keywords:
            raise TypeError("an experiment needs a graph")
        return CrossValidation(ask("crossvalidate", device=device))
    experiment = prepared(keywords)
    graph = _complete(experiment, graph, {}, None)
    return CrossValidation(ask("crossvalidate", experiment=experiment, device=device))
