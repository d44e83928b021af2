"""Pictures of a section: its geometry, warping, cell flows and stresses."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from torab.core.arrays import Array, Point, denoised, evenly, snapped
from torab.core.units import Units, place_text
from torab.report.blocks import brief, unit
from torab.report.pictures.outline import (
    Box,
    draw_arrows,
    draw_diagram,
    draw_solid,
    outward,
    to_scale,
)
from torab.report.pictures.sheet import (
    BLUE,
    GREY,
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
from torab.section.derived import cell_flows, unit_torque_flow
from torab.section.section import Section, sw_along, wn_zeros
from torab.stress.beam import BeamStresses
from torab.stress.walls import WallStress

_MOST_JOINTS = 60


def _aspect(section: Section) -> float:
    width, height = np.ptp(section.extremes, axis=0)
    return float(height / width) if width > 0.1 * height else 10.0


def _single(section: Section, subject: str, title: str) -> tuple[Sheet, Box]:
    height = min(max(6.3 * _aspect(section), 1.0), 3.8) + 1.0
    return new_sheet(height + 1.0, subject, title), (0.1, 0.45, WIDTH - 0.2, height)


def _double(section: Section, subject: str, title: str) -> tuple[Sheet, Box, Box]:
    """Side by side, or one above the other for a wide section."""
    if _aspect(section) < 0.7:
        height = 2.5 if _aspect(section) < 0.4 else 3.3
        sheet = new_sheet(2 * height + 1.5, subject, title)
        return sheet, (0.1, height + 0.95, 7.3, height), (0.1, 0.55, 7.3, height)
    height = min(2.4 * _aspect(section), 3.2) + 1.3
    return (
        new_sheet(height + 1.1, subject, title),
        (0.05, 0.55, 3.65, height),
        (3.8, 0.55, 3.65, height),
    )


def _pair(point: tuple[float, float]) -> str:
    return f"({short(point[0])}, {short(point[1])})"


def _label_wall(
    labeller: Labeller, section: Section, wall: int, side: Array, text: str, colour: str
) -> None:
    """At the middle of the face on that side, or nearer its start if the middle is taken."""
    face = float(np.sign(side @ section.walls.normal[:, wall]))
    for along in (0.5, 0.2):
        if labeller.put(text, section.walls.point(wall, along, face), side, colour):
            return


def _number_walls(axes: Axes, labeller: Labeller, section: Section) -> None:
    walls = section.walls
    ids = walls.numbering.joint_ids
    rows = evenly(len(ids), _MOST_JOINTS if len(ids) <= _MOST_JOINTS else 25)
    axes.add_artist(Line2D(*walls.xy[rows].T, linestyle="", marker="o", markersize=3, color=INK))
    away = np.zeros(walls.xy.shape)
    normal = outward(section)
    np.add.at(away, walls.ends, normal[:, None])
    for row in rows.tolist():
        labeller.put(str(ids[row]), walls.xy[row], away[row], insist=len(ids) <= 30)

    long = np.flatnonzero(walls.element_length > 0.08 * walls.size)
    for row in long.tolist() if len(long) <= 30 else ():
        text, wall = f"({walls.numbering.element_ids[row]})", walls.numbering.middle_wall[row]
        _label_wall(labeller, section, wall, -normal[wall], text, GREY)


def deck_origin_near(section: Section, origin: Point | None) -> list[Point]:
    """The deck's (0, 0), unless it is so far off that the section would shrink to nothing."""
    if origin is None or np.hypot(*np.add(origin, section.centroid)) > 1.5 * section.size:
        return []
    return [(-origin[0], -origin[1])]


def draw_deck_origin(axes: Axes, labeller: Labeller, point: Point) -> None:
    """With the deck's axes."""
    x, y, arm = *point, 0.22 * inch_of(axes)
    arms = np.array([[[x + arm, y], [x, y], [x, y + arm]]])
    draw_lines(axes, arms, INK, 1.0, zorder=5)
    for tip, marker in ((arms[0, 0], ">"), (arms[0, 2], "^")):
        axes.plot(*tip, marker, color=INK, markersize=3.5, zorder=5)
    labeller.avoid(arms)
    labeller.put("O", point, (1, -1), INK, True, weight="bold")


def _origin_caption(section: Section, origin: Point, is_drawn: bool) -> str:
    caption = "O: the deck's origin, for AT." * is_drawn
    if any(origin):
        centroid, centre = (
            _pair((snapped(x + origin[0], section.size), snapped(y + origin[1], section.size)))
            for x, y in (section.centroid, section.shear_center)
        )
        caption += f" In the deck's coordinates: C {centroid}, S {centre}"
    return caption.strip()


