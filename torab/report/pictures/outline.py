"""A section drawn to scale, with any quantity standing on its walls."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from torab.core.arrays import Array, largest
from torab.report.pictures.sheet import (
    BLUE,
    INK,
    PALE,
    RED,
    STEEL,
    Labeller,
    Sheet,
    draw_lines,
    fill,
    inch_of,
    short,
)
from torab.section.derived import is_closed
from torab.section.section import Section

_MOST_VALUES = 28
Box = tuple[float, float, float, float]


class Visible(NamedTuple):
    """The walls worth drawing, with their ends at [wall, start or end, x or y]."""

    walls: Array
    ends: Array
    groups: Array | None = None  # of every wall's ends, where ends are merged

    def merged(self, values: Array) -> Array:
        """Values at [wall, start or end] of the whole section, averaged as the ends are."""
        if self.groups is None:
            return values
        means = np.bincount(self.groups.ravel(), values.ravel()) / np.bincount(self.groups.ravel())
        return np.asarray(means[self.groups[self.walls]])


def visible(section: Section, most: int = 1500, cells: int = 400) -> Visible:
    """Of a finely divided section, ends in one cell of a grid are merged, and so are walls."""
    walls = section.walls
    ends = walls.lines.transpose(2, 1, 0)
    if len(walls) <= most:
        return Visible(np.arange(len(walls)), ends)
    cell = np.round((ends - ends.min(axis=(0, 1))) * cells / walls.size).astype(np.int64)
    groups = np.unique(cell @ [cells + 1, 1], return_inverse=True)[1].reshape(-1, 2)
    kept = np.unique(groups @ [groups.size, 1], return_index=True)[1]
    kept = np.sort(kept[groups[kept, 0] != groups[kept, 1]])
    if len(kept) > 4 * most and cells > 10:
        return visible(section, most, cells // 2)
    shown = Visible(kept, ends, groups)
    return shown._replace(ends=np.stack([shown.merged(ends[..., n]) for n in (0, 1)], axis=2))


def outward(section: Section) -> Array:
    """Each wall's normal that points away from the centroid, at [wall, x or y]."""
    walls = section.walls
    arm = walls.lines.mean(axis=1).T - section.centroid + walls.size * np.array([1e-6, 2e-6])
    return walls.normal.T * np.where((arm * walls.normal.T).sum(axis=1) < 0, -1.0, 1.0)[:, None]


def to_scale(sheet: Sheet, box: Box, points: Array, margin: float) -> Axes:
    """A panel that holds the points at equal scales, with `margin` inches to spare."""
    low, high = points.min(axis=0), points.max(axis=0)
    room = np.array(box[2:])
    half = ((high - low) / (room - 2 * margin)).max() * room / 2
    middle = (low + high) / 2
    x, y = np.array([middle - half, middle + half]).T.tolist()
    return sheet.bare_panel(box, x, y)


def draw_solid(axes: Axes, section: Section, labeller: Labeller) -> None:
    if section.rings:
        rings = [np.r_[ring, ring[:1]] for ring in section.rings]
        path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
        axes.add_artist(PathPatch(path, facecolor=STEEL, edgecolor="#7c8490", linewidth=0.6))
        for ring in rings:
            labeller.avoid(ring[None])
    if section.body:
        return
    shown, walls = visible(section), section.walls
    if not section.rings:
        half = (walls.normal * walls.thickness / 2).T[shown.walls, None]
        corners = np.concatenate([shown.ends - half, (shown.ends + half)[:, ::-1]], axis=1)
        fill(axes, corners, STEEL)
        labeller.avoid(corners)
    draw_lines(axes, shown.ends, INK, 0.8)
    labeller.avoid(shown.ends)


