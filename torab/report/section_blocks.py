"""Properties of the section."""

from collections.abc import Iterator

import numpy as np

from torab.analysis.results import Result
from torab.core.units import Units
from torab.report.blocks import (
    Block,
    Heading,
    Paragraph,
    Picture,
    Table,
    TableColumn,
    facts,
    table_of,
    unit,
)
from torab.report.input_blocks import element_rows, geometry_blocks, joint_columns
from torab.report.origins import in_deck, is_shifted, pair_text, with_deck_columns
from torab.report.solid_blocks import corner_sentence, corner_table, mesh_sentence
from torab.section.derived import cell_flows, unit_torque_flow, unit_torque_stress
from torab.section.section import Properties, Section, legacy_kt, thin_wall_kt


def properties_table(section: Section | Properties, units: Units | None) -> Table:
    rows: list[tuple[str, float | None, str]] = [("Area A", section.area, "area")]
    if isinstance(section, Section):
        for name, point in (("Centroid", section.centroid), ("Shear centre", section.shear_center)):
            rows += [(f"{name} x", point[0], "length"), (f"{name} y", point[1], "length")]
    rows += [("Ix", section.ix, "length4"), ("Iy", section.iy, "length4")]
    if isinstance(section, Section):
        major, minor, angle = section.principal_axes
        rows += [("Ixy", section.ixy, "length4"), ("Principal I1", major, "length4")]
        rows += [("Principal I2", minor, "length4"), ("Angle from x to axis 1", angle, "degrees")]
        for axis, modulus in zip("xy", section.plastic_moduli, strict=False):
            rows.append((f"Plastic modulus Z{axis}", modulus, "length3"))
    rows += [
        ("Torsion constant K_T", section.kt, "length4"),
        ("Warping constant Iw", section.iw, "length6"),
    ]
    if isinstance(section, Section):
        rows += [("Largest Wn", section.wn_max, "area")]
        rows += [("Largest Sw", None if section.body else section.sw_max, "length4")]
    return facts("properties", "Properties", rows, units)


def _provenance(section: Section | Properties, legacy: bool, units: Units | None) -> str:
    if isinstance(section, Properties):
        return "These values were given. With no geometry there are no stresses."
    profile, notes = section.profile, list[str]()
    tabulated = bool(profile and profile.weight)
    if section.body:
        notes += filter(None, (mesh_sentence(section), corner_sentence(section, units)))
    elif profile and profile.additions:
        notes.append("A, Ix and Iy are those of the parts, by parallel axes.")
    elif profile:
        notes.append(
            f"A, Ix and Iy are {'tabulated' if tabulated else 'those of the true outline'}."
        )
    if "kt" not in section.given and not section.body:
        used = (
            "the thin-wall value: Bredt's for the cells, plus the sum of L t^3/3 over other walls"
        )
        if legacy:
            used = "the 1997 (legacy) value, with 0.3 L t^3 for each open wall"
        elif profile and profile.kt_source:
            used = profile.kt_source
        notes.append(f"The K_T used is {used}.")
    if section.given:
        names = ", ".join(sorted(name.upper() for name in section.given))
        notes.append(f"Given in place of computed values: {names}.")
    return " ".join(notes)


def wall_flows(section: Section, torque: float, title: str, case: str | None = None) -> Table:
    """The Bredt flow and its stress in each element."""
    walls = section.walls
    first = walls.numbering.first_wall[:-1]
    flow = unit_torque_flow(section)[first] * torque + 0.0
    in_cell, t = section.midline.network.in_cell[first], walls.thickness[first]
    stress = np.where(in_cell, unit_torque_stress(section)[first] * torque, t * torque / section.kt)
    starts, ends, thickness, _ = element_rows(section)
    columns = [
        TableColumn("element", walls.numbering.element_ids),
        TableColumn("from joint", starts),
        TableColumn("to joint", ends),
        TableColumn("thickness", thickness, "length", True),
        TableColumn("shear flow", flow, "1/area" if case is None else "flow"),
        TableColumn("shear stress", stress, "1/length3" if case is None else "stress"),
    ]
    return Table("unit-wall-flows" if case is None else "wall-flows", title, columns, case=case)


