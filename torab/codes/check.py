"""The worked answer of a check."""

import re
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from torab.core.arrays import Array

if TYPE_CHECKING:
    from torab.beam.stability import Buckling

Status: TypeAlias = Literal["pass", "fail", "not checked"]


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
    position: float | None = None  # of a moving load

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


def instability(name: str, clause: str, buckling: "Buckling", scale: float = 1.0) -> Check:
    """The failed check of a load, already multiplied by `scale`, that buckles the member."""
    factor = buckling.factor * scale
    steps = (
        Step("alpha", scale, note="factor on the loads of the case"),
        Step("gamma", factor, note=f"elastic critical factor, {buckling.kind} mode"),
    )
    remark = "The load is at or above the elastic critical load: the member buckles."
    return Check(name, clause, scale, factor, None, "", "factor", steps, (remark,))


def severity(check: Check) -> tuple[int, float]:
    """Orders checks so that the governing one is greatest."""
    return ("pass", "not checked", "fail").index(check.status), check.ratio or 0.0


class NotCovered(Exception):
    """The provision does not reach this section or load. The message says why."""


class Working:
    """Records a calculation so that it can be followed with a pencil."""

    def __init__(self, base: "Working | None" = None) -> None:
        self.values: dict[str, float] = dict(base.values) if base else {}
        self.recorded: list[Step] = list(base.recorded) if base else []

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self.recorded)

    def __getitem__(self, symbol: str) -> float:
        return self.values[symbol]

    def given(self, symbol: str, value: float, note: str) -> float:
        if self.values.get(symbol) != value:
            self.values[symbol] = float(value)
            self.recorded.append(Step(symbol, float(value), note=note))
        return float(value)

    def let(self, symbol: str, formula: str, value: float, note: str = "") -> float:
        def number(name: re.Match[str]) -> str:
            return f"{self.values[name[0]]:.6g}" if name[0] in self.values else name[0]

        numbers = re.sub(r"[A-Za-z]\w*", number, formula)
        self.recorded.append(Step(symbol, float(value), formula, numbers, note))
        self.values[symbol] = float(value)
        return float(value)
