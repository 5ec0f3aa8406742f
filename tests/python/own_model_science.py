"""Holds each kind of event against a master equation, and each shipped model against its result.

A comparison allows 4.5 standard errors, which is a false-alarm rate of 7e-6.
"""

import itertools
import math

import numpy as np
from expect import run_checks
from scipy.linalg import expm

import voterlab as vl

KITE = [(0, 1), (0, 2), (1, 2), (2, 3)]
START = (0, 1, 1, 0)
TRIANGLES = [(0, 1, 2), (1, 2, 3), (0, 3)]
LAYERS = {"work": [(0, 1), (1, 2)], "home": [(1, 2), (2, 3), (0, 3)]}
RUNS = 20_000


def put(states, nodes, state):
    return tuple(state if node in nodes else old for node, old in enumerate(states))


def around(edges, i):
    return [u + v - i for u, v in edges if i in (u, v)]


def evolve(law, moves, time):
    """The master equation. `moves` gives the rate and the outcome of each event from a state."""
    states, rates = list(law), []
    for state in states:
        for rate, outcome in moves(state):
            states += [outcome] * (outcome not in states)
            rates.append((states.index(state), states.index(outcome), rate))
    matrix = np.zeros((len(states), len(states)))
    for row, column, rate in rates:
        matrix[row, column] += rate
        matrix[row, row] -= rate
    return dict(zip(states, [law.get(one, 0) for one in states] @ expm(matrix * time), strict=True))


def mapped(law, outcomes):
    after = {}
    for state, chance in law.items():
        for share, outcome in outcomes(state):
            after[outcome] = after.get(outcome, 0) + chance * share
    return after


def assert_law(samples, law):
    assert set(samples) <= set(law) and sum(chance > 0.02 for chance in law.values()) > 1, law
    for state, chance in law.items():
        count = len(samples) * chance
        gap = abs(samples.count(state) - count)
        assert gap < 4.5 * math.sqrt(max(0, count * (1 - chance))) + 3, (state, gap, count)


def assert_both(model, graph, law, t_max=1.0, **keywords):
    """The compiled model and the one in plain Python must both have this law."""
    asked = {"init": list(START), "t_max": t_max, **keywords}
    result = vl.simulate(graph, model=model, runs=RUNS, final_states=True, seed=1, **asked)
    assert_law(list(map(tuple, result.final_states.to_numpy("opinion").reshape(RUNS, -1))), law)
    if keywords.keys() <= {"zealots", "activity", "types"}:
        assert_law([tuple(model.run(graph, seed=seed, **asked)) for seed in range(300)], law)
    return result


def assert_near(found, error, exact, most):
    assert abs(found - exact) < 4.5 * error < 4.5 * most, (found, error, exact)


class Invasion(vl.Model):
    speed = 0.7

    @vl.on("node", rate="speed")
    def push(self, i):
        self.state[self.choice(self.neighbours(i))] = self.state[i]


def invasions(states, speed=0.7, activity=(1, 1, 1, 1), zealots=(), edges=KITE):
    for i in range(4):
        for j in set(around(edges, i)) - set(zealots):
            yield speed * activity[i] / len(around(edges, i)), put(states, [j], states[i])


def check_a_node_event_follows_the_activity_and_spares_a_zealot():
    activity = [0.3, 2, 1, 0]
    law = evolve({START: 1}, lambda s: invasions(s, activity=activity, zealots=[1]), 1)
    assert_both(Invasion(), vl.graphs.from_edges(KITE), law, activity=activity, zealots={1: 1})


def check_events_act_beside_the_imitation_and_follow_changes():
    def moves(speed):
        def both(states):
            yield from invasions(states, speed)
            for i in range(4):
                others = [states[j] != states[i] for j in around(KITE, i)]
                yield (sum(others) / len(others)) ** 2 + 0.1, put(states, [i], 1 - states[i])

        return both

    law = evolve(evolve({START: 1}, moves(0.7), 0.6), moves(3), 0.4)
    changes = [{"t": 0.6, "speed": 3}]
    assert_both(Invasion(), vl.graphs.from_edges(KITE), law, q=2, noise=0.1, changes=changes)


class Copy(vl.Model):
    @vl.on("link", rate=0.8)
    def copy(self, i, j):
        if self.chance(self.weight(i, j) / 2):
            self.state[i] = self.state[j]


