"""Turns keyword arguments into an experiment for the host."""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, graph_keys, parted
from voterlab._results import Result
from voterlab._rules import bind, tabulate_in
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from voterlab._arguments import GraphLike
    from voterlab._keywords import RunKeywords, Single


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
        rule: This replaces the rate (n/k)**q. The rules "no-repetition" and "normalised" use q.
            The rules "threshold:0.5", "plurality" and "potts:1" do not, nor does your own function
            of n and k.
        rule_parameters: This dict has any further arguments of that function, which is called
            once for each n and each degree k.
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
            noise, strength, rewire and a rule's parameters. A dict of such columns, a frame or a
            file also works.
        update: The default, "async", is exact continuous time. With "sync", all nodes are updated
            at once.
        dt: This is the length of a "sync" step. The default is 1, or less if the rates need that.

    These keywords say what is measured, and how precisely.

    Args:
        measure: This adds any of "persistence", "overlap" and "domains" to `Result.mean`.
        until: Each run ends when a condition such as "x_0>=0.9" first holds. That time is kept as
            its passage_time.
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
    graph = as_graph(graph, *map(experiment.get, BY_NODE))
    experiment.update(graph_keys(graph))
    bind(experiment, sweeps=False)
    tabulate_in(experiment, settings, path)
    return Result(
        ask("simulate", experiment=experiment, settings=settings, path=path), graph._labels
    )
