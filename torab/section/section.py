"""A solved cross-section."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from torab.core import limits
from torab.core.arrays import Array, Point, denoised, first_largest, frozen, snapped
from torab.core.display import Displayable
from torab.core.errors import Fault, fault, refuse
from torab.core.frozen_map import FrozenMap
from torab.core.numbers import number_faults
from torab.section.midline import Midline, solve_midline
from torab.section.profile import Profile
from torab.section.walls import Walls

if TYPE_CHECKING:
    from torab.section.solid.body import Body


class Skeleton(NamedTuple):
    walls: Walls
    midline: Midline


class SectionPeak(NamedTuple):
    value: float  # signed
    wall: int
    along: float


class CellWalls(NamedTuple):
    id: int
    height: float
    width: float
    bottom_wall: int


@dataclass(frozen=True, eq=False)
class Properties:
    """The constants of a doubly symmetric section. They give motions and buckling, but no stresses.

    Args:
        kt: The torsion constant, in the model's unit of length to the fourth power.
        iw: The warping constant, in that unit to the sixth.
        area, ix, iy: Needed for bending and buckling.

    Example:
        >>> handbook = torab.Properties(kt=1.82, iw=1881)
    """

    kt: float
    iw: float
    area: float | None = None
    ix: float | None = None
    iy: float | None = None

    @property
    def profile(self) -> None:
        return None

    def __post_init__(self) -> None:
        refuse(number_faults("the section", {"kt": self.kt, "iw": self.iw}))
        refuse(_unfit(vars(self)))


def _unfit(values: dict[str, float | None]) -> Iterator[Fault]:
    for name, value in values.items():
        if value is None or (name == "iw" and value == 0):
            continue
        if faults := list(number_faults("the section", {name: value})):
            yield from faults
        elif value < limits.SMALLEST_SIZE:
            remedy = f"Give a positive value{' or zero' * (name == 'iw')}."
            yield Fault(f"{name.upper()} is {value:g}", remedy, ("property", name))


@dataclass(frozen=True, eq=False)
class Section(Displayable):
    """A thin-walled or solid section, from `from_arrays` or a function that returns one.

    Its constants are in powers of the unit of length that it was given in. Second moments are
    about the centroid.

    Example:
        >>> xy, ends = [(5, 20), (0, 20), (0, 0), (5, 0)], [(0, 1), (1, 2), (2, 3)]
        >>> round(torab.Section.from_arrays(xy, ends, t=0.5).shear_center[0], 6)
        -1.5
    """

    area: float
    centroid: Point
    shear_center: Point
    ix: float
    iy: float
    ixy: float
    kt: float
    iw: float
    skeleton: Skeleton | None = field(repr=False)  # an outline has none
    body: "Body | None" = field(default=None, repr=False)  # where the outline is what was solved
    profile: Profile | None = field(default=None, repr=False)
    cells: tuple[CellWalls, ...] = field(default=(), repr=False)
    given: frozenset[str] = field(default=frozenset(), repr=False)
    replaced: Mapping[str, float] = field(
        default_factory=FrozenMap, repr=False
    )  # that `_given` replace
    note: str = field(default="", repr=False)

    @classmethod
    def from_arrays(
        cls, xy: ArrayLike, ends: ArrayLike, t: ArrayLike, offset: ArrayLike = 0.0
    ) -> "Section":
        """Walls of thickness `t` between the rows of `xy` that `ends` pairs.

        A wall's mid-line lies `offset` above its joints.
        """
        return section_of(Walls.checked(xy, ends, t, offset))

    def with_properties(
        self,
        *,
        kt: float | None = None,
        iw: float | None = None,
        area: float | None = None,
        ix: float | None = None,
        iy: float | None = None,
    ) -> "Section":
        """The same walls, with handbook values in place of computed ones."""
        values = {"kt": kt, "iw": iw, "area": area, "ix": ix, "iy": iy}
        refuse(_unfit(values))
        given = {name: value for name, value in values.items() if value is not None}
        own = FrozenMap({name: getattr(self, name) for name in given} | dict(self.replaced))
        section = replace(self, given=frozenset(own), replaced=own, **given)  # type: ignore[arg-type]
        is_flat = not self.body and self.midline.is_flat
        if (ix or iy) and not is_flat and section.ix * section.iy <= self.ixy**2:
            message = f"IX times IY must exceed the square of the section's Ixy, {self.ixy:g}"
            refuse([Fault(message, "Check both values.", ("property", "ix" if ix else "iy"))])
        return section

    @property
    def walls(self) -> Walls:
        return self._thin.walls

    @property
    def midline(self) -> Midline:
        return self._thin.midline

    @property
    def _thin(self) -> Skeleton:
        if not self.skeleton:
            remedy = "Give the section as a SHAPE, or by its mid-lines."
            raise fault("this needs walls, and the section is a solid outline", remedy, "section")
        return self.skeleton

    @property
    def size(self) -> float:
        return self.body.size if self.body else self.walls.size

    @property
    def thickest(self) -> float:
        """Of its walls, or else the diameter of the largest circle in it."""
        if self.body and not self.skeleton:
            return self.body.thickest
        return float(self.walls.thickness.max())

    @property
    def has_cells(self) -> bool:
        return len(self.body.rings) > 1 if self.body else bool(self.midline.network.loops)

    @cached_property
    def rings(self) -> tuple[Array, ...]:
        """Of the true outline, where it is known."""
        if self.body:
            return tuple(frozen(ring + self.centroid) for ring in self.body.rings)
        return self.profile.rings if self.profile else ()

    @property
    def plastic_moduli(self) -> tuple[float, ...]:
        """Zx and Zy, where the true outline is known."""
        if self.body:
            return self.body.plastic_moduli
        return (self.profile.zx, self.profile.zy) if self.profile else ()

    @property
    def extremes(self) -> Array:
        """Points among which are the furthest in every direction."""
        return np.concatenate(self.rings or self.walls.corners())

    @property
    def wn(self) -> Array:
        """Normalised unit warping at the joints."""
        return self.midline.wn[: len(self.walls.numbering.joint_ids)]

    @property
    def sw(self) -> Array:
        """Warping statical moment at the start and end of each element."""
        first, sw = self.walls.numbering.first_wall, self.midline.sw
        return frozen(np.column_stack([sw[0, first[:-1]], sw[1, first[1:] - 1]]))

    @property
    def wn_max(self) -> float:
        return float(np.abs(self.body.wn).max()) if self.body else abs(self.wn_peak.value)

    @property
    def sw_max(self) -> float:
        return abs(self.sw_peak.value)

    @property
    def principal_axes(self) -> tuple[float, float, float]:
        """Major and minor second moment, and the angle from x to the major axis in degrees."""
        mean, half = (self.ix + self.iy) / 2, snapped((self.ix - self.iy) / 2, self.ix)
        major = mean + math.hypot(half, self.ixy)
        minor = snapped(self.ix * self.iy - self.ixy**2, self.ix * self.iy) / major
        return major, minor, math.degrees(math.atan2(0.0 - self.ixy, half)) / 2

    @cached_property
    def web_x(self) -> float | None:
        """Where the section's longest upright wall stands, if only one line is the longest."""
        if not self.skeleton:
            return None
        walls = self.walls
        length = np.where(np.abs(walls.run[0]) < 1e-9 * walls.size, walls.length, 0.0)
        x = walls.lines[0, 0, length >= length.max() * (1 - 1e-9)]
        return float(x[0]) if length.any() and np.ptp(x) < 1e-9 * walls.size else None

    @cached_property
    def faces(self) -> tuple[float, float]:
        """y of the bottom and the top."""
        y = self.extremes[:, 1]
        return float(y.min()), float(y.max())

    @cached_property
    def wn_peak(self) -> SectionPeak:
        values = self.midline.wall_wn.T.ravel()
        at = first_largest(np.abs(values))
        return SectionPeak(float(values[at]), at // 2, at % 2)

    @cached_property
    def sw_peak(self) -> SectionPeak:
        along = np.array([np.zeros(len(self.walls)), wn_zeros(self), np.ones(len(self.walls))])
        values = sw_along(self, along).T.ravel()
        at = first_largest(np.abs(values))
        return SectionPeak(float(values[at]), at // 3, float(along[at % 3, at // 3]))


def section_of(walls: Walls) -> Section:
    solved = solve_midline(walls)
    return Section(
        area=solved.area,
        centroid=solved.centroid,
        shear_center=solved.shear_center,
        ix=solved.ix,
        iy=solved.iy,
        ixy=solved.ixy,
        kt=thin_wall_kt(solved),
        iw=solved.iw,
        skeleton=Skeleton(walls, solved),
    )


def thin_wall_kt(midline: Midline) -> float:
    return midline.kt_cells + midline.open_lt3 / 3


def legacy_kt(midline: Midline) -> float:
    """Das (1997), equation 2.32: A⁴/(40 Ip) with Ip = t L³/12, for each open wall."""
    return midline.kt_cells + 0.3 * midline.open_lt3


def with_legacy_kt(section: Section) -> Section:
    return section if section.body else replace(section, kt=legacy_kt(section.midline))


def wn_zeros(section: Section) -> Array:
    """How far along each wall Wn changes sign and Sw peaks; 0 where it does not."""
    start, end = section.midline.wall_wn
    zeros: Array = np.divide(start, start - end, out=np.zeros(len(start)), where=start * end < 0)
    return zeros


def sw_along(section: Section, along: Array) -> Array:
    midline = section.midline
    start, end = midline.wall_wn
    return denoised(midline.sw[0] + midline.wall_area * along * (start + (end - start) * along / 2))


def measured_from(section: Section, origin: Point) -> Section:
    """The same section with its coordinates measured from `origin`."""
    size, skeleton, profile = section.size, section.skeleton, section.profile

    def moved(point: Point) -> Point:
        return snapped(point[0] - origin[0], size), snapped(point[1] - origin[1], size)

    if skeleton:
        walls, midline = skeleton
        skeleton = Skeleton(
            replace(walls, xy=frozen(denoised(walls.xy - origin, 1e-2 * size))),
            midline._replace(
                centroid=moved(midline.centroid), shear_center=moved(midline.shear_center)
            ),
        )
    if profile:
        rings, outline = (
            tuple(r - origin for r in own) for own in (profile.rings, profile.outline)
        )
        profile = profile._replace(rings=rings, outline=outline)
    return replace(
        section,
        centroid=moved(section.centroid),
        shear_center=moved(section.shear_center),
        skeleton=skeleton,
        profile=profile,
    )