def _results(section: Section, units: Units | None) -> Iterator[Block]:
    if section.body:
        yield corner_table(section, with_warping=True)
        return
    walls, midline = section.walls, section.midline
    both = [
        ("K_T, thin-wall", thin_wall_kt(midline), "length4"),
        ("K_T, 1997 formula (legacy)", legacy_kt(midline), "length4"),
    ]
    yield facts(
        "torsion-constants", "Torsion constant from the mid-line, by both formulas", both, units
    )
    peaks = [
        (
            name,
            peak.value,
            unit(dimension, units) or None,
            walls.numbering.element_of(peak.wall),
            *walls.point(peak.wall, peak.along),
        )
        for name, dimension, peak in (
            ("Wn", "area", section.wn_peak),
            ("Sw", "length4", section.sw_peak),
        )
    ]
    if section.wn_max:
        heads = [
            ("largest", ""),
            ("value", ""),
            ("unit", ""),
            ("element", ""),
            ("x", "length"),
            ("y", "length"),
        ]
        yield table_of("warping-maxima", "Places of the largest warping properties", heads, peaks)
    else:
        yield Paragraph("This section does not warp: Wn and Sw are zero everywhere.")
    yield Table(
        "wn",
        "Normalised unit warping Wn",
        [*joint_columns(section), TableColumn("Wn", section.wn, "area")],
    )
    starts, ends, _, _ = element_rows(section)
    columns = [
        TableColumn("element", walls.numbering.element_ids),
        TableColumn("from joint", starts),
        TableColumn("to joint", ends),
        TableColumn("Sw at start", section.sw[:, 0], "length4"),
        TableColumn("Sw at end", section.sw[:, 1], "length4"),
    ]
    yield Table("sw", "Warping statical moment Sw", columns)
    if cells := cell_flows(section):
        heads = [("cell", ""), ("area", "area"), ("shear flow", "1/area")]
        yield table_of(
            "cell-flows",
            "Counter-clockwise flow of each cell under unit torque",
            heads,
            cells,
        )
    if midline.network.loops:
        yield wall_flows(section, 1.0, "Each wall under unit torque")


def centres_in_deck(result: Result) -> list[str]:
    """A sentence, where the report's origin is not the deck's."""
    if not (isinstance(section := result.section, Section) and is_shifted(result)):
        return []
    centroid, centre = (
        pair_text(in_deck(result, point)) for point in (section.centroid, section.shear_center)
    )
    return [f"In the deck's coordinates: centroid {centroid}, shear centre {centre}"]


def section_blocks(result: Result, in_full: bool) -> Iterator[Block]:
    section = result.section
    yield Heading("Section")
    yield Picture("section")
    yield properties_table(section, result.model.units)
    yield from map(Paragraph, centres_in_deck(result))
    yield Paragraph(_provenance(section, result.source.legacy, result.model.units))
    yield Picture("warping")
    yield Picture("flows")
    if isinstance(section, Section) and (in_full or section.cells):
        for block in _results(section, result.model.units):
            yield with_deck_columns(block, result)


def named_section_blocks(result: Result, in_full: bool) -> Iterator[Block]:
    """The other sections, each in its own coordinates and with CSV files of its own."""
    units = result.model.units
    for number, (name, section) in enumerate(result.other_sections.items(), 2):
        blocks: list[Block] = [Heading(f"Section {name}"), Picture(f"section:{number}")]
        if isinstance(section, Section):
            blocks += geometry_blocks(section, units)
        blocks += [
            properties_table(section, units),
            Paragraph(_provenance(section, result.source.legacy, result.model.units)),
        ]
        if isinstance(section, Section) and in_full:
            blocks += _results(section, units)
        for block in blocks:
            yield (
                block._replace(name=f"{block.name}-{number}") if isinstance(block, Table) else block
            )
