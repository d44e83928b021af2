"""Measured strains."""

from dataclasses import dataclass

from torab.core.errors import fault, refuse
from torab.core.numbers import number_faults

_MOST = 0.2  # more than this was typed in microstrain


def _refuse_unfit(
    kind: str, number: object, places: dict[str, float], strains: dict[str, float]
) -> None:
    if not isinstance(number, int):
        raise fault(f"the id of a {kind} is {number!r}", "Give a whole number.")
    refuse(number_faults(f"{kind} {number}", places | strains))
    if (most := max(strains.values(), key=abs)) and abs(most) > _MOST:
        remedy = f"A strain is a plain ratio. For microstrain, write {most:g}e-6."
        raise fault(f"{kind} {number} has a strain of {most:g}", remedy)


@dataclass(frozen=True)
class Gauge:
    """A strain along the member. Several on one section give its N, Mx, My and bimoment.

    Args:
        id: Its number.
        x, y: In the coordinates and units of the section.
        strain: A plain ratio, tension positive.

    Example:
        >>> on_flange_tip = torab.Gauge(1, 5.0, 4.99, -350e-6)
    """

    id: int
    x: float
    y: float
    strain: float

    def __post_init__(self) -> None:
        _refuse_unfit("gauge", self.id, {"x": self.x, "y": self.y}, {"strain": self.strain})


@dataclass(frozen=True)
class Rosette:
    """Three strains at one point of a surface, which give its principal stresses.

    Args:
        id: Its number.
        e0, e45, e90: Plain ratios, tension positive, at those angles in degrees.

    Example:
        >>> on_web = torab.Rosette(1, 0, 200e-6, 0)
    """

    id: int
    e0: float
    e45: float
    e90: float

    def __post_init__(self) -> None:
        _refuse_unfit("rosette", self.id, {}, {"e0": self.e0, "e45": self.e45, "e90": self.e90})
