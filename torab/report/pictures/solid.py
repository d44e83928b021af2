"""Pictures of a solid section: filled contours of its warping and its stresses."""

from collections.abc import Mapping

import numpy as np
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.tri import Triangulation

from torab.core.arrays import Array, Point
from torab.core.errors import Sketch
from torab.core.units import Units, place_text
from torab.report.blocks import STRESS_NAMES, unit
from torab.report.pictures.outline import Box, to_scale
from torab.report.pictures.sheet import (
    INK,
    RED,
    WIDTH,
    Labeller,
    Sheet,
    draw_lines,
    inch_of,
    new_sheet,
    short,
    titled,
)
from torab.section.section import Section
from torab.stress.beam import BeamStresses
from torab.stress.solid import SolidStresses

_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]
_BELOW = 0.95  # inches under a panel, for its scale and caption


def _panels(section: Section, count: int, subject: str, title: str) -> tuple[Sheet, list[Box]]:
    """Side by side, or one above the other for a wide section."""
    width, depth = np.ptp(section.extremes, axis=0)
    if depth < 0.45 * width:
        height = max(6.3 * depth / width, 0.3) * (0.6 if count > 2 else 0.8) + 0.4
        boxes = [
            (0.1, 0.2 + _BELOW + n * (height + _BELOW), WIDTH - 0.2, height) for n in range(count)
        ]
        return new_sheet(count * (height + _BELOW) + 0.8, subject, title), boxes[::-1]
    room = (WIDTH - 0.1) / count
    height = min((room - 0.4) * depth / width, 3.4) + 0.4
    boxes = [(0.05 + n * room, 0.2 + _BELOW, room, height) for n in range(count)]
    return new_sheet(height + _BELOW + 0.8, subject, title), boxes


def _contours(
    sheet: Sheet, box: Box, section: Section, values: Array, peak: tuple[float, Point], caption: str
) -> None:
    assert section.body
    axes, body, most = to_scale(sheet, box, section.extremes, 0.2), section.body, abs(peak[0])
    is_signed = bool(values.min() < -1e-6 * most)
    if most:
        x, y = (body.nodes + section.centroid).T
        mesh = Triangulation(x, y, body.elements[:, _QUARTERS].reshape(-1, 3))
        levels = np.linspace(-most * is_signed, most, 17)
        shown = values.clip(levels[0] + 1e-9 * most, most * (1 - 1e-9))
        filled = axes.tricontourf(mesh, shown, levels, cmap="coolwarm" if is_signed else "YlOrRd")
        scale = sheet.panel(box[0] + box[2] / 2 - 1, box[1] - 0.15, 2, 0.1)
        bar = sheet.colorbar(filled, cax=scale, orientation="horizontal", ticks=MaxNLocator(4))
        bar.ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: short(value)))
        bar.ax.tick_params(labelsize=7.5)
    labeller = Labeller(axes, 0.05, (section.faces[0] - 0.1 * inch_of(axes), axes.get_ylim()[1]))
    for ring in section.rings:
        draw_lines(axes, closed := np.r_[ring, ring[:1]][None], INK, 0.4)
        labeller.avoid(closed)
    if most:
        axes.plot(*peak[1], "o", color=INK, markerfacecolor="none", markersize=7, clip_on=False)
        labeller.reserve(peak[1], 6)
        away = np.subtract(peak[1], section.centroid)
        labeller.put(short(peak[0], is_signed), peak[1], away, INK, True, weight="bold")
    across, up = sheet.get_size_inches()
    text = caption if most else f"{caption}\nis zero"
    sheet.text(
        (box[0] + box[2] / 2) / across, (box[1] - 0.45) / up, text, ha="center", va="top", size=8.5
    )


def _footnote(sheet: Sheet, section: Section) -> None:
    if section.body and len(section.body.inside_corners):
        text = "Shear stress has no limit at a sharp inside corner; its mean there is shown."
        sheet.text(0.5, 0.1 / sheet.get_figheight(), text, ha="center", size=8)


def warping_picture(section: Section, units: Units | None = None, title: str = "") -> Sheet:
    assert section.body
    sheet, (left, right) = _panels(section, 2, "Warping and St Venant torsion", title)
    wn, nodes = section.body.wn, section.body.nodes + section.centroid
    at = int(np.abs(wn).argmax())
    caption = titled("Normalised unit warping Wn", unit("area", units))
    _contours(sheet, left, section, wn, (float(wn[at]), tuple(nodes[at])), caption)
    stresses, torque = SolidStresses(section), np.eye(8)[7]
    point = max(
        (stresses.worst_point(0, torque, p, 1) for p in stresses.parts), key=lambda p: p.shear
    )
    caption = titled("Shear stress under a unit torque", unit("1/length3", units))
    _contours(
        sheet,
        right,
        section,
        stresses.at_nodes(torque)[1],
        (point.shear, (point.x, point.y)),
        caption,
    )
    _footnote(sheet, section)
    return sheet


def stress_picture(
    by_kind: Mapping[str, BeamStresses],
    subject: str,
    units: Units | None,
    title: str,
    z: float | None = None,
) -> Sheet:
    """Each stress where it is largest, or all at `z`. Each kind may have its own load position."""
    stresses = by_kind["normal"]
    first = stresses.governing("normal", z)
    section = stresses.shared.at(first.point.z, first.left).section
    sheet, boxes = _panels(section, 3, subject, title)
    for number, ((kind, name), box) in enumerate(zip(STRESS_NAMES.items(), boxes, strict=True)):
        stresses = by_kind[kind]
        _, point, left, _ = stresses.governing(kind, z)
        own = stresses.shared.at(point.z, left)
        assert isinstance(own, SolidStresses)
        values = own.at_nodes(stresses.actions_at(point.z, left))[number]
        caption = titled(f"{name[0].upper()}{name[1:]} stress", unit("stress", units))
        caption += f"\nat z = {place_text(point.z, units, 4)}" + ", tension positive" * (not number)
        _contours(
            sheet, box, own.section, values, (getattr(point, kind), (point.x, point.y)), caption
        )
    _footnote(sheet, section)
    return sheet


def fault_picture(sketch: Sketch) -> Sheet:
    sheet, lines = (
        new_sheet(6.0, "The outline as it was read, with its faults ringed"),
        list(map(np.array, sketch.lines)),
    )
    axes = to_scale(sheet, (0.1, 0.1, WIDTH - 0.2, 5.4), np.concatenate(lines), 0.6)
    joined = np.concatenate([np.r_[line, [[np.nan, np.nan]]] for line in lines])
    draw_lines(axes, joined[None], INK, 0.7)
    labeller = Labeller(axes)
    for line in lines[:300]:
        labeller.avoid(line[None])
    for x, y in dict.fromkeys(sketch.marks):
        axes.plot(x, y, "o", color=RED, markerfacecolor="none", markersize=14, markeredgewidth=1.5)
        labeller.reserve((x, y), 11)
    for x, y in dict.fromkeys(sketch.marks):
        labeller.put(f"({short(x)}, {short(y)})", (x, y), (1, 1), RED, True)
    return sheet
