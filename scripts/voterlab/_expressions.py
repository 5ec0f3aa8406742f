"""Translates the expressions of a user's method into the host's operations."""

from __future__ import annotations

import _ast as ast

from voterlab._model import PerNode
from voterlab._source import literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn

    from voterlab._source import Source, Tree

ZERO, ONE, NOTHING, PLAIN = ["int", "0"], ["int", "1"], ["do"], ["int", "-1"]

_COMPARISONS = {"Eq": "eq", "NotEq": "ne", "Lt": "lt", "LtE": "le", "Gt": "gt", "GtE": "ge"}
OF_RUN: dict[str, Tree] = {
    "t": ["time"],
    "n": ["nodes"],
    "nodes": ["range", ZERO, ["nodes"], ONE],
    "opinions": ["opinions"],
    "layers": ["layers"],
    "has_hyperedges": ["hasHyperedges"],
}
_A_LIST = "Use a list, as in [0] * 3"
_A_METHOD = "Make it a method of the class"
# What to write in place of each kind of syntax that cannot be compiled.
REMEDIES = {
    **dict.fromkeys(("Dict", "DictComp", "Set", "SetComp"), ("a dict or a set", _A_LIST)),
    **dict.fromkeys(("Lambda", "FunctionDef", "ClassDef"), ("a nested function", _A_METHOD)),
    **dict.fromkeys(("Import", "ImportFrom"), ("import", "Import math at the top of the file")),
    **dict.fromkeys(("Global", "Nonlocal"), ("global", "Declare a vl.Global in the class")),
    **dict.fromkeys(("Try", "Raise", "With", "Match"), ("this statement", "Use if, or assert")),
    **dict.fromkeys(("Yield", "YieldFrom"), ("yield", "Return a list")),
    **dict.fromkeys(("Is", "IsNot"), ("is", "Compare numbers with ==, and use -1 for None")),
    "JoinedStr": ("an f-string", "To print, call the model's run method"),
    "Starred": ("*", "Name each item"),
    "Delete": ("del", "Use the list's pop"),
}


def negated(test: Tree) -> Tree:
    return ["if", test, ZERO, ONE]


