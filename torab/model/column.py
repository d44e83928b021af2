"""Beam-columns as users describe them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from torab.core import limits
from torab.core.errors import Fault, refuse
from torab.core.numbers import is_whole, number_faults, tuple_of


@dataclass(frozen=True)
class Column:
    """Inelastic beam-columns: every pair of a thrust and a slenderness or length is solved.

    Args:
        thrust: Values of P/Py. With nothing else, only the moment-curvature curves are found.
        slenderness: Values of L/r.
        length: In place of those, in the model's unit of length.
        moment_ratio: Of the smaller end moment to the larger.
        residual: The residual stress over FY.
        restraint: The stiffness (moment a radian) and plastic moment of a beam at the loaded end.
        newmark: A number of panels, to use Newmark's method.

    Example:
        >>> chart = torab.Column(thrust=[0.2, 0.6], slenderness=[40, 80])
    """

    thrust: Sequence[float]
    slenderness: Sequence[float] = ()
    length: Sequence[float] = ()
    moment_ratio: float = 0.0
    residual: float = 0.0
    restraint: tuple[float, float] | None = None
    newmark: int | None = None

    def __post_init__(self) -> None:
        for name in ("thrust", "slenderness", "length"):
            object.__setattr__(self, name, tuple_of(getattr(self, name), float, f"the {name}s"))
        if self.restraint is not None:
            object.__setattr__(self, "restraint", tuple_of(self.restraint, float, "the restraint"))
        ratios = {"moment_ratio": self.moment_ratio, "residual": self.residual}
        refuse(number_faults("the column", ratios))
        refuse(self._faults())

    def _faults(self) -> Iterator[Fault]:
        if not self.thrust:
            yield Fault("the column has no thrust", "Give THRUST as P/Py; it may be 0.", "column")
        for p in self.thrust:
            if not 0 <= p <= 0.9999:
                what = "at or above the squash load" if p > 0 else "not a compression"
                remedy = "Give P/Py, from 0 to just below 1."
                yield Fault(f"a thrust of {p:g} Py is {what}", remedy, "thrust")
        for name in ("slenderness", "length"):
            for value in getattr(self, name):
                if not limits.SMALLEST_SIZE <= value <= limits.LARGEST_NUMBER:
                    yield Fault(f"a {name} is {value:g}", "Give a positive value.", name)
        count = len(self.thrust) * max(len(self.slenderness) + len(self.length), 1)
        if count > limits.COLUMNS:
            message = f"more columns than the limit of {limits.COLUMNS:,}"
            yield Fault(message, "Give fewer thrusts or lengths.", "thrust")
        if not -1 <= self.moment_ratio <= 1:
            remedy = "Give the smaller end moment over the larger, from -1 to 1."
            yield Fault(f"the moment ratio is {self.moment_ratio:g}", remedy, "ratio")
        if not 0 <= self.residual < 1:
            remedy = "Give it as a fraction of FY, from 0 to below 1."
            yield Fault(f"the residual stress is {self.residual:g}", remedy, "residual")
        if self.restraint is not None and not (
            len(self.restraint) == 2 and min(self.restraint) > 0
        ):
            remedy = "Give the beam's stiffness and plastic moment."
            yield Fault("the restraint is not positive", remedy, "restraint")
        if self.newmark is not None and not (
            is_whole(self.newmark) and 2 <= self.newmark <= limits.NEWMARK_PANELS
        ):
            remedy = f"The limit is {limits.NEWMARK_PANELS:,} panels, the least 2."
            yield Fault(f"{self.newmark} panels", remedy, "newmark")
        elif self.newmark and self.newmark * count > limits.COLUMN_PANELS:
            message = f"more panels in all than the limit of {limits.COLUMN_PANELS:,}"
            yield Fault(message, "Give fewer columns, or fewer panels.", "newmark")
