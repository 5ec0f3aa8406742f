"""Runs a user's model in plain Python. It is the reference for the compiled events."""

from __future__ import annotations

from voterlab._arguments import BY_NODE, as_graph, graph_keys, prepared
from voterlab._errors import InputError
from voterlab._graph import Graph
from voterlab._transport import ask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any, TypeAlias

    Layer: TypeAlias = str | int | None

_KEYWORDS = ("init", "opinions", "zealots", "types", "activity")
_NEVER = float("inf")


class _EventEnds(BaseException):
    """A sequence had too few items to draw from."""


class _States(list):  # type: ignore[type-arg]
    """The nodes' states, which refuse a wrong value and keep those of zealots."""

    run: Run

    def __setitem__(self, node: Any, state: Any) -> None:
        state = self.run.checked(state)
        super().__setitem__(node, self[node] if self.run.zealots[node] else state)


class Operations:
    """What the methods of a model can use. Nodes are numbered in the order of `Graph.nodes`."""

    _run: Run
    t: float
    n: int
    nodes: range
    state: list[int]
    type: list[Any]
    opinions: int
    layers: list[str]
    has_hyperedges: bool

    def stop(self) -> None:
        """End the run after this event. The time is kept as its passage_time."""
        self._run.is_stopped = True

    def count(self, state: int, among: Iterable[int] | None = None) -> int:
        """Return how many of all nodes, or of these, are in a state."""
        states = self.state if among is None else [self.state[node] for node in among]
        return states.count(self._run.checked(state))

    def neighbours(self, i: int, layer: Layer = None) -> list[int]:
        """Return the nodes that i is linked to, or with directions listens to, in rising order."""
        return sorted(self._run.layer(layer)[i])

    def listeners(self, i: int, layer: Layer = None) -> list[int]:
        """Return the nodes that listen to i."""
        return [j for j in self.nodes if self.linked(j, i, layer)]

    def degree(self, i: int, layer: Layer = None) -> int:
        """Return the number of its neighbours."""
        return len(self._run.layer(layer)[i])

    def linked(self, i: int, j: int, layer: Layer = None) -> bool:
        """Return whether j is a neighbour of i."""
        return self.nodes.index(j) in self._run.layer(layer)[i]

    def weight(self, i: int, j: int, layer: Layer = None) -> float:
        """Return the weight of their link: 1 on a graph without weights, and 0 without a link."""
        return self._run.layer(layer)[i].get(self.nodes.index(j), 0.0)

    def link(self, i: int, j: int, layer: Layer = None) -> None:
        """Link them, unless they are linked already or are the same node."""
        self._run.relink(i, j, layer, is_made=True)

    def unlink(self, i: int, j: int, layer: Layer = None) -> None:
        """Cut their link, if they have one."""
        self._run.relink(i, j, layer, is_made=False)

    def links(self, layer: Layer = None) -> list[tuple[int, int]]:
        """Return each link once, with its lower node first, or with directions the listener."""
        return list(self._run.pairs(layer))

    def hyperedges(self, i: int) -> list[list[int]]:
        """Return the members of each hyperedge that i is in."""
        if not self._run.hyperedges:
            raise InputError("The graph has no hyperedges.")
        return [list(members) for members in self._run.memberships[i]]

    def random(self) -> float:
        """Return a random number from 0 up to 1."""
        return self._run.random.random()

    def chance(self, p: float) -> bool:
        """Return true with the probability p."""
        return self.random() < p

    def choice(self, sequence: Sequence[Any]) -> Any:
        """Return a random item. If there is none, the event ends here."""
        return self.sample(sequence, 1)[0]

    def sample(self, sequence: Sequence[Any], k: int) -> list[Any]:
        """Return k different items in random order. If there are too few, the event ends here."""
        if k > len(sequence):
            raise _EventEnds
        return self._run.random.sample(sequence, k)


