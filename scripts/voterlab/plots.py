"""Pictures: as PNG or SVG without a screen, or through matplotlib.

    panel = vl.plots.Panel(x="N", y="consensus time", log_y=True)
    panel.points(sizes, means, error=errors, label="simulation")
    panel.line(sizes, exact, label="exact")
    panel.save("times.png")

A `color` is a number into a palette that colour-blind readers can tell apart, or "black", "grey"
or "#rrggbb". Layers without one take the palette's colours in turn. None and nan are left out, as
are values that a logarithmic axis cannot show.
"""

from __future__ import annotations

from voterlab._paths import absolute, is_pdf
from voterlab._transport import ask, plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Iterable, Sequence
    from typing import Any, TypeAlias

    Values: TypeAlias = Iterable[float | None]
    Color: TypeAlias = int | str | None

__all__ = ["Panel", "save"]


class Panel:
    """One set of axes. Each method adds a layer, and returns the panel."""

    def __init__(
        self,
        *,
        x: str = "",
        y: str = "",
        title: str = "",
        log_x: bool = False,
        log_y: bool = False,
        x_range: Sequence[float] | None = None,
        y_range: Sequence[float] | None = None,
        corners: Sequence[str] | None = None,
    ) -> None:
        """Take the names of the axes, and how to scale them.

        With three `corners` it is a ternary diagram. A layer's x and y are then the shares of the
        first two corners, and the third has the rest.
        """
        self._axes = {name: value for name, value in locals().items() if name != "self"}
        self._layers: list[Any] = []
        self._is_drawn = False

    @classmethod
    def _standard(
        cls,
        json: dict[str, Any],
        axes: dict[str, Any],
        path: str | os.PathLike[str] | None,
        ax: Any,
    ) -> Panel:
        """Return a panel that the host has laid out, with the user's changes, and draw it."""
        layers = json.pop("layers")
        panel = cls(**{**json, **axes})
        panel._layers += layers
        if path is not None:
            panel.save(path)
        if ax is not None:
            panel.draw(ax)
        return panel

    def line(
        self,
        x: Values,
        y: Values,
        *,
        error: Values | None = None,
        label: str = "",
        color: Color = None,
        style: str = "solid",
    ) -> Panel:
        """Add a curve, within a band of ± error. It is "solid", "dashed", "dotted" or "thin"."""
        return self._add("line", x=x, y=y, error=error, label=label, color=color, style=style)

    def points(
        self,
        x: Values,
        y: Values,
        *,
        error: Values | None = None,
        label: str = "",
        color: Color = None,
        style: str = "filled",
    ) -> Panel:
        """Add markers, "filled" or "open", with bars of ± error. Each colour has its own shape."""
        return self._add("points", x=x, y=y, error=error, label=label, color=color, style=style)

    def level(
        self, y: float, *, label: str = "", color: Color = "black", style: str = "dashed"
    ) -> Panel:
        """Add a horizontal line across the panel."""
        return self._add("level", y=[y], label=label, color=color, style=style)

    def mark(
        self, x: float, *, label: str = "", color: Color = "black", style: str = "dotted"
    ) -> Panel:
        """Add a vertical line across the panel."""
        return self._add("mark", x=[x], label=label, color=color, style=style)

    def flow(
        self,
        x: Values,
        y: Values,
        dx: Values,
        dy: Values,
        *,
        label: str = "",
        color: Color = "grey",
    ) -> Panel:
        """Add an arrow at each (x, y) that points along (dx, dy). All have the same length."""
        return self._add("flow", x=x, y=y, dx=dx, dy=dy, label=label, color=color)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write this panel alone, as `save` does."""
        save(path, [self])

    def draw(self, ax: Any = None) -> Any:
        """Draw the panel on matplotlib axes, by default the current ones, and return those."""
        from voterlab import _matplotlib

        self._is_drawn = True
        return _matplotlib.draw(self._json(), ax)

    def __repr__(self) -> str:
        return f"<Panel {self._axes['title']!r} with {len(self._layers)} layers>"

    def _repr_png_(self) -> tuple[str, dict[str, int]] | None:
        """A notebook shows the picture, at two pixels to the point, unless matplotlib does."""
        if self._is_drawn:
            return None
        return ask("png", panels=[self._json()]), {"width": 496}

    def _add(self, kind: str, **layer: object) -> Panel:
        self._layers.append(plain({"kind": kind, **layer}, kind))
        return self

    def _json(self) -> dict[str, object]:
        return {**self._axes, "layers": self._layers}


def save(path: str | os.PathLike[str], panels: Iterable[Panel], *, columns: int = 2) -> None:
    """Write panels in a grid to a .png or .svg file, or every point of them to an .arrow file.

    A .pdf file needs matplotlib. A file of that name is replaced.
    """
    described = [panel._json() for panel in panels]
    if is_pdf(path):
        from voterlab import _matplotlib

        _matplotlib.save(absolute(path), described, columns)
    else:
        ask("draw", path=absolute(path), panels=described, columns=columns)
