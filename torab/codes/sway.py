"""Ends that can sway under thrust, and notional loads for their being out of plumb."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from torab.beam.case import LoadedMember
from torab.beam.loading import Loading, combined, unloaded
from torab.beam.restraints import LATERAL, VERTICAL
from torab.codes.holds import rigid_holds
from torab.codes.loaded import Actions, Loaded
from torab.core.arrays import Array


class Sway(NamedTuple):
    motion: int
    tip: float
    root: float  # the nearest z that is held in that plane, or else the far end
    is_rooted: bool  # if not, only springs hold that plane, and both ends sway


def sways(loaded: Loaded) -> Iterator[Sway]:
    structure, state = loaded.structure, loaded.first.on_grid
    holds = rigid_holds(structure.restraints, structure.layout) if loaded.is_compressed else []
    for motion, inward in product((LATERAL, VERTICAL), (holds, holds[::-1]) if holds else ()):
        root = next((each for each in inward if motion in each.motions), None)
        if root or inward is holds:
            tip, far = inward[0].z, (root or inward[-1]).z
            inside = (state.z > min(tip, far)) & (state.z < max(tip, far))
            if (state.n[inside] < 0).any():
                yield Sway(motion, tip, far, root is not None)


def _notional(loaded: Loaded, sway: Sway, share: float) -> Loading:
    """That share of each axial load between the tip and the root, across the member."""
    loading, added, (start, end) = loaded.case.loading, unloaded(), sorted([sway.tip, sway.root])
    own = added.x if sway.motion == LATERAL else added.y
    at_tip = share * loading.axial * np.sign(sway.tip - sway.root)
    own.points.append((sway.tip, at_tip, 0.0))
    if not sway.is_rooted:
        own.points.append((sway.root, -at_tip, 0.0))
    own.points.extend((z, share * p, 0.0) for z, p, _ in loading.z.points if start <= z <= end)
    for a, b, p, q in loading.z.lines:
        if (first := max(a, start)) < (last := min(b, end)):
            near, far = (share * np.interp([first, last], [a, b], [p, q])).tolist()
            own.lines.append((first, last, near, far))
    anchor = float(loaded.structure.beam.z[loaded.structure.beam.anchor])
    is_taken = sway.is_rooted and anchor == sway.root
    if start <= anchor <= end and not is_taken:  # its reaction is such a load too
        own.points.append(
            (anchor, share * loaded.case.first.restraining.reactions[:, -1].sum(), 0.0)
        )
    return added


def _drifts(actions: Actions, own: list[Sway]) -> Array:
    """Of each tip from its root. All are in one plane."""
    state = actions.at(np.array([(each.tip, each.root) for each in own]).ravel(), False)
    tips, roots = (state.u if own[0].motion == LATERAL else state.v).reshape(-1, 2).T
    return np.asarray(tips - roots)


class Leaning(NamedTuple):
    """The member leaning each way in each plane, and how much thrust amplifies its drift."""

    variants: list[Loaded]
    drift: float


def _leaning_cases(loaded: Loaded, own: list[Sway], share: float) -> Iterator[LoadedMember]:
    added = [_notional(loaded, each, share) for each in own]
    for signs in product((1.0, -1.0), repeat=len(own)):
        terms = [(1.0, loaded.case.loading), *zip(signs, added, strict=True)]
        yield loaded.case.under(combined(terms))


def weakest_case(loaded: Loaded, share: float) -> LoadedMember:
    """Of the member plumb, and leaning each way: the one with the lowest buckling factor."""
    found, cases = list(sways(loaded)), [loaded.case]
    for motion in (LATERAL, VERTICAL):
        if own := [each for each in found if each.motion == motion]:
            cases += _leaning_cases(loaded, own, share)
    return min(cases, key=lambda each: each.factor)


def leaning(loaded: Loaded, share: float) -> Leaning:
    found, drift, variants = list(sways(loaded)), 1.0, list[Loaded]()
    weakest = loaded.weakest or loaded.case
    for motion in (LATERAL, VERTICAL):
        if not (own := [each for each in found if each.motion == motion]):
            continue
        cases = _leaning_cases(loaded, own, share)
        pair = [replace(loaded, case=each, weakest=weakest) for each in cases]
        first, second = (
            np.ptp([_drifts(getattr(each, order), own) for each in pair], axis=0)
            for order in ("first", "flexural")
        )
        # A stub only follows the span under it, so its own B2 (AISC 360-22, A-8-6) caps it.
        height = np.abs([each.tip - each.root for each in own])
        softening = loaded.alpha * first / (2 * share * height * 0.8)
        ratios = np.minimum(second / np.maximum(first, 1e-300), 1 / np.maximum(1 - softening, 1e-9))
        drift = max(drift, float(ratios.max()))
        variants += pair
    return Leaning(variants or [loaded], drift)
