"""Loads as users give them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from torab.core.errors import fault, refuse
from torab.core.frozen_map import FrozenMap
from torab.core.numbers import is_number, number_faults, tuple_of

Axis: TypeAlias = Literal["x", "y"]


class _Numbers:
    """Refuses NaN and the like where it is made, before a comparison can pass over it."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            is_word = name in ("axis", "place") or (name == "ey" and isinstance(value, str))
            if not (is_word or is_number(value) or (value is None and name in ("m2", "w2"))):
                refuse(number_faults(type(self).__name__, {name: value}))


def _check_name(name: object) -> None:
    if not isinstance(name, str):
        raise fault(f"the name of a case is {name!r}", "Give it as text.")


@dataclass(frozen=True)
class At(_Numbers):
    """A point in the coordinates of the section."""

    x: float
    y: float


@dataclass(frozen=True)
class Offset(_Numbers):
    """A point measured from the shear centre; `ey` may be the "top" or "bottom" face."""

    ex: float
    ey: float | Literal["top", "bottom"] = 0.0


@dataclass(frozen=True)
class Torque(_Numbers):
    z: float
    value: float


@dataclass(frozen=True)
class DistributedTorque(_Numbers):
    """Varies linearly from `m1` at `z1` to `m2` (default `m1`) at `z2`."""

    z1: float
    z2: float
    m1: float
    m2: float | None = None


@dataclass(frozen=True)
class Bimoment(_Numbers):
    z: float
    value: float


@dataclass(frozen=True)
class Force(_Numbers):
    """Along +x or +y, through the shear centre unless placed."""

    axis: Axis
    z: float
    value: float
    place: At | Offset | None = None


@dataclass(frozen=True)
class LineLoad(_Numbers):
    axis: Axis
    z1: float
    z2: float
    w1: float
    w2: float | None = None
    place: At | Offset | None = None


@dataclass(frozen=True)
class Moment(_Numbers):
    """About x or y by the right-hand rule."""

    axis: Axis
    z: float
    value: float


@dataclass(frozen=True)
class Axial(_Numbers):
    """Constant along the beam, at the centroid, tension positive."""

    value: float


@dataclass(frozen=True)
class SelfWeight:
    """Of steel, downward at the centroid. Needs units."""


Load: TypeAlias = (
    Torque | DistributedTorque | Bimoment | Force | LineLoad | Moment | Axial | SelfWeight
)


@dataclass(frozen=True)
class LoadCase:
    name: str
    loads: Sequence[Load]

    def __post_init__(self) -> None:
        _check_name(self.name)
        object.__setattr__(self, "loads", tuple_of(self.loads, Load, "the loads"))


@dataclass(frozen=True)
class Combination:
    """A factor for each load case, by name."""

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
