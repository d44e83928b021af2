"""What users ask to have checked, and the worked answer."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from torab.core.arrays import Array
from torab.core.errors import refuse
from torab.core.numbers import number_faults, tuple_of

Status: TypeAlias = Literal["pass", "fail", "not checked"]


class _OnCases:
    cases: Sequence[str]

    def __post_init__(self) -> None:
        object.__setattr__(self, "cases", tuple_of(self.cases, str, "the cases of a check"))
        if isinstance(self, TwistCheck):
            refuse(number_faults("a twist check", {"degrees": self.degrees}))


@dataclass(frozen=True)
class AiscCheck(_OnCases):
    """AISC 360-22, section H3. `cases` defaults to the combinations, or else the load cases."""

    method: Literal["LRFD", "ASD"] = "LRFD"
    cases: Sequence[str] = ()


@dataclass(frozen=True)
class InteractionCheck(_OnCases):
    """Driver and Kennedy's ultimate limit state, for I shapes."""

    cases: Sequence[str] = ()


@dataclass(frozen=True)
class FirstYieldCheck(_OnCases):
    """Driver and Kennedy's serviceability limit state, for I shapes."""

    cases: Sequence[str] = ()


@dataclass(frozen=True)
class TwistCheck(_OnCases):
    degrees: float
    cases: Sequence[str] = ()


Criterion: TypeAlias = AiscCheck | InteractionCheck | FirstYieldCheck | TwistCheck


class Step(NamedTuple):
    """A line of working. A given value has a description in `note` and no formula."""

    symbol: str
    value: float
    formula: str = ""
    numbers: str = ""
    note: str = ""


class Check(NamedTuple):
    name: str
    clause: str
    demand: float | None = None
    capacity: float | None = None
    z: float | None = None
    place: str = ""
    dimension: str = ""  # of demand and capacity: "stress", "moment", "degrees" or none
    steps: tuple[Step, ...] = ()
    remarks: tuple[str, ...] = ()  # where it is not checked, the reason

    @property
    def ratio(self) -> float | None:
        return None if self.demand is None or not self.capacity else self.demand / self.capacity

    @property
    def status(self) -> Status:
        if self.ratio is None:
            return "not checked"
        # Reaching the critical load is a failure; reaching a design strength is not.
        safe = self.ratio < 1 if self.dimension == "factor" else self.ratio <= 1
        return "pass" if safe else "fail"


class Interaction(NamedTuple):
    """Driver and Kennedy's diagram, before the resistance factor, and the point on it."""

    section_class: int
    k: float | None
    mp: float
    t_sand: float
    t_warp: float
    torques: Array
    moments: Array
    torque: float
    moment: float
    resistance_factor: float


def severity(check: Check) -> tuple[int, float]:
    """Orders checks so that the governing one is greatest."""
    return ("pass", "not checked", "fail").index(check.status), check.ratio or 0.0


class NotCovered(Exception):
    """The provision does not reach this section or load. The message says why."""


class Working:
    """Records a calculation so that it can be followed with a pencil."""

    def __init__(self, base: "Working | None" = None) -> None:
        self._values: dict[str, float] = dict(base._values) if base else {}
        self._steps: list[Step] = list(base._steps) if base else []

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)

    def __getitem__(self, symbol: str) -> float:
        return self._values[symbol]

    def given(self, symbol: str, value: float, note: str) -> float:
        if self._values.get(symbol) != value:
            self._values[symbol] = float(value)
            self._steps.append(Step(symbol, float(value), note=note))
        return float(value)

    def let(self, symbol: str, formula: str, value: float, note: str = "") -> float:
        def number(name: re.Match[str]) -> str:
            return f"{self._values[name[0]]:.6g}" if name[0] in self._values else name[0]

        numbers = re.sub(r"[A-Za-z]\w*", number, formula)
        self._steps.append(Step(symbol, float(value), formula, numbers, note))
        self._values[symbol] = float(value)
        return float(value)