def draw_arrows(axes: Axes, section: Section, sense: Array, colour: str) -> None:
    """An arrowhead on each element that has room for one, pointing along it where `sense` is
    positive."""
    walls, length = section.walls, section.walls.element_length
    is_long = length > 0.08 * walls.size
    # Short elements share one arrow for each stretch that they add up to.
    stretch = np.floor((length * ~is_long).cumsum() / (0.2 * walls.size) + 0.5)
    middles = walls.numbering.middle_wall[is_long | (np.diff(stretch, prepend=0) > 0)]
    middles = middles[:: len(middles) // 40 + 1]
    inch = inch_of(axes)
    along = (walls.run / walls.length * np.sign(sense)).T[middles] * 0.055 * inch
    centre, across = walls.lines.mean(axis=1).T[middles], along[:, ::-1] * [0.65, -0.65]
    fill(
        axes,
        np.stack([centre + along, centre - along + across, centre - along - across], 1),
        colour,
    )


def _end_normals(shown: Visible, normal: Array) -> Array:
    """At both ends of each wall; shared along a curve, so that a diagram has no gaps."""
    ends = np.stack([normal, normal], axis=1)
    smooth = (shown.ends[:-1, 1] == shown.ends[1:, 0]).all(axis=1)
    smooth &= (normal[:-1] * normal[1:]).sum(axis=1) > 0.99
    ends[:-1][smooth, 1] = ends[1:][smooth, 0] = (normal[:-1] + normal[1:])[smooth] / 2
    return ends


def _notable(section: Section, values: Array) -> list[tuple[int, int]]:
    """(wall, sample) of the values at tips, corners and branches, and of the peaks between."""
    walls = section.walls
    degree = np.bincount(walls.ends.ravel())
    leaving = (walls.run[0] + 1j * walls.run[1]) / walls.length
    balance = np.zeros(len(degree), complex)
    np.add.at(balance, walls.ends, np.c_[leaving, -leaving])
    size = np.abs(values)
    best = np.zeros(len(degree))
    np.maximum.at(best, walls.ends, np.c_[size[:, 1], size[:, -2]])
    at_ends = np.c_[size[:, 0], size[:, -1]]
    crest = at_ends > best[walls.ends] * (1 + 1e-12)
    marked = np.zeros(size.shape, bool)
    marked[:, [0, -1]] = ((degree != 2) | (np.abs(balance) > 0.2))[walls.ends] | crest
    marked[:, 1:-1] = (size[:, 1:-1] > size[:, :-2] * (1 + 1e-12)) & (size[:, 1:-1] >= size[:, 2:])
    # A level stretch has no crest, so mark the extremes too, at the middle of a long wall.
    central = np.outer(walls.length, np.hanning(size.shape[1]) + 0.1)
    for signed in (values, -values):
        if signed.max() > 0 and not marked[top := signed >= signed.max() * (1 - 1e-9)].any():
            marked.flat[(central * top).argmax()] = True
    found = (marked & (size > 1e-6 * size.max())).ravel().nonzero()[0]
    found = found[(-size.flat[found].round(12 - int(np.log10(size.max())))).argsort(kind="stable")]
    return [divmod(int(each), size.shape[1]) for each in found[: 3 * _MOST_VALUES]]


def draw_diagram(
    sheet: Sheet,
    box: Box,
    section: Section,
    value_at: Callable[[Array], Array],
    peak_at: Array,
    caption: str,
    is_flow: bool = False,
) -> Axes:
    """`value_at` takes positions along every wall, at [sample, wall]; `peak_at` is where it may
    peak within each. A flow's sign is that of its element's direction, so arrows show that."""
    walls, shown = section.walls, visible(section)
    even = np.linspace(0, 1, 24 if len(walls) <= 1500 else 4)[:, None] + np.zeros(len(walls))
    along = np.sort(np.vstack([even, np.where(peak_at % 1 > 0, peak_at, 0.5)]), axis=0)
    values, normal = value_at(along).T, outward(section)
    # A comb on the inside of a row of cells must not reach the next wall.
    reach = walls.size * (0.16 if section.midline.network.loops < 2 else 0.07)
    # Round a single cell there is room only outside; colour still gives the sign.
    one_sided = is_flow or (section.midline.network.loops == 1 and is_closed(section))
    heights = (np.abs(values) if one_sided else values) * reach / (largest(values) or 1.0)
    base = shown.ends[:, :1] + along.T[shown.walls, :, None] * np.diff(shown.ends, axis=1)
    ends = _end_normals(shown, normal[shown.walls])
    rise = ends[:, :1] + along.T[shown.walls, :, None] * np.diff(ends, axis=1)
    rise *= heights[shown.walls, :, None]
    axes = to_scale(sheet, box, np.r_[base, base + rise].reshape(-1, 2), 0.6)
    for sign, colour in ((1, RED), (-1, BLUE)):
        own = rise * (sign * values[shown.walls, :, None] > 0)
        fill(axes, np.concatenate([base, (base + own)[:, ::-1]], axis=1), PALE[colour])
        if len(shown.walls) == len(walls):
            drawn = (sign * values >= 0) & (np.abs(own).max(axis=(1, 2)) > 0)[:, None]
            draw_lines(axes, np.where(drawn[..., None], base + own, np.nan), colour, 0.9)
    draw_lines(
        axes, shown.ends, INK, 1.8 if len(shown.walls) < 2500 else 0.4, solid_capstyle="round"
    )
    if is_flow:
        draw_arrows(axes, section, np.ones(len(walls)), INK)
    labeller = Labeller(axes, 0.05)
    labeller.avoid(np.concatenate([base[:, :1], base + rise, base[:, -1:], base[:, :1]], axis=1))
    is_signed = bool(is_flow or values.min() < 0)
    said: set[tuple[object, ...]] = set()
    for wall, sample in _notable(section, values) if values.any() else ():
        value, foot = values[wall, sample], np.array(walls.point(wall, along[sample, wall]))
        key = (short(abs(value) if is_flow else value), *(foot / walls.size * 12).round())
        if key not in said and len(said) < _MOST_VALUES:
            toward = normal[wall] * np.sign(heights[wall, sample])
            tip, first = foot + normal[wall] * heights[wall, sample], not said
            style = {"weight": "bold"} if first else {}
            if labeller.put(
                short(value, is_signed),
                tip.tolist(),
                toward,
                RED if value > 0 else BLUE,
                len(said) < 3,
                **style,
            ):
                said.add(key)
    caption = caption if values.any() else caption.partition("\n")[0] + "\nzero everywhere"
    axes.text(0.5, 0, caption, transform=axes.transAxes, ha="center", va="top", size=9)
    return axes