def check_a_link_event_on_each_kind_of_graph():
    def law(arcs):
        return evolve({START: 1}, lambda s: [(0.4 * w, put(s, [v], s[u])) for u, v, w in arcs], 1)

    def halved(edges):
        return [(*ends, 0.5) for pair in edges for ends in (pair, pair[::-1])]

    arcs = [(0, 1, 2), (1, 2, 1), (2, 0, 0.5), (2, 3, 1.5)]
    assert_both(Copy(), vl.graphs.from_edges(arcs, directed=True, weights=True), law(arcs))
    assert_both(Copy(), vl.graphs.from_edges(KITE), law(halved(KITE)))
    assert_both(Copy(), vl.graphs.complete(4), law(halved(itertools.combinations(range(4), 2))))


class Adaptive(vl.Model):
    @vl.on("link")
    def argue(self, i, j):
        if self.state[i] != self.state[j]:
            self.unlink(i, j)

    @vl.on("system", rate=2)
    def meet(self):
        i, j = self.sample(self.nodes, 2)
        self.link(i, j)

    @vl.on("node")
    def push(self, i):
        self.state[self.choice(self.neighbours(i))] = self.state[i]


def check_links_that_move_change_the_rates():
    def moves(both):
        states, edges = both
        for pair in itertools.combinations(range(4), 2):
            yield 2 / 6, (states, edges | {pair})
            yield float(states[pair[0]] != states[pair[1]]), (states, edges - {pair})
        degrees = [len(around(edges, i)) for i in range(4)]
        yield from ((r, (s, edges)) for r, s in invasions(states, 1, degrees, edges=edges))

    joint = evolve({(START, frozenset(KITE)): 1}, moves, 1)
    law = mapped(joint, lambda both: [(1, both[0])])
    result = assert_both(Adaptive(), vl.graphs.from_edges(KITE), law, activity="degree:1")
    rho = sum(
        chance * sum(s[u] != s[v] for u, v in edges) / max(1, len(edges))
        for (s, edges), chance in joint.items()
    )
    assert_near(result.mean["rho"][-1], result.mean["rho_sem"][-1], rho, 0.003)


class Unanimous(vl.Model):
    @vl.on("hyperedge", rate=0.9)
    def follow(self, members):
        leader = self.state[self.choice(members)]
        for j in members:
            self.state[j] = leader


def check_hyperedges():
    graph = vl.graphs.hypergraph(TRIANGLES)
    moves = lambda s: [(0.9 / len(e), put(s, e, s[i])) for e in TRIANGLES for i in e]  # noqa: E731
    assert_both(Unanimous(), graph, evolve({START: 1}, moves, 1))

    def groups(s):
        for i in range(4):
            own = [e for e in TRIANGLES if i in e]
            shares = (sum(s[j] != s[i] for j in e) / (len(e) - 1) for e in own)
            yield sum(share**3 for share in shares) / len(own), put(s, [i], 1 - s[i])

    assert_both(vl.models.GroupVoter(q=3), graph, evolve({START: 1}, groups, 1))

    def majorities(s):
        for e, a in itertools.product(TRIANGLES, (0, 1)):
            yield float(2 * sum(s[j] == a for j in e) > len(e)), put(s, e, a)

    assert_both(vl.models.MajorityRule(), graph, evolve({START: 1}, majorities, 1))


class Commuter(vl.Model):
    @vl.on("link", layer="work", rate=2)
    def quit(self, i, j):
        self.state[i] = self.state[j]
        self.unlink(i, j, "work")

    @vl.on("node")
    def talk(self, i):
        if self.count(1 - self.state[i], self.neighbours(i, layer="home")) > self.degree(i) / 2:
            self.state[i] = 1 - self.state[i]


def check_layers_and_their_plain_links():
    def moves(both):
        s, work = both
        for u, v in work:
            yield 1, (put(s, [u], s[v]), work - {(u, v)})
            yield 1, (put(s, [v], s[u]), work - {(u, v)})
        for i in range(4):
            against = sum(s[j] != s[i] for j in around(LAYERS["home"], i))
            degree = len(around(work | set(LAYERS["home"]), i))
            yield float(against > degree / 2), (put(s, [i], 1 - s[i]), work)

    joint = evolve({(START, frozenset(LAYERS["work"])): 1}, moves, 1)
    graph = vl.graphs.multiplex({k: vl.graphs.from_edges(edges) for k, edges in LAYERS.items()})
    assert_both(Commuter(), graph, mapped(joint, lambda both: [(1, both[0])]))


class Clockwork(vl.Model):
    @vl.on("start")
    def begin(self):
        self.state[0] = self.chance(0.3)

    @vl.on("system", every=0.1)
    def turn(self):
        first = self.state[0]
        for i in range(3):
            self.state[i] = self.state[i + 1]
        self.state[3] = first

    @vl.on("system", rate=3)
    def clear(self):
        self.state[1] = 0


