"""What is found for beam-columns and tubes."""

from typing import TYPE_CHECKING, NamedTuple

from torab.core.arrays import Array

if TYPE_CHECKING:
    from torab.inelastic.curvature import MomentCurvature


class BeamColumn(NamedTuple):
    """Moments are Mo/Mp, except `joint_moment`, which is in the deck's units."""

    slenderness: float
    length: float
    thrust: float
    ultimate: float
    rotation: Array
    moment: Array
    failure: str
    aisc_1963: float | None = None
    joint_moment: float | None = None
    joint_rotation: float | None = None


class ColumnResults(NamedTuple):
    area: float
    radius: float  # of gyration
    plastic_modulus: float
    squash_load: float
    yield_moment: float
    plastic_moment: float
    yield_curvature: float
    curves: "tuple[MomentCurvature, ...]"
    columns: tuple[BeamColumn, ...]


class TubeCurve(NamedTuple):
    """One theory's curve, and the moment and curvature at its peak."""

    moment: float
    curvature: float
    moments: Array
    curvatures: Array


class TubeBending(NamedTuple):
    width: float
    thickness: float
    buckling: TubeCurve
    distortion: TubeCurve
    yield_moment: float
    empirical_moment: float
    empirical_curvature: float
    governs: str  # "buckling" or "distortion"
