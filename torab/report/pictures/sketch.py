"""The beam in elevation, with its supports and loads. Heights are in inches."""

import numpy as np
from matplotlib.axes import Axes

from torab.beam.loading import MotionLoads, line_loads
from torab.core.arrays import Array, evenly, largest
from torab.core.units import Units
from torab.model.beam import TWIST, Beam
from torab.report.blocks import scale, typeset_unit, unit
from torab.report.pictures.sheet import (
    BLUE,
    GREY,
    INK,
    PALE,
    RED,
    Labeller,
    draw_lines,
    fill,
    inch_of,
    short,
)

HEIGHT = (-0.42, 0.78)
_MOST_SYMBOLS = 60
_DIMENSIONS = {"P": "force", "T": "moment", "M": "moment", "B": "bimoment"}
_DIMENSIONS |= {"w": "force/length", "m": "moment/length"}


def _label(name: str, value: float, units: Units | None) -> str:
    """A moment's arrow shows its sense; the others need their sign."""
    text = short(abs(value)) if name == "M" else short(value, True)
    return f"{name} = {text} {typeset_unit(unit(_DIMENSIONS[name], units))}".rstrip()


def _shapes(z: Array, outline: Array | list[tuple[float, float]], inch: float) -> Array:
    return np.asarray(np.asarray(outline) * [inch, 1] + np.c_[z, 0 * z][:, None])


