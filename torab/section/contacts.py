"""Where walls meet without a joint, and where separate parts nearly do."""

from collections.abc import Iterator

import numpy as np

from torab.core.arrays import Array, distinct
from torab.core.errors import Fault, listing
from torab.section.walls import Walls

_MOST_PAIRS = 60_000_000
_MOST_NEAR_PAIRS = 5_000_000
_PAIRS_AT_ONCE = 200_000
_MOST_REPORTED = 10


def nearby_pairs(points: Array, reach: float) -> Iterator[tuple[Array, Array] | None]:
    """Pairs of segments (complex `points[start or end]`) that may lie within `reach`.

    A last item of None means that there were too many to go through.
    """
    # Sweep along a skew direction, which no run of walls is likely to stand square to.
    turned = points * np.exp(-0.4636j * 1.3)
    order = turned.real.min(axis=0).argsort(kind="stable")
    along, across = np.sort(turned.real[:, order], axis=0), np.sort(turned.imag[:, order], axis=0)
    counts = along[0].searchsorted(along[1] + reach, "right") - np.arange(len(order)) - 1
    total = counts.cumsum()
    low = found = 0
    while low < len(order):
        before = total[low] - counts[low]
        if before > _MOST_PAIRS or found > _MOST_NEAR_PAIRS:
            yield None
            return
        high = max(low + 1, int(total.searchsorted(before + _PAIRS_AT_ONCE)))
        first = np.arange(low, high).repeat(counts[low:high])
        second = first + 1 + before + np.arange(len(first)) - (total - counts)[first]
        near = across[0, first] <= across[1, second] + reach
        near &= across[0, second] <= across[1, first] + reach
        yield order[first[near]], order[second[near]]
        low, found = high, found + int(near.sum())


def foot(point: Array, segment: Array) -> tuple[Array, Array]:
    """How far along each segment the nearest point lies (0 to 1), and the distance to it."""
    run = segment[1] - segment[0]
    along = ((point - segment[0]) / run).real.clip(0, 1)
    return along, np.abs(point - segment[0] - along * run)


def _complex_lines(walls: Walls) -> Array:
    lines: Array = walls.lines[0] + 1j * walls.lines[1]
    return lines


def _touches(walls: Walls, first: Array, second: Array, reach: float) -> Iterator[Fault]:
    """Ends of the `first` walls that lie on the `second` without being joined to them."""
    lines, ids = _complex_lines(walls), walls.numbering.joint_ids
    for side in (0, 1):
        joint = walls.ends[first, side]
        along, distance = foot(lines[side, first], lines[:, second])
        loose = (walls.ends[second] != joint[:, None]).all(axis=1) & (joint < len(ids))
        for at in (loose & (distance <= reach)).nonzero()[0][:_MOST_REPORTED]:
            name, element = ids[joint[at]], walls.numbering.element_of(second[at])
            nearest = round(along[at])
            other = walls.ends[second[at], nearest]
            gap = abs(lines[side, first[at]] - lines[nearest, second[at]])
            if gap <= reach and other < len(ids):
                low, high = sorted((name, ids[other]))
                verb = "nearly coincide" if gap else "coincide"
                message = f"joints {low} and {high} {verb} but are not joined"
                yield Fault(message, "If the walls meet there, use one joint.", ("joint", high))
            else:
                message = f"joint {name} lies on element {element} but is not joined to it"
                remedy = f"If the walls meet there, split element {element} at joint {name}."
                yield Fault(message, remedy, ("joint", name))


