"""What shear deformation, which the solvers leave out, would add to a checked deflection."""

from collections.abc import Iterator, Sequence

import numpy as np

from torab.analysis.prepare import Prepared
from torab.analysis.results import CaseResult
from torab.beam.layout import AnySection, Layout
from torab.beam.member import respond
from torab.beam.resolving import Resolver
from torab.beam.response import Response
from torab.codes.check import Check
from torab.core.arrays import GAUSS_POINTS, GAUSS_WEIGHTS, Array, distinct
from torab.core.errors import Fault
from torab.model.checks import DeflectionCheck
from torab.model.loads import Force
from torab.section.section import Properties
from torab.stress.field import stress_field

_NOTABLE_SHARE = 0.1


def inverse_shear_areas(section: AnySection) -> Array:
    """∫ τi τj dA, where τ is the stress under a unit Vx or Vy."""
    if isinstance(section, Properties):  # no shear area is larger than the area
        return np.eye(2) / section.area if section.area else np.zeros((2, 2))
    if body := section.body:
        corners = body.nodes[body.elements[:, :3]] @ [1, 1j]
        sides = corners[:, 1:] - corners[:, :1]
        areas = np.abs((sides[:, 0].conj() * sides[:, 1]).imag) / 2
        at_midsides = body.nodal_shear[body.elements[:, 3:], :2]
        return np.asarray(
            np.einsum("t,tpi,tpj->ij", areas / 3, at_midsides.conj(), at_midsides).real
        )
    powers = GAUSS_POINTS[:, None] ** np.arange(3)
    stress = np.tensordot(powers, stress_field(section).flow[..., :2], 1)  # [point, wall, force]
    areas = section.midline.wall_area
    return np.asarray(np.einsum("p,w,pwi,pwj->ij", GAUSS_WEIGHTS, areas, stress, stress))


def _flexibilities(layout: Layout, z: Array, stretch: Array) -> Array:
    """The shear strains under unit shears, at [point, strain, force]."""
    values = np.zeros((len(z), 2, 2))
    for number, form in enumerate(layout.forms):
        own = layout.form_index[stretch] == number
        weights = form.weights(layout.shares(z[own], stretch[own]))
        values[own] = np.tensordot(weights, list(map(inverse_shear_areas, form.sections)), 1)
    return values / (layout.material.g or layout.material.e)


def shear_deflection(response: Response, unit_force: Force) -> float:
    """Along that force, by virtual work: δ = ∫ V V̄ / (G As) dz.

    It is exact for a statically determinate member. In another, it leaves out how shear
    deformation redistributes the actions.
    """
    structure = response.structure
    loading = Resolver(structure.beam, structure.layout, None).resolved([unit_force])
    virtual = respond(structure, [loading])[0]
    breaks = distinct(np.r_[response.breaks, virtual.breaks])
    lengths = np.diff(breaks)[:, None]
    z = (breaks[:-1, None] + lengths * GAUSS_POINTS).ravel()
    real, unit = response.at(z), virtual.at(z)
    flexibilities = _flexibilities(structure.layout, z, real.stretch)
    work = np.einsum("ip,pij,jp->p", [unit.vx, unit.vy], flexibilities, [real.vx, real.vy])
    return float((lengths * GAUSS_WEIGHTS).ravel() @ work)


def _added_share(case: CaseResult, criterion: DeflectionCheck, check: Check) -> float:
    from torab.codes.service.deflection import axis_of, displacements

    if check.z is None or not check.demand:
        return 0.0
    response, axis = case.response, axis_of(check)
    if case.moving and check.position is not None:
        response = case.moving.travel.response_at(check.position)
    state = response.at(np.array([check.z]))
    sense = np.sign(displacements(response.structure.layout, state, criterion.place)[axis][0])
    added = shear_deflection(response, Force(axis, check.z, 1.0, criterion.place))
    return float(sense * added / check.demand)


def shear_deformation_doubts(prepared: Prepared, cases: Sequence[CaseResult]) -> Iterator[Fault]:
    """One for each deflection check, in the case where its ratio would be highest."""
    model = prepared.model
    found: dict[DeflectionCheck, list[tuple[float, float, str, Check]]] = {}
    for case in cases:
        criteria = [c for c in model.checks_on(case.name) if isinstance(c, DeflectionCheck)]
        checks = [check for check in case.checks if check.name == "deflection"]
        for criterion, check in zip(criteria, checks, strict=False):
            if (share := _added_share(case, criterion, check)) > _NOTABLE_SHARE:
                ratio = (check.ratio or 0.0) * (1 + share)
                found.setdefault(criterion, []).append((ratio, share, case.name, check))
    for criterion, own in found.items():
        ratio, share, name, check = max(own, key=lambda each: each[0])
        about = "at least" if isinstance(prepared.section, Properties) else "about"
        unit = f" {model.units.length}" if model.units else ""
        yield Fault(
            f"shear deformation is left out; in case {name!r} it would add {about} {share:.0%} "
            f"({share * (check.demand or 0.0):.3g}{unit}) to the deflection, and its ratio would "
            f"be {ratio:.3g}",
            "Allow for it: it matters in a short, deep or thin-webbed member.",
            ("check", model.checks.index(criterion)),
        )