def check_the_start_and_events_of_the_system():
    law = {START: 0.7, put(START, [0], 1): 0.3}
    for _ in range(3):
        law = evolve(law, lambda s: [(3, put(s, [1], 0))], 0.1)
        law = mapped(law, lambda s: [(1, s[1:] + s[:1])])
    assert_both(Clockwork(), vl.graphs.from_edges(KITE), law, t_max=0.3)


def check_contacts_come_in_order_and_repeat_and_keep_the_mean_of_m():
    rows = [(12, 2, 3), (10, 0, 1), (11, 1, 2), (11, 0, 2)]
    law = {START: 1}
    for u, v in [(0, 1), (1, 2), (0, 2), (2, 3), (0, 1)]:
        law = mapped(law, lambda s, u=u, v=v: [(0.5, put(s, [u], s[v])), (0.5, put(s, [v], s[u]))])
    graph = vl.graphs.from_edges(rows, time=1, period=5)
    assert_both(vl.models.ContactVoter(), graph, law, t_max=5.5)
    mean = vl.simulate(
        graph, model=vl.models.ContactVoter(), init=[1, 0, 0, 0], times=[20], runs=RUNS, seed=1
    ).mean
    assert_near(mean["m"][0], mean["m_sem"][0], 0.5, 0.007)


def wins(graph, model, init, runs):
    winners = vl.simulate(graph, model=model, init=init, until="consensus", runs=runs, seed=1).runs
    share = winners["winner"].count(0) / runs
    return share, math.sqrt(share * (1 - share) / runs)


def check_the_exit_probability_of_the_majority_rule():
    for n in (4, 6, 8):
        exact = sum(math.comb(10, j) for j in range(n - 1)) / 2**10
        found = wins("complete:n=13", vl.models.MajorityRule(), f"counts:{n},{13 - n}", RUNS)
        assert_near(*found, exact, 0.004)


