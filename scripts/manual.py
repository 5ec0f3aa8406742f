"""Makes docs/api.md from the docstrings, and the example notebook from docs/tutorial.md.

Run it under CPython in a clone. With --check it writes nothing, and fails if either is out of date.
"""

from __future__ import annotations

import ast
import inspect
import json
import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import voterlab as vl

ROOT = Path(__file__).resolve().parent.parent
SECTIONS = ("Args:", "Returns:", "Raises:")


def prose(thing: object) -> str:
    """Return a docstring as Markdown, with a list for its arguments and its errors."""
    blocks = []
    for block in (inspect.getdoc(thing) or "").split("\n\n"):
        head, _, body = block.partition("\n")
        if head not in SECTIONS:
            blocks.append(block if block.startswith(" ") else block.replace("*", r"\*"))
            continue
        text = textwrap.dedent(body).replace("*", r"\*")
        if head == "Returns:":
            blocks.append(f"Returns: {text}")
        else:
            verb = "Raises " * (head == "Raises:")
            blocks.append(re.sub(r"^(\w+):", rf"- {verb}`\1`:", text, flags=re.MULTILINE))
    return "\n\n".join(blocks)


def shared_keywords(function: Any) -> list[str]:
    """Return the names that a function's ** stands for. Their module is only for type checkers."""
    source = (ROOT / "scripts/voterlab/_keywords.py").read_text(encoding="utf-8")
    names: dict[str, list[str]] = {}
    for group in ast.parse(source).body:
        if isinstance(group, ast.ClassDef):
            inherited = names.get(ast.unparse(group.bases[0]).partition("[")[0], [])
            own = [ast.unparse(key.target) for key in group.body if isinstance(key, ast.AnnAssign)]
            names[group.name] = inherited + own
    found = re.search(r"Unpack\[(\w+)", str(inspect.signature(function)))
    return names[found[1]] if found else []


def call(name: str, function: Any) -> str:
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name != "self"
    ]
    text = f"{name}{inspect.Signature(parameters)}"
    return textwrap.fill(text, 100, initial_indent=" " * 4, subsequent_indent=" " * 8)


def entries(prefix: str, name: str, thing: Any) -> Iterator[str]:
    yield f"### {prefix}{name}"
    if not inspect.isclass(thing):
        yield from (call(name, thing), prose(thing))
        shared = shared_keywords(thing)
        if missing := [key for key in shared if f"- `{key}`:" not in prose(vl.simulate)]:
            sys.exit(f"The docstring of simulate does not describe {missing}.")
        if shared and shared != shared_keywords(vl.simulate):
            listed = ", ".join(f"`{key}`" for key in shared)
            yield textwrap.fill(
                f"It takes these keywords of [`simulate`](#vlsimulate): {listed}.", 100
            )
        return
    yield prose(thing)
    if issubclass(thing, vl.Model) and thing is not vl.Model:
        yield f"    {thing()}"
        return
    if thing in (vl.Graph, vl.plots.Panel):
        yield from (call(name, thing), prose(thing.__init__))
    for member, value in inspect.getmembers(thing):
        if member.startswith("_"):
            continue
        if isinstance(value, property):
            yield f"**`{name}.{member}`**: {prose(value)}"
        elif inspect.isfunction(value):
            yield f"**`{' '.join(call(f'{name}.{member}', value).split())}`**: {prose(value)}"


def api_page() -> str:
    parts = [
        "# The Python API",
        "This page describes every public name that `import voterlab as vl` gives you. The "
        "keywords of the model are described once, under [`simulate`](#vlsimulate). "
        "`python scripts/manual.py` makes this page from the docstrings.",
    ]
    for module in (vl, vl.graphs, vl.models, vl.theory, vl.plots):
        prefix = module.__name__.replace("voterlab", "vl")
        parts += [f"## {prefix}"] + [prose(module)] * (module is not vl)
        things = {name: getattr(module, name) for name in module.__all__}
        for name, thing in sorted(things.items(), key=lambda item: inspect.isclass(item[1])):
            if not inspect.ismodule(thing) and (module is vl or name not in vl.__all__):
                parts += entries(f"{prefix}.", name, thing)
    return "\n\n".join(parts) + "\n"


def notebook() -> str:
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    page = re.sub(r"\]\((?=[\w-]+\.md)", "](../../docs/", page)
    cells: list[dict[str, object]] = []
    for place, text in enumerate(re.split(r"^```(?:python)?\n", page, flags=re.MULTILINE)):
        code: dict[str, object] = {"cell_type": "code", "execution_count": None, "outputs": []}
        cell = {"cell_type": "markdown", "id": f"cell-{place}", "metadata": {}}
        cells.append(
            {**cell, **(code if place % 2 else {}), "source": text.strip().splitlines(True)}
        )
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    whole = {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


for name, text in {
    "docs/api.md": api_page(),
    "scripts/examples/tutorial.ipynb": notebook(),
}.items():
    if "--check" not in sys.argv:
        (ROOT / name).write_text(text, encoding="utf-8")
    elif (ROOT / name).read_text(encoding="utf-8") != text:
        sys.exit(f"{name} is out of date. Run: python scripts/manual.py")
