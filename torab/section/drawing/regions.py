"""Which closed loops of a drawing are the section, and which its holes, a frame or other parts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from torab.core.arrays import Array
from torab.core.errors import Fault, ModelError, listing
from torab.section.drawing.entities import drawing_fault
from torab.section.drawing.loops import Loops, groups, loops_of
from torab.section.solid.crossings import place_text, refuse_crossing, sketched

_CHOOSE = "If it is not part of the section, choose the section's LAYER."
_LOOK = "Check the picture of the section."


class Region(NamedTuple):
    polygon: shapely.Polygon
    doubts: list[Fault]


def _is_upright_rectangle(polygon: shapely.Polygon) -> bool:
    return bool(polygon.area > 0.9999 * polygon.envelope.area)


def _is_round(polygon: shapely.Polygon) -> bool:
    return bool(4 * np.pi * polygon.area > 0.99 * polygon.length**2)


def _is_thin(polygon: shapely.Polygon) -> bool:
    return bool(polygon.area < 0.6 * polygon.convex_hull.area)


def _may_be_frame(part: shapely.Polygon) -> bool:
    if not part.interiors:
        return False
    outer, *holes = map(shapely.Polygon, (part.exterior, *part.interiors))
    is_plain = _is_upright_rectangle(outer) and len(holes) == 1 and part.area > 0.9 * outer.area
    return is_plain or (
        not _is_thin(outer) and all(map(_is_thin, holes)) and part.area > outer.area / 2
    )


def _is_frame(outer: shapely.Polygon, inside: Sequence[shapely.Polygon], notes: Array) -> bool:
    """A rectangle or circle, as against a tube or a bar with holes, by what it holds."""
    is_rectangle = _is_upright_rectangle(outer)
    if not (is_rectangle or _is_round(outer)):
        return False
    held = [each for each in inside if each.area < outer.area and outer.covers(each)]
    whole = shapely.union_all(held)
    has_note = bool(shapely.contains_xy(outer - whole, notes.real, notes.imag).any())
    if not held:
        return False
    largest = max(held, key=lambda each: each.area)
    if whole.convex_hull.area > 0.5 * outer.area:
        has_own = any(each is not largest and largest.covers(each) for each in held)
        return has_own and _is_frame(largest, held, notes)  # a double border
    has_island = any(each is not largest and largest.covers(each) for each in held)
    is_bore = _is_round(largest) and largest.area > 0.05 * outer.area
    return (has_note and not is_bore) or (has_island and is_rectangle) or _is_thin(largest)


def _is_title_box(box: shapely.Polygon, loops: Sequence[shapely.Polygon], notes: Array) -> bool:
    """A rectangle round some text, which meets no other loop."""
    if not (_is_upright_rectangle(box) and shapely.contains_xy(box, notes.real, notes.imag).any()):
        return False
    return bool(shapely.intersects(box, loops).sum() == 1)


def _without_title_block(loops: Loops, lines: Sequence[Array]) -> list[shapely.Polygon]:
    """Lines that fork can only be a frame with its title block; this gives the frame."""
    if not loops.webs:
        return []
    whole = shapely.get_parts(
        shapely.union_all(
            shapely.get_parts(shapely.polygonize(list(map(shapely.LineString, loops.webs))))
        )
    )
    frames = [shapely.Polygon(each.exterior) for each in whole]
    closed = list(map(shapely.LineString, loops.closed))
    holds = any(f.contains(c) and c.envelope.area < f.area / 2 for f in frames for c in closed)
    is_ruled = all(
        (np.abs(np.diff(w, axis=0)).min(axis=1) < 1e-6 * np.ptp(w)).all() for w in loops.webs
    )
    if holds and is_ruled and all(map(_is_upright_rectangle, frames)):
        return frames
    forks = np.unique([line[at] for line in loops.webs for at in (0, -1)], axis=0)[:8]
    message = f"the outline forks at {listing(list(map(place_text, forks)), 4)}"
    raise sketched(message, f"Only two lines may meet at a point. {_CHOOSE}", lines, forks)


def _fused(parts: list[shapely.Polygon], room: float) -> list[shapely.Polygon]:
    """Parts that touch or overlap are plates of one. The largest comes first."""
    own, found = np.array(parts), []
    group = groups(len(own), shapely.STRtree(own).query(own, "dwithin", room).T)
    for number, count in enumerate(np.bincount(group).tolist()):
        if count == 1:
            found.append(own[group == number][0])
        else:
            grown = shapely.union_all(
                shapely.buffer(own[group == number], room, join_style="mitre")
            )
            found += list(shapely.get_parts(grown.buffer(-room, join_style="mitre")))
    return sorted(found, key=lambda each: -float(f"{each.area:.6g}"))


def _parts(polygons: list[shapely.Polygon]) -> list[shapely.Polygon]:
    """Every other loop inward is a hole, in the smallest loop round it."""
    order = sorted(polygons, key=lambda each: -each.area)
    outer, inner = shapely.STRtree(order).query(order, "covers")
    parent, is_hole = np.full(len(order), -1), [False] * (len(order) + 1)
    np.maximum.at(parent, inner[outer < inner], outer[outer < inner])
    for number, own in enumerate(parent.tolist()):
        is_hole[number] = own >= 0 and not is_hole[own]
    parts = [
        shapely.Polygon(loop.exterior, [order[h].exterior for h in (parent == n).nonzero()[0]])
        for n, loop in enumerate(order)
        if not is_hole[n]
    ]
    for part in (each for each in parts if not each.is_valid):
        _refuse_touching(part)
    return parts


def _refuse_touching(part: shapely.Polygon) -> None:
    refuse_crossing([shapely.get_coordinates(ring) for ring in (part.exterior, *part.interiors)])


def _open(loose: Sequence[Array], lines: Sequence[Array]) -> ModelError:
    longest = max(loose, key=lambda each: shapely.LineString(each).length)
    others = np.array([longest[-1], *(e[at] for e in loose if e is not longest for at in (0, -1))])
    away = np.hypot(*(others - longest[0]).T)
    places = f"{place_text(longest[0])} and {place_text(others[away.argmin()])}"
    message = f"the outline is open between {places}, which are {away.min():.3g} apart"
    remedy = f"Close it. {_CHOOSE} For mid-lines, give a thickness in place of OUTLINE."
    return sketched(message, remedy, lines, [longest[0], others[away.argmin()], *others[:6]])


def _may_belong(loose: Sequence[Array], part: shapely.Polygon) -> list[Array]:
    """Loose lines that could be a hole in the part, a loop round it, or the real section."""
    drawn = np.array(list(map(shapely.LineString, loose)))
    ends = shapely.multipoints([line[[0, -1]] for line in loose])
    length = shapely.length(drawn)
    first, second = shapely.STRtree(ends).query(ends, "dwithin", length / 10)
    runs = groups(len(loose), np.c_[first, second])
    found = []
    for number in range(runs.max() + 1):
        own = shapely.multilinestrings(drawn[runs == number])
        hull = own.convex_hull
        is_bent = hull.area > 1e-3 * own.length**2
        if is_bent and (
            (hull & part).area > 0.05 * min(hull.area, part.area) or own.length > part.length / 2
        ):
            found += [line for line, run in zip(loose, runs, strict=True) if run == number]
    return found


def _chosen(
    parts: list[shapely.Polygon], part: int | None, lines: Sequence[Array]
) -> shapely.Polygon:
    if (part is None and len(parts) == 1) or 0 < (part or 0) <= len(parts):
        return parts[(part or 1) - 1]
    marks = [shapely.get_coordinates(each.exterior)[0] for each in parts[:20]]
    named = [
        f"{number} (area {each.area:.4g}, through {place_text(at)})"
        for number, (each, at) in enumerate(zip(parts, marks, strict=False), 1)
    ]
    message = f"the drawing has {len(parts)} separate part{'s' * (len(parts) > 1)}"
    remedy = "Choose one, as in OUTLINE PART 1, or its layer, as in OUTLINE LAYER name."
    raise sketched(f"{message}: {listing(named, 6)}", remedy, lines, marks)


def region_of(lines: Sequence[Array], notes: Array, room: float, part: int | None) -> Region:
    """`notes` are the complex places of text. Gaps up to `room` are closed."""
    loops = loops_of(lines, room)
    frames = _without_title_block(loops, lines)
    if not loops.closed:
        if loops.loose:
            raise _open(loops.loose, lines)
        raise drawing_fault("the drawing has no closed outline", "Draw it in model space.")
    for ring in loops.closed:
        if not shapely.LinearRing(ring).is_simple:
            refuse_crossing([ring])
    drawn = list(map(shapely.Polygon, loops.closed))
    is_frame = [_is_frame(each, drawn, notes) for each in drawn]
    rest = [each for each, own in zip(drawn, is_frame, strict=True) if not own]
    is_frame = [
        own or _is_title_box(e, rest, notes) for e, own in zip(drawn, is_frame, strict=True)
    ]
    is_frame = [own and not all(is_frame) for own in is_frame]
    frames += [each for each, own in zip(drawn, is_frame, strict=True) if own]
    drawn = [each for each, own in zip(drawn, is_frame, strict=True) if not own]
    parts = _parts(drawn)
    polygon = _chosen(fused := _fused(parts, room / 100), part, lines)
    _refuse_touching(polygon)
    if loops.loose and (own := _may_belong(loops.loose, polygon)):
        raise _open(own, lines)
    return Region(polygon, list(_doubts(loops, frames, polygon, len(fused) < len(parts), room)))


def _doubts(
    loops: Loops, frames: list[shapely.Polygon], part: shapely.Polygon, is_fused: bool, room: float
) -> Iterator[Fault]:
    if frames:
        corner = place_text(max(frames, key=lambda each: each.area).bounds[:2])
        remedy = "If it is the section, put it and its holes on a LAYER, and name that."
        yield Fault(f"the border from {corner} is taken as a frame, and left out", remedy)
    elif _may_be_frame(part):
        yield Fault("the outline may be a frame, with the section taken for its hole", _CHOOSE)
    if loops.loose:
        places = listing([place_text(line[0]) for line in loops.loose], 3)
        yield Fault(f"lines that close no outline are left out, from {places}", _LOOK)
    if is_fused:
        yield Fault("outlines that touch or overlap are taken as one solid", _LOOK)
    if loops.gaps:
        yield Fault(
            f"{loops.gaps} small gaps or overshoots were closed, with ends up to {room:.3g} apart",
            _LOOK,
        )
