"""Draws panels with matplotlib. The host checks them and chooses the colours."""

from __future__ import annotations

import base64
import dataclasses
import io
import itertools
import math
import os
import re
import textwrap
import weakref
from typing import Any

from voterlab._errors import InputError
from voterlab._transport import ask, library, plain

_MARKERS = "os^DvX"
_LINES = {"solid": "-", "thin": "-", "dashed": "--", "dotted": ":"}
_TITLE_WIDTH = 60
_HEIGHT = math.sqrt(3) / 2

# As in Pandoc, a formula hugs its dollar signs, and no digit follows it.
_FORMULA = re.compile(r"(\$[^$\s](?:[^$]*[^$\s])?\$(?!\d))")


@dataclasses.dataclass
class _Drawn:
    """A panel on some axes: what it shows, how many colours it took, and its artists."""

    quantity: str
    colors: int
    artists: list[weakref.ref[Any]]


_drawn: weakref.WeakKeyDictionary[Any, list[_Drawn]] = weakref.WeakKeyDictionary()


def _artists(ax: Any) -> list[Any]:
    return [*ax.lines, *ax.collections]


def draw(panel: dict[str, Any], ax: Any) -> Any:
    ax = library("matplotlib.pyplot").gca() if ax is None else _checked(ax)
    present = set(_artists(ax))
    # Those that the user has cleared away count for nothing.
    earlier = [one for one in _drawn.get(ax, []) if any(own() in present for own in one.artists)]
    layers = ask("layers", panel={**panel, "first_color": sum(one.colors for one in earlier)})
    quantity = panel["y"]
    panel = {**panel, "y": _name_quantities(ax, quantity, layers, earlier)}
    for layer in layers:
        _add(ax, layer)
    colors = sum(layer.get("color") is None and "joins" not in layer for layer in panel["layers"])
    added = [weakref.ref(artist) for artist in _artists(ax) if artist not in present]
    _drawn[ax] = [*earlier, _Drawn(quantity, colors, added)]
    if panel["corners"]:
        _triangle(ax, panel["corners"])
    for name in () if panel["corners"] else "xy":
        if panel[name]:
            ax.set(**{f"{name}label": _text(panel[name])})
        if panel[f"log_{name}"]:
            getattr(ax, f"set_{name}scale")("log", nonpositive="mask")
        if panel[f"{name}_range"] is not None:
            ax.set(**{f"{name}lim": plain(panel[f"{name}_range"], name)})
    if panel["title"]:
        ax.set_title(_title(panel["title"]), fontsize="medium")
    if any(layer["label"] for layer in layers):
        ax.legend(fontsize="small")
    return ax


def _name_quantities(ax: Any, y: str, layers: list[dict[str, Any]], earlier: list[_Drawn]) -> str:
    """Return the label of the y axis. Where it has several quantities, the legend names each."""
    shown = list(dict.fromkeys(one.quantity for one in earlier if one.quantity))
    if y and y not in shown:
        if len(shown) == 1:
            ours = {artist() for one in earlier for artist in one.artists}
            for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
                # Points with error bars are a tuple that starts with their line.
                if (handle[0] if isinstance(handle, tuple) else handle) in ours:
                    handle.set_label(f"{_text(shown[0])}: {label}")
        shown.append(y)
    for layer in layers:
        if y and len(shown) > 1 and layer["label"]:
            layer["label"] = f"{y}: {layer['label']}"
    return y and "; ".join(shown)


def _title(text: object) -> str:
    return "\n".join(textwrap.fill(line, _TITLE_WIDTH) for line in _text(text).splitlines())


def _checked(ax: Any) -> Any:
    if not isinstance(ax, library("matplotlib.axes").Axes):
        raise TypeError(f"ax must be one set of matplotlib axes, and not a {type(ax).__name__}")
    return ax


def _text(text: object) -> str:
    """Keep the formulas that matplotlib can set. Any other dollar sign is just that."""
    return "".join(
        part if place % 2 and _is_formula(part) else part.replace("$", r"\$")
        for place, part in enumerate(_FORMULA.split(str(text)))
    )


