"""The signature curve, with each mode drawn on the section above its minimum."""

import numpy as np
from matplotlib.ticker import FuncFormatter

from torab.analysis.local import LocalResult
from torab.core.arrays import Array
from torab.core.units import Units
from torab.report.blocks import at_z, unit
from torab.report.pictures.outline import to_scale
from torab.report.pictures.sheet import (
    BLUE,
    GREEN,
    GREY,
    RED,
    STEEL,
    Sheet,
    draw_lines,
    new_sheet,
    short,
    titled,
)
from torab.section.strips.mesh import Strips
from torab.section.strips.signature import Boundary

_GRAPH = (0.8, 0.6, 6.4, 2.7)
_INSET = 1.7
_SHARES = np.linspace(0, 1, 7)[:, None]


def _moved(strips: Strips | Boundary, motions: Array) -> Array:
    """Each strip at [strip, point, x or y]."""
    start, end = (strips.xy + motions)[strips.ends].transpose(1, 0, 2)
    return np.asarray(start[:, None] + _SHARES * (end - start)[:, None])


def signature_picture(found: LocalResult, subject: str, units: Units | None, title: str) -> Sheet:
    curve, sheet = found.signature, new_sheet(6.1, f"{subject}, {at_z(found.z, units)}", title)
    axes = sheet.graph(
        _GRAPH, titled("Half wavelength", unit("length", units)), "Factor on the loads"
    )
    shown = np.isfinite(curve.factor)
    axes.semilogx(curve.half_wavelength[shown], curve.factor[shown], color=BLUE)
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    kinds = (("Local", curve.local, RED), ("Distortional", curve.distortional, GREEN))
    modes = sorted(((k, m, c) for k, m, c in kinds if m), key=lambda each: each[1].half_wavelength)
    size = found.section.size
    usual = float(np.interp(size, curve.half_wavelength, curve.factor))
    top = 2.2 * max((mode.factor for _, mode, _ in modes), default=usual)
    first, last = max(curve.half_wavelength[0], size / 30), curve.half_wavelength[-1]
    first = min([first, *(mode.half_wavelength / 3 for _, mode, _ in modes)])
    axes.set(xlim=(first, last), ylim=(0, top if np.isfinite(top) else None))
    left, weight = _GRAPH[0] - _INSET, 1.0 if found.section.skeleton else 0.4
    for kind, mode, colour in modes:
        face = colour if mode.is_minimum else "white"
        axes.plot(mode.half_wavelength, mode.factor, "o", color=colour, markerfacecolor=face)
        along = np.log(mode.half_wavelength / first) / np.log(last / first)
        left = max(_GRAPH[0] + along * _GRAPH[2] - _INSET / 2, left + _INSET + 0.1)
        bottom, height = _GRAPH[1] + _GRAPH[3] + 0.1, sheet.get_figheight()
        moved = _moved(curve.strips, 0.12 * size * mode.motions)
        still = curve.strips.xy[curve.strips.ends]
        points = np.concatenate([moved.reshape(-1, 2), still.reshape(-1, 2)])
        inset = to_scale(sheet, (left, bottom, _INSET, _INSET), points, 0.08)
        draw_lines(inset, still, STEEL, 2 * weight)
        draw_lines(inset, moved, colour, 1.4 * weight)
        label = f"{kind}: {short(mode.factor)} at {short(mode.half_wavelength)}"
        label += "" if mode.is_minimum else "\n(no minimum)"
        middle = (left + _INSET / 2) / sheet.get_figwidth()
        sheet.text(middle, (bottom + _INSET) / height, label, ha="center", size=9, color=colour)
        axes.annotate(
            "",
            (mode.half_wavelength, mode.factor),
            (middle, bottom / height),
            textcoords="figure fraction",
            arrowprops={"arrowstyle": "-", "color": GREY, "linewidth": 0.6, "shrinkB": 4},
        )
    return sheet
