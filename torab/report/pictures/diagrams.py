"""Quantities along the beam, each under a sketch of the supports and loads."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from torab.beam.loading import MotionLoads
from torab.beam.response import Response, Stations
from torab.core.arrays import Array, evenly, largest
from torab.core.units import Units
from torab.model.beam import LATERAL, TWIST, VERTICAL, Beam
from torab.report.blocks import QUANTITIES, brief, scale, unit
from torab.report.curves import SUMMARY, sampled
from torab.report.pictures import member, sketch
from torab.report.pictures.sheet import (
    BLUE,
    GREY,
    INK,
    PALE,
    RED,
    Labeller,
    Sheet,
    draw_lines,
    fill,
    new_sheet,
    short,
    titled,
)

if TYPE_CHECKING:
    from torab.beam.stability import Buckling

_LEFT, _SPAN, _STRIP, _SKETCH = 1.35, 5.95, 1.0, 1.2
_NAMES = {"phi": "Twist φ", "dphi": "φ′", "d2phi": "φ″", "d3phi": "φ‴", "bimoment": "Bimoment B"}
_PLANES = {"Torsion": (TWIST, 0), "Vertical plane": (VERTICAL, 2), "Lateral plane": (LATERAL, 1)}


class Strip(NamedTuple):
    label: str
    unit: str
    z: Array
    curves: Sequence[Array]  # a second one is drawn dashed, in red
    scale: float = 0.0  # the least value that fills the strip


class Elevation(NamedTuple):
    label: str
    channel: MotionLoads
    plane: slice


class View(NamedTuple):
    label: str
    draw: Callable[[Axes], None]


Row = Strip | Elevation | View


def _legible(z: Array, values: Array) -> Array:
    """Points to draw: with more than the picture can show, the extremes of each stretch."""
    if len(z) > 3000:
        size = len(z) // 700
        starts = np.arange(0, len(z) - size + 1, size)
        blocks = values[: starts[-1] + size].reshape(-1, size)
        tail = starts[-1] + size + np.arange(len(z) - starts[-1] - size)
        keep = np.sort(
            np.r_[0, starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1), tail]
        )
        z, values = z[keep], values[keep]
    return np.asarray(np.c_[z, values])


def _draw_strip(axes: Axes, strip: Strip, bottom: float, beam: Beam) -> None:
    """The panel's heights are inches, and this strip takes one of them."""
    low, high = (
        min(0.0, *(c.min() for c in strip.curves)),
        max(0.0, *(c.max() for c in strip.curves)),
    )
    per_inch = max(high - low, strip.scale) / (_STRIP - 0.4) or 1.0
    zero = bottom + _STRIP / 2 - (low + high) / 2 / per_inch
    labeller = Labeller(axes, 0.15, (bottom, bottom + _STRIP))
    curves = [_legible(strip.z, curve) for curve in strip.curves]
    drawn = [curve / [1, per_inch] + [0, zero] for curve in curves]
    if len(beam.z) <= 40:
        guides = np.array([[[z, bottom], [z, bottom + _STRIP]] for z in beam.z])
        draw_lines(axes, guides, "#e2e2e2", 0.6, zorder=0)
    base = np.array([[beam.z[-1], zero], [beam.z[0], zero]])
    if len(curves) == 1:
        fill(axes, np.r_[drawn[0], base][None], PALE[BLUE])
    draw_lines(axes, base[None], GREY, 0.7)
    labeller.avoid(base[None])
    for line, colour, dashes in zip(drawn, (BLUE, RED), ("-", "--"), strict=False):
        draw_lines(axes, line[None], colour, 1.2 if len(strip.z) <= 3000 else 0.4, linestyle=dashes)
        labeller.avoid(line[None])
    for curve, line, colour in zip(curves, drawn, (BLUE, RED), strict=False):
        most = largest(curve[:, 1])
        for sign in (1, -1):
            at = int((sign * curve[:, 1]).argmax())
            if sign * curve[at, 1] > 1e-3 * most:
                labeller.put(short(curve[at, 1]), line[at], (0, sign), colour, True)
    if not high - low:
        labeller.put("0", base.mean(axis=0), colour=BLUE)


def stacked(
    beam: Beam,
    rows: Sequence[Row],
    subject: str,
    units: Units | None,
    title: str,
    span: float = _SPAN,
    least_height: float = 0.0,
) -> Sheet:
    total = sum(_STRIP if isinstance(row, Strip) else _SKETCH for row in rows)
    sheet = new_sheet(whole := max(total + 1.1, least_height), subject, title)
    base, left = (whole - total) / 2, _LEFT if span == _SPAN else 1.1
    limits = (beam.z[0] - 0.06 * beam.length, beam.z[-1] + 0.06 * beam.length)
    axes = sheet.bare_panel((left, base, span, total), limits, (0, total))
    bottom = total
    for row in rows:
        bottom -= (height := _STRIP if isinstance(row, Strip) else _SKETCH)
        label = row.label
        if isinstance(row, Strip):
            _draw_strip(axes, row, bottom, beam)
            label += "\n" + titled("", row.unit).strip() if row.unit else ""
        else:
            panel = sheet.bare_panel((left, base + bottom, span, height), limits, sketch.HEIGHT)
            panel.set_zorder(1)
            if isinstance(row, View):
                row.draw(panel)
            else:
                sketch.draw_sketch(panel, beam, row.channel, row.plane, units)
        sheet.text(0.02, (base + bottom + height / 2) / whole, label, va="center", size=9)
    size, room = scale("along", units), 1e-9 * beam.length
    even = np.array(MaxNLocator(7).tick_values(*beam.z[[0, -1]] / size)) * size
    ticks = [z for z in even if beam.z[0] - room <= z <= beam.z[-1] + room]
    draw_lines(
        axes,
        np.array([[[beam.z[0], 0], [beam.z[-1], 0]], *([[z, 0], [z, -0.05]] for z in ticks)]),
        INK,
        0.8,
    )
    for z in ticks:
        axes.text(z, -0.09, brief(z / size), ha="center", va="top", size=8)
    axes.text(
        np.mean(limits), -0.3, titled("z", unit("along", units)), ha="center", va="top", size=9
    )
    return sheet


