"""Twist of a beam from its two rigidities, with no section."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from torab.beam.exact import ExactTwist, solve_twist
from torab.beam.resolving import Resolver
from torab.beam.response import points_on
from torab.beam.segment import Rigidity
from torab.core import limits
from torab.core.arrays import Array
from torab.core.errors import ModelError, fault, refuse
from torab.model.beam import TWIST, Beam, Support, is_mechanism, mechanism_fault
from torab.model.loads import Bimoment, DistributedTorque, Torque


@dataclass(frozen=True, eq=False)
class Twist:
    """Each method takes one z or an array. On a jump it gives the value just to the right."""

    _beam: Beam = field(repr=False)
    _field: ExactTwist = field(repr=False)

    @overload
    def rotation(self, z: float, derivative: int = 0) -> float: ...
    @overload
    def rotation(self, z: ArrayLike, derivative: int = 0) -> float | Array: ...
    def rotation(self, z: ArrayLike, derivative: int = 0) -> float | Array:
        """φ in radians, or its first, second or third derivative."""
        if derivative not in range(4):
            raise fault(f"derivative is {derivative}", "Give 0, 1, 2 or 3.")
        return self._row(derivative, z)

    def bimoment(self, z: ArrayLike) -> float | Array:
        return self._row(4, z)

    def torque_pure(self, z: ArrayLike) -> float | Array:
        return self._row(5, z)

    def torque_warping(self, z: ArrayLike) -> float | Array:
        return self._row(6, z)

    @property
    def reactions(self) -> dict[float, float]:
        """The torque that each support applies to the beam, by z."""
        pairs = zip(self._beam.z.tolist(), self._field.reactions[:, 0].tolist(), strict=True)
        return dict(pairs)

    def _row(self, row: int, z: ArrayLike) -> float | Array:
        points = points_on(self._beam, z)
        values: Array = self._field.at(points[()], False)[row]  # one z as a scalar is quicker
        return values if points.ndim else float(values)


def solve_torsion(
    gj: float,
    eiw: float,
    supports: Mapping[float, str],
    loads: Iterable[Torque | DistributedTorque | Bimoment] = (),
) -> Twist:
    """Solve EIw φ⁗ − GJ φ″ = m exactly, in any consistent units.

    Args:
        gj: Force times length squared.
        eiw: Force times length to the fourth.
        supports: "fixed", "pinned" or "free", by z.
        loads: Torques and bimoments.

    Example:
        >>> twist = torab.solve_torsion(2e4, 0, {0: "fixed", 100: "free"}, [torab.Torque(100, 4)])
        >>> round(float(twist.rotation(100)), 9)
        0.02
    """
    if not (isinstance(gj, Real) and isinstance(eiw, Real) and isinstance(supports, Mapping)):
        raise fault("gj and eiw must be numbers, and supports a dictionary", "Check their order.")
    if not (0 <= gj < np.inf and 0 <= eiw < np.inf and gj + eiw > 0):
        message = f"gj is {gj:g} and eiw is {eiw:g}"
        raise fault(message, "Both must be finite and not negative, and one must be positive.")
    beam = Beam([Support(z, kind) for z, kind in supports.items()])
    resolver = Resolver(beam, None, None)
    given = list(loads)
    if len(given) > limits.LOADS:
        raise fault(f"{len(given):,} loads; the limit is {limits.LOADS:,}", "Use fewer.")
    loading = resolver.resolved(given)
    refuse(resolver.faults)
    if loading.bends or loading.axial:
        raise fault("solve_torsion takes torques and bimoments only", "Use torab.analyse.")
    if not eiw and any(point[2] for point in loading.twist.points):
        raise fault("a bimoment acts on a beam that does not warp", "Give a positive eiw.")
    if loading.twist.acts and is_mechanism(beam.held[:, TWIST], gj > 0):
        raise ModelError(mechanism_fault(beam, TWIST))
    return Twist(beam, solve_twist(Rigidity(gj, eiw), beam, [loading.twist])[0])
