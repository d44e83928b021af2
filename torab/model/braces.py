"""What holds a member between its supports."""

import math
from dataclasses import dataclass
from typing import TypeAlias

from torab.core.errors import fault, refuse
from torab.core.numbers import number_faults
from torab.model.loads import At, Offset, check_place

MOTIONS = ("lateral", "vertical", "twist", "warping", "rotation x", "rotation y")


def stiffness_dimension(motion: str, is_continuous: bool = False) -> str:
    kinds = {"lateral": "stiffness", "vertical": "stiffness", "warping": "warping stiffness"}
    return kinds.get(motion.lower(), "twist stiffness") + "/length" * is_continuous


@dataclass(frozen=True)
class Brace:
    """Holds one motion of one point of the section. Lengths and forces are in the model's units.

    Args:
        motion: "lateral", "vertical", "twist", "warping", "rotation x" or "rotation y".
        z: Where it is, or where it starts.
        to: Where it ends. It is then continuous, unless `every` is given.
        every: The spacing of point braces, from `z` as far as `to`.
        stiffness: Of each point, or of a unit length. Without it, the brace is rigid.
        place: The point that it holds. The default is the shear centre.

    Example:
        >>> slab = torab.Brace("lateral", 0, to=300, place=torab.Offset(0, "top"))
        >>> torab.Brace("twist", 60, to=240, every=60, stiffness=900).places()
        [60.0, 120.0, 180.0, 240.0]
    """

    motion: str
    z: float
    to: float | None = None
    every: float | None = None
    stiffness: float | None = None
    place: At | Offset | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "motion", str(self.motion).lower())
        if self.motion not in MOTIONS:
            raise fault(f"unknown motion {self.motion!r}", f"Use one of {', '.join(MOTIONS)}.")
        numbers = {name: getattr(self, name) for name in ("to", "every", "stiffness")}
        given = {name: value for name, value in numbers.items() if value is not None}
        refuse(number_faults("a brace", {"z": self.z} | given))
        check_place(self.place)
        if self.to is not None and not self.to > self.z:
            remedy = "Give its left end first."
            raise fault("the brace runs from z = {} to z = {}", remedy, places=(self.z, self.to))
        if self.every is not None and not (self.to is not None and self.every > 0):
            raise fault("a repeated brace needs an end and a positive spacing", "Give both.")
        if self.stiffness is not None and self.stiffness < 0:
            raise fault(f"a brace has stiffness {self.stiffness:g}", "Give a positive stiffness.")
        if self.place and self.motion in ("twist", "warping"):
            message = f"a {self.motion} brace holds the whole section, so it has no place"
            raise fault(message, "Remove the place. To hold one flange, use a LATERAL brace.")
        if self.is_continuous and self.stiffness is None and self.motion not in MOTIONS[:3]:
            raise fault(
                f"{self.motion} cannot be held rigidly all along a beam without shear deformation",
                "Give the brace a STIFFNESS, or make it one of points with EVERY.",
            )

    @property
    def is_continuous(self) -> bool:
        return self.to is not None and self.every is None

    @property
    def _spaces(self) -> float:
        """How many fit. A spacing that was rounded, as 8.33 for a third of 25, fits exactly."""
        if self.to is None or self.every is None:
            return 0.0
        spaces = min((self.to - self.z) / self.every, 1e18)
        return round(spaces) if abs(spaces - round(spaces)) < min(2e-3 * spaces, 0.05) else spaces

    @property
    def count(self) -> int:
        """Of its points."""
        return math.floor(self._spaces) + 1

    def places(self) -> list[float]:
        if not self._spaces or self.to is None:
            return [self.z]
        return [self.z + (self.to - self.z) * n / self._spaces for n in range(self.count)]


@dataclass(frozen=True)
class Sheeting:
    """A shear panel that resists the lateral slope of one point of the section.

    Args:
        z1, z2: Its ends.
        stiffness: S, the shear force a radian, in the model's unit of force.
        place: The point that it is fixed to. The default is the shear centre.

    Example:
        >>> roof = torab.Sheeting(0, 6000, 2e6, torab.Offset(0, "top"))
    """

    z1: float
    z2: float
    stiffness: float
    place: At | Offset | None = None

    def __post_init__(self) -> None:
        numbers = {"z1": self.z1, "z2": self.z2, "stiffness": self.stiffness}
        refuse(number_faults("sheeting", numbers))
        check_place(self.place)
        if not self.z2 > self.z1:
            remedy = "Give its left end first."
            raise fault("the sheeting runs from z = {} to {}", remedy, places=(self.z1, self.z2))
        if self.stiffness < 0:
            raise fault(f"sheeting has stiffness {self.stiffness:g}", "Give a positive one.")


@dataclass(frozen=True)
class EndPlate:
    """A plate welded between the flanges of an I or channel: a warping spring G b h t³/3.

    Args:
        z: Where it is; it need not be at an end.
        thickness: t, in the model's unit of length.

    Example:
        >>> plates = [torab.EndPlate(z, 20) for z in (0, 6000)]
    """

    z: float
    thickness: float

    def __post_init__(self) -> None:
        refuse(number_faults("an end plate", {"z": self.z, "thickness": self.thickness}))
        if not self.thickness > 0:
            raise fault(f"an end plate is {self.thickness:g} thick", "Give a positive thickness.")


Restraint: TypeAlias = Brace | Sheeting | EndPlate