def _is_formula(text: str) -> bool:
    try:
        library("matplotlib.mathtext").MathTextParser("path").parse(text)
    except ValueError:
        return False
    return True


def _one_way(x: list[float]) -> list[slice]:
    """Cut where x turns round, since a band that doubles back would cancel itself."""
    moves = [(i, x[i + 1] > x[i]) for i in range(len(x) - 1) if abs(x[i + 1] - x[i]) > 0]
    turns = [i for (_, rose), (i, rises) in itertools.pairwise(moves) if rose != rises]
    return [slice(first, last + 1) for first, last in itertools.pairwise([0, *turns, len(x)])]


def _add(ax: Any, layer: dict[str, Any]) -> None:
    x, y, error, dx, dy = (
        library("numpy").array(layer[name], float) for name in ("x", "y", "error", "dx", "dy")
    )
    kind, style, color = layer["kind"], layer["style"], layer["color"]
    look = {"color": color, "label": _text(layer["label"]) or None}
    stroke = {"linestyle": _LINES.get(style), "linewidth": 0.8 if style == "thin" else 1.5}
    if kind == "line":
        ax.plot(x, y, **look, **stroke)
        for one in _one_way(list(x)) if len(error) else []:
            low, high = (y - error)[one], (y + error)[one]
            ax.fill_between(x[one], low, high, color=color, alpha=0.28, linewidth=0)
    elif kind == "points":
        face = "white" if style == "open" else color
        shape = {"fmt": _MARKERS[layer["marker"]], "markersize": 5, "markerfacecolor": face}
        ax.errorbar(x, y, error if len(error) else None, capsize=2, elinewidth=0.8, **shape, **look)
    elif kind == "level":
        ax.axhline(y[0], **look, **stroke)
    elif kind == "mark":
        ax.axvline(x[0], **look, **stroke)
    else:
        length = library("numpy").hypot(dx, dy)
        length[length == 0] = math.nan
        ax.quiver(x, y, dx / length, dy / length, angles="xy", pivot="middle", **look)


def _triangle(ax: Any, corners: list[str]) -> None:
    ax.plot([0, 1, 0.5, 0], [0, 0, _HEIGHT, 0], color="dimgrey", linewidth=0.8, zorder=0)
    for name, x, y in zip(corners, (0, 1, 0.5), (-0.06, -0.06, _HEIGHT + 0.06), strict=True):
        ax.text(x, y, _text(name), ha="center", va="center")
    ax.set(aspect="equal", xlim=(-0.15, 1.15), ylim=(-0.12, _HEIGHT + 0.12))
    ax.set_axis_off()


def save(path: str, panels: list[dict[str, Any]], columns: int) -> None:
    if not panels or columns < 1:
        raise InputError("A picture needs a panel, and `columns` of 1 or more.")
    columns = min(columns, len(panels))
    rows = math.ceil(len(panels) / columns)
    figure = _figure(5 * columns, 3.8 * rows)
    for place, panel in enumerate(panels):
        draw(panel, figure.add_subplot(rows, columns, place + 1))
    _write(figure, path)


def show_image(png: str, ax: Any, path: str | os.PathLike[str] | None) -> None:
    """Put a picture of the host's, in Base64, on the axes and into the file, where given."""
    pixels = library("matplotlib.image").imread(io.BytesIO(base64.b64decode(png)))
    figure = _figure(pixels.shape[1] / 200, pixels.shape[0] / 200)
    for axes in [figure.add_subplot()] + ([] if ax is None else [_checked(ax)]):
        axes.imshow(pixels)
        axes.set_axis_off()
    if path is not None:
        _write(figure, os.path.abspath(path))


def _figure(width: float, height: float) -> Any:
    return library("matplotlib.figure").Figure(figsize=(width, height), layout="constrained")


def _write(figure: Any, path: str) -> None:
    """An older file stays if the drawing fails."""
    content = io.BytesIO()
    figure.savefig(content, format="pdf", dpi=200)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "wb") as file:
        file.write(content.getvalue())
