"""Graphs of strength, and the dimensionless charts."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from torab.analysis.results import Chart
from torab.codes.check import Interaction
from torab.core.arrays import evenly
from torab.core.units import Units
from torab.inelastic.results import ColumnResults, TubeBending
from torab.report.blocks import brief, scale, typeset_unit, unit
from torab.report.pictures.sheet import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PALE,
    RED,
    Sheet,
    new_sheet,
    short,
    titled,
)

_MOST_CURVES = 10
_WITH_LEGEND = (0.85, 0.6, 4.6, 3.3)


def _colours(count: int) -> list[tuple[float, ...]]:
    return [tuple(colour) for colour in colormaps["viridis"](np.linspace(0, 0.85, count))]


def _legend(axes: Axes, title: str | None = None) -> None:
    axes.legend(
        title=title,
        title_fontsize=8.5,
        fontsize=8.5,
        frameon=False,
        loc="upper left",
        bbox_to_anchor=(1.01, 1),
    )


def interaction_picture(
    diagram: Interaction, subject: str, units: Units | None, title: str
) -> Sheet:
    sheet = new_sheet(4.6, f"{subject}, class {diagram.section_class}", title)
    moment = unit("moment", units)
    axes = sheet.graph(_WITH_LEGEND, titled("Torque T", moment), titled("Moment M", moment))
    factor, size = diagram.resistance_factor, scale("moment", units)
    diagram = diagram._replace(
        torques=diagram.torques / size,
        moments=diagram.moments / size,
        torque=diagram.torque / size,
        moment=diagram.moment / size,
    )
    axes.plot(
        diagram.torques, diagram.moments, color=GREY, linestyle="--", label="Nominal strength"
    )
    axes.fill(
        np.r_[0, diagram.torques] * factor, np.r_[0, diagram.moments] * factor, color=PALE[BLUE]
    )
    axes.plot(
        diagram.torques * factor,
        diagram.moments * factor,
        color=BLUE,
        label=f"Design, φ = {factor}",
    )
    axes.plot([0, diagram.torque], [0, diagram.moment], color=RED, linewidth=0.8)
    label = f"T = {short(diagram.torque)}\nM = {short(diagram.moment)}"
    axes.plot(diagram.torque, diagram.moment, "o", color=RED, label=label, clip_on=False)
    axes.set(xlim=(0, None), ylim=(0, None))
    _legend(axes)
    return sheet


def chart_picture(charts: Sequence[Chart], subject: str, units: Units | None, title: str) -> Sheet:
    torque = (
        f"{short(charts[0].torque / scale('moment', units))} {typeset_unit(unit('moment', units))}"
    )
    sheet = new_sheet(6.8, f"{subject}, with T = {torque}".rstrip(), title)
    for row, label in enumerate(("φ GJ λ / T", "φ′ GJ / T", "φ″ GJ / (T λ)", "φ‴ GJ / (T λ²)")):
        axes = sheet.graph(
            (0.75 + 3.25 * (row % 2), 3.7 - 3.1 * (row // 2), 2.45, 2.45), "z / L", label
        )
        for chart, colour in zip(charts, _colours(len(charts)), strict=True):
            axes.plot(chart.position, chart.values[row], color=colour, label=brief(chart.lambda_l))
        axes.set_xlim(0, 1)
        if row == 1:
            _legend(axes, "λL")
    return sheet


def curvature_picture(found: ColumnResults, title: str) -> Sheet:
    sheet = new_sheet(4.6, "Moment, thrust and curvature", title)
    axes = sheet.graph((0.85, 0.6, 5.4, 3.3), "Curvature / yield curvature", "M / Mp")
    curves = [found.curves[n] for n in evenly(len(found.curves), _MOST_CURVES)]
    for (thrust, curvature, moment), colour in zip(curves, _colours(len(curves)), strict=True):
        axes.plot(
            curvature / found.yield_curvature,
            moment / found.plastic_moment,
            color=colour,
            label=brief(thrust),
        )
    axes.set(xlim=(0, 6), ylim=(0, None))
    _legend(axes, "P / Py")
    return sheet


def column_picture(found: ColumnResults, title: str) -> Sheet:
    slendernesses = sorted({each.slenderness for each in found.columns})
    thrusts = sorted({each.thrust for each in found.columns})
    has_chart = len(thrusts) > 1
    sheet = new_sheet(8.6 if has_chart else 4.6, "Beam-column strength", title)
    axes = sheet.graph((0.85, 0.6 + 4.0 * has_chart, 4.6, 3.3), "End rotation [rad]", "Mo / Mp")
    shown = [each for each in found.columns if each.ultimate]
    if len(shown) > _MOST_CURVES:  # one thrust, at every slenderness
        shown = [each for each in shown if each.thrust == thrusts[len(thrusts) // 2]] or shown
    shown = [shown[n] for n in evenly(len(shown), _MOST_CURVES)]
    for each, colour in zip(shown, _colours(len(shown)), strict=True):
        axes.plot(
            each.rotation,
            each.moment,
            color=colour,
            label=f"L/r {short(each.slenderness)}, P/Py {brief(each.thrust)}",
        )
        axes.plot(
            each.rotation[each.moment.argmax()], each.ultimate, "o", color=colour, markersize=4
        )
    axes.set(xlim=(0, min(0.15, axes.get_xlim()[1])), ylim=(0, None))
    _legend(axes)
    if has_chart:
        axes = sheet.graph((0.85, 0.6, 4.6, 3.3), "Ultimate Mo / Mp", "P / Py")
        chosen = [slendernesses[n] for n in evenly(len(slendernesses), _MOST_CURVES)]
        for slenderness, colour in zip(chosen, _colours(len(chosen)), strict=True):
            own = sorted(
                (c for c in found.columns if c.slenderness == slenderness and c.ultimate),
                key=lambda c: c.thrust,
            )
            p = [each.thrust for each in own]
            axes.plot(
                [each.ultimate for each in own],
                p,
                ".-",
                color=colour,
                label=f"L/r {short(slenderness)}",
            )
            formula = [np.nan if each.aisc_1963 is None else each.aisc_1963 for each in own]
            axes.plot(formula, p, "--", color=colour, linewidth=0.8)
        if any(each.aisc_1963 is not None for each in found.columns):
            axes.plot([], [], "--", color=INK, linewidth=0.8, label="AISC 1963")
        axes.set(xlim=(0, None), ylim=(0, 1))
        _legend(axes)
    return sheet


def tube_picture(tube: TubeBending, units: Units | None, title: str) -> Sheet:
    sheet = new_sheet(
        4.6, f"Square tube in bending, B/t = {short(tube.width / tube.thickness)}", title
    )
    axes = sheet.graph(
        (0.95, 0.6, 4.4, 3.3), "Curvature C = k B² / t", titled("Moment", unit("moment", units))
    )
    per_curvature, size = tube.width**2 / tube.thickness, scale("moment", units)
    for name, label, colour in (
        ("buckling", "Flange buckling", RED),
        ("distortion", "Distortion", BLUE),
    ):
        curve, applies = getattr(tube, name), name == tube.governs
        style = "-" if applies else "--"
        axes.plot(
            curve.curvatures * per_curvature,
            curve.moments / size,
            style,
            color=colour,
            label=label + " (applies)" * applies,
        )
        axes.plot(
            curve.curvature * per_curvature, curve.moment / size, "o", color=colour, markersize=5
        )
    axes.plot(
        tube.empirical_curvature * per_curvature,
        tube.empirical_moment / size,
        "s",
        color=GREEN,
        label="Empirical rules",
    )
    axes.set(xlim=(0, None), ylim=(0, None))
    _legend(axes)
    return sheet