def check_the_group_voter_agrees_in_a_time_that_grows_as_ln_n():
    """On groups that are drawn afresh, the count is a birth and death chain."""

    def exact(n):
        def up(ones):
            both, one = ones * (ones - 1), 2 * ones * (n - 1 - ones)
            return (n - ones) * (both + one / 4) / ((n - 1) * (n - 2))

        inner = np.arange(1, n)
        rise, fall = up(inner), up(n - inner)
        matrix = np.diag(rise + fall) - np.diag(rise[:-1], 1) - np.diag(fall[1:], -1)
        return np.linalg.solve(matrix, np.ones(n - 1))[n // 2 - 1]

    model = vl.models.GroupVoter(q=2, size=3)
    table = vl.sweep(
        "complete:n=100,1000", model=model, until="consensus", runs=1000, seed=1
    ).summary
    for n, time, error in zip(
        table["n"], table["consensus_time"], table["consensus_time_sem"], strict=True
    ):
        assert_near(time, error, exact(n), 0.3)
    # The drift is x(1 - x)(2x - 1)/2: ln(N)/2 at the rate 1/4 to leave, and ln(N) at 1/2 to end.
    assert abs((exact(2000) - exact(1000)) / math.log(2) - 4) < 0.1


def check_the_exit_probability_of_the_sznajd_model():
    for x in (0.25, 0.4):
        found = wins("ring:n=40", vl.models.Sznajd(), f"fractions:{x},{1 - x}", 4000)
        assert_near(*found, x**2 / (x**2 + (1 - x) ** 2), 0.008)


def check_the_four_ways_to_join_layers():
    n, q, p = 12, 2, 0.3
    ways = {
        ("local", "and"): lambda x: ((1 - p) * x**q + p / 2) ** 2,
        ("local", "or"): lambda x: 1 - (1 - (1 - p) * x**q - p / 2) ** 2,
        ("global", "and"): lambda x: (1 - p) * x ** (2 * q) + p / 2,
        ("global", "or"): lambda x: (1 - p) * (1 - (1 - x**q) ** 2) + p / 2,
    }
    model = vl.models.MultiplexQVoter(
        q=q, p=p, independence=["local", "global"], join=["and", "or"]
    )
    graph = vl.graphs.multiplex({"a": f"complete:n={n}", "b": f"complete:n={n}"})
    table = vl.sweep(graph, model=model, init="counts:9,3", times=[3], runs=RUNS, seed=1).summary
    for row, way in enumerate(zip(table["model_independence"], table["model_join"], strict=True)):

        def moves(k, rate=ways[way]):
            yield (n - k) * rate(k / (n - 1)), min(n, k + 1)
            yield k * rate((n - k) / (n - 1)), max(0, k - 1)

        m = sum(chance * (2 * k / n - 1) for k, chance in evolve({9: 1}, moves, 3).items())
        assert_near(table["m"][row], table["m_sem"][row], m, 0.005)


def check_where_disorder_becomes_stable_on_two_layers():
    q = 3
    critical = (2 * q - 1) / (2 * q - 1 + 2 ** (q - 1))
    graph = vl.graphs.multiplex({"a": "complete:n=20000", "b": "complete:n=20000"})
    model = vl.models.MultiplexQVoter(q=q, p=[critical - 0.03, critical + 0.03])
    table = vl.sweep(graph, model=model, init=[0.55, 0.45], times=[30], runs=24, seed=1).summary
    (below, above), error = table["m"], max(table["m_sem"])
    assert below > 0.1 + 4.5 * error and above < 0.1 - 4.5 * error, (below, above, error)


def check_resetting_mixes_the_laws_without_it():
    """Without resetting, rho decays from 5/9 at the rate 2/(N - 1)."""
    r, decay, t = 0.2, 2 / 9, 6
    exact = 5 / 9 * (r + decay * math.exp(-(r + decay) * t)) / (r + decay)
    model = vl.models.Resetting(r=r)
    mean = vl.simulate("complete:n=10", model=model, q=1, times=[t], runs=RUNS, seed=1).mean
    assert_near(mean["rho"][0], mean["rho_sem"][0], exact, 0.002)


def check_latency_drives_m_to_zero():
    """At m = 0 an awake node changes at the rate 1/2, and a latent one wakes at 0.2."""
    model, asked = vl.models.Latency(waking=0.2), {"times": [0, 60], "runs": 100, "seed": 1}
    mean = vl.simulate("complete:n=2000", model=model, init=[0.8, 0.2], **asked).mean
    assert mean["m"][0] == 0.6
    assert_near(mean["m"][1], mean["m_sem"][1], 0, 0.004)
    assert_near(mean["latent"][1], mean["latent_sem"][1], 0.5 / 0.7, 0.002)


def check_a_delayed_poll_against_the_master_equation_between_polls():
    n, epsilon = 6, 0.1

    def moves(state):
        ones, published, taken = state
        yield (n - ones) * (epsilon + published / n), (min(n, ones + 1), published, taken)
        yield ones * (epsilon + 1 - published / n), (max(0, ones - 1), published, taken)

    law = {(2, 2, 2): 1}
    for _ in range(3):
        law = mapped(evolve(law, moves, 0.8), lambda state: [(1, (state[0], state[2], state[0]))])
    law = evolve(law, moves, 0.5)
    model = vl.models.DelayedPoll(period=0.8, epsilon=epsilon)
    asked = {"init": "counts:4,2", "times": [2.9], "runs": RUNS, "trajectories": True, "seed": 1}
    result = vl.simulate(f"complete:n={n}", model=model, **asked)
    assert_law(result.trajectories["n_1"], mapped(law, lambda state: [(1, state[0])]))
    published = sum(chance * state[1] / n for state, chance in law.items())
    assert_near(result.mean["published"][0], result.mean["published_sem"][0], published, 0.003)


def check_a_change_moves_the_rate_that_a_cell_names():
    def moves(beta):
        def epidemic(s):
            for i in range(4):
                ill = np.mean([s[j] for j in around(KITE, i)])
                yield 0.5 if s[i] else beta * ill, put(s, [i], 1 - s[i])

        return epidemic

    law = evolve(evolve({START: 1}, moves(2), 0.5), moves(0.2), 0.5)
    rows = [
        {"from": 0, "to": 1, "strength": "beta"},
        {"from": 1, "to": 0, "strength": 0, "noise": "cure"},
    ]
    result = vl.simulate(
        vl.graphs.from_edges(KITE),
        q=1,
        transitions=rows,
        rule_parameters={"beta": 2, "cure": 0.5},
        changes=[{"t": 0.5, "beta": 0.2}],
        **{"init": list(START), "t_max": 1, "runs": RUNS, "final_states": True, "seed": 1},
    )
    assert_law(list(map(tuple, result.final_states.to_numpy("opinion").reshape(RUNS, -1))), law)
    assert result.mean["beta"][0] == 2 and result.mean["beta"][-1] == 0.2


run_checks(globals())
