"""The keywords that several functions share, so that editors can complete and check them.

Nothing imports this module when a program runs. The host has the list that counts, so a parameter
that is added there works before it is added here. `simulate` says what each keyword means.
"""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, NoReturn, TypeAlias, TypeVar

from typing_extensions import TypedDict

from voterlab._model import Model
from voterlab._stored import Stored

Path: TypeAlias = str | os.PathLike[str]
Rule: TypeAlias = str | Callable[..., float]
Rates: TypeAlias = str | Iterable[float] | Iterable[Iterable[float]]
Rows: TypeAlias = Path | Iterable[Mapping[str, object]]
ByNode: TypeAlias = Path | Iterable[float | str] | Mapping[Any, float | str]

# What else a keyword may be: nothing else where it has one value, and a list in a sweep.
Listed = TypeVar("Listed")
Single: TypeAlias = NoReturn
Swept: TypeAlias = Iterable[Any]


class RuleKeywords(TypedDict, Generic[Listed], total=False):
    q: float | Listed | None
    opinions: int | Listed | None
    rule: Rule | Listed | None


class CoevolutionKeywords(RuleKeywords[Listed], total=False):
    rewire_to: str | Listed | None


class RateKeywords(RuleKeywords[Listed], total=False):
    noise: float | Rates | Listed | None
    strength: Rates | Listed | None
    transitions: Rows | Listed | None
    zealots: ByNode | Listed | None


class ModelKeywords(RateKeywords[Listed], total=False):
    activity: ByNode | Listed | None
    types: ByNode | Listed | None
    shows: str | Iterable[int] | Listed | None
    rewire: float | Listed | None
    rewire_to: str | Listed | None


class DynamicsKeywords(ModelKeywords[Listed], total=False):
    init: ByNode | Stored | Iterable[Iterable[int]] | Listed
    update: str | Listed
    dt: float | Listed | None


class ExperimentKeywords(DynamicsKeywords[Listed], total=False):
    model: Model | Listed | None
    rule_parameters: Mapping[str, float | Listed] | None
    ageing: str | Iterable[float] | Listed | None
    age: str | Listed | None
    changes: Rows | Mapping[str, Iterable[object]] | Listed | None
    measure: str | Iterable[str] | None
    until: str | Listed | None
    burn_in: float | None
    runs: int | Listed | None
    runs_per_graph: int | Listed | None
    grouped: bool
    times: str | Iterable[float] | Listed | None
    t_max: float | Listed | None
    seed: int | Listed | None


class RunKeywords(ExperimentKeywords[Listed], total=False):
    precision: Mapping[str, float] | None
    trajectories: bool
    final_states: bool
    states: bool
    engine: str
    device: str | None
    threads: int | None
    out: Path | None
    overwrite: bool
    resume: bool
    checkpoint: float | None
