"""The member beside its section, with each load and brace at the point on which it acts."""

from collections.abc import Iterator
from textwrap import shorten
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from torab.analysis.results import CaseResult, Result
from torab.core.arrays import Array, Point
from torab.model.braces import Brace, Sheeting
from torab.model.loads import (
    Axial,
    Bimoment,
    DistributedTorque,
    Force,
    LineLoad,
    Moment,
    Place,
    SelfWeight,
    Torque,
)
from torab.report.blocks import unit
from torab.report.origins import needs_origin
from torab.report.pictures import diagrams
from torab.report.pictures.outline import draw_solid, to_scale
from torab.report.pictures.section import deck_origin_near, draw_deck_origin
from torab.report.pictures.sheet import (
    BLUE,
    GREEN,
    GREY,
    RED,
    WIDTH,
    Labeller,
    Sheet,
    draw_lines,
    fill,
    inch_of,
    short,
)
from torab.section.section import Section

_MEMBER, _MOST = 3.7, 8  # inches for the beam; places that are drawn
_ARROW = 0.42


class _Mark(NamedTuple):
    point: Point
    heading: complex  # zero along the beam


def _loads(result: Result, name: str, section: Section, z: float) -> dict[_Mark, list[str]]:
    """Those in that case or combination, each place with the names of its load cases."""
    assert result.structure
    marks: dict[_Mark, list[str]] = {}
    own = next((each.factors for each in result.model.combinations if each.name == name), {name: 1})
    for case in (each for each in result.model.cases if own.get(each.name)):
        for load in case.loads[:200]:
            if isinstance(load, Force | LineLoad):
                size = load.value if isinstance(load, Force) else load.w1 + (load.w2 or 0)
                arm = np.add(section.shear_center, result.structure.layout.arm(load.place, z))
                at = (
                    section.centroid if load.axis == "z" and not load.place else tuple(arm.tolist())
                )
                mark = _Mark(
                    at,
                    {"x": 1, "y": 1j, "z": 0}[load.axis] * (-1 if size * own[case.name] < 0 else 1),
                )
            elif isinstance(load, Axial | SelfWeight):
                mark = _Mark(section.centroid, -1j * (load == SelfWeight("y")))
            else:
                continue
            label = case.name if len(result.model.cases) > 1 else "load"
            marks.setdefault(mark, []).append(
                "self weight" if isinstance(load, SelfWeight) else label
            )
    return dict(list(marks.items())[:_MOST])


def _holds(result: Result, section: Section, z: float) -> Iterator[tuple[Point, str]]:
    assert result.structure
    beam, layout = result.structure.beam, result.structure.layout
    named: list[tuple[Place, str]] = [
        (each.place, "bearing") for each in beam.supports if each.place
    ]
    named += [(each.place, "sheeting") for each in beam.braces if isinstance(each, Sheeting)]
    named += [
        (each.place, f"{each.motion} brace") for each in beam.braces if isinstance(each, Brace)
    ]
    for place, name in list(dict.fromkeys(named))[:_MOST]:
        x, y = np.add(section.shear_center, layout.arm(place, z)).tolist()
        yield (x, y), name


def _arrow(axes: Axes, mark: _Mark, labeller: Labeller) -> Array:
    """Its head is on the point. Gives its tail."""
    inch, tip = inch_of(axes), complex(*mark.point)
    if not mark.heading:
        axes.plot(*mark.point, "D", color=RED, markersize=5)
        return np.array(mark.point)
    shape = tip - mark.heading * inch * np.array([_ARROW, 0.05, 0, 0.11 + 0.04j, 0.11 - 0.04j])
    points = shape.view(float).reshape(-1, 2)
    draw_lines(axes, points[None, :2], RED, 1.4, zorder=4)
    fill(axes, points[None, 2:], RED)
    labeller.avoid(points[None, :3])
    return np.asarray(points[0])


