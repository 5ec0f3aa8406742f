"""Published models, each written as a `Model`. Use them as they are, or copy one and change it.

    result = vl.simulate("complete:n=101", model=vl.models.MajorityRule(), until="consensus")

docs/published-models.md has their sources and their known results.
"""

from __future__ import annotations

from voterlab._model import Global, Model, PerNode, on

__all__ = [
    "ContactVoter",
    "DelayedPoll",
    "GroupVoter",
    "Latency",
    "MajorityRule",
    "MultiplexQVoter",
    "Resetting",
    "Sznajd",
]


class MajorityRule(Model):
    """A group takes the opinion that more than half of it hold.

    On a hypergraph each hyperedge does so at the rate 1. On any other graph, each node forms a
    group of `size` with random neighbours at the rate 1.
    """

    size = 3

    @on("node")
    def gather(self, i: int) -> None:
        if not self.has_hyperedges:
            self.vote([i, *self.sample(self.neighbours(i), self.size - 1)])

    @on("hyperedge")
    def vote(self, group: list[int]) -> None:
        for opinion in range(self.opinions):
            if 2 * self.count(opinion, group) > len(group):
                for j in group:
                    self.state[j] = opinion


class GroupVoter(Model):
    """A node picks one of its hyperedges, and flips if q draws from the other members all disagree.

    On a graph without hyperedges, it forms a new group of `size` with random neighbours each time.
    """

    q = 2
    size = 3

    @on("node")
    def listen(self, i: int) -> None:
        if self.has_hyperedges:
            others = [j for j in self.choice(self.hyperedges(i)) if j != i]
        else:
            others = self.sample(self.neighbours(i), self.size - 1)
        opinion = self.state[self.choice(others)]
        if all(self.state[self.choice(others)] == opinion for _ in range(self.q - 1)):
            self.state[i] = opinion


class Sznajd(Model):
    """Each linked pair meets at the rate 1. If it agrees, it converts all its neighbours."""

    @on("link")
    def persuade(self, i: int, j: int) -> None:
        if self.state[i] == self.state[j]:
            for end in (i, j):
                for k in self.neighbours(end):
                    self.state[k] = self.state[i]


class MultiplexQVoter(Model):
    """With the probability p a node is independent, and flips with the probability 1/2.

    Otherwise it flips if q draws from its neighbours all disagree with it. With "local" as
    `independence` it decides between the two in each layer, and with "global" once for all. With
    "and" as `join` it flips if every layer says so, and with "or" if any does.
    """

    q = 4
    p = 0.1
    independence = "local"
    join = "and"

    @on("start")
    def check(self) -> None:
        assert self.independence in ("local", "global") and self.join in ("and", "or")
        assert self.opinions == 2

    @on("node")
    def update(self, i: int) -> None:
        if self.independence == "global" and self.chance(self.p):
            flips = self.chance(0.5)
        elif self.join == "and":
            flips = all(self.urges(i, layer) for layer in self.layers)
        else:
            flips = any(self.urges(i, layer) for layer in self.layers)
        if flips:
            self.state[i] = 1 - self.state[i]

    def urges(self, i: int, layer: str) -> bool:
        if self.independence == "local" and self.chance(self.p):
            return self.chance(0.5)
        others = self.neighbours(i, layer)
        share = self.count(1 - self.state[i], others) / max(1, len(others))
        return self.chance(share**self.q)


class ContactVoter(Model):
    """At each contact of a contact list, a random one of the two copies the other."""

    @on("contact")
    def meet(self, i: int, j: int) -> None:
        if self.chance(0.5):
            i, j = j, i
        self.state[i] = self.state[j]


class Resetting(Model):
    """All nodes go back to their first states at the rate r. Give q as well, for the imitation."""

    r = 0.1
    _first = PerNode(0)

    @on("start")
    def remember(self) -> None:
        for i in self.nodes:
            self._first[i] = self.state[i]

    @on("system", rate="r")
    def reset(self) -> None:
        for i in self.nodes:
            self.state[i] = self._first[i]


class Latency(Model):
    """A node copies a random neighbour, and after a change it rests until it wakes, at a rate."""

    waking = 0.1
    latent = PerNode(0)

    @on("node")
    def copy(self, i: int) -> None:
        j = self.choice(self.neighbours(i))
        if not self.latent[i] and self.state[j] != self.state[i]:
            self.state[i] = self.state[j]
            self.latent[i] = 1

    @on("node", rate="waking")
    def wake(self, i: int) -> None:
        self.latent[i] = 0


class DelayedPoll(Model):
    """Nodes imitate the last published poll, and not each other. There are two opinions.

    A poll is taken every `period`, and is published when the next is taken. At the rate 1 a node
    takes an opinion with the probability that is its share in the poll. At the rate `epsilon` it
    flips by itself.
    """

    period = 1.0
    epsilon = 0.01
    published = Global(0.0)
    _taken = Global(0.0)

    @on("start")
    def begin(self) -> None:
        assert self.opinions == 2
        self.published = self._taken = self.count(1) / self.n

    @on("system", every="period")
    def poll(self) -> None:
        self.published, self._taken = self._taken, self.count(1) / self.n

    @on("node")
    def follow(self, i: int) -> None:
        self.state[i] = self.chance(self.published)

    @on("node", rate="epsilon")
    def flip(self, i: int) -> None:
        self.state[i] = 1 - self.state[i]