class Run:
    """One run. The host reads the graph and draws the start, and does nothing else."""

    def __init__(self, model: Any, source: Any, seed: int | None, keywords: dict[str, Any]) -> None:
        import copy
        import random

        if unknown := keywords.keys() - _KEYWORDS:
            raise TypeError(f"run takes t_max, seed, {', '.join(_KEYWORDS)}, not {min(unknown)!r}.")
        self.random = random.Random(None if seed is None else int(seed))
        experiment = prepared(keywords)
        held = as_graph(source, *map(experiment.get, BY_NODE))
        experiment.update(graph_keys(held), q=1, t_max=0, seed=self.random.getrandbits(48))
        start = ask("first_state", experiment=experiment)
        self.opinions, self.zealots = start["opinions"], start["zealots"]
        self._activity, self._exponent = start["activity"], start["exponent"]
        self._read(Graph._answering(start["graph"]))
        self.is_stopped = False

        self.model = copy.copy(model)
        self.model._run = self
        self.model.state = _States(cell % self.opinions for cell in start["cells"])
        self.model.state.run = self
        names = [int(name) if name.lstrip("-").isdigit() else name for name in start["types"]]
        if {*names} <= {"false", "true"}:
            names = [name == "true" for name in names]
        self.model.type = [names[cell // self.opinions] for cell in start["cells"] if names]
        self.model.t, self.model.n, self.model.nodes = 0.0, len(held), range(len(held))
        members = model._members()
        optional = {
            "opinions": self.opinions,
            "layers": [name for name in self._layers if name is not None],
            "has_hyperedges": bool(self.hyperedges),
        }
        vars(self.model).update((k, v) for k, v in optional.items() if k not in members)
        for name, (_, value) in model._parameters().items():
            if isinstance(value, list):
                raise InputError(f"Several values of {name} need `sweep`.")
            setattr(self.model, name, value)
        for name, variable in model._variables().items():
            setattr(self.model, name, variable._values(len(held)))

    def _read(self, graph: Graph) -> None:
        info, number = graph.info(), {label: place for place, label in enumerate(graph.nodes())}
        self._directed, self._weighted = graph._reply["directed"], graph._reply["weighted"]
        # By layer, with None for the plain links: the weight of each node's link to each neighbour.
        self._layers: dict[str | None, dict[int, dict[int, float]]] = {}
        self._pairs: dict[str | None, list[tuple[int, int]]] = {}
        for name, layer in [(None, graph), *graph.layers().items()]:
            rows = self._layers[name] = {node: {} for node in number.values()}
            for u, v, weight in layer.edges(weights=True):
                rows[number[v]][number[u]] = weight
                if not self._directed:
                    rows[number[u]][number[v]] = weight
        self.hyperedges = [[number[u] for u in members] for members in graph.hyperedges()]
        self.memberships: dict[int, list[list[int]]] = {node: [] for node in number.values()}
        for members in self.hyperedges:
            for node in members:
                self.memberships[node].append(members)
        self._contacts = [(t, number[u], number[v]) for t, u, v in graph.contacts()]
        self._period = info.get("period", _NEVER)

    def checked(self, state: int) -> int:
        if state not in range(self.opinions):
            raise InputError(f"There is no state {state!r}. For more, give `opinions`.")
        return int(state)

    def layer(self, name: Layer) -> dict[int, dict[int, float]]:
        key = None if name is None else str(name)
        if key not in self._layers:
            raise InputError(f"The graph has no layer {name!r}.")
        return self._layers[key]

    def pairs(self, name: Layer) -> list[tuple[int, int]]:
        key, rows = None if name is None else str(name), self.layer(name)
        if key not in self._pairs:
            both = ((i, j) for i, row in rows.items() for j in sorted(row))
            self._pairs[key] = [(i, j) for i, j in both if i < j or self._directed]
        return self._pairs[key]

    def relink(self, i: int, j: int, name: Layer, *, is_made: bool) -> None:
        if self._directed or self._weighted or (name is None and len(self._layers) > 1):
            raise InputError("A link moves only without directions and weights, and in its layer.")
        others = [rows for key, rows in self._layers.items() if key not in (None, str(name))]
        is_plain = is_made or any(j in rows[i] for rows in others)
        for rows, is_there in ((self.layer(name), is_made), (self.layer(None), is_plain)):
            for node, other in ((i, j), (j, i)):
                rows[node].pop(other, None)
                rows[node].update({other: 1.0} if is_there and i != j else {})
        self._pairs.clear()
        for node in (i, j) if self._exponent else ():
            degree = len(self.layer(None)[node])
            self._activity[node] = degree and degree**self._exponent

    def _fire(self, function: Any, *arguments: object) -> None:
        try:  # noqa: SIM105 - contextlib is slow to import on GraalPy.
            function(self.model, *arguments)
        except _EventEnds:
            pass

    def _targets(self, event: dict[str, Any]) -> Any:
        """Return what a random event can happen to, and their weights or None."""
        if event["on"] == "link":
            return self.pairs(event["layer"]), None
        if event["on"] == "node":
            return self.model.nodes, self._activity
        return self.hyperedges if event["on"] == "hyperedge" else [None], None

    def _fixed(self, events: list[Any], t_max: float) -> list[tuple[float, Any, tuple[int, ...]]]:
        """Return the time, the function and the arguments of each event with a fixed time."""
        from fractions import Fraction

        fixed = [(0.0, function, ()) for function, event, _ in events if event["on"] == "start"]
        meetings = [function for function, event, _ in events if event["on"] == "contact"]
        if meetings and not self._contacts:
            raise InputError("The graph is no contact list. Read it with `time`.")
        later = range(1, int(t_max / self._period) + 2) if self._period < _NEVER else ()
        starts = [Fraction(0), *(k * Fraction(repr(self._period)) for k in later)]
        rows = (
            (float(s + Fraction(repr(t))), (i, j)) for s in starts for t, i, j in self._contacts
        )
        timed: list[Any] = [(t, function, ends) for t, ends in rows for function in meetings]
        for function, event, every in events:
            step = Fraction(repr(every))
            count = int(Fraction(repr(t_max)) / step) if event["on"] == "period" else 0
            timed += [(float(k * step), function, ()) for k in range(1, count + 1)]
        return [*fixed, *sorted(timed, key=lambda row: row[0])]

    def until(self, t_max: float) -> list[int]:
        """Make the events up to a time by Gillespie's method, and return the states."""
        if not 0 <= t_max < _NEVER:
            raise InputError(f"`t_max` must be a finite number from 0 up, not {t_max!r}.")
        model, events = self.model, []
        for function, event in model._events():
            rate = event["rate"]
            rate = getattr(model, rate) if isinstance(rate, str) else rate
            if not (0 < rate < _NEVER or (rate == 0 and event["on"] != "period")):
                raise InputError(f"{function.__name__} cannot have the rate or period {rate}.")
            events.append((function, event, rate))
        fixed = self._fixed(events, float(t_max))[::-1]
        events = [one for one in events if one[1]["on"] not in ("start", "contact", "period")]
        while not self.is_stopped:
            targets = [self._targets(event) for _, event, _ in events]
            totals = [
                rate * (len(items) if weights is None else sum(weights))
                for (_, _, rate), (items, weights) in zip(events, targets, strict=True)
            ]
            time = model.t + self.random.expovariate(sum(totals)) if any(totals) else _NEVER
            if fixed and fixed[-1][0] <= min(time, t_max):
                model.t, function, arguments = fixed.pop()
                self._fire(function, *arguments)
                continue
            if time > t_max:
                break
            model.t = time
            [place] = self.random.choices(range(len(events)), totals)
            [target] = self.random.choices(*targets[place])
            function, event, _ = events[place]
            if event["on"] == "link":
                self._fire(function, *(target if self._directed else self.random.sample(target, 2)))
            elif event["on"] == "system":
                self._fire(function)
            else:
                self._fire(function, target if event["on"] == "node" else list(target))
        return list(model.state)