def _crossings(walls: Walls, first: Array, second: Array, reach: float) -> Iterator[Fault]:
    lines = _complex_lines(walls)

    def local(ends: Array, base: Array) -> Array:
        """`ends` measured along (real) and across (imaginary) the `base` walls."""
        direction = (lines[1, base] - lines[0, base]) / walls.length[base]
        placed: Array = (lines[:, ends] - lines[0, base]) / direction
        return placed

    def straddles(placed: Array) -> Array:
        result: Array = (placed.imag.min(axis=0) < -reach) & (placed.imag.max(axis=0) > reach)
        return result

    placed = local(first, second)
    cross = straddles(placed) & straddles(local(second, first))
    cross &= (walls.ends[first][:, :, None] != walls.ends[second][:, None, :]).all(axis=(1, 2))
    shared = np.ptp(placed.real.clip(0, walls.length[second]), axis=0)
    overlap = (np.abs(placed.imag).max(axis=0) <= reach) & (shared > 2 * reach)
    for found, verb, remedy in (
        (cross, "cross without a joint", "If they are welded there, split both at a new joint."),
        (overlap, "overlap", "Both are counted. If that is not meant, shorten one."),
    ):
        for at in found.nonzero()[0][:_MOST_REPORTED]:
            low, high = sorted(walls.numbering.element_of(w[at]) for w in (first, second))
            yield Fault(f"elements {low} and {high} {verb}", remedy, ("element", high))


def _slits(walls: Walls) -> Iterator[Fault]:
    """Free ends so close together that a cell may have been left open by mistake."""
    is_free = np.bincount(walls.ends.ravel())[walls.ends] == 1
    joints, points = walls.ends[is_free], _complex_lines(walls).T[is_free]
    reach, ids = min(float(walls.thickness.min()), 0.02 * walls.size), walls.numbering.joint_ids
    first, second = next(nearby_pairs(np.array([points, points]), reach), None) or (joints[:0],) * 2
    gaps = np.abs(points[first] - points[second])
    for at in np.flatnonzero((gaps <= reach) & (gaps > 1e-6 * walls.size))[:3]:
        low, high = sorted((ids[joints[first[at]]], ids[joints[second[at]]]))
        message = f"joints {low} and {high} are only {gaps[at]:.3g} apart, but are not joined"
        yield Fault(message, "The section is open there. If not, use one joint.", ("joint", high))


def contact_doubts(walls: Walls) -> list[Fault]:
    """Walls that cross, overlap or touch where the section has no joint."""
    reach = min(1e-6 * walls.size, 0.01 * float(walls.length.min()))
    found = dict.fromkeys(_slits(walls))
    for pairs in nearby_pairs(_complex_lines(walls), reach):
        if pairs is None:
            message = "the walls lie too densely for all of them to be checked for crossings"
            return [*found, Fault(message, "Look at the picture of the section.", "section")]
        first, second = pairs
        found |= dict.fromkeys(_crossings(walls, first, second, reach))
        found |= dict.fromkeys(_touches(walls, np.r_[first, second], np.r_[second, first], reach))
        if len(found) >= _MOST_REPORTED:
            break
    return list(found)[:_MOST_REPORTED]


def separation_faults(walls: Walls, parts: list[Array]) -> Iterator[Fault]:
    """Name the separate parts, and the places where they were probably meant to meet."""
    part_of = np.empty(len(walls.xy), np.intp)
    part_of[np.concatenate(parts)] = np.arange(len(parts)).repeat([len(part) for part in parts])
    numbering = walls.numbering
    element_part = part_of[walls.ends[numbering.first_wall[:-1], 0]]
    names, subject = [], None
    for index, part in enumerate(parts[:4]):
        elements = [numbering.element_ids[row] for row in (element_part == index).nonzero()[0]]
        if elements:
            names.append(f"element{'s' * (len(elements) > 1)} {listing(elements)}")
            subject = ("element", elements[0])
        else:
            names.append(f"joint {numbering.joint_ids[distinct(part)[0]]}, which is on no wall")
    yield Fault(
        f"the section falls into {len(parts)} separate parts: {'; '.join(names)}"
        + ("; and more" if len(parts) > 4 else ""),
        "Walls are joined only where they share a joint. Connect the parts.",
        subject,
    )
    reach = min(max(1e-3 * walls.size, float(walls.thickness.max())), 0.05 * walls.size)
    found: dict[Fault, None] = {}
    for pairs in nearby_pairs(_complex_lines(walls), reach):
        if pairs is None or len(found) >= _MOST_REPORTED:
            break
        first, second = np.r_[pairs], np.r_[pairs[::-1]]
        apart = part_of[walls.ends[first, 0]] != part_of[walls.ends[second, 0]]
        found |= dict.fromkeys(_touches(walls, first[apart], second[apart], reach))
    yield from list(found)[:_MOST_REPORTED]
