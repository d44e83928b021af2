"""A member, solved to first order under any number of load cases."""

from collections.abc import Iterator, Sequence

import numpy as np

from torab.beam.classical import solve_classical
from torab.beam.loading import Loading
from torab.beam.response import Response
from torab.beam.restraints import LATERAL, TWIST, VERTICAL
from torab.beam.structure import Structure
from torab.core.errors import Fault
from torab.model.beam import PLANES, is_mechanism, mechanism_fault
from torab.section.section import Properties


def _is_classical(structure: Structure, loadings: Sequence[Loading]) -> bool:
    is_spread = any(lever.lines for loading in loadings for lever in loading.levers)
    return structure.is_classical and not is_spread


def free_motions(structure: Structure) -> list[tuple[frozenset[int], Fault]]:
    """Each rigid-body motion that is left free: what it moves, and the words for it."""
    beam = structure.beam
    if not structure.is_classical:
        found = [] if structure.is_held_all_round else structure.mechanisms
        return [(each.moves, each.fault) for each in found]
    free = [p for p in PLANES if is_mechanism(beam.restrained[:, p], p.start == TWIST)]
    return [(frozenset([plane.start]), mechanism_fault(beam, plane)) for plane in free]


def loading_faults(structure: Structure, loadings: Sequence[Loading]) -> Iterator[Fault]:
    """What keeps this member from carrying these loads."""
    parts = {TWIST: (0, 5), LATERAL: (1, 6), VERTICAL: (2, 7)}
    if structure.curvature:
        parts[LATERAL] = (1, 3)
    loaded = {m for m, own in parts.items() if any(e.parts[p].acts for e in loadings for p in own)}
    yield from (fault for moves, fault in free_motions(structure) if moves & loaded)
    yield from _missing_constants(structure, loaded)
    layout = structure.layout
    z = np.array([point[0] for each in loadings for point in each.twist.points if point[2]])
    warps = [layout.local(z, layout.index_at(z, left)).eiw > 0 for left in (False, True) if len(z)]
    if warps and not np.logical_or(*warps).all():
        remedy = "Remove it. A closed section with Iw above zero warps under WARPING ON."
        yield Fault("a bimoment acts on a beam that does not warp", remedy, "bimoment")


def _missing_constants(structure: Structure, loaded: set[int]) -> Iterator[Fault]:
    """Of sections that are given by their constants alone."""
    if structure.curvature and loaded & {TWIST, VERTICAL}:
        loaded = loaded | {TWIST, VERTICAL}
    if not structure.is_classical and loaded:
        restraints = structure.restraints
        points, lines = restraints.points, restraints.lines
        off = {*points.motion[points.rows[:, :2].any(axis=1)].tolist()}
        off |= {*lines.motion[(lines.ex != 0) | (lines.ey != 0)].tolist()}
        coupled = {VERTICAL if m in (VERTICAL, VERTICAL + 1) else LATERAL for m in off if m > 1}
        loaded = loaded | coupled
    needs = [("iy", LATERAL), ("ix", VERTICAL)] + [("area", LATERAL)] * bool(structure.curvature)
    for name, motion in needs:
        sections = (each for form in structure.layout.forms for each in form.sections)
        if motion in loaded and any(
            isinstance(s, Properties) and not getattr(s, name) for s in sections
        ):
            message = f"a load bends the beam, but {name.upper()} is unknown"
            yield Fault(message, "Add it to PROPERTIES, or give the section's walls.", "section")


def respond(structure: Structure, loadings: Sequence[Loading]) -> list[Response]:
    if not loadings:
        return []
    if _is_classical(structure, loadings):
        solutions = solve_classical(structure, loadings)
    else:
        from torab.beam.coupled import solve_coupled

        solutions = solve_coupled(structure, loadings)
    return [Response(structure, *pair) for pair in zip(loadings, solutions, strict=True)]
