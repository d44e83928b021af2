"""A section as design codes see it: its family, its principal axes and its moduli."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from torab.beam.response import Stations
from torab.codes.check import NotCovered
from torab.codes.givens import givens_of
from torab.codes.working import Given
from torab.core.arrays import Array
from torab.core.errors import ModelError
from torab.model.material import Material
from torab.section.derived import bending_inertia, wagner_constants
from torab.section.profile import Profile
from torab.section.section import Section
from torab.stress.local import UNIT_THRUST, LocalBuckling
from torab.stress.section import SectionStresses

if TYPE_CHECKING:
    from torab.section.recognition import StandardShape

AXES = ("x", "y")
_UPRIGHT = {"x": np.array([0.0, 1.0]), "y": np.array([1.0, 0.0])}
_DIRECTIONS = np.exp(2j * np.pi * np.arange(72) / 72).view(float).reshape(-1, 2)
_UPRIGHT_ENOUGH = 0.005  # Ixy over the lesser of Ix and Iy; a stress is then within about that
_CENTRED = 0.02  # of its width: a plate that is no further off the web is taken as centred
_SYMMETRIC = 0.01  # a monosymmetry constant below this share of the section's size is none


def other_axis(axis: str) -> str:
    return "y" if axis == "x" else "x"


def along(x: Array | float, y: Array | float, lateral: Array, vertical: Array) -> Array:
    """The component in that direction, with no rounding error left of one at right angles."""
    total = x * lateral + y * vertical
    return np.where(np.abs(total) > 1e-8 * (np.abs(x * lateral) + np.abs(y * vertical)), total, 0.0)


@dataclass(frozen=True, eq=False)
class Shape:
    """Where the principal axes are inclined, "x" names the major one and "y" the minor.

    With `leg_axis`, an angle is instead taken as bent about that axis of its legs.
    `most_bent` is the axis of the larger moment. It is the major one where Ix equals Iy.
    `is_cold_formed` is for AISI S100, which treats every section as an assembly of plates.
    """

    stresses: SectionStresses
    local: LocalBuckling
    material: Material
    leg_axis: str = ""
    most_bent: str = "x"
    is_cold_formed: bool = False

    @property
    def section(self) -> Section:
        return self.stresses.section

    @cached_property
    def _recognised(self) -> "StandardShape | None":
        if self.section.profile or self.is_cold_formed:
            return None
        from torab.section.recognition import standard_shape

        return standard_shape(self.section)

    @cached_property
    def _twin(self) -> "Shape | None":
        if not self._recognised:
            return None
        stresses = SectionStresses(self._recognised.section)
        leg_axis = self.leg_axis and self.standard_direction(self.leg_axis)
        local, most_bent = (
            LocalBuckling(stresses, self.material),
            self.standard_direction(self.most_bent),
        )
        return Shape(stresses, local, self.material, leg_axis, most_bent)

    @property
    def standard(self) -> "Shape":
        """The SHAPE that a drawn section amounts to, in its own axes; or else this one itself."""
        return self._twin or self

    @property
    def standard_remark(self) -> str:
        if not self._twin:
            return ""
        turned = (
            "" if self._standard_axes[0, 0] == 1 else ", and its strengths in that shape's axes"
        )
        return f"The drawn section is taken as {self.profile.name}{turned}."

    @cached_property
    def _standard_axes(self) -> Array:
        return self._recognised.axes if self._recognised else np.eye(2)

    @property
    def is_square_to_the_deck(self) -> bool:
        """Whether the axes of `standard` lie along the deck's, in either order."""
        return not self._standard_axes.all()

    def standard_direction(self, axis: str) -> str:
        """The x or y of `standard` that lies nearer to this axis of the deck."""
        along_x, along_y = np.abs(self._standard_axes[0]).tolist()
        return other_axis(axis) if along_y > along_x else axis

    def standard_axis(self, axis: str) -> tuple[str, int]:
        """This principal axis as `standard` names it, and the sign there of a positive moment."""
        if not self._twin:
            return axis, 1
        side = self._standard_axes @ self.sides[axis]
        cosines = {name: float(side @ own) for name, own in self._twin.sides.items()}
        name = max(cosines, key=lambda each: abs(cosines[each]))
        return name, 1 if cosines[name] > 0 else -1

    def from_standard(self, axis: str) -> str:
        """Our name for that principal axis of `standard`."""
        return "x" if self.standard_axis("x")[0] == axis else "y"

    def standard_state(self, state: Stations) -> Stations:
        """The actions in the axes of `standard`."""
        if not self._twin:
            return state
        my, mx = (along(x, y, state.my, state.mx) for x, y in self._standard_axes.tolist())
        vx, vy = (along(x, y, state.vx, state.vy) for x, y in self._standard_axes.tolist())
        state = state._replace(mx=mx, my=my, vx=vx, vy=vy)
        if self._twin.section.iw:
            return state
        none = np.zeros(len(state.z))  # an outline warps a little, where its mid-line does not
        return state._replace(bimoment=none, torque_warping=none, torque_pure=state.torque)

    @property
    def profile(self) -> Profile:
        profile = self.standard.section.profile
        assert profile
        return profile

    @property
    def base_kind(self) -> str:
        """The kind of shape that any plates or cap are welded to."""
        return self.profile.base.kind if self.kind == "BUILT" and self.profile.base else self.kind

    @cached_property
    def kind(self) -> str:
        """That of its profile; or "BAR" for one level or upright plate; or "DRAWN" or "SOLID"."""
        if profile := self.standard.section.profile:
            return profile.kind
        if self.section.body:
            return "SOLID"
        walls = self.section.walls
        is_straight = np.ptp(walls.lines, axis=(1, 2)).min() < 1e-9 * walls.size
        return "BAR" if is_straight and not np.ptp(walls.thickness) else "DRAWN"

    @property
    def is_plated_i(self) -> bool:
        """Whether it is an I or a girder with a cap or plates that are centred on its web."""
        if self.kind != "BUILT" or self.base_kind not in ("I", "GIRDER"):
            return False
        return all(abs(each.x) <= _CENTRED * each.width for each in self.profile.additions)

    @property
    def is_tube(self) -> bool:
        return self.kind in ("BOX", "PIPE")

    @property
    def is_rolled(self) -> bool:
        profile = self.profile.base or self.profile
        return bool(profile.source or profile.r)

    def refuse_altered(self, *names: str) -> None:
        """Strengths come from a section's sizes, which its given constants must agree with."""
        for name, own in self.section.replaced.items():
            given = getattr(self.section, name)
            if name in ("area", "ix", "iy", *names) and abs(given - own) > 0.03 * own:
                raise NotCovered(
                    f"PROPERTIES gives {name.upper()} as {given:g}, but the section's sizes "
                    f"go with {own:.4g}. Describe the real section instead"
                )

    @cached_property
    def _inertia(self) -> Array:
        axes = self._standard_axes
        return np.asarray(axes.T @ bending_inertia(self.standard.section) @ axes)

    @cached_property
    def is_upright(self) -> bool:
        """Whether x and y are principal axes."""
        (iy, ixy), (_, ix) = self._inertia.tolist()
        return bool(abs(ixy) <= _UPRIGHT_ENOUGH * min(ix, iy)) and self.is_square_to_the_deck

    @cached_property
    def principal(self) -> dict[str, Array]:
        """For each axis, the unit vector toward the side that a positive moment compresses."""
        if self.is_upright:
            return _UPRIGHT
        major = np.linalg.eigh(self._inertia)[1][:, 1]
        if self._twin:  # which also holds where its two second moments are equal
            major = self._twin.principal[self._twin.major] @ self._standard_axes
        major *= np.sign(major[1]) or 1.0
        return {"x": major, "y": major[::-1] * [1, -1]}

    @property
    def sides(self) -> dict[str, Array]:
        return _UPRIGHT if self.leg_axis else self.principal

    @cached_property
    def _inertias(self) -> dict[str, float]:
        return {axis: float(side @ self._inertia @ side) for axis, side in self.sides.items()}

    def inertia(self, axis: str) -> float:
        return self._inertias[axis]

    @cached_property
    def _has_equal_inertias(self) -> bool:
        return math.isclose(self.inertia("x"), self.inertia("y"), rel_tol=1e-6)

    @cached_property
    def major(self) -> str:
        """The axis of the larger second moment."""
        if self.leg_axis:
            return self.leg_axis
        if not self.is_upright:
            return "x"
        return self.most_bent if self._has_equal_inertias else max(AXES, key=self.inertia)

    @property
    def minor(self) -> str:
        return other_axis(self.major)

    @property
    def main_axis(self) -> str:
        """Bending about it divides the member into unbraced lengths."""
        if self.kind in ("TEE", "GIRDER"):  # its small flange buckles, however wide the other
            return self.from_standard("x")
        if self.kind == "BUILT" and self.base_kind in ("I", "GIRDER"):
            return max(AXES, key=lambda axis: abs(self.sides[axis][1]))
        return self.major

    @cached_property
    def _is_unsymmetric_about_minor(self) -> bool:
        """Then a moment about that axis lowers the stiffness against twist: the Wagner effect."""
        if self.kind in ("I", "BOX", "PIPE", "BAR"):
            return False
        if self.kind in ("ANGLE", "CHANNEL") and not self.is_cold_formed:
            return False  # their outstands buckle locally first, and have rules of their own
        return bool(self._monosymmetry[self.minor])

    @cached_property
    def _monosymmetry(self) -> dict[str, float]:
        """Wagner's constant for each axis. It is positive if a positive moment stiffens twist."""
        wagner, least = wagner_constants(self.section)[1:3], _SYMMETRIC * self.section.size
        constants = {axis: float(wagner @ side) for axis, side in self.sides.items()}
        return {axis: each if abs(each) > least else 0.0 for axis, each in constants.items()}

    def weaker_sign(self, axis: str) -> int:
        """That of the moment under which it buckles sooner."""
        return -1 if self._monosymmetry[axis] > 0 else 1

    def can_tip(self, axis: str) -> bool:
        """Whether bending about this axis can cause lateral-torsional buckling."""
        if self.leg_axis:
            return axis == self.leg_axis
        if self._has_equal_inertias:
            return not self.is_tube and (axis == self.major or not self.section.has_cells)
        return axis in (self.major, self.main_axis) or self._is_unsymmetric_about_minor

    def only_twists(self, axis: str) -> bool:
        """Whether the mode under this moment is one of twist alone.

        Bending about the minor axis cannot drive the section sideways, in its stiffer plane.
        AISI S100 (F2.1.2) takes the classical critical moment even so.
        """
        is_minor = axis not in (self.major, self.main_axis) and not self._has_equal_inertias
        return is_minor and not self.is_cold_formed

    def moment(self, axis: str, state: Stations) -> Array:
        x, y = self.sides[axis].tolist()
        return np.asarray(
            state.mx if not x else state.my if not y else along(x, y, state.my, state.mx)
        )

    @cached_property
    def outline(self) -> Array:
        """Its extreme points, from the centroid."""
        if self._twin:
            return np.asarray(self._twin.outline @ self._standard_axes)
        section = self.section
        xy = section.extremes
        if len(xy) > 150:
            xy = xy[[int((xy @ each).argmax()) for each in _DIRECTIONS]]
        return np.asarray(xy - section.centroid)

    @cached_property
    def points(self) -> Array:
        """The same; but for an angle, as AISC tabulates it, the middle of each toe and the heel."""
        if self.kind != "ANGLE":
            return self.outline
        if self._twin:
            return np.asarray(self._twin.points @ self._standard_axes)
        toes = self.section.walls.xy[[0, 2]] - self.section.centroid
        return np.array([*toes, self.outline.min(axis=0)])

    @cached_property
    def _moduli(self) -> dict[tuple[str, int], float]:
        return {
            (axis, sign): self.inertia(axis) / float((sign * self.points @ self.sides[axis]).max())
            for axis in AXES
            for sign in (1, -1)
        }

    def modulus(self, axis: str, sign: int = 0) -> float:
        """Elastic: to the fibre that a moment of this sign compresses, or else the lesser."""
        return self._moduli[axis, sign] if sign else min(self._moduli[axis, s] for s in (1, -1))

    @cached_property
    def givens(self) -> dict[str, Given]:
        return givens_of(self)

    def edge_stresses(self, moments: Array) -> Array:
        """The compression at each point of the outline, from My and Mx."""
        return np.asarray(self.outline @ np.linalg.solve(self._inertia, moments))

    def normal_stress(self, actions: Array, walls: Array | None = None) -> Array:
        """The largest magnitude at each station, from N, My, Mx and B at [action, station]."""
        largest = np.zeros(actions.shape[1])
        whole = self.stresses.parts.values()
        for field in whole if walls is None else [self.stresses.field.only(walls)]:
            for first in range(0, len(field.walls), 256):
                rows = slice(first, first + 256)
                start, change = field.normal[:, rows] @ actions
                ends = np.maximum(np.abs(start), np.abs(start + change))
                faces = np.abs(field.face[rows] @ actions)
                largest = np.maximum(largest, (ends + faces).max(axis=0))
        return largest

    def point_stresses(self, actions: Array) -> Array:
        """At [point, station], for both ends of each wall, on its more stressed face."""
        field = self.stresses.whole
        start, change = field.normal @ actions
        faces = np.abs(field.face @ actions)
        ends = np.concatenate([start, start + change])
        return np.asarray(ends + np.where(ends < 0, -1, 1) * np.concatenate([faces, faces]))

    @cached_property
    def beside_web(self) -> Array:
        """The walls of a channel's web and of its two corners."""
        x = self.section.walls.lines[0]
        room = 1.001 * (self.profile.r + self.profile.tw / 2)
        return np.asarray((x.max(axis=0) <= x.min() + room).nonzero()[0])

    def local_stress(self, actions: Array) -> float:
        """The largest compression at local or distortional buckling. It may be infinite."""
        try:
            return self.local.least_stress(actions)
        except ModelError as error:
            raise NotCovered(error.faults[0].message) from None

    @property
    def slenderest(self) -> float:
        """The b/t of an inner plate that would buckle in shear when the first of its own does."""
        if self.kind == "SOLID":
            self.local_stress(UNIT_THRUST)
        return 0.0 if self.kind == "BAR" else self.local.slenderest

    def unit_moment(self, axis: str, sign: int) -> Array:
        return np.array([0.0, *(sign * self.sides[axis]), 0.0])
