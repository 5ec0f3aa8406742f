"""Finds the syntax of a user's methods, and turns a model into what the host stores."""

from __future__ import annotations

import _ast as ast
import os

from voterlab._errors import InputError
from voterlab._model import KINDS, PerNode, is_list, is_number, number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn, TypeAlias

    from voterlab._model import Model

    # An operation and its operands. The host's class Compiler says what each means.
    Tree: TypeAlias = list[Any]

_MOST_STATEMENTS = 2000
_MOST_CONSTANTS = 100_000


def literal(value: Any) -> Tree:
    """Numbers go as text, which no transport can round."""
    if isinstance(value, str):
        return ["text", str(value)]
    text = repr(number(value)).replace("inf", "Infinity").replace("nan", "NaN")
    return ["int" if isinstance(number(value), int) else "float", text]


def children(node: Any) -> list[Any]:
    """Return the syntax nodes within one, at any depth."""
    found = [node]
    for one in found:
        for field in (getattr(one, name, None) for name in one._fields):
            parts = field if isinstance(field, list) else [field]
            found += [part for part in parts if isinstance(part, ast.AST)]
    return found


class Source:
    """The lines and the constants that the events of one model use."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.parameters, self.variables = model._parameters(), model._variables()
        self.members = {**model._members(), **vars(model)}
        self.lines: dict[tuple[str, int, str], int] = {}
        self.constants: list[Any] = []
        self._syntax: dict[int, list[Any]] = {}
        # The parameters and the operations that the events name.
        self.used: set[str] = set()
        self._numbers = self._statements = 0

    def definition(self, function: Any) -> Any:
        """Return the syntax of a method."""
        code, lines = function.__code__, getattr(function, "_lines", [])
        if id(lines) not in self._syntax:
            try:
                nodes = children(compile("".join(lines), "", "exec", ast.PyCF_ONLY_AST))
            except SyntaxError:
                nodes = []
            self._syntax[id(lines)] = [one for one in nodes if isinstance(one, ast.FunctionDef)]
        for node in self._syntax[id(lines)]:
            first = min(one.lineno for one in (node, *node.decorator_list))
            if (node.name, first) == (code.co_name, code.co_firstlineno):
                return node
        raise InputError(
            f"The source of the method {function.__name__} cannot be found, so it cannot be "
            "compiled. Write it with def, in a class in a script, a module or a notebook, and not "
            "at a prompt or through exec."
        )

    def place(self, function: Any, node: Any) -> tuple[str, int, str]:
        name = os.path.basename(function.__code__.co_filename)
        # A notebook gives each cell a number for a name.
        name = "the cell" if name.startswith("<ipython") or name[:-3].isdigit() else name
        return name, node.lineno, function._lines[node.lineno - 1].strip()

    def line(self, function: Any, node: Any) -> Tree:
        self._statements += 1
        if self._statements > _MOST_STATEMENTS:
            self.refuse(
                function,
                node,
                f"the model is too large: it can have {_MOST_STATEMENTS:,} statements, where a "
                "method counts again for each place that calls it",
            )
        return ["line", self.lines.setdefault(self.place(function, node), len(self.lines))]

    def refuse(self, function: Any, node: Any, problem: str) -> NoReturn:
        name, line, text = self.place(function, node)
        raise InputError(f"{name}, line {line}: {problem}.\n    {text}")

    def constant(self, value: Any) -> Tree | None:
        """Return the tree of a number, a word, or lists of numbers. Anything else gives None."""
        if isinstance(value, str) or is_number(value):
            return literal(value)
        texts = self._texts(value) if is_list(value) else None
        if texts is not None and texts not in self.constants:
            self.constants.append(texts)
        return None if texts is None else ["constant", self.constants.index(texts)]

    def _texts(self, value: Any) -> Any:
        self._numbers += 1
        if self._numbers > 10 * _MOST_CONSTANTS:
            raise InputError(f"A model's constants can have up to {_MOST_CONSTANTS:,} numbers.")
        if is_number(value):
            return None if isinstance(value, int) and abs(value) >= 2**53 else literal(value)[1]
        if not (isinstance(value, list | tuple | range) or type(value).__name__ == "ndarray"):
            return None
        texts = [self._texts(one) for one in value]
        return texts if None not in texts and len(set(map(type, texts))) < 2 else None


def requests(model: Any) -> list[dict[str, Any]]:
    """Return what the host takes for a model: one for each combination of its lists."""
    from voterlab._statements import Statements

    if not hasattr(model, "_events") or isinstance(model, type):
        raise InputError(
            f"`model` must be an instance of a subclass of vl.Model, as in Mine(), not {model!r}."
        )
    source, events = Source(model), []
    for function, event in model._events():
        kind = event["on"].replace("period", "system")
        try:
            body = Statements(source, function).event(kind, KINDS[kind][0])
        except RecursionError:
            source.refuse(function, source.definition(function), "this method nests too deeply")
        line = source.line(function, source.definition(function))[1]
        rate = event["rate"]
        source.used.add(str(rate))
        rate = ["parameter", rate] if isinstance(rate, str) else literal(rate)
        events.append({**event, "rate": rate, "body": body, "line": line})
    code = {
        "parameters": {name: kind for name, (kind, _) in source.parameters.items()},
        "variables": {
            name: {"per_node": isinstance(one, PerNode), "first": literal(one._first)}
            for name, one in source.variables.items()
        },
        "constants": source.constants,
        "events": events,
    }
    settings: list[dict[str, Any]] = [{}]
    for name, (_, given) in source.parameters.items():
        values = given if isinstance(given, list) else [given]
        if name not in source.used and values != [getattr(type(model), name, None)]:
            raise InputError(
                f"No event of {type(model).__name__} reads self.{name}, so its value would have no "
                "effect. If it is no parameter, start its name with _."
            )
        if not 0 < len(settings) * len(values) <= _MOST_CONSTANTS:
            raise InputError(f"The list for {name} must give a sweep from 1 to 100,000 points.")
        settings = [{**setting, name: value} for setting in settings for value in values]
    common: dict[str, Any] = {
        "name": type(model).__name__,
        "code": code,
        "lines": list(source.lines),
    }
    common["moves_links"] = not source.used.isdisjoint(("link", "unlink"))
    return [{**common, "parameters": setting} for setting in settings]
