"""Only one support holds a member along z. Where others are fixed, that may come as a surprise."""

from collections.abc import Iterator

import numpy as np

from torab.analysis.prepare import Prepared
from torab.beam.loading import AxialForce, Loading
from torab.beam.structure import Structure
from torab.core.arrays import GAUSS_POINTS, GAUSS_WEIGHTS, Array, distinct
from torab.core.errors import Fault, listing
from torab.core.units import Units, place_text
from torab.model.loads import Axial, Force, LoadCase, Moment

_MOST_NAMED = 4


def holding_forces(structure: Structure, loading: Loading, held: Array) -> Array:
    """What must be added at each of these z for none of them to move along a straight member.

    Between two of them the length does not change, so ∫ (N + X)/EA dz = 0 gives the added force X.
    """
    beam, layout = structure.beam, structure.layout
    axial = AxialForce.of(loading, beam.z[0], beam.z[-1], beam.z[beam.anchor])
    breaks = distinct(np.r_[axial.breaks, layout.edges, held].clip(held[0], held[-1]))
    lengths = np.diff(breaks)[:, None]
    z = (breaks[:-1, None] + lengths * GAUSS_POINTS).ravel()
    flexibility = (lengths * GAUSS_WEIGHTS).ravel() / layout.local(z, layout.index_at(z)).ea
    bay = held[1:-1].searchsorted(z)
    added = -np.bincount(bay, axial.at(z, False) * flexibility) / np.bincount(bay, flexibility)
    return np.asarray(-np.diff(np.r_[0.0, added, 0.0]))


def _command(z: float, force: float, units: Units | None) -> str:
    scale, label = (units.scale("force"), f" {units.label('force')}") if units else (1.0, "")
    return f"FORCE Z {place_text(z, units, 12)} {force / scale:.6g}{label}"


def _remedy(prepared: Prepared, case: LoadCase, others: list[float]) -> str | None:
    """None where the loads of the case would not move those supports, or allow for them."""
    assert prepared.structure
    structure, beam = prepared.structure, prepared.structure.beam
    axes = {getattr(load, "axis", "") for load in case.loads if not isinstance(load, Moment)}
    axial_forces = (load for load in case.loads if isinstance(load, Force) and load.axis == "z")
    if not case.move and {beam.snapped(load.z) for load in axial_forces} & set(others):
        return None
    if beam.radius and axes & {"x", "z"}:
        return "So a curved member has no arch action. Allow for its thrust, if the ends resist it."
    if "z" not in axes:
        return None
    if case.move:
        return "If the others hold it too, part of the member has an axial force of the other sign."
    anchor, loading = float(beam.z[beam.anchor]), prepared.loadings[case.name]
    held = distinct(np.array([anchor, *others]))
    forces = holding_forces(structure, loading, held)
    sizes = [abs(point[1]) for point in loading.z.points]
    sizes += [max(abs(w1), abs(w2)) * (z2 - z1) for z1, z2, w1, w2 in loading.z.lines]
    commands = [
        _command(z, force, prepared.model.units)
        for z, force in zip(held.tolist(), forces.tolist(), strict=True)
        if z != anchor and abs(force) > 1e-3 * max(sizes, default=0.0)
    ]
    if not commands:
        return None
    named = listing(commands, _MOST_NAMED)
    return f"For the fixed supports to share the load, add to the case: {named}."


def axial_restraint_doubts(prepared: Prepared) -> Iterator[Fault]:
    """A force at a fixed support, or an AXIAL load, shows that the user knows it to slide."""
    assert prepared.structure
    beam, cases = prepared.structure.beam, prepared.model.cases
    others = [
        float(support.z)
        for joint, support in enumerate(beam.supports)
        if support.kind.lower() == "fixed" and joint != beam.anchor
    ]
    if not others or any(isinstance(load, Axial) for case in cases for load in case.loads):
        return
    for case in cases:
        if remedy := _remedy(prepared, case, others):
            first = next(
                (n for n, load in enumerate(case.loads) if getattr(load, "axis", "") == "z"), 0
            )
            message = (
                f"in case {case.name!r}, only the first support, joint {beam.ids[beam.anchor]}, "
                "holds the member along z: a FIXED one beyond it slides"
            )
            yield Fault(message, remedy, ("load", case.name, first))
