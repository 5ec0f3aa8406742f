"""Checks of models that users write, and of the graphs for them. They run on both Pythons."""

import copy
import math
import os
import pickle
import random

from expect import raises, run_checks

import voterlab as vl
from voterlab import _source, _transport

RING = vl.graphs.ring(6)
PAYOFF = [[1, 0], [5, 2]]


class Confident(vl.Model):
    step = 0.1
    confidence = vl.PerNode(0.0)
    meetings = vl.Global(0)

    @vl.on("node")
    def meet(self, i):
        j = self.choice(self.neighbours(i))
        self.meetings += 1
        if self.state[i] == self.state[j]:
            self.confidence[i] += self.step
            self.confidence[j] += self.step
        elif self.confidence[i] < 1:
            self.state[i] = self.state[j]


def written(body, head='@vl.on("node")\n    def event(self, i):', number=[0]):  # noqa: B006
    """Return a model from a file of its own, in which the body starts on line 9."""
    number[0] += 1
    path = os.path.abspath(f"model_{number[0]}.py")
    lines = "".join(f"        {line}\n" for line in body.split("\n"))
    text = "import voterlab as vl\nclass Mine(vl.Model):\n    p = 0.5\n    x = vl.Global(0)\n"
    text += f"    def again(self):\n        self.again()\n    {head}\n{lines}"
    with open(path, "w") as file:
        file.write(text)
    names = {"math": math, "random": random, "PAYOFF": PAYOFF}
    exec(compile(text, path, "exec"), names)
    return names["Mine"]()


def fails(text, model, graph=RING, **keywords):
    raises(vl.InputError, text, vl.simulate, graph, model=model, **{"t_max": 1, **keywords})


def check_variables_get_columns_with_errors():
    mean = vl.simulate(RING, model=Confident(), times=[0, 5], runs=400, seed=1).mean
    assert (mean["meetings"][0], mean["confidence"][0]) == (0, 0)
    # The meetings are a Poisson number with the mean 30.
    assert abs(mean["meetings_sem"][1] / math.sqrt(30 / 400) - 1) < 0.2
    assert abs(mean["meetings"][1] - 30) < 4.5 * mean["meetings_sem"][1]
    for value, expected in (("-1e30", -1e30), ("1e-20", 1e-20), ("math.inf", None)):
        model = written(f"self.x = {value}", '@vl.on("start")\n    def event(self):')
        [found] = vl.simulate(RING, model=model, t_max=0, runs=3).mean["x"]
        assert found == expected or math.isclose(found, expected, rel_tol=1e-15), found


def check_a_run_depends_on_its_seed_and_number_alone():
    def ends(**more):
        asked = {"times": [300], "runs": 40, "seed": 1, **more}
        return vl.simulate("rr:n=30,k=4,seed=1", model=Confident(), **asked).runs["final_m"]

    first = ends(threads=1, out="whole")
    assert len(set(first)) > 3
    assert first == ends(threads=2, runs=50)[:40] == ends(times="0:300:1001")
    assert first == ends(measure="persistence") == ends(until="x_0>=0.999", t_max=300)
    vl.replay("whole")
    ends(runs=20, out="extended")
    assert ends(out="extended", resume=True) == first
    assert dict(vl.load("extended").mean) == dict(vl.load("whole").mean)


def check_a_sweep_has_a_column_for_each_parameter_and_merges_from_shards():
    graph = vl.graphs.multiplex({"a": "er:n=30,k=4", "b": vl.graphs.from_edges([(0, 31)])})
    asked = {"model": Confident(step=[0.1, 0.5]), "times": [0, 3], "runs": 32, "seed": 2}
    whole = vl.sweep(graph, **asked)
    assert whole.summary["model_step"] == [0.1, 0.5] and "model_step" in repr(whole)
    assert whole.point(model_step=0.5).mean["confidence"] == whole.mean["confidence"][2:]
    whole.plot("sweep.svg", column="confidence")
    assert os.path.getsize("sweep.svg") > 1000
    for shard in ("1/2", "2/2"):
        vl.sweep(graph, shard=shard, out="shards", **asked)
    assert dict(vl.merge("shards").mean) == dict(whole.mean)
    vl.replay("shards")
    assert vl.load("shards").point(0).graph.info()["layers"] == ["a", "b"]
    both = vl.sweep(RING, model=[Confident(), vl.models.Latency()], t_max=1, runs=4)
    assert "confidence" not in both.point(model="Latency").mean.columns
    fails("need `sweep`", Confident(step=[1, 2]))