class Expressions:
    """The expressions within one call of a method. Its names end in the number of that call."""

    def __init__(self, source: Source, function: Any, caller: Expressions | None = None) -> None:
        self.source, self.function = source, function
        self.syntax = self.node = source.definition(function)
        self.callers: list[Any] = [*caller.callers, caller.function] if caller else []
        self._count: list[int] = caller._count if caller else [0]
        self.names: dict[str, str] = {}
        self.self_name = ""
        # For a name that only ever takes one quotient, its two parts.
        self.shares: dict[str, list[Tree]] = {}

    def refuse(self, problem: str) -> NoReturn:
        self.source.refuse(self.function, self.node, problem)

    def unknown(self, node: Any) -> NoReturn:
        what, remedy = REMEDIES.get(type(node).__name__, ("this", "Write it with if and for"))
        self.refuse(f"{what} cannot be compiled. {remedy}")

    def fresh(self, name: str = ".") -> str:
        """Return a new name. One that starts with two dots is sure to be set before it is read."""
        self._count[0] += 1
        return f"{name}.{self._count[0]}"

    def let(self, value: Tree, body: Callable[[Tree], Tree]) -> Tree:
        """Work a value out once, for a body that may use it often."""
        name = self.fresh()
        return ["do", ["set", name, value], body(["get", name])]

    def each(self, items: Tree, body: Callable[[Tree, Tree], Tree], line: Tree = NOTHING) -> Tree:
        """Return a loop whose body is given each item and its index."""
        index, end = self.fresh(), self.fresh()
        at: Tree = ["get", index]

        def loop(held: Tree) -> Tree:
            leave = ["if", ["lt", at, ["size", held]], NOTHING, ["leave", end]]
            step = ["set", index, ["add", at, ONE]]
            turn = ["for", line, leave, body(["at", held, at], at), step]
            return ["do", ["set", index, ZERO], ["block", end, turn]]

        return self.let(items, loop)

    def item(self, items: Tree, index: Tree) -> Tree:
        return self.let(items, lambda held: ["at", held, ["place", index, ["size", held]]])

    def listed(self, fill: Callable[[Tree], Tree]) -> Tree:
        return self.let(["list"], lambda made: ["do", fill(made), made])

    def search(self, loop: Callable[[Callable[[Tree, Tree], Tree]], Tree], otherwise: Tree) -> Tree:
        """Give a loop the means to stop with a value where a test holds."""
        name, end = self.fresh(), self.fresh()

        def stop(test: Tree, value: Tree) -> Tree:
            return ["if", test, ["do", ["set", name, value], ["leave", end]], NOTHING]

        return ["do", ["block", end, loop(stop), ["set", name, otherwise]], ["get", name]]

    def assign(self, target: Any, value: Tree) -> Tree:
        raise NotImplementedError

    def call(self, node: Any, use: str) -> Tree:
        raise NotImplementedError

    def over(self, node: Any, body: Callable[[Tree], Tree], read: Any = None) -> Tree:
        """Return a loop over a generator or a sequence, whose body is given each value."""
        if not isinstance(node, ast.GeneratorExp | ast.ListComp):
            return self.each(self.value(node), lambda item, _: body(item))
        outer = dict(self.names)

        def nested(clauses: list[Any]) -> Tree:
            if not clauses:
                return body((read or self.value)(node.elt))

            def inner() -> Tree:
                tests = [self.test(one) for one in clauses[0].ifs]
                rest = ["do", nested(clauses[1:]), NOTHING]
                for test in reversed(tests):
                    rest = ["if", test, rest, NOTHING]
                return rest

            return self.loop(clauses[0].target, clauses[0].iter, inner, is_scope=True)

        tree = nested(node.generators)
        self.names = outer
        return tree

    def loop(self, target: Any, over: Any, body: Callable[[], Tree], *, is_scope: bool) -> Tree:
        raise NotImplementedError

    def test(self, node: Any) -> Tree:
        """Return an expression of which only the truth matters."""
        if isinstance(node, ast.BoolOp):
            first, *rest = (self.test(one) for one in node.values)
            for test in rest:
                truth = ["if", test, ONE, ZERO]
                first = [
                    "if",
                    first,
                    *([truth, ZERO] if type(node.op) is ast.And else [ONE, truth]),
                ]
            return first
        return self.call(node, "truth") if isinstance(node, ast.Call) else self.value(node)

    def value(self, node: Any) -> Tree:
        method = getattr(self, f"_{type(node).__name__.lower()}", None)
        tree: Tree = method(node) if method else self.unknown(node)
        return tree

    def own(self, node: Any) -> str:
        """Return the name after self., or nothing."""
        base = getattr(node, "value", None)
        is_own = isinstance(node, ast.Attribute) and getattr(base, "id", None) == self.self_name
        return node.attr if is_own else ""

    def outside(self, node: Any) -> Any:
        """Return what a name or a dotted name means outside the method, or None."""
        if isinstance(node, ast.Attribute):
            return getattr(self.outside(node.value), node.attr, None)
        if not isinstance(node, ast.Name) or node.id in (*self.names, self.self_name):
            return None
        free = self.function.__code__.co_freevars
        if node.id in free:
            return self.function.__closure__[free.index(node.id)].cell_contents
        return self.function.__globals__.get(node.id)

    def constant(self, name: str, value: Any) -> Tree:
        if isinstance(value, int) and not -(2**63) <= value < 2**63:
            self.refuse("overflow: a whole number must be within 2**63")
        if isinstance(value, list | tuple) and value and all(isinstance(w, str) for w in value):
            return self.listed(lambda made: ["do", *(["append", made, literal(w)] for w in value)])
        remedy = "Use -1 for None, and leave out a layer that is None"
        return self.source.constant(value) or self.refuse(
            f"{name} is not a number, a word or a list of them that is known here. "
            + (remedy if name == "None" else "Declare it in the class")
        )

    def _constant(self, node: Any) -> Tree:
        return self.constant(repr(node.value), node.value)

    def _name(self, node: Any) -> Tree:
        if node.id in self.names:
            return ["get", self.names[node.id]]
        return self.constant(node.id, self.outside(node))

    def _attribute(self, node: Any) -> Tree:
        name, source = self.own(node), self.source
        if name in source.parameters:
            source.used.add(name)
            return ["parameter", name]
        if self.by_node(name):
            self.refuse(
                f"self.{name} needs an index, as in self.{name}[i]. For all of them, write "
                f"[self.{name}[i] for i in self.nodes]"
            )
        if name in source.variables:
            return ["variable", name, ZERO]
        if name in OF_RUN and name not in source.members:
            return OF_RUN[name]
        if name:
            return self.constant(f"self.{name}", source.members.get(name))
        return self.constant(node.attr, self.outside(node))

    def by_node(self, name: str) -> Tree:
        """Return the start of the tree that reads one node's item of this, if it has one."""
        is_variable = isinstance(self.source.variables.get(name), PerNode)
        return ["variable", name] if is_variable else [name] if name in ("state", "type") else []

    def _subscript(self, node: Any) -> Tree:
        reader, index = self.by_node(self.own(node.value)), node.slice
        if isinstance(index, ast.Tuple):
            self.refuse("an index must be one number. Write table[i][j]")
        if not isinstance(index, ast.Slice):
            at = self.value(index)
            return [*reader, at] if reader else self.item(self.value(node.value), at)
        if index.step is not None:
            self.refuse("a slice cannot have a step. Loop over a range")
        low = ZERO if index.lower is None else self.value(index.lower)
        high = literal(2**62) if index.upper is None else self.value(index.upper)
        return ["slice", self.value(node.value), low, high]

    def _list(self, node: Any) -> Tree:
        def added(made: Tree, part: Any) -> Tree:
            if isinstance(part, ast.Starred):
                return self.over(part.value, lambda item: ["append", made, item])
            return ["append", made, self.value(part)]

        return self.listed(lambda made: ["do", *(added(made, part) for part in node.elts)])

    _tuple = _list

    def _listcomp(self, node: Any) -> Tree:
        return self.listed(lambda made: self.over(node, lambda item: ["append", made, item]))

    def _generatorexp(self, node: Any) -> Tree:
        self.refuse("a generator can stand only in sum, any, all, min, max or list. Use [...]")

    def _call(self, node: Any) -> Tree:
        return self.call(node, "value")

    def _ifexp(self, node: Any) -> Tree:
        return ["if", self.test(node.test), self.value(node.body), self.value(node.orelse)]

    def _namedexpr(self, node: Any) -> Tree:
        return ["do", self.assign(node.target, self.value(node.value)), self.value(node.target)]

    def _boolop(self, node: Any) -> Tree:
        def rest(values: list[Any]) -> Tree:
            first, order = self.value(values[0]), 1 if isinstance(node.op, ast.And) else -1
            if len(values) == 1:
                return first
            return self.let(first, lambda held: ["if", held, *[rest(values[1:]), held][::order]])

        return rest(node.values)

    def _unaryop(self, node: Any) -> Tree:
        if isinstance(node.op, ast.Not):
            return negated(self.test(node.operand))
        value = ["number", self.value(node.operand)]
        if isinstance(node.op, ast.Invert):
            return ["bitxor", value, PLAIN]
        return ["neg", value] if isinstance(node.op, ast.USub) else value

    def binary(self, operator: Any, left: Tree, right: Tree) -> Tree:
        name = type(operator).__name__.lower().replace("mult", "mul")
        if name == "pow" and left[0] == "div":
            return ["powOfShare", *left[1:], right]
        if name == "pow" and left[0] == "get" and left[1] in self.shares:
            return ["do", left, ["powOfShare", *self.shares[left[1]], right]]
        # An int to a power that is written as a whole number is an int.
        return [
            "power" if name == "pow" and right[0] == "int" and right[1][0] != "-" else name,
            left,
            right,
        ]

    def _binop(self, node: Any) -> Tree:
        return self.binary(node.op, self.value(node.left), self.value(node.right))

    def _compare(self, node: Any) -> Tree:
        def compared(left: Tree, operator: Any, right: Tree) -> Tree:
            name = type(operator).__name__
            if name in _COMPARISONS:
                return [_COMPARISONS[name], left, right]
            if name not in ("In", "NotIn"):
                self.unknown(operator)
            found = self.let(
                left,
                lambda held: self.search(
                    lambda stop: self.each(right, lambda item, _: stop(["eq", held, item], ONE)),
                    ZERO,
                ),
            )
            return found if name == "In" else negated(found)

        def chain(left: Tree, operators: list[Any], rights: list[Any]) -> Tree:
            if len(operators) == 1:
                is_none = type(operators[0]).__name__ in REMEDIES
                return compared(left, operators[0], ZERO if is_none else self.value(rights[0]))

            def both(first: Tree, second: Tree) -> Tree:
                rest = chain(second, operators[1:], rights[1:])
                return ["if", compared(first, operators[0], second), rest, ZERO]

            return self.let(left, lambda a: self.let(self.value(rights[0]), lambda b: both(a, b)))

        return chain(self.value(node.left), node.ops, node.comparators)
