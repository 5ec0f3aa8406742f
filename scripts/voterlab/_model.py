"""The classes and the decorator with which users write a model of their own."""

from __future__ import annotations

from voterlab._errors import InputError
from voterlab._interpreter import Operations, Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    from voterlab._arguments import GraphLike

    Method = TypeVar("Method", bound=Callable[..., object])

# What each kind of event passes to its method, and the keywords that it takes.
KINDS = {
    "node": (("i",), ("rate",)),
    "link": (("i", "j"), ("rate", "layer")),
    "hyperedge": (("members",), ("rate",)),
    "system": ((), ("rate", "every")),
    "contact": (("i", "j"), ()),
    "start": ((), ()),
}
# A class may use these names for itself, and no others of its base.
_FREE = ("layers", "opinions", "has_hyperedges")


def is_number(value: Any) -> bool:
    return hasattr(value, "__float__") and not isinstance(value, type) and not is_list(value)


def is_list(value: Any) -> bool:
    """An array of NumPy is one unless it has no dimension."""
    is_iterable = hasattr(value, "__iter__") and not isinstance(value, str | type)
    return is_iterable and getattr(value, "ndim", 1) > 0


def number(value: Any) -> float:
    """Return an int or a float of Python's own."""
    value = value.item() if hasattr(value, "item") else value
    return int(value) if hasattr(value, "__index__") else float(value)


class Variable:
    """A number that events can change."""

    def __init__(self, value: float = 0) -> None:
        """Take its first value in every run."""
        if not is_number(value):
            raise InputError(f"A variable's first value must be a number, not {value!r}.")
        self._first = number(value)

    def _values(self, nodes: int) -> Any:
        return [self._first] * nodes if isinstance(self, PerNode) else self._first

    if TYPE_CHECKING:

        def __get__(self, model: object, owner: object = None) -> Any: ...
        def __set__(self, model: object, value: float) -> None: ...


class PerNode(Variable):
    """Each node has this variable, as `self.name[i]`. Its mean gets a column in `mean`."""

    __module__ = "voterlab"


class Global(Variable):
    """The whole run has this variable, as `self.name`. It gets a column in `mean`."""

    __module__ = "voterlab"


def on(
    kind: str,
    *,
    rate: float | str | None = None,
    layer: str | int | None = None,
    every: float | str | None = None,
) -> Callable[[Method], Method]:
    """Make a method of a `Model` an event.

    Args:
        kind: The event happens to each "node", "link" or "hyperedge", to the whole "system", at
            each "contact" of a contact list, or once at the "start".
        rate: It happens at random at this rate, which is 1 by default. Give a number, or the name
            of a parameter.
        layer: A link event happens only to the links of this layer.
        every: A system event happens at this period, and not at random.
    """
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f'Write @vl.on("node"), or another of {", ".join(KINDS)}; not {kind!r}.')
    for name, value in {"rate": rate, "layer": layer, "every": every}.items():
        if value is not None and name not in KINDS[kind][1]:
            raise InputError(f"A {kind} event takes no `{name}`.")
        if not (value is None or isinstance(value, str) or is_number(value)):
            raise InputError(f"`{name}` must be a number or a name in quotes, not {value!r}.")
    if rate is not None and every is not None:
        raise InputError("An event has a `rate` or happens `every` so often, and not both.")
    pace = next(one for one in (every, rate, 1) if one is not None)
    event = {
        "on": kind if every is None else "period",
        "rate": pace if isinstance(pace, str) else float(pace),
        "layer": None if layer is None else str(layer),
    }

    def mark(method: Method) -> Method:
        vars(method)["_events"] = [event, *getattr(method, "_events", ())]
        return method

    return mark