def check_a_model_resumes_when_its_lines_have_moved_and_not_when_its_code_has():
    body = "self.state[i] = self.chance(self.p)"
    vl.simulate(RING, model=written(body), t_max=1, runs=2, seed=1, out="moved")
    vl.simulate(RING, model=written(f"# Why.\n{body}"), t_max=1, runs=4, out="moved", resume=True)
    fails("different experiment", written(f"{body} * 0"), runs=8, out="moved", resume=True)


def check_changes_set_a_parameter_from_their_time_on():
    model = written("self.x += self.p", '@vl.on("system", every=0.1)\n    def event(self):')
    asked = {"model": model, "times": [0.3, 0.5], "runs": 1}
    mean = vl.simulate(RING, changes=[{"t": 0.4, "p": 10}], **asked).mean
    assert (mean["x"], mean["model_p"]) == ([1.5, 21.5], [0.5, 10])
    fails("'nothing'", model, changes=[{"t": 1, "nothing": 1}])


def check_until_and_stop():
    model = written(
        "self.x += 1\nif self.x == 3: self.stop()", '@vl.on("system")\n    def event(self):'
    )
    runs = vl.simulate(RING, model=model, t_max=math.inf, runs=2000, seed=1).runs
    assert abs(sum(runs["passage_time"]) / 2000 - 3) < 4.5 * math.sqrt(3 / 2000)
    result = vl.simulate(RING, model=vl.models.Sznajd(), init=[1, 1, 0, 1, 0, 1], until="consensus")
    assert set(result.runs["winner"]) == {1} and min(result.runs["consensus_time"]) > 0
    raises(vl.InputError, "`times`, `t_max`, or `until`", vl.simulate, RING, model=Confident())


def check_types_hidden_states_and_measurements():
    start = '@vl.on("start")\n    def event(self):'
    model = written("for i in self.nodes: self.state[i] = 2 * (self.type[i] == 'red') + 1", start)
    types = ["red", "blue", "red", "blue", "blue", "blue"]
    asked = {"types": types, "shows": [0, 0, 1, 1], "t_max": 0, "measure": "persistence"}
    result = vl.simulate(RING, model=model, **asked)
    assert (result.mean["state_3"], result.mean["persistence"]) == ([1 / 3], [1])
    assert result.by_type["x_1"] == [0, 1]
    fails("line 9: no node has this type", written("self.x = self.type[i] == 'rad'"), types=types)
    numbered = written("self.x = sum(self.type[i] for i in self.nodes)", start)
    assert vl.simulate(RING, model=numbered, types=[5, 7] * 3, t_max=0).mean["x"] == [36]


def check_moving_links_beside_rewiring():
    model = written(
        "for j in self.neighbours(i):\n    assert self.linked(j, i)\nself.x = len(self.links())"
    )
    asked = {"q": 1, "rewire": 0.5, "rewire_to": "none", "times": [30], "final_states": True}
    result = vl.simulate("rr:n=20,k=4,seed=1", model=model, runs=1, seed=1, **asked)
    assert result.mean["x"] == [len(result.final_graph().edges())] != [40]
    fails("needs `q`", model, rewire=0.5)


START = '@vl.on("start")\n    def event(self):'


def x_of(model, graph=RING, **keywords):
    return list(vl.simulate(graph, model=model, runs=2, **{"t_max": 0, **keywords}).mean["x"])


class Filling:
    def fill(self, pairs):
        pairs.append([1, 2])


class First(Filling, vl.Model):
    WORDS = ("a", "bb")
    x = vl.Global(0)

    @vl.on("start")
    def go(self):
        pairs = []
        self.fill(pairs)
        self.x += pairs[0][1] + ("bb" in self.WORDS)