def _supports(axes: Axes, beam: Beam, plane: slice, inch: float, labeller: Labeller) -> None:
    rows = evenly(len(beam.z), _MOST_SYMBOLS)
    z, held, springs = beam.z[rows], beam.held[rows, plane], beam.stiffness[rows, plane].any(axis=1)
    size = min(1.0, 18 / len(rows))
    zigzag = [
        (0, 0),
        *((0.05 * (-1) ** n, -0.03 - 0.03 * n) for n in range(5)),
        (0, -0.18),
        (-0.08, -0.18),
        (0.08, -0.18),
    ]
    symbols = (
        (held[:, 0] & ~held[:, 1], [(0, 0), (-0.09, -0.17), (0.09, -0.17)], "white"),
        (
            held[:, 0] & held[:, 1],
            [(-0.045, -0.19), (0.045, -0.19), (0.045, 0.19), (-0.045, 0.19)],
            GREY,
        ),
        (
            ~held[:, 0] & held[:, 1],
            [(-0.025, -0.13), (0.025, -0.13), (0.025, 0.13), (-0.025, 0.13)],
            "white",
        ),
    )
    for where, outline, colour in symbols:
        if where.any():
            shapes = _shapes(z[where], np.array(outline) * size, inch)
            fill(axes, shapes, colour, INK)
            labeller.avoid(shapes)
    if springs.any():
        draw_lines(axes, _shapes(z[springs], np.array(zigzag) * size, inch), INK, 0.8)
    for row in rows[:: len(rows) // 12 + 1].tolist():
        labeller.put(str(beam.ids[row]), (beam.z[row], -0.18), (0, -1), GREY)


def _arcs(z: Array, sense: Array, inch: float, width: float) -> tuple[Array, Array]:
    """Curled arrows round the axis, and their heads."""
    angle = np.linspace(-2.4, 2.4, 24) * sense[:, None]
    arcs = np.stack([z[:, None] + width * inch * np.cos(angle), 0.24 * np.sin(angle)], axis=2)
    heading = (arcs[:, -1] - arcs[:, -3]) / [inch, 1]
    heading *= 0.08 / np.hypot(*heading.T)[:, None]
    side = heading[:, ::-1] * [0.45, -0.45]
    return arcs, arcs[:, -1:] + np.stack([heading, side, -side], axis=1) * [inch, 1]


def _point_loads(
    axes: Axes,
    channel: MotionLoads,
    twists: bool,
    inch: float,
    labeller: Labeller,
    units: Units | None,
) -> list[tuple[str, tuple[float, float]]]:
    rows = np.array(channel.points)
    z, place = np.unique(rows[:, 0], return_inverse=True)
    labels = []
    for column, name in ((1, "T" if twists else "P"), (2, "B" if twists else "M")):
        total = np.bincount(place, rows[:, column]) / scale(_DIMENSIONS[name], units)
        at, value = z[total != 0], total[total != 0]
        some = evenly(len(at), _MOST_SYMBOLS)
        at, value = at[some], value[some]
        if not len(at):
            continue
        if name == "P":
            stems = _shapes(at, [(0, 0.05), (0, 0.52)], inch)
            tip = np.where(value < 0, 0.02, 0.55)[:, None]
            heights = tip - np.sign(value)[:, None] * [0, 0.11, 0.11]
            heads = np.stack([at[:, None] + inch * np.array([0, -0.04, 0.04]), heights], axis=2)
        elif name == "B":  # equal and opposite moments in the flanges
            stems, heads = (
                np.r_[part * [1, 0.45] + [0, 0.14], part * [1, -0.45] - [0, 0.14]]
                for part in _arcs(at, np.sign(value), inch, 0.1)
            )
        else:
            stems, heads = _arcs(at, np.sign(value), inch, 0.08 if name == "T" else 0.2)
        draw_lines(axes, stems, RED, 1.2)
        fill(axes, heads, RED)
        labeller.avoid(stems)
        top = 0.53 if name == "P" else 0.26
        labels += [
            (_label(name, each, units), (x, top))
            for each, x in zip(value.tolist(), at.tolist(), strict=True)
        ]
    return labels


def _line_loads(
    axes: Axes, channel: MotionLoads, name: str, labeller: Labeller, units: Units | None
) -> list[tuple[str, tuple[float, float]]]:
    nodes = np.unique([z for line in channel.lines for z in line[:2]])
    start, slope = line_loads([channel], nodes)[:, :, 0] / scale(_DIMENSIONS[name], units)
    values, z = np.c_[start, start + slope * np.diff(nodes)], np.c_[nodes[:-1], nodes[1:]]
    if not (most := largest(values)):
        return []
    top = np.stack([z, 0.3 * np.abs(values) / most], axis=2)
    # A load that changes sign dips to the beam on its way.
    share = np.divide(
        start, start - values[:, 1], out=np.zeros(len(start)), where=start * values[:, 1] < 0
    )
    dip = np.where(
        share[:, None] > 0, np.c_[z[:, 0] + share * np.diff(nodes), 0 * share], top[:, 0]
    )
    outline = np.stack([top[:, 0] * [1, 0], top[:, 0], dip, top[:, 1], top[:, 1] * [1, 0]], axis=1)
    fill(axes, outline, PALE[BLUE], BLUE if len(z) < 200 else "none")
    labeller.avoid(outline)
    labels = []
    for row in evenly(len(z), _MOST_SYMBOLS).tolist():
        uniform = abs(values[row, 0] - values[row, 1]) < 1e-9 * most
        for value, point in (
            [(values[row, 0], top[row].mean(axis=0))]
            if uniform
            else zip(values[row], top[row], strict=True)
        ):
            if abs(value) > 1e-9 * most:
                labels.append((_label(name, value, units), (point[0], point[1])))
    return labels


def draw_sketch(
    axes: Axes, beam: Beam, channel: MotionLoads, plane: slice, units: Units | None
) -> None:
    inch = inch_of(axes)
    labeller, twists = Labeller(axes, 0.1), plane == TWIST
    lines = (
        _line_loads(axes, channel, "m" if twists else "w", labeller, units) if channel.lines else []
    )
    axis = np.array([[[beam.z[0], 0], [beam.z[-1], 0]]])
    draw_lines(axes, axis, INK, 2.5, solid_capstyle="butt", zorder=0.9)
    labeller.avoid(axis)
    points = _point_loads(axes, channel, twists, inch, labeller, units) if channel.points else []
    _supports(axes, beam, plane, inch, labeller)
    for labels, colour in ((points, RED), (lines, BLUE)):
        for text, point in labels[:: len(labels) // 12 + 1]:
            labeller.put(text, point, colour=colour, insist=len(labels) < 6)
