"""Translates a method's calls of Python's functions, of math, and of a model's operations."""

from __future__ import annotations

import _ast as ast
import math

from voterlab._expressions import NOTHING, OF_RUN, ONE, PLAIN, ZERO, Expressions, negated
from voterlab._interpreter import Operations
from voterlab._source import literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from voterlab._source import Tree

_OF_ONE = "exp expm1 log log1p log2 log10 sqrt sin cos tan asin acos atan sinh cosh tanh atanh"
_MATH = {
    **dict.fromkeys((*_OF_ONE.split(), "erf", "erfc", "gamma", "fabs"), 1),
    **dict.fromkeys(("atan2", "hypot", "copysign", "fmod"), 2),
}
_INFINITY = literal(math.inf)
_CHANCE = "Use self.random(), self.chance(p), self.choice(items) or self.sample(items, k)"
_REMEDIES = {
    "print": "To print, call the model's run method, which compiles nothing",
    "random": _CHANCE,
    "numpy": f"Use math, and loops. {_CHANCE}",
    "zip": "Loop over range(len(items))",
    "round": "It takes one argument: write round(100 * x) / 100",
    "enumerate": "It takes one argument, and stands only in a loop with two names",
    **dict.fromkeys(("set", "dict"), "Use a list, as in [0] * 3"),
}