class Second(First):
    same = First.go

    def go(self):
        super().go()
        First.go(self) if self.x else self.stop()
        self.x *= 10


def check_subclasses_mixins_and_a_list_that_a_method_fills():
    assert (x_of(First()), x_of(Second())) == ([3], [60])
    aliased = written("a = [[]]\nb = a[0]\nb.append([1])\nself.x = 1 if a[0][0] else 0", START)
    fails("filled under another name", aliased)


def check_types_that_are_true_or_false():
    model, types = written("if self.type[i]:\n    self.state[i] = 1"), [True] + [False] * 5
    asked = {"types": types, "init": [0] * 6, "t_max": 30}
    assert vl.simulate(RING, model=model, runs=2, **asked).mean["x_1"][-1] == 1 / 6
    assert model.run(RING, seed=1, **asked) == [1, 0, 0, 0, 0, 0]


def check_an_event_sets_an_age_in_attempts_to_0():
    flip = written("for i in self.nodes:\n    self.state[i] = 1 - self.state[i]", START)
    asked = {"q": 1, "ageing": "inverse:b=1,c=2", "age": "attempts", "t_max": 1, "seed": 1}
    models = flip, written("pass", START)
    one, other = (vl.simulate("ring:n=100", model=m, runs=500, **asked).mean for m in models)
    assert abs(one["rho"][-1] - other["rho"][-1]) < 6 * one["rho_sem"][-1]


def check_links_move_in_a_complete_layer_and_under_a_python_rule():
    layers = vl.graphs.multiplex({"a": "complete:n=5", "b": "ring:n=5"})
    head = '@vl.on("link", layer="a")\n    def event(self, i, j):'
    assert x_of(written('self.unlink(i, j, "a")\nself.x += 1', head), layers, t_max=99)[-1] == 10
    fails("that uses layers", written("pass", head), layers, q=1, rewire=0.5)
    joins = written("self.link(i, self.choice(self.nodes))\nself.x = len(self.links())")
    assert x_of(joins, rule=lambda n, k: n / k, t_max=99)[-1] == 15


def check_repeated_contacts_fall_on_decimal_sample_times():
    graph = vl.graphs.from_edges([(0, 1, 2)], time=1, period=0.1)
    model = written("self.x += 1", '@vl.on("contact")\n    def event(self, i, j):')
    assert x_of(model, graph, t_max=None, times=[k / 10 for k in range(8)]) == [*range(1, 9)]


def check_what_would_have_no_effect_or_no_meaning():
    model = Confident()
    model.stpe = 0.5
    fails("reads self.stpe", model)
    model = Confident()
    model.binder = vl.Global(0)
    fails("have a column binder", model)
    raises(vl.InputError, "nothing to compare", vl.crossvalidate, RING, model=First(), t_max=1)
    raises(vl.InputError, "do not cover", vl.theory.plateau, RING, model=First())


