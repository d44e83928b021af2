"""The JSON result. Its keys are a promise: add to them, and never rename or remove one."""

from collections.abc import Sequence
from typing import Any

from torab.analysis.local import LocalResult
from torab.analysis.results import CaseResult, Maxima, Result
from torab.codes.check import Check
from torab.core.arrays import Array, Point
from torab.inelastic.results import BeamColumn, ColumnResults, TubeBending
from torab.report.input_blocks import element_rows
from torab.section.derived import cell_flows
from torab.section.section import Properties, Section
from torab.stress.field import StressPoint

FORMAT = 1
Json = dict[str, Any]

_TWIST = ("z", "phi", "dphi", "d2phi", "d3phi", "bimoment", "torque_pure", "torque_warping")
_BENDING = ("mx", "my", "vx", "vy", "u", "v")


def _present(**values: Any) -> Json:
    """What does not apply is left out."""
    return {key: value for key, value in values.items() if value is not None and value != []}


def _listed(values: Array) -> list[float]:
    listed: list[float] = (values + 0.0).tolist()  # no negative zero
    return listed


def _walls(section: Section) -> Json:
    numbering = section.walls.numbering
    joints = zip(
        numbering.joint_ids, *map(_listed, (*section.walls.xy.T, section.wn)), strict=False
    )
    elements = zip(
        numbering.element_ids, *element_rows(section), *map(_listed, section.sw.T), strict=True
    )
    element_keys = ("id", "start", "end", "thickness", "part", "sw_start", "sw_end")
    cells = cell_flows(section)
    return {
        "sw_max": section.sw_max,
        "joints": [{"id": id_, "x": x, "y": y, "wn": wn} for id_, x, y, wn in joints],
        "elements": [dict(zip(element_keys, row, strict=True)) for row in elements],
        "cells": [{"id": id_, "area": area, "shear_flow": flow} for id_, area, flow in cells],
    }


def _outline(section: Section) -> Json:
    assert section.body
    outer, *holes = map(_listed, section.rings)
    error, triangles = max(section.body.errors), section.body.triangles
    return {"outline": outer, "holes": holes, "triangles": triangles, "error": error}


def _section(section: Section | Properties, origin: Point | None) -> Json:
    constants = _present(
        area=section.area, ix=section.ix, iy=section.iy, kt=section.kt, iw=section.iw
    )
    if not isinstance(section, Section):
        return constants
    return _present(
        name=section.profile and section.profile.name,
        origin=origin and list(origin),
        centroid=list(section.centroid),
        shear_center=list(section.shear_center),
        **constants,
        ixy=section.ixy,
        **dict(zip(("zx", "zy"), section.plastic_moduli, strict=False)),
        wn_max=section.wn_max,
        **(_outline(section) if section.body else _walls(section)),
    )


def _sections(result: Result) -> list[Json]:
    """Each in its own coordinates. `name` is the deck's, and `shape` that of a catalogue."""
    named = {
        name: result.section if section is result.model.section else result.other_sections[name]
        for name, section in result.model.sections.items()
    }
    if named and result.model.section not in result.model.sections.values():
        named = {"": result.section} | named
    listed = [_section(section, None) for section in named.values()]
    return [
        _present(name=name, shape=each.pop("name", None)) | each
        for name, each in zip(named, listed, strict=True)
    ]


def _maxima(maxima: Maxima, bending: tuple[str, ...]) -> Json:
    names = {"rotation": "phi", "bimoment": "bimoment", "torque": "torque"} | {
        n: n for n in bending
    }
    found: Json = {
        key: _present(value=peak.value, z=peak.z, position=peak.position)
        for key, peak in zip(names, map(maxima.actions.__getitem__, names.values()), strict=True)
    }
    for part, kinds in maxima.stresses.items():
        found[part] = {
            kind: _present(
                value=peak.value,
                z=peak.point.z,
                x=peak.point.x,
                y=peak.point.y,
                position=peak.position,
            )
            for kind, peak in kinds.items()
        }
    return found


def _check(check: Check) -> Json:
    return _present(
        name=check.name,
        demand=check.demand,
        capacity=check.capacity,
        ratio=check.ratio,
        z=check.z,
        status=check.status,
        clause=check.clause,
        position=check.position,
        first_order_ratio=check.first_order_ratio,
        meaning=check.meaning or None,
        braces=[_present(**each._asdict()) for each in check.braces],
        reason=" ".join(check.remarks) if check.ratio is None else None,
    )


