"""What is known of a named or parametric shape beyond its mid-line."""

from typing import Literal, NamedTuple, TypeAlias

from torab.core.arrays import Array
from torab.core.units import Units

Kind: TypeAlias = (
    Literal["I", "CHANNEL", "ZED", "TEE", "ANGLE", "BOX", "PIPE", "GIRDER", "BUILT"]
    | Literal["LIPPED CHANNEL", "LIPPED ZED", "HAT"]
)


class Addition(NamedTuple):
    """A plate on a flange; or a channel's web, with the channel as `cap`."""

    face: str
    width: float
    thickness: float
    x: float
    cap: "Profile | None" = None


class Profile(NamedTuple):
    kind: Kind
    name: str
    d: float  # outside depth
    bf: float  # outside width
    tf: float
    tw: float
    r: float  # root radius; of a box, the outside corner radius
    rings: tuple[Array, ...]  # the true outline counter-clockwise, then any hole clockwise
    zx: float
    zy: float
    source: str = ""  # the catalogue, for a named shape
    units: Units | None = None  # that it was converted to
    weight: float | None = None  # a unit length, where the catalogue lists it
    torsional_modulus: float | None = None  # of a tube: torque over its largest shear stress
    kt_source: str = ""  # where K_T is not the thin-wall value
    caution: str = ""
    bottom: tuple[float, float] | None = None  # a girder's bottom flange; bf and tf are the top's
    base: "Profile | None" = None  # of a built shape: what the additions are welded to
    additions: tuple[Addition, ...] = ()
    lip: tuple[float, float] | None = None  # of a cold-formed shape: its size, and its degrees
    outline: tuple[Array, ...] = ()  # with tapered flanges, where `rings` has them parallel


def thickest_plate(profile: Profile) -> float:
    """Of the plates as they were rolled, not as their mid-lines are merged."""
    own = profile.base or profile
    added = (each.cap.tf if each.cap else each.thickness for each in profile.additions)
    return max(own.tf, own.tw, *(own.bottom or ())[1:], *added)