def check_what_is_refused_before_any_run():
    for body, text in {
        "print(i)": "line 9: this call of print cannot be compiled. To print, call the model's run",
        "pass\nx = {}": "line 10: a dict or a set cannot be compiled. Use a list",
        "x = random.random()": "Use self.random()",
        "x = open('a')": "this call of open",
        "import os": "import cannot",
        "x = None": "Use -1 for None",
        "x = i is None": "Compare numbers with ==",
        "self.again()": "line 6: a method cannot call itself",
        "self.p = 1": "Declare it as p = vl.Global(0)",
        "self.y = 1": "Declare it as y",
        "x = self.neighbors(i)": "It has stop, count, neighbours",
        "x = self.neighbours()": "do not fit neighbours(i, layer)",
        "x = self.state[i / 2]": "line 9: a whole number is needed, and this is a float",
        "x = 1\nx = [1]": "line 10: x takes a sequence here, and a whole number elsewhere",
        "x = sum(self.state)": "self.state needs an index",
        "PAYOFF[0] = 1": "cannot change",
        "self.neighbours(i).append(1)": "only a list can change",
        "x = self.type[i]": "Give `types`",
        "x = self.hyperedges(i)": "needs a hypergraph",
        "x = self.degree(i, 'work')": "no layer 'work'",
        "x = 2 ** 3 + 99999999999999999999": "overflow",
        "self.x += 1\n" * 2500: "too large",
    }.items():
        fails(text, written(body), t_max=0)
    fails("takes (self, i, j)", written("pass", '@vl.on("link")\n    def event(self, i):'))
    fails("contact list", vl.models.ContactVoter())
    fails("no parameter of", written("pass", '@vl.on("node", rate="x")\n    def event(self, i):'))
    fails("rate must be from 0", vl.models.Resetting(r=-1))
    fails("lockstep", Confident(), engine="tornado")
    fails("does not cover", Confident(), engine="reference")
    fails("async", Confident(), update="sync")
    fails("instance", Confident)
    fails(
        "a column m", written("pass", 'm = vl.Global(0)\n    @vl.on("node")\n    def f(self, i):')
    )
    raises(vl.InputError, "It has step", Confident, stop=1)
    raises(vl.InputError, "`self.weight` already", written, "pass", "def weight(self):")
    names = {"vl": vl}
    exec("class Lost(vl.Model):\n @vl.on('node')\n def f(self, i): pass", names)
    fails("source of the method f cannot be found", names["Lost"]())


def check_a_fault_names_the_line_and_the_run():
    for body, text in {
        "self.state[i] = 2": "there is no state 2",
        "self.state[6] = 1": "the index 6 is out of range for 6 items",
        "x = self.degree(-1)": "there is no node -1",
        "x = 1 // (i - i)": "division by zero",
        "x = (i + 2) ** 64": "overflow",
        "x = math.log(i - i)": "log of 0 is not defined",
        "while i >= 0: self.x += 1": "this loop seems never to end",
        "x = [0] * 10**9": "20 million",
        "row = PAYOFF[0]; row[0] = 1": "only a list that the method has made can change",
    }.items():
        fails(text, written(body), runs=1)
    fails(", line 10, in run 0 of Mine(p=0.5) at t = ", written("x = 0\nx = 1 / x"), runs=1)


def check_a_fault_keeps_the_runs_before_it():
    model = written("assert not self.chance(0.003)")
    try:
        vl.simulate(RING, model=model, t_max=1, runs=4000, seed=1, threads=1, out="fault")
    except vl.InputError as error:
        run = int(str(error).split("in run ")[1].split()[0])
        assert run > 1 and f"kept in {os.path.abspath('fault')}" in str(error), error
    kept = vl.simulate(RING, model=model, t_max=1, runs=run, out="fault", resume=True)
    assert len(kept.runs) == run and kept.experiment["seed"] == 1


def check_a_stored_tree_can_do_nothing_but_its_operations():
    [request] = _source.requests(Confident())

    def run(body):
        model = copy.deepcopy(request)
        model["code"]["events"][0]["body"] = body
        graph = {"graph": "ring", "graph_options": {"handle": RING._handle}}
        _transport.ask("simulate", experiment={**graph, "model": model, "t_max": 1}, settings={})

    run(["setState", ["argument", 0], ["int", "1"]])
    zero = ["int", "0"]
    for body in (
        *([name] for name in ("getClass", "wait", "notify", "hashCode", "toString", "bits")),
        ["fire", zero, zero, zero],
        ["math", ["text", "exit"], zero, zero],
        ["at", ["neighbours", zero, ["int", "-1"]], ["int", "99"]],
        ["neighbours", zero, ["int", "7"]],
        ["leave", "nowhere"],
        [
            "block",
            "b",
            ["add", zero, ["do", ["if", ["time"], ["leave", "b"], ["do"]], zero]],
            ["time"],
        ],
        ["if", zero],
        ["setVariable", "meetings", zero, ["text", "a"]],
        ["constant", 3],
    ):
        raises(vl.InputError, "", run, body)


