"""The models of five public research programs, as classes, against those programs' own output.

The figures are means with their standard errors, from runs of the originals.
"""

import math

import numpy as np
from expect import run_checks
from scipy.integrate import solve_ivp

import voterlab as vl


def assert_agrees(table, column, expected):
    rows = zip(table[column], table[f"{column}_sem"], expected, strict=True)
    for found, error, (value, its_error) in rows:
        print(f"{column}: {found:.5g} ± {error:.2g} here, {value:.5g} ± {its_error:.2g} there")
        assert abs(found - value) < 4.5 * math.hypot(error, its_error) < 0.4 * abs(value)


class Persistent(vl.Model):
    """llatoski/VotanteLAD: agreement builds confidence, and a confident node does not change."""

    step = 0.15
    confidence = vl.PerNode(0.0)

    @vl.on("node")
    def meet(self, i):
        j = self.choice(self.neighbours(i))
        self.confidence[j] += self.step
        if self.state[i] == self.state[j]:
            self.confidence[i] += self.step
        else:
            if self.confidence[i] < 1:
                self.state[i] = self.state[j]
            self.confidence[i] -= self.step


def check_votante_lad():
    asked = {"init": "random", "times": [5, 20, 100], "runs": 200, "seed": 1}
    mean = vl.simulate("lattice:n=4096", model=Persistent(), **asked).mean
    assert_agrees(mean, "rho", [(0.27238, 0.00014), (0.21557, 0.00013), (0.21107, 0.00013)])


class Group(vl.Model):
    """JihyeKim2024/GVM: a node flips if q draws from a fresh random group all disagree."""

    size = 3
    q = 5

    @vl.on("node")
    def listen(self, i):
        group = self.sample(self.neighbours(i), self.size - 1)
        if all(self.state[self.choice(group)] != self.state[i] for _ in range(self.q)):
            self.state[i] = 1 - self.state[i]


def check_gvm():
    sweep = vl.sweep("complete:n=100,1000", model=Group(), until="consensus", runs=2000, seed=1)
    # The original prints no error. These are the scatter here over the root of its 5,000 runs.
    assert_agrees(sweep.summary, "consensus_time", [(9.822, 0.052), (14.997, 0.055)])


class Reset(vl.Model):
    """GerardArgany/voter-model-stochastic-resetting: the magnetisation goes back to m0."""

    r = 0.1
    m0 = 0.0

    @vl.on("start")
    @vl.on("system", rate="r")
    def reset(self):
        for i in self.nodes:
            self.state[i] = i >= round(self.n * (1 + self.m0) / 2)


def check_resetting():
    models = [Reset(r=0.05), Reset(r=0.1, m0=0.6)]
    sweep = vl.sweep("complete:n=50", q=1, model=models, until="consensus", runs=10_000, seed=1)
    assert_agrees(sweep.summary, "consensus_time", [(48.27, 0.20), (26.84, 0.13)])


class Duplex(vl.Model):
    """chkluge/Coupled-Noisy-Voter-Model: bit b of a state is the opinion in layer b."""

    alpha, beta, delta, epsilon = 1.2, 1.0, 0.6, 0.02
    fastest = 2.0

    @vl.on("node", rate="epsilon")
    @vl.on("node", rate="epsilon")
    def noise(self, i):
        self.state[i] ^= self.choice([1, 2])

    @vl.on("link", layer="first", rate="fastest")
    def first(self, i, j):
        self.copy(i, j, 1)

    @vl.on("link", layer="second", rate="fastest")
    def second(self, i, j):
        self.copy(i, j, 2)

    def copy(self, i, j, bit):
        helped = self.beta * (1 + self.delta * (self.state[i] & ~bit > 0))
        rate = helped if self.state[j] & bit else self.alpha
        if (self.state[i] ^ self.state[j]) & bit and self.chance(rate / self.fastest):
            self.state[i] ^= bit


def check_the_coupled_noisy_voter_model():
    """The original needs a Julia package, so this is its mean field, for all four states."""
    n, times = 4000, [2, 6]
    model = Duplex(alpha=1.2, beta=1, delta=0.6, epsilon=0.02)

    def flow(_, x):
        change = np.zeros(4)
        for state in range(4):
            for bit in (1, 2):
                unlike = sum(x[other] for other in range(4) if (other ^ state) & bit)
                rate = 1.2 if state & bit else 1 + 0.6 * (state & ~bit > 0)
                change[[state, state ^ bit]] += (
                    np.array([-1, 1]) * x[state] * (rate * unlike + 0.02)
                )
        return change

    start = [0.2, 0.4, 0.1, 0.3]
    exact = solve_ivp(flow, (0, 6), start, t_eval=times, rtol=1e-9).y
    # A link is picked from one end at half its rate, and a node has n - 1 of them.
    model.fastest = 4 / (n - 1)
    model.alpha, model.beta = 2.4 / (n - 1), 2 / (n - 1)
    graph = vl.graphs.multiplex({"first": f"complete:n={n}", "second": f"complete:n={n}"})
    mean = vl.simulate(graph, model=model, init=start, times=times, runs=200, seed=1).mean
    assert_agrees(mean, "m", [(value, 0) for value in exact[0] - exact[1]])


class Swapping(vl.Model):
    """bill10/Evolving-Voter, mode 3: an active link swaps an end with a random other link."""

    alpha = 0.3
    steps = vl.Global(0)

    @vl.on("link")
    def argue(self, i, j):
        if self.state[i] == self.state[j]:
            return
        self.steps += 1
        if not self.chance(self.alpha):
            self.state[i] = self.state[j]
            return
        while True:
            a, b = self.sample(self.choice(self.links()), 2)
            if a != i and b != j and not self.linked(i, a) and not self.linked(j, b):
                break
        self.unlink(i, j)
        self.unlink(a, b)
        self.link(i, a)
        self.link(j, b)


def check_the_rewiring_that_preserves_degrees():
    graph, model = vl.graphs.gnm(400, 800), Swapping(alpha=[0.3, 0.6])
    sweep = vl.sweep(graph, model=model, init="random", until="consensus", runs=200, seed=1)
    assert_agrees(sweep.summary, "steps", [(57028, 1835), (96158, 2997)])
    assert_agrees(sweep.summary, "abs_m", [(0.98007, 0.00042), (0.98090, 0.00040)])
    fixed = vl.graphs.gnm(50, 100, seed=1)
    end = vl.simulate(fixed, model=Swapping(), t_max=5, runs=1, final_states=True).final_graph()
    ends = [sorted(node for edge in one.edges() for node in edge) for one in (fixed, end)]
    assert ends[0] == ends[1] and end.edges() != fixed.edges()


run_checks(globals())
