"""The twisted and warped member in three dimensions, coloured by normal stress."""

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize

from torab.core.arrays import Array, largest
from torab.core.units import Units
from torab.report.blocks import unit
from torab.report.pictures.outline import to_scale, visible
from torab.report.pictures.sheet import Sheet, new_sheet, short, titled
from torab.stress.beam import BeamStresses
from torab.stress.field import NORMAL, actions_of
from torab.stress.section import SectionStresses

_TWIST_SHOWN = 0.45
# Rows give right, up and toward the viewer from x, y and z.
_AZIMUTH, _ELEVATION = np.radians(52), np.radians(24)
_VIEW = np.array(
    [
        [np.cos(_AZIMUTH), 0, np.sin(_AZIMUTH)],
        [
            np.sin(_AZIMUTH) * np.sin(_ELEVATION),
            np.cos(_ELEVATION),
            -np.cos(_AZIMUTH) * np.sin(_ELEVATION),
        ],
        [
            -np.sin(_AZIMUTH) * np.cos(_ELEVATION),
            np.sin(_ELEVATION),
            np.cos(_AZIMUTH) * np.cos(_ELEVATION),
        ],
    ]
)


def _quads(grid: Array) -> Array:
    """Corners of the cells of a grid at [wall, sample, station, ...]."""
    corners = [grid[:, :-1, :-1], grid[:, 1:, :-1], grid[:, 1:, 1:], grid[:, :-1, 1:]]
    return np.stack(corners, axis=3).reshape(-1, 4, *grid.shape[3:])


def _strips(stresses: SectionStresses) -> tuple[Array, Array, Array]:
    """Complex points, Wn and stress under unit actions, each at [strip, start or end]."""
    section = stresses.section
    if not section.body:
        shown = visible(section, 60, 20)
        normal = stresses.field.normal[:, shown.walls].cumsum(axis=0).transpose(1, 0, 2)
        return shown.ends @ [1, 1j], shown.merged(section.midline.wall_wn.T), normal
    runs, first = [], 0
    for ring in section.rings:
        cells = np.round(ring * 40 / section.size)
        own = first + (cells != np.roll(cells, 1, axis=0)).any(axis=1).nonzero()[0]
        runs.append(np.c_[own, np.roll(own, -1)])
        first += len(ring)
    ends, samples = np.concatenate(runs), section.body.samples
    return (
        samples.points[ends] + complex(*section.centroid),
        samples.wn[ends],
        stresses.whole.normal[0, ends],
    )


def _surface(
    stresses: BeamStresses, z: Array, enlarged: float, shortened: float
) -> tuple[Array, Array]:
    """Quadrilaterals between these z, which lie in one stretch, and their stresses."""
    response, shared = stresses.response, stresses.shared
    left = z > z[0]
    state, lengthwise = response.at(z, left), (z - response.beam.z[0]) * shortened
    sections = [shared.at(*place) for place in zip(z.tolist(), left.tolist(), strict=True)]
    points, values = [], []
    strips = {own: _strips(own) for own in set(sections)}
    for station, (own, actions) in enumerate(zip(sections, actions_of(state).T, strict=True)):
        (ends, wn, unit_stress), centre = strips[own], np.dot(own.section.shear_center, [1, 1j])
        along = np.linspace(0, 1, max(2, min(9, 60 // len(ends) + 1)))
        place, warped, stress = (
            each[:, :1] + along * np.diff(each)
            for each in (ends, wn, unit_stress @ actions[NORMAL])
        )
        turned = centre + (place - centre) * np.exp(1j * enlarged * state.phi[station])
        warped *= state.dphi[station] * enlarged / shortened
        points.append(np.stack([turned.real, turned.imag, lengthwise[station] + warped], axis=2))
        values.append(stress)
    return _quads(np.stack(points, axis=2) @ _VIEW.T), _quads(np.stack(values, axis=2))


def twisted_picture(stresses: BeamStresses, subject: str, units: Units | None, title: str) -> Sheet:
    response, section = stresses.response, stresses.shared.at(0.0).section
    beam, layout, state = response.beam, response.structure.layout, response.on_grid
    length = min(beam.length, 6 * layout.size)
    warping = section.wn_max * largest(state.dphi) * beam.length / length
    enlarged = 1 / (max(largest(state.phi) / _TWIST_SHOWN, 5 * warping / layout.size) or np.inf)
    runs = (
        np.linspace(start, end, max(2, round(48 * (end - start) / beam.length) + 1))
        for start, end, _ in layout.stretches
    )
    surfaces = (_surface(stresses, z, enlarged, length / beam.length) for z in runs)
    quads, stress = map(np.concatenate, zip(*surfaces, strict=True))
    order = quads[..., 2].mean(axis=1).argsort(kind="stable")

    sheet = new_sheet(4.8, subject, title)
    axes = to_scale(sheet, (0.1, 0.45, 6.2, 3.8), quads[..., :2].reshape(-1, 2), 0.15)
    most = largest(stress) or 1.0
    faces = PolyCollection(
        list(quads[order, :, :2]),
        cmap="coolwarm",
        norm=Normalize(-most, most),
        edgecolors="#00000055",
        linewidths=0.25,
    )
    faces.set_array(stress.mean(axis=1)[order])
    axes.add_collection(faces, autolim=False)
    bar = sheet.colorbar(faces, cax=sheet.panel(6.45, 0.9, 0.16, 2.9))
    bar.set_label(
        titled("Normal stress" + " on the mid-line" * (not section.body), unit("stress", units)),
        size=9,
    )
    bar.ax.tick_params(labelsize=8)
    notes = [
        f"Twist × {short(enlarged)}" if enlarged else "No twist",
        f"length × {short(length / beam.length)}",
    ]
    hidden = "deflections and the curve" if response.structure.curvature else "deflections"
    caption = f"{', '.join(notes)}; {hidden} are not drawn. z runs from left to right."
    sheet.text(0.5, 0.03, caption, ha="center", size=9)
    return sheet
