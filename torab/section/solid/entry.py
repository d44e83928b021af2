"""The exported ways to a solid section. Its solver loads only when one is called."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from torab.section.section import Section


def section_from_outline(outline: ArrayLike, holes: Iterable[ArrayLike] = ()) -> Section:
    """A solid section, solved by finite elements.

    Args:
        outline: Rows of x and y, either way round, in any one unit of length.
        holes: The same for each hole.

    Example:
        >>> round(torab.section_from_outline([(0, 0), (1, 0), (1, 1), (0, 1)]).kt, 4)
        0.1406
    """
    from torab.section.solid import sections

    return sections.section_from_outline(outline, holes)


def solid_section(shape: Section) -> Section:
    """A shape solved on its true outline, with its fillets and tapers. Plates and caps are fused.

    Args:
        shape: From `catalogue_shape`, `parametric_shape` or `with_plate`, in any unit.

    Example:
        >>> round(torab.solid_section(torab.catalogue_shape("W10X49", torab.Units("US"))).kt, 1)
        1.4
    """
    from torab.section.solid import sections

    return sections.solid_section(shape)
