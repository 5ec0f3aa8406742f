"""Translates the statements of a user's method, with those of the methods that it calls."""

from __future__ import annotations

import _ast as ast

from voterlab._calls import Calls
from voterlab._expressions import NOTHING, ONE, ZERO
from voterlab._source import children, literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from voterlab._source import Tree


def _stored(nodes: list[Any]) -> list[str]:
    names = (one for node in nodes for one in children(node) if isinstance(one, ast.Name))
    return list(dict.fromkeys(one.id for one in names if isinstance(one.ctx, ast.Store)))


class Statements(Calls):
    """One call of a method."""

    def event(self, kind: str, arguments: tuple[str, ...]) -> Tree:
        """Return the tree of an event, whose method is given these."""
        names = [one.arg for one in self.syntax.args.args][1:]
        if len(names) != len(arguments) or not self.syntax.args.args:
            self.refuse(f"a {kind} event takes ({', '.join(('self', *arguments))})")
        values = [["argument", place] for place in range(len(names))]
        values = [["members", *values]] if kind == "hyperedge" else values
        return self._body(dict(zip(names, values, strict=True)), "nothing", skipped=1)

    def inlined(self, node: Any, method: Any, use: str) -> Tree:
        function = getattr(method, "__func__", method)
        if not hasattr(function, "__code__") or isinstance(method, classmethod):
            self.refuse(f"self.{node.func.attr} is not a plain method, so it cannot be called")
        if function in (*self.callers, self.function):
            self.refuse("a method cannot call itself, even through another. Use a while loop")
        skipped = 0 if isinstance(method, staticmethod) else 1
        values = {k: self.value(one) for k, one in self.bound(node, function, skipped).items()}
        names = function.__code__.co_varnames[: function.__code__.co_argcount]
        for name, default in zip(names[::-1], (function.__defaults__ or ())[::-1], strict=False):
            values[name] = values.get(name) or self.constant(repr(default), default)
        body = Statements(self.source, function, self)._body(values, use, skipped)
        line = self.source.line(self.function, self.node)
        return ["do", *body[1:-1], line, body[-1]]

    def _body(self, values: dict[str, Tree], use: str, skipped: int) -> Tree:
        """`use` says what is wanted of the method, as in `call`."""
        given = self.syntax.args
        if given.vararg or given.kwarg or given.kwonlyargs or given.posonlyargs:
            self.refuse("a method can have only plain arguments, without * or /")
        if hasattr(self.function, "__wrapped__") or self.function.__name__ != self.syntax.name:
            self.refuse("a method can have no decorator but vl.on and staticmethod")
        self.self_name = given.args[0].arg if skipped else "."
        nodes = children(self.syntax)
        # The names of a comprehension are its own.
        scoped = {
            id(one)
            for node in nodes
            if isinstance(node, ast.comprehension)
            for one in children(node.target)
        }
        stored = (one for one in nodes if isinstance(getattr(one, "ctx", None), ast.Store))
        local = [one.id for one in stored if isinstance(one, ast.Name) and id(one) not in scoped]
        self.names = {name: self.fresh(name) for name in dict.fromkeys([*values, *local])}
        self._use, self._result, self._end = use, self.fresh(""), self.fresh()
        # The arguments of an event that are sure to be nodes.
        self._nodes = {k for k, one in values.items() if one[0] == "argument" and k not in local}
        self._set_once = {name for name in local if [*values, *local].count(name) == 1}
        self._loops: list[tuple[str, str]] = []
        unset = [self.names[name] for name in self.names if name not in values]
        return [
            "do",
            *(["set", self.names[name], value] for name, value in values.items()),
            *(["unset", name] for name in (*unset, self._result) if self.callers),
            ["set", self._result, ZERO] if use == "truth" else NOTHING,
            ["block", self._end, self._all(self.syntax.body)],
            NOTHING if use == "nothing" else ["get", self._result],
        ]

    def _all(self, statements: list[Any]) -> Tree:
        trees = []
        for node in statements:
            self.node = node
            if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
                continue
            method = getattr(self, f"_do_{type(node).__name__.lower()}", self.unknown)
            trees += [self.source.line(self.function, node), method(node)]
        return ["do", *trees, NOTHING]

    def assign(self, target: Any, value: Tree) -> Tree:
        if isinstance(target, ast.Name) and value[0] == "div" and target.id in self._set_once:
            name, parts = self.names[target.id], [self.fresh(), self.fresh()]
            self.shares[name] = [["get", part] for part in parts]
            kept = (["set", *pair] for pair in zip(parts, value[1:], strict=True))
            return ["do", *kept, ["set", name, ["div", *self.shares[name]]]]
        if isinstance(target, ast.Name):
            # Loops may give _ values of any kind.
            is_unused = target.id == "_" and not self._reads("_")
            return ["do", value, NOTHING] if is_unused else ["set", self.names[target.id], value]
        if not isinstance(target, ast.Tuple | ast.List):
            return self.let(value, lambda held: self._changed(target, lambda _: held))
        wrong = ["fail", ["text", f"this does not have {len(target.elts)} items to unpack"]]
        return self.let(
            value,
            lambda held: self._assign_all(
                target.elts,
                [["at", held, literal(place)] for place in range(len(target.elts))],
                ["if", ["eq", ["size", held], literal(len(target.elts))], NOTHING, wrong],
            ),
        )

    def _reads(self, name: str) -> bool:
        names = (one for one in children(self.syntax) if isinstance(one, ast.Name))
        return any(one.id == name and isinstance(one.ctx, ast.Load) for one in names)

    def _assign_all(self, targets: list[Any], values: list[Tree], first: Tree = NOTHING) -> Tree:
        names = [self.fresh() for _ in targets]
        kept = (["set", name, value] for name, value in zip(names, values, strict=True))
        given = (self.assign(one, ["get", name]) for one, name in zip(targets, names, strict=True))
        return ["do", first, *kept, *given]

    def _changed(self, target: Any, new: Callable[[Tree], Tree]) -> Tree:
        """Set an item or an attribute to what `new` makes of its old value."""
        name = self.own(target)
        if name in self.source.variables and not self.by_node(name):
            return ["setVariable", name, ZERO, new(["variable", name, ZERO])]
        if not isinstance(target, ast.Subscript):
            if name and self.by_node(name):
                self.value(target)
            remedy = f"Declare it as {name or 'x'} = vl.Global(0), or with vl.PerNode"
            self.refuse(f"only a variable can change. {remedy}") if name else self.unknown(target)
        reader, index = self.by_node(self.own(target.value)), self.value(target.slice)
        if reader == ["type"]:
            self.refuse("a node's type never changes. Declare a vl.PerNode")
        if reader:
            setter = ["set" + reader[0].title(), *reader[1:]]
            return self.let(index, lambda at: [*setter, at, new([*reader, at])])
        items = self.value(target.value)
        if items[0] == "constant":
            self.refuse(
                "a list from outside the method cannot change. Declare a vl.PerNode or a vl.Global"
            )

        def put(held: Tree) -> Tree:
            return self.let(index, lambda at: ["put", held, at, new(self.item(held, at))])

        return self.let(items, put)

    def loop(self, target: Any, over: Any, body: Callable[[], Tree], *, is_scope: bool) -> Tree:
        counts = getattr(getattr(over, "func", None), "id", "") == "enumerate"
        counts = (
            counts
            and len(over.args) == 1
            and not over.keywords
            and len(getattr(target, "elts", ())) == 2
        )
        items = self.value(over.args[0] if counts else over)
        if is_scope:
            self.names.update((name, self.fresh(name)) for name in _stored([target]))

        def turn(item: Tree, index: Tree) -> Tree:
            first = (
                self._assign_all(target.elts, [index, item])
                if counts
                else self.assign(target, item)
            )
            return ["do", first, body()]

        return self.each(
            items, turn, NOTHING if is_scope else self.source.line(self.function, self.node)
        )

    def _do_assign(self, node: Any) -> Tree:
        [target, *more], values = node.targets, getattr(node.value, "elts", None)
        if (
            not more
            and values
            and ast.Starred not in map(type, values)
            and len(getattr(target, "elts", ())) == len(values) > 0
        ):
            return self._assign_all(target.elts, [self.value(one) for one in values])
        value = self.value(node.value)
        return (
            self.let(value, lambda held: ["do", *(self.assign(one, held) for one in node.targets)])
            if more
            else self.assign(target, value)
        )

    def _do_annassign(self, node: Any) -> Tree:
        return NOTHING if node.value is None else self.assign(node.target, self.value(node.value))

    def _do_augassign(self, node: Any) -> Tree:
        def new(old: Tree) -> Tree:
            return self.binary(node.op, ["number", old], self.value(node.value))

        if isinstance(node.target, ast.Name):
            return ["set", self.names[node.target.id], new(self.value(node.target))]
        return self._changed(node.target, new)

    def _do_expr(self, node: Any) -> Tree:
        value = node.value
        if isinstance(value, ast.IfExp):
            both = (["do", self._do_expr(ast.Expr(v)), NOTHING] for v in (value.body, value.orelse))
            return ["if", self.test(value.test), *both]
        return self.call(value, "nothing") if isinstance(value, ast.Call) else self.value(value)

    def _do_pass(self, node: Any) -> Tree:
        return NOTHING

    def _do_assert(self, node: Any) -> Tree:
        return ["if", self.test(node.test), NOTHING, ["fail", ["text", "the assertion has failed"]]]

    def _do_if(self, node: Any) -> Tree:
        test, [first, *more] = self.test(node.test), node.body
        [target, *others] = getattr(first, "targets", [None])
        sets_state = isinstance(target, ast.Subscript) and self.own(target.value) == "state"
        if sets_state and not (more or others or node.orelse):
            sure = self._sure(node)
            if getattr(target.slice, "id", None) in self._nodes and self._is_harmless(
                first.value, sure
            ):
                return self.let(
                    ["if", test, ONE, ZERO] if test[0] not in ("lt", "gt") else test,
                    lambda holds: [
                        "do",
                        self.source.line(self.function, first),
                        ["setStateIf", holds, self.value(target.slice), self.value(first.value)],
                    ],
                )
        return ["if", test, self._all(node.body), self._all(node.orelse)]

    def _sure(self, node: Any) -> list[str]:
        """Return the names that have a value by the time of a statement, whatever has happened."""
        earlier = (one for one in self.syntax.body if one.lineno < node.lineno)
        return _stored([t for one in earlier if isinstance(one, ast.Assign) for t in one.targets])

    def _is_harmless(self, value: Any, sure: list[str]) -> bool:
        """Whether a state can be worked out even where it is not needed, as it cannot fail."""
        if isinstance(value, ast.BinOp):
            is_flip = isinstance(value.op, ast.Sub) and getattr(value.left, "value", 0) == 1
            return is_flip and self._is_harmless(value.right, sure)
        if isinstance(value, ast.Subscript):
            return self.own(value.value) == "state" and getattr(value.slice, "id", 0) in self._nodes
        return isinstance(value, ast.Constant) or getattr(value, "id", None) in sure

    def _do_return(self, node: Any) -> Tree:
        value, leave = node.value, ["leave", self._end]
        if value is None or (isinstance(value, ast.Constant) and value.value is None):
            return leave
        if self._use == "nothing":
            return ["do", self._do_expr(node), leave]
        result = self.value(value) if self._use == "value" else ["if", self.test(value), ONE, ZERO]
        return ["do", ["set", self._result, result], leave]

    def _looping(self, node: Any, loop: Callable[[Callable[[], Tree]], Tree]) -> Tree:
        end, turn = self.fresh(), self.fresh()
        self._loops.append((end, turn))
        turns = loop(lambda: ["block", turn, self._all(node.body)])
        self._loops.pop()
        return ["block", end, turns, self._all(node.orelse)]

    def _do_for(self, node: Any) -> Tree:
        return self._looping(
            node, lambda body: self.loop(node.target, node.iter, body, is_scope=False)
        )

    def _do_while(self, node: Any) -> Tree:
        end, line = self.fresh(), self.source.line(self.function, node)
        leave = ["if", self.test(node.test), NOTHING, ["leave", end]]
        return self._looping(node, lambda body: ["block", end, ["while", line, leave, body()]])

    def _do_break(self, node: Any) -> Tree:
        return ["leave", self._loops[-1][0]]

    def _do_continue(self, node: Any) -> Tree:
        return ["leave", self._loops[-1][1]]
