"""Places in the deck's own coordinates, beside those that are measured from the report's origin."""

from collections.abc import Iterator

import numpy as np

from torab.analysis.results import Result
from torab.core.arrays import Point, snapped
from torab.model.loads import At, Place
from torab.report.blocks import Block, Paragraph, Table, TableColumn, brief
from torab.section.section import Section

DECK_LABELS = ("deck x", "deck y")


def is_shifted(result: Result) -> bool:
    """Whether the report's origin is not the deck's."""
    return any(result.source.origin)


def in_deck(result: Result, point: Point) -> Point:
    x, y = (a + b for a, b in zip(point, result.source.origin, strict=True))
    size = result.section.size if isinstance(result.section, Section) else 0.0
    return snapped(x, size), snapped(y, size)


def pair_text(point: Point) -> str:
    return f"({brief(point[0])}, {brief(point[1])})"


def has_deck_places(result: Result) -> bool:
    """Whether a place along the member can be given in both. Segments have origins of their own."""
    return is_shifted(result) and not (result.model.beam and result.model.beam.segments)


def place_in_deck(result: Result, place: Place) -> str | None:
    """As AT would name it. None where the report's own coordinates already do."""
    if isinstance(place, At) and is_shifted(result):
        return f"AT {' '.join(map(brief, in_deck(result, (place.x, place.y))))}"
    if place is None or not (result.structure and has_deck_places(result)):
        return None
    assert isinstance(result.section, Section)
    x, y = np.add(result.section.shear_center, result.structure.layout.arm(place, 0.0)).tolist()
    return place_in_deck(result, At(x, y))


def with_deck_columns(block: Block, result: Result) -> Block:
    """A table of x and y on the default section gains the deck's, after its other columns."""
    columns = {each.label: each for each in block.columns} if isinstance(block, Table) else {}
    if not (isinstance(block, Table) and is_shifted(result) and {"x", "y"} <= set(columns)):
        return block
    assert isinstance(result.section, Section)
    added = []
    for axis, label, shift in zip("xy", DECK_LABELS, result.source.origin, strict=True):
        values = np.asarray(columns[axis].values, float) + shift
        values[np.abs(values) < 1e-9 * result.section.size] = 0.0
        added.append(TableColumn(label, values, "length", columns[axis].is_input))
    return block._replace(columns=[*block.columns, *added])


def deck_origin_name(section: Section) -> str:
    """What stands at the deck's (0, 0), where a shape decides that."""
    profile = section.profile
    if not profile:
        return ""
    if any(each.cap for each in profile.additions):
        has_plate = len(profile.additions) > 1
        return "the centroid of beam and cap together" + ", without the plate" * has_plate
    return "the centroid of the shape" + " without its plates" * bool(profile.additions)


def needs_origin(result: Result) -> bool:
    """Whether a reader could mistake where AT is measured from."""
    section = result.section
    is_built = isinstance(section, Section) and section.profile and section.profile.additions
    return is_shifted(result) or bool(is_built)


def origin_blocks(result: Result) -> Iterator[Block]:
    if not needs_origin(result):
        return
    section = result.section
    assert isinstance(section, Section)
    name = deck_origin_name(section)
    (left, bottom), (right, top) = (
        map(brief, in_deck(result, tuple(bound(section.extremes, axis=0))))
        for bound in (np.min, np.max)
    )
    text = f"AT is measured from the deck's origin O{f', {name}' * bool(name)}. "
    text += f"From there the section runs from x = {left} to {right}, and y = {bottom} to {top}."
    if is_shifted(result):
        text += (
            f" The report's x and y are measured from {pair_text(result.source.origin)} in the "
            "deck; those marked deck are measured from O."
        )
    yield Paragraph(text)