class Model(Operations):
    """Subclass this to write a model of your own, and pass an instance to `simulate` as `model`.

        class Voter(vl.Model):
            eagerness = 0.5

            @vl.on("node", rate="eagerness")
            def copy(self, i):
                self.state[i] = self.state[self.choice(self.neighbours(i))]

    A number or a word in the class is a parameter. The methods are compiled, and so can use only
    a part of Python, which docs/own-models.md lists.
    """

    __module__ = "voterlab"

    def __init_subclass__(cls) -> None:
        """Keep each method's source now, since its file may be edited before it is compiled."""
        import linecache

        for name in cls._members():
            is_taken = hasattr(Model, name) or name in Operations.__annotations__
            if is_taken and not name.startswith("_") and name not in _FREE:
                raise InputError(f"A model has `self.{name}` already. Give yours another name.")
        bases = (base for base in cls.__mro__ if base not in Model.__mro__)
        for value in (value for base in bases for value in vars(base).values()):
            function = getattr(value, "__func__", value)
            if hasattr(function, "__code__") and not hasattr(function, "_lines"):
                linecache.checkcache(function.__code__.co_filename)
                function._lines = linecache.getlines(
                    function.__code__.co_filename, function.__globals__
                )

    def __init__(self, **parameters: Any) -> None:
        """Take other values for its parameters. In `sweep`, each may be a list."""
        known = [name for name, value in self._members().items() if _is_parameter(name, value)]
        for name, value in parameters.items():
            if name not in known:
                raise InputError(
                    f"{type(self).__name__} has no parameter {name!r}. "
                    f"It has {', '.join(known) or 'none'}."
                )
            setattr(self, name, list(value) if is_list(value) else value)

    @classmethod
    def _members(cls) -> dict[str, Any]:
        """Return what the user's classes define, with the bases first."""
        bases = (base for base in reversed(cls.__mro__) if base not in Model.__mro__)
        return {k: v for base in bases for k, v in vars(base).items() if not k.startswith("__")}

    def _parameters(self) -> dict[str, tuple[str, Any]]:
        """Return the kind of each, which its default decides, and its value or a list of them."""
        found = {}
        for name, default in {**vars(self), **self._members()}.items():
            if _is_parameter(name, default):
                is_float = not isinstance(default, str) and isinstance(number(default), float)
                kind = "text" if isinstance(default, str) else "float" if is_float else "number"
                found[name] = kind, self._checked(name, kind, getattr(self, name))
        return found

    def _variables(self) -> dict[str, Variable]:
        members = {**self._members(), **vars(self)}
        return {name: one for name, one in members.items() if isinstance(one, Variable)}

    def _checked(self, name: str, kind: str, value: Any) -> Any:
        if is_list(value):
            return [self._checked(name, kind, one) for one in value]
        if not (isinstance(value, str) if kind == "text" else is_number(value) and value == value):
            wanted = "a word" if kind == "text" else "a number"
            raise InputError(f"{type(self).__name__} needs {wanted} as {name}, not {value!r}.")
        if kind == "number" and isinstance(number(value), int) and abs(value) >= 2**53:
            raise InputError(f"The parameter {name} is a whole number beyond 2**53.")
        return value if kind == "text" else float(value) if kind == "float" else number(value)

    def _events(self) -> list[tuple[Any, dict[str, Any]]]:
        """Return each event's function, and what its decorator says."""
        events = []
        for name, one in self._members().items():
            # A method that overrides an event is that event. Another name for one is none.
            marks = (getattr(vars(base).get(name), "_events", ()) for base in type(self).__mro__)
            if getattr(one, "__name__", None) == name or hasattr(one, "__wrapped__"):
                events += [(one, event) for event in next(filter(None, marks), ())]
        if not events:
            raise InputError(f'{type(self).__name__} has no event. Put @vl.on("node") on a method.')
        numbers = [name for name, (kind, _) in self._parameters().items() if kind != "text"]
        for function, event in events:
            if isinstance(event["rate"], str) and event["rate"] not in numbers:
                raise InputError(
                    f"The event {function.__name__} names {event['rate']!r}, which is no parameter "
                    f"of {type(self).__name__}. For a rate that varies, take the highest, and "
                    "start the method with: if not self.chance(rate / highest): return"
                )
        return events

    def __repr__(self) -> str:
        values = (f"{name}={value!r}" for name, (_, value) in self._parameters().items())
        return f"{type(self).__name__}({', '.join(values)})"

    def run(
        self, graph: GraphLike, *, t_max: float, seed: int | None = None, **keywords: Any
    ) -> list[int]:
        """Make one run in plain Python, and return the final states in the order of the nodes.

        Nothing is compiled, so print and a debugger work, and it is slow. It takes `init`,
        `opinions`, `zealots`, `types` and `activity` as `simulate` does. A seed gives another run
        than it does there.
        """
        return Run(self, graph, seed, keywords).until(t_max)


def _is_parameter(name: str, value: Any) -> bool:
    return not name.startswith("_") and (isinstance(value, str) or is_number(value))