def section_picture(
    section: Section, units: Units | None = None, title: str = "", origin: Point | None = None
) -> Sheet:
    """`origin` is that of the section's coordinates in the deck's, where both are to be shown."""
    size, profile = section.size, section.profile
    sheet, box = _single(section, f"Section {profile.name}" if profile else "Section", title)
    deck_origin = deck_origin_near(section, origin)
    # A shear centre far off would shrink the section to nothing.
    near = np.hypot(*np.subtract(section.shear_center, section.centroid)) < 2 * size
    centres = [section.centroid, section.shear_center][: 1 + near]
    axes = to_scale(sheet, box, np.r_[section.extremes, centres + deck_origin], 0.5)
    labeller = Labeller(axes)
    draw_solid(axes, section, labeller)
    for point, marker, colour in zip(centres, "+o", (BLUE, RED), strict=False):
        style = {
            "markersize": 13 if marker == "+" else 7,
            "markerfacecolor": "none",
            "markeredgewidth": 1.4,
        }
        axes.add_artist(Line2D(*np.transpose([point]), marker=marker, color=colour, **style))  # type: ignore[arg-type]
        labeller.reserve(point, 7)
    for point, name, colour, side in zip(centres, "CS", (BLUE, RED), (1, -1), strict=False):
        labeller.put(name, point, (side, 1), colour, True, weight="bold")

    for point in deck_origin:
        draw_deck_origin(axes, labeller, point)

    if not section.body:
        _number_walls(axes, labeller, section)
    bar = 10 ** np.floor(np.log10(size / 2))
    bar *= max(step for step in (1, 2, 5) if step * bar <= size / 2)
    x, y = axes.transAxes.transform((0.03, 0.0))
    x, y = axes.transData.inverted().transform((x, y))
    draw_lines(axes, np.array([[[x, y], [x + bar, y]]]), GREY, 1.0, marker="|")
    axes.annotate(
        f"{brief(bar)} {unit('length', units)}",
        (x + bar / 2, y),
        (0, 4),
        textcoords="offset points",
        ha="center",
        size=8,
        color=GREY,
        annotation_clip=False,
    )
    caption = (
        f"C: centroid {_pair(section.centroid)}      S: shear centre {_pair(section.shear_center)}"
    )
    caption += "      (n): element n" * (not section.body)
    if origin is not None:
        caption += f"\n{_origin_caption(section, origin, bool(deck_origin))}"
    foot = 0.14 if origin is None else 0.07
    sheet.text(0.5, foot / sheet.get_figheight(), caption, ha="center", size=9)
    return sheet


def warping_picture(section: Section, units: Units | None = None, title: str = "") -> Sheet:
    sheet, left, right = _double(section, "Warping properties", title)
    start, end = section.midline.wall_wn
    zeros = wn_zeros(section)
    caption = titled("Normalised unit warping Wn", unit("area", units))
    draw_diagram(
        sheet, left, section, lambda along: denoised(start + (end - start) * along), zeros, caption
    )
    caption = (
        titled("Warping statical moment Sw", unit("length4", units)) + "\nsigned along the arrows"
    )
    draw_diagram(
        sheet, right, section, lambda along: sw_along(section, along), zeros, caption, True
    )
    return sheet


def flows_picture(section: Section, units: Units | None = None, title: str = "") -> Sheet:
    walls, flow = section.walls, unit_torque_flow(section)
    sheet, box = _single(
        section,
        titled("Shear flow under a unit counter-clockwise torque", unit("1/area", units)),
        title,
    )
    axes = to_scale(sheet, box, walls.corners().reshape(-1, 2), 0.75 if box[3] > 2.5 else 0.5)
    labeller = Labeller(axes, 0.05)
    draw_solid(axes, section, labeller)
    draw_arrows(axes, section, flow, RED)
    cells = list(zip(section.cells, cell_flows(section), strict=False))
    for cell, (_, _, own) in cells[:: len(cells) // 20 + 1]:
        x, y = walls.point(cell.bottom_wall, 0.5)
        labeller.put(
            f"↺ {short(own)}", (x, y + cell.height / 2), colour=BLUE, insist=len(cells) < 9
        )
    normal, length = outward(section), walls.element_length
    longest = (-length).argsort(kind="stable")[:40]
    chosen = longest if len(length) <= 200 else evenly(len(length), 12)
    for wall in walls.numbering.middle_wall[chosen].tolist():
        if section.midline.network.in_cell[wall]:
            _label_wall(labeller, section, wall, normal[wall], short(abs(flow[wall])), RED)
    caption = (
        "Red: the flow in each wall, along its arrow."
        + " Blue: the flow round each cell." * bool(cells)
    )
    sheet.text(0.5, 0.14 / sheet.get_figheight(), caption, ha="center", size=9)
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
    sheet, *boxes = _double(stresses.shared.at(first.point.z, first.left).section, subject, title)
    for kind, box in zip(("normal", "shear"), boxes, strict=True):
        stresses = by_kind[kind]
        peak = stresses.governing(kind, z)
        own = stresses.shared.at(peak.point.z, peak.left)
        section, stress = own.section, own.on_walls(stresses.actions_at(peak.point.z, peak.left))

        def value_at(along: Array, kind: str = kind, stress: WallStress = stress) -> Array:
            return denoised(stress.drawn(along[..., None])[int(kind == "shear"), ..., 0])

        label = titled(f"{kind.capitalize()} stress", unit("stress", units))
        note = "magnitude" if kind == "shear" else "tension positive"
        caption = f"{label} at z = {place_text(peak.point.z, units, 4)}\n{note}, on the worse face"
        on_walls = float(stress.at(np.array([0.0, 1.0])[:, None, None])[0].max())
        if kind == "normal" and peak.value > on_walls * (1 + 1e-9):
            corner = _pair((peak.point.x, peak.point.y))
            caption += f"\n{short(peak.point.normal, True)} at the corner {corner}"
        draw_diagram(sheet, box, section, value_at, stress.inner_places()[0][:, 0], caption)
    return sheet