class Calls(Expressions):
    """The calls within one call of a method."""

    def inlined(self, node: Any, function: Any, use: str) -> Tree:
        raise NotImplementedError

    def bound(self, node: Any, function: Any, skipped: int) -> dict[str, Any]:
        """Return the syntax of each argument by name, in the order of the call."""
        code = function.__code__
        names = code.co_varnames[skipped : code.co_argcount]
        given = dict(zip(names, node.args, strict=False))
        given.update((keyword.arg, keyword.value) for keyword in node.keywords)
        needed = names[: len(names) - len(function.__defaults__ or ())]
        is_once = len(given) == len(node.args) + len(node.keywords)
        if not (is_once and set(needed) <= given.keys() <= set(names)):
            self.refuse(f"the arguments do not fit {function.__name__}({', '.join(names)})")
        return given

    def call(self, node: Any, use: str) -> Tree:
        """`use` is value, truth or nothing, for what is wanted of the call."""
        name, function = self.own(node.func), self.outside(node.func)
        if name in self.source.members:
            return self.inlined(node, self.source.members[name], use)
        if name:
            return self._operation(name, node)
        if inherited := self._inherited(node):
            return self.inlined(*inherited, use)
        name = getattr(node.func, "attr", None) or getattr(node.func, "id", "this")
        is_builtin = function is None and isinstance(node.func, ast.Name)
        if function is not None and getattr(math, getattr(function, "__name__", ""), 0) is function:
            tree = (
                None if node.keywords else self._math(getattr(function, "__name__", ""), node.args)
            )
        elif is_builtin and name not in self.names:
            tree = None if node.keywords else self._builtin(name, node.args)
        elif function is None and not node.keywords:
            tree = self._of_list(name, node.func, node.args)
        else:
            tree = None
        owner = type(getattr(function, "__self__", function)).__module__.partition(".")[0]
        module = (getattr(function, "__module__", None) or owner).partition(".")[0].lstrip("_")
        remedy = _REMEDIES.get(module) or _REMEDIES.get(name)
        return tree or self.refuse(
            f"this call of {name} cannot be compiled. "
            + (remedy or "Write it as a method of the class, with if and for")
        )

    def _inherited(self, node: Any) -> tuple[Any, Any] | None:
        """Return super().name(...) or Base.name(self, ...) as a call of a method, and that."""
        owner, order = getattr(node.func, "value", None), type(self.source.model).__mro__
        if isinstance(owner, ast.Call) and getattr(owner.func, "id", "") == "super":
            bases = order[order.index(self.outside(ast.Name("__class__"))) + 1 :]
        elif [getattr(one, "id", 0) for one in node.args[:1]] == [self.self_name]:
            bases = getattr(self.outside(owner), "__mro__", ())
            node = ast.Call(node.func, node.args[1:], node.keywords)
        else:
            return None
        methods = (vars(base).get(node.func.attr) for base in bases)
        return next(((node, one) for one in methods if hasattr(one, "_lines")), None)

    def _operation(self, name: str, node: Any) -> Tree:
        self.source.used.add(name)
        if name.startswith("_") or not callable(getattr(Operations, name, None)):
            known = (one for one, value in vars(Operations).items() if callable(value))
            self.refuse(f"the model has no method {name}. It has {', '.join(known)}")
        function = getattr(Operations, name)
        given = self.bound(node, function, 1)
        names = function.__code__.co_varnames[1 : function.__code__.co_argcount]
        values = [self.value(given[one]) for one in names if one in given and one != "layer"]
        if "layer" in names:
            layer = given.get("layer")
            is_plain = layer is None or getattr(layer, "value", 0) is None
            return [name, *values, PLAIN if is_plain else ["layer", self.value(layer)]]
        if name == "count" and values[1:] in ([], [OF_RUN["nodes"]]):
            return ["countAll", values[0]]
        if name == "chance":
            return ["gt", ["number", *values], ["random"]]
        if name not in ("choice", "sample"):
            return [name, *values]

        def drawn(items: Tree, count: Tree) -> Tree:
            size = ["size", items]
            result = ["at", items, ["below", size]] if name == "choice" else [name, items, count]
            return ["do", ["if", ["lt", size, count], ["end"], NOTHING], result]

        count = values[1] if name == "sample" else ONE
        return self.let(values[0], lambda items: self.let(count, lambda k: drawn(items, k)))

    def _math(self, name: str, arguments: list[Any]) -> Tree | None:
        values = [self.value(one) for one in arguments]
        if _MATH.get(name) == len(values):
            return ["math", ["text", name], *[*values, ZERO][:2]]
        if len(values) == 2:
            logs = (["math", ["text", "log"], one, ZERO] for one in values)
            of_two = {"log": ["div", *logs], "pow": ["pow", *(["real", one] for one in values)]}
            return {**of_two, "comb": ["comb", *values]}.get(name)
        if len(values) != 1:
            return None
        size = ["abs", ["real", *values]]
        return {
            **{how: ["rounded", ["text", how], *values] for how in ("floor", "ceil", "trunc")},
            "factorial": ["factorial", *values],
            "isinf": ["eq", size, _INFINITY],
            "isfinite": ["lt", size, _INFINITY],
            "isnan": negated(["le", size, _INFINITY]),
        }.get(name)

    def _builtin(self, name: str, arguments: list[Any]) -> Tree | None:
        if name in ("min", "max") and arguments:
            return self._extreme("lt" if name == "min" else "gt", arguments)
        if len(arguments) == 1 and name in ("sum", "any", "all", "list", "tuple"):
            return self._reduced(name, arguments[0])
        if name == "list" and not arguments:
            return ["list"]
        if name == "bool" and len(arguments) == 1:
            return ["if", self.test(arguments[0]), ONE, ZERO]
        if name == "float" and [type(getattr(one, "value", 0)) for one in arguments] == [str]:
            word = arguments[0].value.lower()
            return literal(float(word)) if word in ("inf", "+inf", "-inf", "nan") else None
        if name in ("print", "open", "eval", "exec", "set", "dict"):
            return None
        values = [self.value(one) for one in arguments]
        if name == "range" and 1 <= len(values) <= 3:
            return ["range", *([ZERO, *values, ONE] if len(values) == 1 else [*values, ONE][:3])]
        if name == "pow" and len(values) == 2:
            return self.binary(ast.Pow(), *values)
        of_one = {
            "len": ["size", *values],
            "abs": ["abs", *values],
            "int": ["rounded", ["text", "trunc"], *values],
            "round": ["rounded", ["text", "round"], *values],
            "float": ["real", *values],
        }
        return of_one.get(name) if len(values) == 1 else None

    def _reduced(self, name: str, items: Any) -> Tree:
        if name in ("list", "tuple"):
            return self._listcomp(items)
        # Python makes all of a list before it looks at any item.
        if isinstance(items, ast.ListComp) and name != "sum":
            items = ast.Call(ast.Name("list"), [items], [])
        if name == "sum":
            return self._summed(lambda add: self.over(items, add))
        found, otherwise = (ONE, ZERO) if name == "any" else (ZERO, ONE)
        return self.search(
            lambda stop: self.over(
                items, lambda item: stop(item if name == "any" else negated(item), found), self.test
            ),
            otherwise,
        )

    def _summed(self, loop: Callable[[Callable[[Tree], Tree]], Tree]) -> Tree:
        total = self.fresh()
        turns = loop(lambda item: ["set", total, ["add", ["get", total], item]])
        return ["do", ["set", total, ZERO], turns, ["get", total]]

    def _extreme(self, beats: str, arguments: list[Any]) -> Tree:
        best, seen = self.fresh(), self.fresh()

        def compared(item: Tree) -> Tree:
            wins = ["if", ["get", seen], [beats, item, ["get", best]], ONE]
            return ["do", ["if", wins, ["set", best, item], NOTHING], ["set", seen, ONE]]

        if len(arguments) == 1:
            steps = [self.over(arguments[0], lambda item: self.let(item, compared))]
        else:
            steps = [self.let(self.value(one), compared) for one in arguments]
        empty = ["if", ["get", seen], NOTHING, ["fail", ["text", "this sequence is empty"]]]
        return ["do", ["set", seen, ZERO], *steps, empty, ["get", best]]

    def _of_list(self, name: str, method: Any, arguments: list[Any]) -> Tree | None:
        if name not in ("append", "pop", "count", "index", "remove") or len(arguments) > 1:
            return None
        items, values = self.value(method.value), [self.value(one) for one in arguments]
        if name == "append" or not (values or name == "pop"):
            return ["append", items, *values] if values else None

        def done(held: Tree, given: Tree) -> Tree:
            if name == "pop":
                item = self.item(held, given)
                return self.let(item, lambda taken: ["do", ["delete", held, given], taken])
            if name == "count":
                return self._summed(
                    lambda add: self.each(held, lambda item, _: add(["eq", item, given]))
                )
            place = self.search(
                lambda stop: self.each(held, lambda item, at: stop(["eq", item, given], at)),
                ["do", ["fail", ["text", "this is not in the sequence"]], ZERO],
            )
            return place if name == "index" else ["delete", held, place]

        value = values[0] if values else PLAIN
        return self.let(items, lambda held: self.let(value, lambda given: done(held, given)))
