"""What the report says of a solid section."""

from collections.abc import Iterator

import numpy as np

from torab.core.units import Units
from torab.report.blocks import Block, Paragraph, Table, TableColumn, brief, quantity
from torab.section.section import Section


def mesh_sentence(section: Section) -> str:
    assert section.body
    kt, iw = (f"{max(each, 1e-9):.0e}" for each in section.body.errors)
    return (
        f"Solved on its outline with {section.body.triangles:,} six-node triangles: "
        f"K_T is within {kt}"
        + f", and Iw changed by {iw} at the last refinement" * bool(section.iw)
        + "."
    )


def corner_sentence(section: Section, units: Units | None) -> str:
    if not (section.body and (count := len(section.body.inside_corners))):
        return ""
    x, y = map(brief, section.body.inside_corners[0] + section.centroid)
    return (
        f"Shear stress has no limit at a sharp inside corner. There {'are' if count > 1 else 'is'} "
        f"{count}, as at ({x}, {y}), and the mean over up to "
        f"{quantity(section.body.thickness / 2, 'length', units)} beside each is reported."
    )


def outline_blocks(section: Section, units: Units | None) -> Iterator[Block]:
    width, depth = (quantity(size, "length", units) for size in np.ptp(section.extremes, axis=0))
    holes = len(section.rings) - 1
    counted = f"{holes or 'no'} hole{'s' * (holes != 1)}"
    yield Paragraph(f"A solid outline, {width} wide and {depth} deep, with {counted}.")
    if len(np.concatenate(section.rings)) <= 40 and not section.profile:
        yield corner_table(section)


def corner_table(section: Section, with_warping: bool = False) -> Table:
    assert section.body
    x, y = np.concatenate(section.rings).T
    names = [f"hole {n}" if n else "outline" for n, ring in enumerate(section.rings) for _ in ring]
    columns = [TableColumn("corner", range(1, len(x) + 1)), TableColumn("of", names)]
    columns += [
        TableColumn("x", x.round(9) + 0, "length", True),
        TableColumn("y", y.round(9) + 0, "length", True),
    ]
    if not with_warping:
        return Table("corners", "Corners, measured from the origin", columns)
    wn = TableColumn("Wn", section.body.samples.wn[: len(x)], "area")
    return Table("wn", "Normalised unit warping Wn", [*columns, wn])
