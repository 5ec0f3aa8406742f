"""The page of figures and checks. It needs nothing from the network."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from typing import Any
from urllib.parse import quote

STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; max-width: 62rem; margin: 2rem auto;
  padding: 0 1rem }
section { margin-top: 3.5rem }
img { max-width: 100% }
.scroll { overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: .9rem }
th, td { text-align: left; padding: .3rem .6rem; border-bottom: 1px solid #ddd;
  vertical-align: top }
td + td { white-space: nowrap; font-variant-numeric: tabular-nums }
tr.fail { background: #fdeee3 }
tr.fail td:last-child { font-weight: bold; color: #a34400 }
nav { columns: 22rem }
nav a { display: block }
"""

RULES = """A check passes if the measurement is within three standard errors of what is expected,
plus an allowance where the claim is approximate: 0.01 in a density, a tenth of a rate, time, slope
or exponent, and one unit in the last digit of a figure that the paper quotes. A claim that
something is above or below a bound must clear it by three standard errors. ± is one standard
error, and every seed is 1."""

COLUMNS = ("claim", "expected", "measured", "tolerance", "verdict")


def render(figures: Mapping[str, Mapping[str, Any]]) -> str:
    """Take the records that `publish` wrote, by name, each with a heading added."""
    checks = [check for figure in figures.values() for check in figure["checks"]]
    failed = [
        _row(check, _link("#" + quote(name), figure["heading"]) + ": ")
        for name, figure in figures.items()
        for check in figure["checks"]
        if check["verdict"] != "pass"
    ]
    links = (_link("#" + quote(name), _title(figure)) for name, figure in figures.items())
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Ordering dynamics of nonlinear voter models, recomputed</title>
<style>{STYLE}</style>
<h1>Ordering dynamics of nonlinear voter models, recomputed</h1>
<p>The figures of the paper by Ramirez, Vazquez, San Miguel and Galla, as voterlab finds them.
<strong>{len(checks) - len(failed)} of {len(checks)} checks pass.</strong></p>
<p>{RULES}</p>
<nav>{"".join(links)}</nav>
{"<h2>Claims that do not hold</h2>" + _table(failed) if failed else ""}
{"".join(_section(name, figure) for name, figure in figures.items())}
</html>
"""


def _title(figure: Mapping[str, Any]) -> str:
    return f"{figure['heading']}. {figure['title']}"


def _link(target: str, text: str) -> str:
    return f'<a href="{escape(target)}">{escape(text)}</a>'


def _section(name: str, figure: Mapping[str, Any]) -> str:
    stem = quote(name)
    note = f"<p><b>Note.</b> {escape(figure['note'])}</p>" if figure["note"] else ""
    return f"""<section id="{stem}">
<h2>{escape(_title(figure))}</h2>
<img src="{stem}.png" srcset="{stem}.png 2x" alt="{escape(figure["title"])}">
<p><b>Parameters ({escape(figure["mode"])} mode).</b> {escape(figure["parameters"])}</p>
{note}
{_table([_row(check) for check in figure["checks"]])}
<p>{_link(stem + ".arrow", "Arrow data")} · {_link(stem + ".svg", "SVG")} ·
drawn by <code>scripts/paper/{escape(name)}.py</code></p>
</section>
"""


def _table(rows: list[str]) -> str:
    head = "".join(f"<th>{column}</th>" for column in COLUMNS)
    return f'<div class="scroll"><table><tr>{head}</tr>\n{"".join(rows)}</table></div>'


def _row(check: Mapping[str, str], prefix: str = "") -> str:
    cells = "</td><td>".join(escape(check[column]) for column in COLUMNS)
    return f'<tr class="{escape(check["verdict"])}"><td>{prefix}{cells}</td></tr>\n'
