"""Results of one load case, and the envelope of several."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from torab.analysis.results import CaseResult, Maxima, Result
from torab.core.arrays import Array
from torab.core.units import Units
from torab.report.blocks import (
    QUANTITIES,
    STRESS_NAMES,
    Block,
    Heading,
    Paragraph,
    Picture,
    Table,
    TableColumn,
    Value,
    brief,
    quantity,
    scale,
    table_of,
    unit,
)
from torab.report.check_blocks import worked_checks
from torab.report.hand_blocks import analogy_blocks
from torab.report.local_blocks import local_blocks
from torab.report.origins import DECK_LABELS, has_deck_places, in_deck, with_deck_columns
from torab.report.section_blocks import wall_flows
from torab.section.section import Section

if TYPE_CHECKING:
    from torab.beam.stability import Buckling

_NORMAL_PARTS = {
    "axial": "axial",
    "bending_x": "bending x",
    "bending_y": "bending y",
    "warping_normal": "warping",
}
_SHEAR_PARTS = {
    "pure_shear": "pure torsion",
    "warping_shear": "warping",
    "bending_shear": "bending",
}
_BRACE_FORCES = dict.fromkeys(("lateral", "vertical"), ("force", "force/length"))
_BRACE_FORCES |= {"sheeting": ("force", "force"), "warping": ("bimoment", "bimoment/length")}
_TWIST_ONLY = ("warping_normal", "pure_shear", "warping_shear")


class _Largest(NamedTuple):
    label: str
    dimension: str
    value: float  # in the unit that is shown
    z: float
    position: float | None


def _peaks(maxima: Maxima, result: Result) -> Iterator[_Largest]:
    """Each maximum that applies."""
    for name, peak in maxima.actions.items():
        if (
            result.is_axial
            if name == "n"
            else result.bends or name.startswith(("phi", "bim", "tor"))
        ):
            label, dimension = QUANTITIES[name]
            shown = peak.value / scale(dimension, result.model.units)
            yield _Largest(label, dimension, shown, peak.z, peak.position)
    for part, kinds in maxima.stresses.items():
        for kind, stress in kinds.items():
            label = f"{part} {STRESS_NAMES[kind]} stress"
            yield _Largest(label, "stress", stress.value, stress.point.z, stress.position)


def _maxima_row(peak: _Largest, result: Result) -> list[Value]:
    where = (peak.z, peak.position) if peak.value else (None, None)
    return [peak.label, peak.value, unit(peak.dimension, result.model.units) or None, *where]


def _maxima_heads(value: str) -> list[tuple[str, str]]:
    return [("largest", ""), (value, ""), ("unit", ""), ("at z", "along"), ("shifted by", "along")]


def _maxima_table(case: CaseResult, result: Result) -> Table:
    rows = []
    pairs = zip(
        _peaks(case.maxima, result), _peaks(case.first_order or case.maxima, result), strict=True
    )
    for peak, first in pairs:
        compared = [first.value, peak.value / first.value if first.value else None]
        rows.append(_maxima_row(peak, result) + (compared if case.first_order else [None, None]))
    heads = _maxima_heads("second order" if case.first_order else "magnitude")
    heads += [("first order", ""), ("second/first", "")]
    return table_of("maxima", "Maxima over the beam", heads, rows, case=case.name)


def _parts(parts: dict[str, str], result: Result) -> dict[str, str]:
    return {name: label for name, label in parts.items() if result.bends or name in _TWIST_ONLY}


def _is_solid(result: Result) -> bool:
    return isinstance(result.section, Section) and bool(result.section.body)


def _make_up(case: CaseResult, result: Result) -> Iterator[Table]:
    """One column for each maximum, with the parts that meet at its point."""
    has_walls = not _is_solid(result)
    for kind, title in STRESS_NAMES.items():
        peaks = {part: kinds[kind] for part, kinds in case.maxima.stresses.items()}
        rows = [("z", "z"), ("x", "x"), ("y", "y")] + [("element", "element")] * has_walls
        for total, parts in (("normal", _NORMAL_PARTS), ("shear", _SHEAR_PARTS)):
            if kind in (total, "von_mises"):
                rows += [
                    (name, f"{total}: {label}") for name, label in _parts(parts, result).items()
                ]
                rows.append((total, f"{total} stress, total"))
        rows += [("von_mises", "von Mises stress")] * (kind == "von_mises")
        in_both = has_deck_places(result)
        labels = [label for _, label in rows]
        columns = [TableColumn("", [*labels[:3], *DECK_LABELS * in_both, *labels[3:]])]
        for part, peak in peaks.items():
            point = peak.point._replace(z=peak.point.z / scale("along", result.model.units))
            values = [getattr(point, name) for name, _ in rows]
            values[3:3] = in_deck(result, (point.x, point.y)) if in_both else ()
            columns.append(TableColumn(part, values))
        if result.model.units:
            dimensions = ["along"] + ["length"] * (4 if in_both else 2) + [""] * has_walls
            dimensions += ["stress"] * (len(columns[0].values) - len(dimensions))
            columns.append(
                TableColumn("unit", [unit(each, result.model.units) for each in dimensions])
            )
        name = f"largest-{kind.replace('_', '-')}"
        yield Table(name, f"Largest {title} stress: its place and make-up", columns, case=case.name)


def _along(case: CaseResult, name: str, title: str, quantities: Sequence[str]) -> Table:
    columns = [
        TableColumn(QUANTITIES[q][0], getattr(case.stations, q), QUANTITIES[q][1])
        for q in quantities
    ]
    return Table(
        name, title, [TableColumn("z", case.stations.z, "along"), *columns], case=case.name
    )


def _stresses_along(case: CaseResult) -> Table:
    columns = [
        TableColumn(f"{part} {label}", row, "stress")
        for part, rows in case.station_stresses.items()
        for label, row in zip(("normal", "shear", "Mises"), rows, strict=True)
    ]
    title = "Largest stresses at each point"
    return Table(
        "stresses", title, [TableColumn("z", case.stations.z, "along"), *columns], case=case.name
    )


def _stresses_at(case: CaseResult, result: Result) -> Iterator[Block]:
    for points in case.listed_stresses:
        where = f"at z = {quantity(points[0][1].z, 'along', result.model.units)}"
        keys = [
            TableColumn("element", [point.element for _, point in points]),
            TableColumn("joint", ["peak" if joint is None else joint for joint, _ in points]),
        ]
        if _is_solid(result):
            keys = [keys[1]._replace(label="corner")]
        places = [
            TableColumn(axis, [getattr(point, axis) for _, point in points], dimension)
            for axis, dimension in (("z", "along"), ("x", "length"), ("y", "length"))
        ]
        for total, parts in (("normal", _NORMAL_PARTS), ("shear", _SHEAR_PARTS)):
            names = (
                _parts(parts, result)
                | {total: total}
                | ({"von_mises": "von Mises"} if total == "shear" else {})
            )
            columns = [
                TableColumn(label, [getattr(p, name) for _, p in points], "stress")
                for name, label in names.items()
            ]
            title = f"{total.capitalize()} stress {where}"
            shown = places if total == "normal" else places[:1]
            table = Table(
                f"{total}-stress-at", title, [*keys, *shown, *columns], len(keys), case.name
            )
            yield with_deck_columns(table, result) if has_deck_places(result) else table


def _reactions(case: CaseResult, result: Result) -> Iterator[Block]:
    heads = [("joint", ""), ("z", "along"), ("torque", "moment"), ("bimoment", "bimoment")]
    heads += [("Fx", "force"), ("Fy", "force"), ("Mx", "moment"), ("My", "moment")] * result.bends
    rows = [reaction[: len(heads)] for reaction in case.reactions]
    yield table_of("reactions", "Reactions", heads, rows, case=case.name)
    beam, units = case.response.beam, result.model.units
    if case.axial_reaction:
        force = quantity(case.axial_reaction, "force", units)
        yield Paragraph(f"Joint {beam.ids[beam.anchor]} holds the beam along z, with {force}.")
    if case.moving:
        held = beam.restrained.any(axis=1)
        columns = [TableColumn("joint", np.array(beam.ids)[held].tolist())]
        for label, motion, dimension in (
            ("torque", 0, "moment"),
            ("Fx", 2, "force"),
            ("Fy", 4, "force"),
        ):
            for word, values in zip(("least", "greatest"), case.moving.reactions, strict=True):
                columns.append(TableColumn(f"{word} {label}", values[held, motion], dimension))
        yield Table("moving-reactions", "Reactions over all positions", columns, case=case.name)


def _brace_forces(case: CaseResult, units: Units | None) -> Table:
    rows: list[list[Value]] = []
    ranges = case.moving.braces.T if case.moving else [None] * len(case.braces)
    for brace, both in zip(case.braces, ranges, strict=True):
        whole, spread = _BRACE_FORCES.get(brace.motion, ("moment", "moment/length"))
        row: list[Value] = [
            brace.motion,
            brace.z,
            brace.to,
            brace.force / scale(whole, units),
            unit(whole, units) or None,
        ]
        peak = None if brace.peak is None else brace.peak / scale(spread, units)
        row += [peak, None if peak is None else unit(spread, units) or None]
        rows.append([*row, None if both is None else float(abs(both).max()) / scale(whole, units)])
    heads = [
        ("brace", ""),
        ("z", "along"),
        ("to z", "along"),
        ("whole force", ""),
        ("unit", ""),
        ("peak", ""),
        ("its unit", ""),
        ("largest whole force", ""),
    ]
    return table_of(
        "brace-forces", "What the braces apply to the beam", heads, rows, case=case.name
    )


def _buckling(case: CaseResult, units: Units | None) -> Iterator[Block]:
    if not (mode := case.buckling):
        yield Paragraph("Elastic buckling: no positive multiple of these loads buckles the member.")
        return
    verdict = "" if mode.factor > 1 else " THE LOADS ARE AT OR ABOVE THE CRITICAL LOAD."
    critical = case.moving and case.moving.critical
    shifted = (
        ""
        if critical is None
        else f", with the loads shifted by {quantity(critical, 'along', units)}"
    )
    yield Paragraph(
        f"Elastic buckling factor {brief(mode.factor)}, in a {mode.kind} mode{shifted}.{verdict}"
    )
    if len(case.buckling_modes) > 1:
        rows = [(n, each.factor, each.kind) for n, each in enumerate(case.buckling_modes, 1)]
        heads = [("mode", ""), ("factor", ""), ("kind", "")]
        yield table_of(
            "buckling-factors", "The lowest buckling factors", heads, rows, case=case.name
        )


def _mode_table(case: CaseResult, mode: "Buckling") -> Table:
    step = max(1, (len(mode.z) - 1) // 16) if len(mode.z) < 600 else 8
    columns = [TableColumn(name, getattr(mode, name)[::step]) for name in ("u", "v", "phi")]
    z = TableColumn("z", mode.z[::step], "along")
    return Table(
        "buckling-mode", "Buckling mode, to an arbitrary scale", [z, *columns], case=case.name
    )


def _charts(case: CaseResult, units: Units | None) -> Iterator[Table]:
    labels = ("phi GJ lam/T", "phi' GJ/T", "phi'' GJ/(T lam)", "phi''' GJ/(T lam^2)")
    for chart in case.charts:
        columns = [
            TableColumn("lam L", [chart.lambda_l] * len(chart.position), "", True),
            TableColumn("z/L", chart.position),
        ]
        columns += [
            TableColumn(label, row) for label, row in zip(labels, chart.values, strict=True)
        ]
        torque = quantity(chart.torque, "moment", units)
        title = f"Chart for lambda L = {brief(chart.lambda_l)}, with T = {torque}"
        yield Table("chart", title, columns, 2, case.name)


def support_blocks(case: CaseResult, result: Result) -> Iterator[Block]:
    model = result.model
    if case.moving:
        shift = quantity(case.moving.position, "along", model.units)
        yield Paragraph(
            f"Reactions, brace forces and values along the beam are for a shift of {shift}, "
            "which governs."
        )
    if case.reactions:
        yield from _reactions(case, result)
    if case.braces:
        yield _brace_forces(case, model.units)


def asked_blocks(
    case: CaseResult, index: int, result: Result, wants: Callable[[str], bool]
) -> Iterator[Block]:
    """What PRINT and PLOT add."""
    model, section = result.model, result.section
    is_designed = case in result.design_cases or bool(case.checks)
    if case.maxima.stresses and (wants("STRESSES MAXIMUM") or (is_designed and wants("MAKE-UP"))):
        yield from _make_up(case, result)
    if wants("ROTATIONS"):
        yield _along(
            case, "rotations", "Twist and its derivatives", ("phi", "dphi", "d2phi", "d3phi")
        )
    if wants("FORCES") or wants("ROTATIONS"):
        yield _along(
            case,
            "torques",
            "Bimoment and torques",
            ("bimoment", "torque_pure", "torque_warping", "torque"),
        )
    if wants("FORCES") and result.bends:
        yield _along(
            case, "forces", "Moments and shears", ("mx", "my", "vx", "vy", *"n" * result.is_axial)
        )
    if wants("DEFLECTIONS"):
        yield _along(case, "deflections", "Deflections of the shear centre", ("u", "v", "phi"))
    if case.maxima.stresses and wants("STRESSES ALL"):
        yield _stresses_along(case)
    yield from _stresses_at(case, result)
    if (
        isinstance(section, Section)
        and section.cells
        and case.response.structure.layout.is_prismatic
    ):
        torque = case.maxima.actions["torque_pure"].value
        title = (
            f"Each wall under the largest pure torque, {quantity(torque, 'moment', model.units)}"
        )
        yield wall_flows(section, torque, title, case.name)
    if model.buckling or model.is_second_order:
        yield from _buckling(case, model.units)
        yield Picture(f"buckling:{index}")
        yield from (Picture(f"mode-{n}:{index}") for n in range(2, len(case.buckling_modes) + 1))
        if case.buckling and model.buckling and wants("MODE"):
            yield _mode_table(case, case.buckling)
    yield from analogy_blocks(case, model.units)
    yield from local_blocks(case, index, model.units, wants("MODE"))
    yield from (Picture(f"{name}:{index}") for name in ("twisted", "chart"))
    if wants("CHART"):
        yield from _charts(case, model.units)


def case_blocks(
    case: CaseResult, index: int, result: Result, wants: Callable[[str], bool]
) -> Iterator[Block]:
    yield Heading(
        f"{'Load case' if index < len(result.model.cases) else 'Combination'} {case.name}"
    )
    yield _maxima_table(case, result)
    yield from support_blocks(case, result)
    yield from asked_blocks(case, index, result, wants)
    yield from worked_checks(case, index, result.model.units)


def _extremes(case: CaseResult, name: str) -> tuple[Array, Array]:
    """At its stations; over all positions, for a case that moves."""
    return case.envelope[name] if case.moving else (getattr(case.stations, name),) * 2


def envelope_blocks(result: Result, along: bool) -> Iterator[Block]:
    cases = result.design_cases
    yield Heading(
        f"Envelope of the {'combinations' if result.model.combinations else 'load cases'}"
    )
    rows: list[list[Value]] = []
    for peaks in zip(*(_peaks(case.maxima, result) for case in cases), strict=True):
        peak, case = max(zip(peaks, cases, strict=True), key=lambda pair: pair[0].value)
        rows.append([*_maxima_row(peak, result), case.name if peak.value else None])
    heads = [*_maxima_heads("magnitude"), ("governing case", "")]
    yield table_of("envelope", "Maxima over the beam and the cases", heads, rows)
    if not along:
        return
    z = cases[0].stations.z
    for name in ("phi", "bimoment", "torque", *("mx", "my", "vx", "vy", "u", "v") * result.bends):
        values = np.array([row for case in cases for row in _extremes(case, name)])
        if values.any():
            label, dimension = QUANTITIES[name]
            columns = [TableColumn("z", z, "along")]
            for head, picks in (
                ("least", values.argmin(axis=0)),
                ("greatest", values.argmax(axis=0)),
            ):
                columns.append(TableColumn(head, values[picks, np.arange(len(z))], dimension))
                columns.append(
                    TableColumn(f"case of {head}", [cases[pick // 2].name for pick in picks])
                )
            yield Table(f"envelope-{name}", f"Envelope of the {label}", columns)
