"""Beam-columns and square tubes."""

from collections.abc import Iterator

import numpy as np

from torab.core.units import Units
from torab.inelastic.results import ColumnResults, TubeBending
from torab.model.column import Column
from torab.report.blocks import (
    Block,
    Heading,
    Paragraph,
    Picture,
    Table,
    TableColumn,
    brief,
    facts,
    table_of,
)

_ROWS = 24


def _some(count: int, keep: int, every_row: bool) -> list[int]:
    """About two dozen rows of a curve, with the one at `keep`."""
    spread = np.linspace(0, count - 1, count if every_row else min(count, _ROWS)).round()
    return sorted({*spread.astype(int).tolist(), keep})


def column_blocks(
    found: ColumnResults,
    spec: Column,
    units: Units | None,
    prints: frozenset[str],
    every_row: bool,
) -> Iterator[Block]:
    yield Heading("Beam-column")
    method = "column deflection curves, through the peak"
    if spec.newmark:
        method = f"Newmark's iteration on {spec.newmark} panels, as far as it converges"
    yield Paragraph(
        f"Bent about x, with a far-end moment of {brief(spec.moment_ratio)} Mo and residual "
        f"compression of {brief(spec.residual)} Fy at the flange tips. Method: {method}. The steel "
        "is elastic-plastic and never unloads. Lateral-torsional and local buckling, strain "
        "hardening and initial bow are left out, and no resistance factor is applied."
    )
    stiffness, plastic = spec.restraint or (None, None)
    rows = [
        ("Area of the fibres", found.area, "area"),
        ("Radius of gyration r", found.radius, "length"),
        ("Plastic modulus Z", found.plastic_modulus, "length3"),
        ("Squash load Py", found.squash_load, "force"),
        ("Yield moment My", found.yield_moment, "moment"),
        ("Plastic moment Mp", found.plastic_moment, "moment"),
        ("Yield curvature ky", found.yield_curvature, "1/length"),
        ("Restraining beam: stiffness", stiffness, "twist stiffness"),
        ("Restraining beam: plastic moment", plastic, "moment"),
    ]
    yield facts("column-section", "The section in bending", rows, units)
    yield Picture("curvature")
    if every_row or "MOMENT CURVATURE" in prints or not found.columns:
        for thrust, curvature, moment in found.curves:
            some = _some(len(moment), 1, every_row)
            columns = [
                TableColumn("P/Py", [float(thrust)] * len(some), "", True),
                TableColumn("curvature", curvature[some], "1/length"),
                TableColumn("moment", moment[some], "moment"),
                TableColumn("k/ky", curvature[some] / found.yield_curvature),
                TableColumn("M/Mp", moment[some] / found.plastic_moment),
            ]
            yield Table(
                "moment-curvature", f"Moment and curvature at P/Py = {brief(thrust)}", columns
            )
    if not found.columns:
        return
    yield Picture("column")
    heads = [
        ("L/r", ""),
        ("P/Py", ""),
        ("ultimate Mo/Mp", ""),
        ("AISC 1963", ""),
        ("Mo", "moment"),
        ("limited by", ""),
    ]
    heads += [("joint moment", "moment"), ("at rotation", "rad")]
    table = [
        (
            float(c.slenderness),
            float(c.thrust),
            c.ultimate,
            c.aisc_1963,
            c.ultimate * found.plastic_moment,
            c.failure,
            c.joint_moment,
            c.joint_rotation,
        )
        for c in found.columns
    ]
    yield table_of("column-strength", "Ultimate end moment", heads, table, 2)
    for each in found.columns if every_row or "COLUMN STRENGTH" in prints else ():
        some = _some(len(each.moment), int(each.moment.argmax()), every_row)
        columns = [
            TableColumn("L/r", [float(each.slenderness)] * len(some)),
            TableColumn("P/Py", [float(each.thrust)] * len(some), "", True),
            TableColumn("end rotation", each.rotation[some], "rad"),
            TableColumn("Mo/Mp", each.moment[some]),
        ]
        title = (
            f"Moment and rotation at L/r = {brief(each.slenderness)}, P/Py = {brief(each.thrust)}"
        )
        yield Table("moment-rotation", title, columns)


def tube_sentence(tube: TubeBending) -> str:
    theory = (
        "above 25, so the flange-buckling"
        if tube.governs == "buckling"
        else "at most 25, so the distortion"
    )
    return f"B/t is {brief(tube.width / tube.thickness)}, {theory} theory applies"


def tube_blocks(tube: TubeBending, units: Units | None, every_row: bool) -> Iterator[Block]:
    yield Heading("Square tube in bending")
    yield Paragraph(
        f"{tube_sentence(tube)} (Ayers 1973). Corners are taken as square, and no resistance "
        "factor is applied. The distortion theory's peak is flat, and its curvature is two to "
        "three times that of the tests: do not use it as a rotation capacity."
    )
    yield Picture("tube")
    scale = tube.width**2 / tube.thickness
    curves = {"flange buckling": tube.buckling, "distortion": tube.distortion}
    peaks = [(name, curve.moment, curve.curvature) for name, curve in curves.items()]
    peaks.append(("empirical: 1.15 S FY, C = 3/8", tube.empirical_moment, tube.empirical_curvature))
    heads = [
        ("theory", ""),
        ("moment", "moment"),
        ("curvature k", "1/length"),
        ("C = k B^2/t", ""),
        ("M/(S FY)", ""),
    ]
    rows = [(name, m, k, k * scale, m / tube.yield_moment) for name, m, k in peaks]
    yield table_of("tube-peaks", "At the peak", heads, rows)
    for name, curve in curves.items():
        some = _some(len(curve.moments), int(curve.moments.argmax()), every_row)
        columns = [
            TableColumn("curvature k", curve.curvatures[some], "1/length"),
            TableColumn("C = k B^2/t", curve.curvatures[some] * scale),
            TableColumn("moment", curve.moments[some], "moment"),
        ]
        yield Table(
            f"tube-{name.split()[-1]}", f"Moment and curvature by the {name} theory", columns
        )