def check_plain_python_runs_the_same_class():
    class Counting(vl.Model):
        seen = []  # noqa: RUF012 - only plain Python can keep such a list.

        @vl.on("system", every=0.5)
        def look(self):
            self.seen.append((self.t, self.count(1), self.neighbours(0)))
            self.state[0] = 1

    assert Counting().run(RING, init=[0] * 6, opinions=2, t_max=1, seed=1) == [1, 0, 0, 0, 0, 0]
    assert Counting.seen == [(0.5, 0, [1, 5]), (1, 1, [1, 5])]
    assert Confident().run(RING, t_max=2, seed=3) == Confident().run(RING, t_max=2, seed=3)


def check_structures_survive_a_file_a_pickle_a_result_and_the_largest_component():
    def parts(graph):
        layers = {name: one.edges(weights=True) for name, one in graph.layers().items()}
        return (
            graph.nodes(),
            layers,
            graph.hyperedges(),
            graph.contacts(),
            graph.info().get("period"),
        )

    work = vl.graphs.from_edges([("a", "b", 2), ("b", "c", 3), ("x", "y", 1)], weights=True)
    graphs = {
        "multiplex": vl.graphs.multiplex(
            {"work": work, "home": vl.graphs.from_edges([("c", "a")])}
        ),
        "hypergraph": vl.graphs.hypergraph([["b", "a", "c"], ["c", "b"], ["x", "y"]], ["alone"]),
        "contacts": vl.graphs.from_edges(
            [(0.4, "b", "c"), (0.1, "a", "b"), (0.2, "x", "y"), (0.1, "c", "a")], time=1, period=1
        ),
    }
    assert graphs["contacts"].contacts()[1:] == [(0, "c", "a"), (0.1, "x", "y"), (0.3, "b", "c")]
    assert graphs["hypergraph"].hyperedges()[0] == ["b", "a", "c"]
    for name, graph in graphs.items():
        assert len(graph.edges()) == 4
        graph.save(f"{name}.arrow")
        raises(vl.InputError, "Only a .arrow", graph.save, f"{name}.csv")
        read = vl.graphs.read(f"{name}.arrow")
        vl.simulate(graph, q=1, t_max=1, runs=2, out=name)
        vl.replay(name)
        assert (
            parts(graph) == parts(vl.load(name).graph) == parts(pickle.loads(pickle.dumps(graph)))
        )
        assert parts(read) == parts(pickle.loads(pickle.dumps(read)))
        assert parts(read)[2:] == parts(graph)[2:] and read.info()["edges"] == 4
        part = graph.largest_component()
        assert sorted(part.nodes()) == ["a", "b", "c"] and any(parts(part)[1:4])


def check_random_graphs_with_a_fixed_number_of_edges_or_hyperedges():
    assert [vl.graphs.gnm(10, m, seed=1).info()["edges"] for m in (1, 20, 45)] == [1, 20, 45]
    raises(vl.InputError, "from 1 to 45", vl.graphs.gnm, 10, 46)
    found = vl.graphs.random_hypergraph(6, 3, 10, seed=1).hyperedges()
    assert len({frozenset(one) for one in found}) == len(found) == 20
    drawn = vl.simulate(vl.graphs.multiplex({1: "gnm:n=99,m=50", 2: "gnm:n=99,m=50"}), q=1, t_max=0)
    assert drawn.experiment["runs_per_graph"] and drawn.graph.info()["edges"] > 90


def check_a_cell_of_transitions_names_a_parameter():
    rows = [{"from": 0, "to": 1, "strength": "beta"}, {"from": 1, "to": 0, "noise": "cure"}]
    asked = {"q": 1, "transitions": rows, "times": [3], "runs": 50, "seed": 1}
    sweep = vl.sweep(RING, rule_parameters={"beta": [0, 9], "cure": 0.5}, out="cells", **asked)
    assert (
        sweep.summary["rule_beta"] == [0, 9] and sweep.mean["x_1"][0] < 0.2 < sweep.mean["x_1"][1]
    )
    vl.replay("cells")
    raises(vl.InputError, "'beta' is neither", vl.simulate, RING, **asked)
    given = {"beta": 1, "cure": 1, "spare": 1}
    raises(vl.InputError, "'spare', which no", vl.simulate, RING, rule_parameters=given, **asked)


run_checks(globals())
