"""The worked answer of a check."""

import math
from collections.abc import Callable, Iterable
from itertools import chain
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from torab.codes.working import Step
from torab.core.arrays import Array

if TYPE_CHECKING:
    from torab.beam.stability import Buckling

Status: TypeAlias = Literal["pass", "fail", "not checked"]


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


class BraceNeed(NamedTuple):
    """What a code asks of one brace. For a twist brace, the forces are moments."""

    motion: str
    z: float
    force: float  # its design force: the sum of `carried` and `stability`
    stiffness: float | None  # None where the code sets none
    provided: float | None  # None where the model has it rigid
    carried: float = 0.0  # from the loads, at second order
    stability: float = 0.0  # against the member's imperfections

    @classmethod
    def of(
        cls,
        motion: str,
        z: float,
        carried: float,
        stability: float,
        stiffness: float | None,
        provided: float,
    ) -> "BraceNeed":
        """`provided` is infinite for a rigid brace."""
        spring = None if provided == math.inf else provided
        return cls(motion, z, carried + stability, stiffness, spring, carried, stability)


def largest_needs(*lists: Iterable[BraceNeed]) -> tuple[BraceNeed, ...]:
    """Of each brace, the largest design force and the largest stiffness in any of the lists."""
    found: dict[tuple[float, str], BraceNeed] = {}
    for need in chain(*lists):
        known = found.get((need.z, need.motion), need)
        stiffness = max(known.stiffness or 0.0, need.stiffness or 0.0) or None
        larger = max(known, need, key=lambda each: each.force)
        found[need.z, need.motion] = larger._replace(stiffness=stiffness)
    return tuple(sorted(found.values(), key=lambda each: each.z))


class Check(NamedTuple):
    name: str
    clause: str
    demand: float | None = None
    capacity: float | None = None
    z: float | None = None
    place: str = ""
    dimension: str = ""  # of demand and capacity
    steps: tuple[Step, ...] = ()
    remarks: tuple[str, ...] = ()  # where it is not checked, the reason
    position: float | None = None  # of a moving load
    meaning: str = ""  # what would fail, in plain words
    first_order_ratio: float | None = None  # of a check that is made at second order
    braces: tuple[BraceNeed, ...] = ()
    diagram: Interaction | None = None
    load_over_critical: float | None = None  # where the ratio is that of a member that has buckled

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

    def remarked(self, *remarks: str) -> "Check":
        return self._replace(remarks=(*self.remarks, *filter(None, remarks)))

    def unless(self, reason: str) -> "Check":
        """A reason for doubt, if there is one, takes away a pass but never a failure."""
        if not reason or self.status == "not checked":
            return self
        if self.status == "fail":
            return self.remarked(f"It is worse than shown: {reason}.")
        return not_checked(self.name, self.clause, reason)


class NotCovered(Exception):
    """The provision does not reach this section or load. The message says why."""


def not_checked(name: str, clause: str, reason: str) -> Check:
    return Check(name, clause, remarks=(f"Not checked: {reason}.",))


def attempted(name: str, clause: str, check: Callable[[], Check]) -> Check:
    try:
        return check()
    except NotCovered as reason:
        return not_checked(name, clause, str(reason))


def instability(name: str, clause: str, buckling: "Buckling", scale: float = 1.0) -> Check:
    """The failed check of a load, already multiplied by `scale`, that buckles the member."""
    factor = buckling.factor * scale
    steps = (
        Step("alpha", scale, note="factor on the loads of the case"),
        Step("gamma", factor, note=f"elastic critical factor, {buckling.kind} mode"),
    )
    remark = "The load is at or above the elastic critical load: the member buckles."
    check = Check(name, clause, scale, factor, None, "", "factor", steps, (remark,))
    return check._replace(meaning=f"elastic {buckling.kind} buckling")


def severity(check: Check) -> tuple[int, float]:
    """Orders checks so that the governing one is greatest."""
    return ("pass", "not checked", "fail").index(check.status), check.ratio or 0.0


def worst_of(runs: Iterable[Iterable[Check]]) -> list[Check]:
    """The worst of each check over several runs, which need not all have every check."""
    order: list[tuple[str, int]] = []
    worst: dict[tuple[str, int], Check] = {}
    for run in runs:
        names, at = list[str](), 0
        for check in run:
            key = (check.name, names.count(check.name))
            names.append(check.name)
            if key not in worst:
                order.insert(at, key)
            at = order.index(key) + 1
            known = worst.get(key, check)
            worst[key] = max(known, check, key=severity)
            if known.braces or check.braces:
                worst[key] = worst[key]._replace(braces=largest_needs(known.braces, check.braces))
    return [worst[key] for key in order]
