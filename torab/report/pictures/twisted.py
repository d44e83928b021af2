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


def twisted_picture(stresses: BeamStresses, subject: str, units: Units | None, title: str) -> Sheet:
    section, response = stresses.shared.section, stresses.response
    beam, size, shown = response.beam, section.walls.size, visible(section, 60, 20)
    z = np.linspace(beam.z[0], beam.z[-1], 49)
    state = response.at(z)
    along = np.linspace(0, 1, max(2, min(9, 60 // len(shown.walls) + 1)))[:, None]
    length = min(beam.length, 6 * size)
    warping = section.wn_max * largest(state.dphi) * beam.length / length
    enlarged = 1 / (max(largest(state.phi) / _TWIST_SHOWN, 5 * warping / size) or np.inf)

    ends = (shown.ends - section.shear_center) @ [1, 1j]
    arms = ends[:, :1, None] + along * np.diff(ends)[:, :, None]
    turned = arms * np.exp(1j * enlarged * state.phi)
    start, end = shown.merged(section.midline.wall_wn.T).T[..., None, None]
    warped = (start + along * (end - start)) * state.dphi * enlarged * beam.length / length
    lengthwise = (z - z[0]) * length / beam.length + warped
    quads = _quads(np.stack([turned.real, turned.imag, lengthwise], axis=3) @ _VIEW.T)
    at_start, change = (
        stresses.shared.field.normal[:, shown.walls]
        @ actions_of(state, response.loading.axial)[NORMAL]
    )
    stress = at_start[:, None] + along * change[:, None]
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
    faces.set_array(_quads(stress).mean(axis=1)[order])
    axes.add_collection(faces, autolim=False)
    bar = sheet.colorbar(faces, cax=sheet.panel(6.45, 0.9, 0.16, 2.9))
    bar.set_label(titled("Normal stress on the mid-line", unit("stress", units)), size=9)
    bar.ax.tick_params(labelsize=8)
    notes = [
        f"Twist × {short(enlarged)}" if enlarged else "No twist",
        f"length × {short(length / beam.length)}",
    ]
    caption = f"{', '.join(notes)}; deflections are not drawn. z runs from left to right."
    sheet.text(0.5, 0.03, caption, ha="center", size=9)
    return sheet
