"""`voterlab paper`: runs the figure scripts that are not finished, and writes the page.

Arguments: FOLDER full|quick|tiny once|again [NAME ...]
"""

from __future__ import annotations

import json
import os
import runpy
import sys
from typing import Any, NoReturn

from gallery import figure, page

FIGURES = (
    "single_runs",
    "potential",
    "metastable_runs",
    "ordering_above_one",
    "logarithmic_times",
    "quasi_linear_times",
    "exponential_times",
    "exponential_decay",
    "quasi_stationary",
    "ternary_flow",
    "plateau_cascade",
    "three_opinion_decay",
    "extinction_stages",
    "three_opinion_ordering",
    "phase_plane",
    "network_runs",
    "plateau_by_degree",
    "network_consensus_times",
    "network_cascade",
    "multi_state_plateaus",
)
HEADINGS = {name: f"Figure {number}" for number, name in enumerate(FIGURES, 1)} | {
    "regime_below_one": "Summary tables, q < 1",
    "regime_linear": "Summary tables, q = 1",
    "regime_above_one": "Summary tables, q > 1",
}
HERE = os.path.dirname(os.path.abspath(__file__))

folder, mode, repeat, *only = sys.argv[1:]


def refuse(message: str) -> NoReturn:
    print("voterlab:", message, file=sys.stderr)
    sys.exit(2)


def named(word: str) -> str:
    for name, heading in HEADINGS.items():
        if word.removesuffix(".py") == name or heading == f"Figure {word}":
            return name
    refuse(f"There is no figure {word!r}. Give 1 to {len(FIGURES)}, or {', '.join(HEADINGS)}.")


def finished(name: str) -> dict[str, Any] | None:
    stem = os.path.join(folder, name)
    if not all(os.path.exists(f"{stem}.{ending}") for ending in ("json", "png", "svg", "arrow")):
        return None
    with open(f"{stem}.json", encoding="utf-8") as file:
        return {**json.load(file), "heading": HEADINGS[name]}


def write_page() -> None:
    records = {name: record for name in HEADINGS if (record := finished(name))}
    figure.write(os.path.join(folder, "index.html"), page.render(records))


wanted = [named(word) for word in only] or list(HEADINGS)
try:
    os.makedirs(folder, exist_ok=True)
    write_page()
except OSError as error:
    refuse(f"Cannot write to {folder}: {error.strerror}.")

for name in wanted:
    record = finished(name)
    # A figure from a larger mode is better than what was asked for, and took longer.
    if (
        record
        and repeat == "once"
        and record["mode"] in figure.MODES[: figure.MODES.index(mode) + 1]
    ):
        print(f"{os.path.join(folder, name)}.png: kept from the {record['mode']} mode", flush=True)
        continue
    sys.argv = [os.path.join(HERE, f"{name}.py"), folder, mode]
    runpy.run_path(sys.argv[0], run_name="__main__")
    write_page()
print("The page is", os.path.join(folder, "index.html"))
