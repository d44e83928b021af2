"""The member as it is built: its depth in elevation, with its braces, and its plan."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from torab.beam.restraints import Braced
from torab.beam.structure import Structure
from torab.core.arrays import Array, evenly
from torab.core.units import Units
from torab.model.braces import EndPlate
from torab.report.blocks import quantity
from torab.report.pictures.sheet import GREEN, GREY, INK, STEEL, Labeller, draw_lines, fill, inch_of

_DEPTH = 0.5  # on the page, in inches, of the deepest section
_MIDDLE = 0.15
_MOST_SYMBOLS = 60
_MARKERS = {"lateral": "X", "vertical": "^", "twist": "o", "warping": "s"}


def _levels(structure: Structure) -> Array:
    """The bottom face, shear centre and top face, at [stretch, end, level], on the page."""
    size = structure.layout.size
    levels = np.array(
        [
            [
                [c.faces[0], c.shear_center[1], c.faces[1]] if c.faces else [-size, 0, size]
                for c in (stretch.form.constants[0], stretch.form.constants[-1])
            ]
            for stretch in structure.layout.stretches
        ]
    )
    return _on_page(levels, levels)


def _on_page(y: Array, levels: Array) -> Array:
    return np.asarray(_MIDDLE + (y - (levels.max() + levels.min()) / 2) * _DEPTH / np.ptp(levels))


def _height(structure: Structure, brace: Braced, z: float, levels: Array, left: bool) -> float:
    layout = structure.layout
    index = int(layout.index_at(np.array([z]), left)[0])
    stretch = layout.stretches[index]
    first, last = levels[index]
    faces = stretch.form.constants[0].faces or (-layout.size, layout.size)
    arm = layout.arm(getattr(brace.given, "place", None), z, left)[1]
    centre = first[1] + stretch.share(z) * (last[1] - first[1])
    height = centre + arm * (first[2] - first[0]) / (faces[1] - faces[0])
    return float(np.clip(height, _MIDDLE - _DEPTH, _MIDDLE + _DEPTH))


def _name(brace: Braced) -> str:
    if isinstance(brace.given, EndPlate):
        return "end plate"
    is_spring = brace.stiffness < np.inf and brace.motion != "sheeting"
    return brace.motion + " spring" * is_spring


def draw_elevation(axes: Axes, structure: Structure) -> None:
    """Depths are enlarged. Each brace is at the height of the point that it holds."""
    layout, levels, labeller = structure.layout, _levels(structure), Labeller(axes, 0.1)
    ends = np.c_[layout.edges[:-1], layout.edges[1:]]
    outline = np.stack([ends[:, [0, 1, 1, 0]], levels[:, [0, 1, 1, 0], [0, 0, 2, 2]]], axis=2)
    fill(axes, outline, STEEL, INK if len(ends) < 200 else "none")
    draw_lines(axes, np.stack([ends, levels[..., 1]], axis=2), GREY, 0.6, linestyle="-.")
    labeller.avoid(np.concatenate([outline, outline[:, :1]], axis=1))
    beam, inch = structure.beam, inch_of(axes)
    held = beam.z[beam.restrained.any(axis=1)]
    held = held[evenly(len(held), _MOST_SYMBOLS)]
    index = layout.index_at(held)
    under = levels[index, 0, 0] + layout.shares(held, index) * np.diff(levels[index, :, 0])[:, 0]
    supports = np.c_[held, under][:, None] + [(0, 0), (-0.07 * inch, -0.13), (0.07 * inch, -0.13)]
    fill(axes, supports, "white", INK)
    labeller.avoid(supports)

    labels: dict[int, tuple[str, Array]] = {}
    for number in evenly(len(structure.braces), _MOST_SYMBOLS).tolist():
        brace = structure.braces[number]
        last = brace.z if brace.to is None else brace.to
        cuts = [brace.z, *layout.edges[(layout.edges > brace.z) & (layout.edges < last)], last]
        line = np.array(
            [(z, _height(structure, brace, z, levels, z == brace.to)) for z in map(float, cuts)]
        )
        if brace.to is None:
            style: dict[str, Any] = {
                "marker": _MARKERS.get(brace.motion, "D"),
                "markersize": 7,
                "zorder": 3,
            }
            hollow = "white" if brace.stiffness < np.inf else GREEN
            draw_lines(axes, line[None, :1], GREEN, markerfacecolor=hollow, **style)
            labeller.reserve(line[0], 6)
        else:
            dashes = "-" if brace.stiffness == np.inf else (0, (2, 1))
            draw_lines(axes, line[None], GREEN, 3, linestyle=dashes, zorder=2.5)
        labels.setdefault(id(brace.given), (_name(brace), line.mean(axis=0)))
    for text, point in list(labels.values())[:8]:
        labeller.put(text, point, (0, 1 if point[1] >= _MIDDLE else -1), GREEN, True)
    if len(ends) <= 8:
        for stretch, own in zip(layout.stretches, outline, strict=True):
            if stretch.form.name:
                labeller.put(stretch.form.name[:24], own[:2].mean(axis=0), (0, -1), INK, True)


def draw_plan(axes: Axes, structure: Structure, units: Units | None) -> None:
    """To scale, from above: z runs to the right, and so x runs up the page."""
    beam, k, inch = structure.beam, structure.curvature, inch_of(axes)

    def arc(z: Array) -> Array:
        angle = k * (z - beam.z[0] - beam.length / 2)
        return np.asarray(np.c_[np.sin(angle), 1 - np.cos(angle)] / k)

    line = arc(np.linspace(beam.z[0], beam.z[-1], 181))
    middle, extent = (line.max(axis=0) + line.min(axis=0)) / 2, np.ptp(line, axis=0)
    shrink = min(beam.length / inch / extent[0], 0.85 / extent[1])

    def placed(points: Array) -> Array:
        shifted = (points - middle) * shrink * [inch, 1]
        return np.asarray(np.add(shifted, [beam.z[0] + beam.length / 2, _MIDDLE]))

    labeller = Labeller(axes, 0.1)
    draw_lines(axes, placed(line)[None], INK, 2.5)
    labeller.avoid(placed(line)[None])
    braces = np.array([each.z for each in structure.braces if each.to is None])
    for z, marker, colour in (
        (beam.z[beam.restrained.any(axis=1)], "s", GREY),
        (braces, "X", GREEN),
    ):
        points = placed(arc(z[evenly(len(z), _MOST_SYMBOLS)]))
        draw_lines(axes, points[:, None], colour, marker=marker, markersize=7, zorder=3)
    for row in evenly(len(beam.z), 12).tolist():
        labeller.put(str(beam.ids[row]), placed(arc(beam.z[[row]]))[0], (0, -k), GREY)
    text = f"R = {quantity(abs(1 / k), 'along', units)}, {np.degrees(abs(k) * beam.length):.3g}°"
    labeller.put(text, placed(line)[90], (0, k), INK, True)