def _draw_section(sheet: Sheet, result: Result, case: str, section: Section, z: float) -> None:
    loads, holds = _loads(result, case, section, z), list(_holds(result, section, z))
    centre, height = section.shear_center, sheet.get_figheight()
    points = np.r_[section.extremes, [centre, *(m.point for m in loads), *(h[0] for h in holds)]]
    is_shown = needs_origin(result) and section is result.section
    deck_origin = deck_origin_near(section, result.source.origin if is_shown else None)
    points = np.array([*points, *deck_origin])
    box = (WIDTH - 2.55, max(0.4, height / 2 - 1.8), 2.5, min(height - 1.0, 3.3))
    axes = to_scale(sheet, box, points, 0.5)
    labeller = Labeller(axes, 0.05)
    draw_solid(axes, section, labeller)
    axes.plot(*centre, "o", color=BLUE, markerfacecolor="white", markersize=5, zorder=5)
    labeller.reserve(centre, 5)
    tails = [_arrow(axes, mark, labeller) for mark in loads]
    for point, _ in holds:
        axes.plot(*point, "X", color=GREEN, markersize=7, zorder=4.5)
        labeller.reserve(point, 6)
    labeller.put("S", centre, (-1, -1), BLUE, True, weight="bold")
    for point in deck_origin:
        draw_deck_origin(axes, labeller, point)
    for (mark, names), tail in zip(loads.items(), tails, strict=True):
        x, y = np.subtract(mark.point, centre).tolist()
        lever = x if mark.heading.imag else y if mark.heading else 0.0
        text = ", ".join(dict.fromkeys(names))
        text = (text if len(text) <= 16 else f"{text[:15]}…") + " along z" * (not mark.heading)
        if abs(lever) > 1e-6 * section.size and text != "self weight":
            corner = (centre[0], mark.point[1]) if mark.heading.imag else (mark.point[0], centre[1])
            draw_lines(axes, np.array([[centre, corner, mark.point]]), GREY, 0.6, linestyle=":")
            text += f": e = {short(abs(lever))}"
        labeller.put(text, tail, (-mark.heading.real, -mark.heading.imag), RED, True)
    for point, name in holds:
        labeller.put(name, point, (-1, 0.3), GREEN, True)
    name = shorten(section.profile.name, 36, placeholder=" …") if section.profile else "Section"
    length = unit("length", result.model.units)
    caption = f"{name}\ne{f' [{length}]' * bool(length)} is from the shear centre S"
    caption += "\nAT is from the deck's origin O" * bool(deck_origin)
    sheet.text((box[0] + box[2] / 2) / WIDTH, (box[1] - 0.3) / height, caption, ha="center", size=8)


def has_forces(result: Result) -> bool:
    loads = (load for case in result.model.cases for load in case.loads)
    return isinstance(result.section, Section) and any(
        isinstance(e, Force | LineLoad) for e in loads
    )


def loads_picture(result: Result, case: CaseResult, subject: str, title: str) -> Sheet:
    response, units = case.response, result.model.units
    kinds = {type(load) for each in result.model.cases for load in each.loads}
    # The torque of an eccentric force is shown by the section.
    is_twisted = bool(kinds & {Torque, DistributedTorque, Bimoment}) or not kinds & {
        Force,
        LineLoad,
        Moment,
    }
    if not case.stresses:
        return diagrams.member_picture(response, subject, units, title)
    rows = diagrams.member_rows(response, units, is_twisted)
    sheet = diagrams.stacked(response.beam, rows, subject, units, title, _MEMBER, least_height=3.4)
    loads = (load for each in result.model.cases for load in each.loads)
    z = next((each.z for each in loads if isinstance(each, Force)), response.beam.z.mean())
    z = float(np.clip(z, *response.beam.z[[0, -1]]))
    _draw_section(sheet, result, case.name, case.stresses.shared.at(z).section, z)
    return sheet
