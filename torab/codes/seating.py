"""Ways to roll over that the rules for lateral-torsional buckling do not cover."""

from collections.abc import Iterator

import numpy as np

from torab.beam.geometric import Focus
from torab.beam.parts import Part
from torab.beam.restraints import LATERAL, TWIST, VERTICAL
from torab.codes.check import Check
from torab.codes.lengths import Bending
from torab.codes.loaded import Loaded
from torab.codes.working import Working
from torab.core.arrays import Array
from torab.core.units import place_text

_FELT = 0.01  # of the member's own stiffness against twist
_FAR = 20  # a factor on the loads beyond which tipping is not listed


def _reaction(loaded: Loaded, z: float, motion: int) -> float:
    """Not the jump in the shear, which misses a load that stands right over the support."""
    points = loaded.structure.restraints.points
    reactions, braces = loaded.case.first.restraining[:2]
    own = (points.z == z) & (points.motion == motion)
    joint, brace = points.joint[own], points.brace[own]
    total = reactions[joint[joint >= 0], motion].sum() + braces[brace[brace >= 0]].sum()
    return float(total) / loaded.alpha


def _rolling_places(bending: Bending) -> Iterator[float]:
    """Each z where a reaction could roll the member, as nothing there holds twist.

    A spring must right the reaction from the far face. A reaction too small to roll the member
    does not count.
    """
    loaded = bending.loaded
    structure, length = loaded.structure, loaded.structure.beam.length
    layout, (points, lines, _, _) = structure.layout, structure.restraints
    carrying = VERTICAL if bending.sideways == LATERAL else LATERAL
    free = {held.z for held in bending.holds if TWIST not in held.motions}
    for z in sorted(free & set(points.z[points.motion == carrying].tolist())):
        rolling = layout.size * abs(_reaction(loaded, z, carrying))
        both = np.array([z, z])  # the two sides of any step, of which the weaker counts
        local = layout.local(both, layout.index_at(both, np.array([True, False])))
        own = float((local.gj / length + np.pi**2 * local.eiw / length**3).min())
        springs = points.stiffness[(points.z == z) & (points.motion == TWIST)].sum()
        along = lines.stiffness[
            (lines.start <= z) & (lines.end >= z) & (lines.motion == TWIST)
        ].sum()
        if rolling > max(_FELT * own, springs + np.sqrt(along * local.gj.min())):
            yield z


def _is_inner_brace(bending: Bending, z: float) -> bool:
    """Whether only braces stand at z, with twist held on both sides of it."""
    points = bending.loaded.structure.restraints.points
    held = [each.z for each in bending.holds if TWIST in each.motions]
    has_support = bool(((points.z == z) & (points.joint >= 0)).any())
    return not has_support and bool(held) and held[0] < z < held[-1]


def unheld_support(bending: Bending) -> str:
    """Why the member may roll off a support; or nothing."""
    for z in _rolling_places(bending):
        if not _is_inner_brace(bending, z):
            return (
                f"the support at z = {place_text(z, bending.loaded.member.units)} does not hold "
                "twist, as the rules for buckling assume. Make it PINNED, or add BRACE TWIST"
            )
    return ""


def with_seating(check: Check, bending: Bending) -> Check:
    """The check of lateral-torsional buckling, with any doubt about how the member is seated."""
    if not any(shape.can_tip(bending.axis) for shape in bending.loaded.shapes):
        return check
    props = [z for z in _rolling_places(bending) if _is_inner_brace(bending, z)]
    if props and check.ratio is not None:
        check = check.remarked(
            f"The brace at z = {place_text(props[0], bending.loaded.member.units)} carries load "
            "and leaves twist free. Its force acts at the place that the deck gives it, so a prop "
            "under the member needs OFFSET 0 BOTTOM."
        )
    return check.unless(unheld_support(bending))


def tipping(bending: Bending, name: str, resistance: float) -> Iterator[Check]:
    """Loads that stand over a wall or a prop bend nothing, but their height can still tip a length.

    `resistance` is the share of an elastic critical moment that the code allows.
    """
    loaded, idle = bending.loaded, [each for each in bending.lengths if not each.largest]
    if not (idle and loaded.case.loading.bends):
        return

    def heights(z: Array, values: Array) -> Array:
        inside = np.any([(z >= each.start) & (z <= each.end) for each in idle], axis=0)
        return np.asarray(bending.focus.heights(z, values) * inside)

    focus = Focus(lambda s: bending.stressed(s, 0 * s.z, 0 * s.z), heights, has_levers=False)
    whole = Part(bending.restraints, *bending.edges[[0, -1]].tolist())
    if (factor := loaded.alpha * loaded.member.parts.factor(loaded.case, focus, whole)) < _FAR:
        work = Working()
        work.given("gamma", factor, "", "elastic buckling factor of the loads' heights alone")
        work.given("phi", resistance, "", "what the code allows of an elastic critical moment")
        ratio, clause = work.let("ratio", "1 / (phi * gamma)"), "elastic buckling analysis"
        check = Check(name, clause, ratio, 1.0, steps=work.steps("ratio"))
        yield check._replace(meaning="rolling over under loads that cause no moment")
