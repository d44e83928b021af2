"""Loads as users give them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from torab.core.frozen_map import FrozenMap

Axis: TypeAlias = Literal["x", "y"]


@dataclass(frozen=True)
class At:
    """A point in the coordinates of the section."""

    x: float
    y: float


@dataclass(frozen=True)
class Offset:
    """A point measured from the shear centre; `ey` may be the "top" or "bottom" face."""

    ex: float
    ey: float | Literal["top", "bottom"] = 0.0


@dataclass(frozen=True)
class Torque:
    z: float
    value: float


@dataclass(frozen=True)
class DistributedTorque:
    """Varies linearly from `m1` at `z1` to `m2` (default `m1`) at `z2`."""

    z1: float
    z2: float
    m1: float
    m2: float | None = None


@dataclass(frozen=True)
class Bimoment:
    z: float
    value: float


@dataclass(frozen=True)
class Force:
    """Along +x or +y, through the shear centre unless placed."""

    axis: Axis
    z: float
    value: float
    place: At | Offset | None = None


@dataclass(frozen=True)
class LineLoad:
    axis: Axis
    z1: float
    z2: float
    w1: float
    w2: float | None = None
    place: At | Offset | None = None


@dataclass(frozen=True)
class Moment:
    """About x or y by the right-hand rule."""

    axis: Axis
    z: float
    value: float


@dataclass(frozen=True)
class Axial:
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
        object.__setattr__(self, "loads", tuple(self.loads))


@dataclass(frozen=True)
class Combination:
    """A factor for each load case, by name."""

    name: str
    factors: Mapping[str, float]

    def __post_init__(self) -> None:
        object.__setattr__(self, "factors", FrozenMap(self.factors))
