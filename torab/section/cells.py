"""Sections made of rectangular cells that stand side by side."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from torab.core import limits
from torab.core.arrays import Point
from torab.core.errors import Fault, fault, refuse
from torab.core.numbers import is_whole, tuple_of
from torab.section.builder import Element, section_from_elements
from torab.section.section import CellWalls, Section


class Cell(NamedTuple):
    """A rectangular cell of a box.

    Args:
        id: Cells stand left to right by it.
        height, width: Of the mid-line, in the model's unit of length.
        thickness: One, or four: bottom, right, top, left.

    Example:
        >>> cell = torab.Cell(1, 8, 10, (0.5, 0.25, 0.5, 0.25))
    """

    id: int
    height: float
    width: float
    thickness: float | tuple[float, float, float, float]


def _sides(cell: Cell) -> tuple[float, ...]:
    thickness = cell.thickness
    return tuple(thickness) if isinstance(thickness, Iterable) else (thickness,) * 4


def _checked(cell: Cell) -> Cell:
    """With plain Python numbers, whatever kind it was given."""
    sizes = tuple_of(
        (cell.height, cell.width, *_sides(cell)), float, f"the sizes of cell {cell.id}"
    )
    if not is_whole(cell.id) or len(sizes) != 6:
        raise fault(f"{cell} is not a cell", "Give a whole id, and one thickness or four.")
    height, width, bottom, right, top, left = map(float, sizes)
    return Cell(int(cell.id), height, width, (bottom, right, top, left))


def size_faults(cell: Cell) -> Iterator[Fault]:
    if not min(cell.height, cell.width) >= limits.SMALLEST_SIZE:
        message = f"cell {cell.id} is {cell.height:g} high and {cell.width:g} wide"
        yield Fault(message, "Give a positive height and width.", ("cell", cell.id))
    if not min(_sides(cell)) >= limits.SMALLEST_SIZE:
        message = f"cell {cell.id} has a wall of thickness {min(_sides(cell)):g}"
        yield Fault(message, "Give a positive thickness.", ("cell thickness", cell.id))


def _faults(cells: Sequence[Cell]) -> Iterator[Fault]:
    for cell in cells:
        yield from size_faults(cell)
    for left, right in pairwise(cells):
        if left.id == right.id:
            yield Fault(f"cell {left.id} is given twice", "Renumber one.", ("cell", left.id))
        elif _sides(left)[1] != _sides(right)[3]:
            yield Fault(
                f"cells {left.id} and {right.id} give their shared wall two thicknesses, "
                f"{_sides(left)[1]:g} and {_sides(right)[3]:g}",
                f"The order is bottom, right, top, left: the right wall of cell {left.id} "
                f"is the left wall of cell {right.id}.",
                ("cell thickness", right.id),
            )


def section_from_cells(cells: Iterable[Cell]) -> Section:
    """A box whose cells stand on y = 0, left to right by id, from x = 0.

    Args:
        cells: In any one unit of length. Neighbours share a wall up to the lower height.

    Example:
        >>> round(torab.section_from_cells([torab.Cell(1, 10, 10, 0.25)]).kt, 6)
        250.0
    """
    row = sorted(map(_checked, tuple_of(cells, Cell, "the cells")), key=lambda cell: cell.id)
    if not row:
        raise fault("the section has no cells", "Give at least one.", "section")
    refuse(_faults(row))
    ids: dict[Point, int] = {}
    elements: list[Element] = []

    def wall(start: Point, end: Point, thickness: float) -> None:
        first, second = ids.setdefault(start, len(ids) + 1), ids.setdefault(end, len(ids) + 1)
        elements.append(Element(len(elements) + 1, first, second, thickness))

    placed, x = [], 0.0
    for index, cell in enumerate(row):
        bottom, right, top, left = _sides(cell)
        far, height = x + cell.width, cell.height
        placed.append(CellWalls(cell.id, height, cell.width, len(elements)))
        wall((x, 0.0), (far, 0.0), bottom)
        shared = min(height, row[index + 1].height) if index + 1 < len(row) else height
        wall((far, 0.0), (far, shared), right)
        if shared < height:
            wall((far, shared), (far, height), right)
        wall((far, height), (x, height), top)
        built = row[index - 1].height if index else 0.0
        if built < height:
            wall((x, height), (x, built), left)
        x = far
    section = section_from_elements({joint: point for point, joint in ids.items()}, elements)
    return replace(section, cells=tuple(placed))