def _strip(state: Stations, name: str, units: Units | None) -> Strip:
    label, dimension = QUANTITIES[name]
    label = _NAMES.get(name, label[0].upper() + label[1:])
    return Strip(
        label, unit(dimension, units), state.z, [getattr(state, name) / scale(dimension, units)]
    )


def _elevation(response: Response, name: str, units: Units | None) -> Elevation:
    plane, index = _PLANES[name]
    n = response.on_grid.n * (plane == VERTICAL) / scale("force", units)
    label = f"{name}\nN = {short(n[0], True)}" if n[0] and not np.ptp(n) else name
    return Elevation(label, response.loading[:3][index], plane)


def _views(response: Response, units: Units | None) -> list[Row]:
    structure, views = response.structure, list[Row]()
    if structure.braces or not structure.layout.is_prismatic:
        views.append(View("Elevation", partial(member.draw_elevation, structure=structure)))
    if structure.curvature:
        views.append(View("Plan", partial(member.draw_plan, structure=structure, units=units)))
    return views


def twist_picture(response: Response, subject: str, units: Units | None, title: str) -> Sheet:
    state = sampled(response, (*_NAMES, "torque_pure", "torque_warping"))
    shares = Strip(
        "Pure torque ―\nWarping - - -",
        unit("moment", units),
        state.z,
        [share / scale("moment", units) for share in (state.torque_pure, state.torque_warping)],
    )
    strips = [*(_strip(state, name, units) for name in _NAMES), shares]
    return stacked(
        response.beam, [_elevation(response, "Torsion", units), *strips], subject, units, title
    )


def bending_picture(response: Response, subject: str, units: Units | None, title: str) -> Sheet:
    state = sampled(response, ("mx", "vy", "v", "my", "vx", "u", "n"))
    rows: list[Row] = []
    for plane, names in (
        ("Vertical plane", ("mx", "vy", "v", *["n"] * bool(np.ptp(state.n)))),
        ("Lateral plane", ("my", "vx", "u")),
    ):
        if strips := [_strip(state, name, units) for name in names if getattr(state, name).any()]:
            rows += [_elevation(response, plane, units), *strips]
    return stacked(
        response.beam,
        rows or [_elevation(response, "Vertical plane", units)],
        subject,
        units,
        title,
    )


def member_rows(response: Response, units: Units | None, with_torsion: bool = True) -> list[Row]:
    rows = [_elevation(response, name, units) for name in _PLANES][not with_torsion :]
    return [*_views(response, units), *([row for row in rows if row.channel.acts] or rows[:1])]


def member_picture(response: Response, subject: str, units: Units | None, title: str) -> Sheet:
    return stacked(response.beam, member_rows(response, units), subject, units, title)


def summary_picture(response: Response, subject: str, units: Units | None, title: str) -> Sheet:
    """What a checker looks for, on one sheet."""
    state = sampled(response, SUMMARY)
    strips = [_strip(state, name, units) for name in SUMMARY if getattr(state, name).any()]
    return stacked(response.beam, strips or [_strip(state, "phi", units)], subject, units, title)


def envelope_picture(
    response: Response,
    envelope: Callable[[Array], Mapping[str, tuple[Array, Array]]],
    peak_places: Sequence[float],
    subject: str,
    units: Units | None,
    title: str,
) -> Sheet:
    """The greatest of each quantity over all positions, and dashed, the least."""
    beam = response.beam
    even = np.linspace(beam.z[0], beam.z[-1], 61)
    z = np.unique(np.r_[even, beam.z[evenly(len(beam.z), 40)], peak_places])
    bounds, rows = envelope(z), list[Row]([_elevation(response, "Vertical plane", units)])
    for name in ("mx", "vy", "v", "my", "torque", "bimoment", "phi"):
        strip = _strip(response.on_grid, name, units)
        least, greatest = (each / scale(QUANTITIES[name][1], units) for each in bounds[name])
        if least.any() or greatest.any():
            rows.append(strip._replace(z=z, curves=[greatest, least]))
    return stacked(beam, rows, subject, units, title)


def buckling_picture(
    response: Response, mode: "Buckling", subject: str, units: Units | None, title: str
) -> Sheet:
    rows = _views(response, units)
    rows += [_elevation(response, name, units) for name in list(_PLANES)[1 : 3 - bool(rows)]]
    least = max(largest(mode.u), largest(mode.v))
    rows += [
        Strip(label, "", mode.z, [curve], least)
        for label, curve in (("Lateral u", mode.u), ("Vertical v", mode.v))
    ]
    rows.append(Strip("Twist φ", "", mode.z, [mode.phi]))
    return stacked(
        response.beam, rows, f"{subject}: {mode.kind}, at factor {short(mode.factor)}", units, title
    )
