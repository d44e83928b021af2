"""Loads as users give them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from torab.core.errors import fault, refuse
from torab.core.frozen_map import FrozenMap
from torab.core.numbers import is_number, number_faults, tuple_of

Axis: TypeAlias = Literal["x", "y", "z"]


class _Numbers:
    """Refuses NaN and the like where it is made, before a comparison can pass over it."""

    def __post_init__(self) -> None:
        check_place(getattr(self, "place", None))
        for name, value in vars(self).items():
            is_word = name in ("axis", "place") or (name == "ey" and isinstance(value, str))
            if not (is_word or is_number(value) or (value is None and name in ("m2", "w2"))):
                refuse(number_faults(type(self).__name__, {name: value}))


def _check_name(name: object) -> None:
    if not isinstance(name, str):
        raise fault(f"the name of a case is {name!r}", "Give it as text.")


@dataclass(frozen=True)
class At(_Numbers):
    """A point in the coordinates of the default section. A shape has its centroid at (0, 0).

    Args:
        x, y: In the model's unit of length.

    Example:
        >>> on_the_shelf = torab.At(175, -100)
    """

    x: float
    y: float


@dataclass(frozen=True)
class Offset(_Numbers):
    """A point measured from the shear centre of the section at that z.

    Args:
        ex: Toward +x, in the model's unit of length.
        ey: Upward; or the "top" or "bottom" face.

    Example:
        >>> beside_the_web = torab.Offset(6, "top")
    """

    ex: float
    ey: float | Literal["top", "bottom"] = 0.0


Place: TypeAlias = At | Offset | None


def check_place(place: object) -> None:
    if not isinstance(place, At | Offset | None):
        raise fault(f"{place!r} is not a place", "Use torab.At or torab.Offset.")
    if (
        isinstance(place, Offset)
        and isinstance(place.ey, str)
        and place.ey not in ("bottom", "top")
    ):
        raise fault(f"unknown face {place.ey!r}", "Use 'top', 'bottom' or a number.")


@dataclass(frozen=True)
class Torque(_Numbers):
    """A torque at a point, counter-clockwise as seen with x right and y up.

    Args:
        z: Where it acts, in the model's unit of length.
        value: Force times length.

    Example:
        >>> at_midspan = torab.Torque(90, 72)
    """

    z: float
    value: float


@dataclass(frozen=True)
class DistributedTorque(_Numbers):
    """A torque a unit length that varies linearly.

    Args:
        z1, z2: Its ends, in the model's unit of length.
        m1, m2: At those ends, in force times length a unit length. `m2` defaults to `m1`.

    Example:
        >>> triangular = torab.DistributedTorque(0, 180, 0, 1.5)
    """

    z1: float
    z2: float
    m1: float
    m2: float | None = None


@dataclass(frozen=True)
class Bimoment(_Numbers):
    """A bimoment at a point. It does work on φ′.

    Args:
        z: Where it acts, in the model's unit of length.
        value: Force times length squared.

    Example:
        >>> at_the_tip = torab.Bimoment(240, 500)
    """

    z: float
    value: float


@dataclass(frozen=True)
class Force(_Numbers):
    """A force at a point.

    Args:
        axis: "x", "y" (up) or "z" (along the beam).
        z: Where it acts, in the model's unit of length.
        value: In its unit of force, positive along the axis.
        place: On the section. The default is the shear centre, or for "z" the centroid.

    Example:
        >>> eccentric = torab.Force("y", 90, -15, torab.Offset(6, "top"))
    """

    axis: Axis
    z: float
    value: float
    place: At | Offset | None = None


@dataclass(frozen=True)
class LineLoad(_Numbers):
    """A force a unit length that varies linearly.

    Args:
        axis: "x", "y" (up) or "z" (along the beam).
        z1, z2: Its ends, in the model's unit of length.
        w1, w2: At those ends, in force a unit length. `w2` defaults to `w1`.
        place: On the section. The default is the shear centre, or for "z" the centroid.

    Example:
        >>> wall = torab.LineLoad("y", 0, 300, -0.05, place=torab.Offset(7, "bottom"))
    """

    axis: Axis
    z1: float
    z2: float
    w1: float
    w2: float | None = None
    place: At | Offset | None = None


@dataclass(frozen=True)
class Moment(_Numbers):
    """A bending moment applied at a point.

    Args:
        axis: "x" or "y".
        z: Where it acts, in the model's unit of length.
        value: Force times length, by the right-hand rule.

    Example:
        >>> sagging = [torab.Moment("x", 0, 900), torab.Moment("x", 240, -900)]
    """

    axis: Axis
    z: float
    value: float


@dataclass(frozen=True)
class Axial(_Numbers):
    """A force that is constant along the beam, at the centroid.

    Args:
        value: Tension, in the model's unit of force.

    Example:
        >>> thrust = torab.Axial(-120)
    """

    value: float


@dataclass(frozen=True)
class SelfWeight:
    """The member's weight, at the centroid. It needs the model's units, or the material's density.

    Args:
        axis: The weight acts along minus this axis: "y" for a beam, or "z" for a post whose foot
            is at the least z.

    Example:
        >>> dead = torab.LoadCase("dead", [torab.SelfWeight()])
    """

    axis: Literal["y", "z"] = "y"

    def __post_init__(self) -> None:
        if self.axis not in ("y", "z"):
            raise fault(f"the self weight acts along {self.axis!r}", "Use 'y', or 'z' for a post.")


Load: TypeAlias = (
    Torque | DistributedTorque | Bimoment | Force | LineLoad | Moment | Axial | SelfWeight
)


@dataclass(frozen=True)
class LoadCase:
    """Loads that act together.

    Args:
        name: By which combinations, checks and results refer to it.
        loads: Any of the load classes.
        move: The least and greatest distance by which the loads are shifted together, in the
            model's unit of length. What is shifted off the beam is dropped.

    Example:
        >>> wheels = [torab.Force("y", z, -38) for z in (0, 144)]
        >>> crane = torab.LoadCase("crane", wheels, move=(-144, 360))
    """

    name: str
    loads: Sequence[Load]
    move: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        _check_name(self.name)
        object.__setattr__(self, "loads", tuple_of(self.loads, Load, "the loads"))
        if self.move is not None:
            object.__setattr__(self, "move", tuple_of(self.move, float, "the ends of a move"))
            if len(self.move) != 2 or self.move[0] > self.move[1]:
                raise fault(
                    "the range of a move is not two distances in order", "Give the least first."
                )


@dataclass(frozen=True)
class Combination:
    """A sum of load cases.

    Args:
        name: By which checks and results refer to it.
        factors: Of each load case, by its name. They have no unit.

    Example:
        >>> gravity = torab.Combination("gravity", {"dead": 1.2, "live": 1.6})
    """

    name: str
    factors: Mapping[str, float]

    def __post_init__(self) -> None:
        _check_name(self.name)
        try:
            object.__setattr__(self, "factors", FrozenMap(self.factors))
        except (TypeError, ValueError):
            message = f"the factors of {self.name!r} are {self.factors!r}"
            raise fault(message, "Give a dictionary, such as {'dead': 1.2}.") from None
        tuple_of(self.factors, str, "the names of a combination's cases")
        refuse(number_faults(f"combination {self.name!r}", self.factors))