def _stresses_at(points: Sequence[tuple[int | None, StressPoint]]) -> Json:
    totals = ("normal", "shear", "von_mises")
    listed = [
        _present(joint=joint)
        | dict(zip(point._fields[1:], point[1:], strict=True))
        | {n: getattr(point, n) for n in totals}
        for joint, point in points
    ]
    return {"z": points[0][1].z, "points": listed}


def _local(found: LocalResult) -> Json:
    curve = found.signature
    shown = curve.factor < float("inf")
    modes = {
        kind: {key: getattr(mode, key) for key in ("factor", "half_wavelength", "is_minimum")}
        for kind in ("local", "distortional")
        if (mode := getattr(curve, kind))
    }
    lengths, factors = _listed(curve.half_wavelength[shown]), _listed(curve.factor[shown])
    return {"z": found.z, "half_wavelength": lengths, "factor": factors} | modes


def _case(case: CaseResult, result: Result) -> Json:
    diagram, bends, beam = case.interaction, result.bends, case.response.beam
    bending = _BENDING * bends + ("n",) * result.is_axial
    reaction_keys = ("joint", "z", "torque", "bimoment", *("fx", "fy", "mx", "my") * bends)
    return _present(
        name=case.name,
        stations={key: _listed(getattr(case.stations, key)) for key in _TWIST + bending},
        reactions=[
            {key: getattr(each, key) for key in reaction_keys}
            | _present(
                fz=case.axial_reaction
                if each.joint == beam.ids[beam.anchor] and case.response.loading.z.acts
                else None
            )
            for each in case.reactions
        ],
        braces=[_present(**each._asdict()) for each in case.braces],
        position=case.moving and case.moving.position,
        maxima=_maxima(case.maxima, bending),
        first_order_maxima=case.first_order and _maxima(case.first_order, bending),
        buckling_factor=case.buckling_factor,
        buckling_factors=list(case.buckling_factors),
        local_buckling=case.local_buckling and _local(case.local_buckling),
        flexure_analogy=case.flexure_analogy
        and {key: getattr(case.flexure_analogy, key) for key in ("flange_moment", "beta", "z")},
        error=case.error or None,
        stresses_at=list(map(_stresses_at, case.listed_stresses)),
        checks=list(map(_check, case.checks)),
        interaction=diagram
        and {"class": diagram.section_class}
        | _present(k=diagram.k, mp=diagram.mp, t_sand=diagram.t_sand, t_warp=diagram.t_warp),
        charts=[
            {
                "lambda_l": chart.lambda_l,
                "torque": chart.torque,
                "z_over_l": _listed(chart.position),
            }
            | dict(zip(_TWIST[1:5], map(_listed, chart.values), strict=True))
            for chart in case.charts
        ],
    )


def _column(column: BeamColumn) -> Json:
    return _present(
        slenderness=column.slenderness,
        thrust=column.thrust,
        ultimate=column.ultimate,
        rotation=_listed(column.rotation),
        moment=_listed(column.moment),
        aisc_1963=column.aisc_1963,
        joint_moment=column.joint_moment,
    )


def _curves(found: ColumnResults) -> list[Json]:
    return [
        {"thrust": thrust, "curvature": _listed(curvature), "moment": _listed(moment)}
        for thrust, curvature, moment in found.curves
    ]


def _tube(tube: TubeBending) -> Json:
    theories = {"buckling": tube.buckling, "distortion": tube.distortion}
    return {
        **{
            name: {"moment": each.moment, "curvature": each.curvature}
            for name, each in theories.items()
        },
        "empirical": {"moment": tube.empirical_moment, "curvature": tube.empirical_curvature},
        "applies": tube.governs,
    }


def result_dict(result: Result) -> Json:
    units, column = result.model.units, result.column
    head = _present(
        format=FORMAT,
        title=result.model.title or None,
        units=units and {"length": units.length, "force": units.force},
    )
    body = _present(
        section=_section(result.section, result.source.origin),
        sections=_sections(result),
        cases=[_case(case, result) for case in result.cases],
        selected=result.selected,
        distortion=result.distortion and result.distortion._asdict(),
        plastic_moment=column and column.plastic_moment,
        moment_curvature=column and _curves(column),
        column=column and list(map(_column, column.columns)),
        tube=result.tube and _tube(result.tube),
        gauges=result.gauges and dict(zip(result.gauges._fields[:5], result.gauges, strict=False)),
        rosettes=[each._asdict() for each in result.rosettes],
    )
    return head | {"warnings": list(result.warnings)} | body
