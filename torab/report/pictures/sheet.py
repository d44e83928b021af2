"""A figure laid out in inches, and labels that keep clear of each other."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib import rc_context, rcParams, rcParamsDefault
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from torab.core.arrays import Array, Point
from torab.core.text import printable
from torab.report.blocks import typeset_unit

INK, GREY, STEEL = "#1a1a1a", "#6b6b6b", "#c9ced6"
RED, BLUE, GREEN = "#c0392b", "#1f5fa8", "#1e7b45"
PALE = {RED: "#f3c9c3", BLUE: "#c5d9f0"}
FONT = 8.5
DPI = 120
WIDTH = 7.5


def short(value: float, signed: bool = False) -> str:
    text = f"{value:{'+' * signed}.{5 if 1e4 <= abs(value) < 99999 else 4}g}" if value else "0"
    return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-").replace("-", "−")


def titled(label: str, unit: str) -> str:
    return f"{label} [{typeset_unit(unit)}]" if unit else label


@contextmanager
def own_style() -> Iterator[None]:
    """Pictures are laid out to the pixel, so a user's matplotlibrc (TeX, fonts) must not apply."""
    with rc_context():
        rcParams.update({k: v for k, v in rcParamsDefault.items() if not k.startswith("backend")})
        rcParams["svg.hashsalt"] = "torab"
        yield


class Sheet(Figure):
    """A matplotlib figure that a notebook shows without pyplot."""

    def heading(self, subject: str, title: str = "") -> None:
        top = 1 - 0.12 / self.get_figheight()
        room = int(self.get_figwidth() * 11.5)
        for text, y, size, colour in (
            (subject, top, 11, INK),
            (title, top - 0.22 / self.get_figheight(), 9, GREY),
        ):
            text = printable(text)
            text = text if len(text) <= room * 11 / size else f"{text[: room * 11 // size - 1]}…"
            # Users' text stays text: no mathtext and no TeX.
            self.text(
                0.5,
                y,
                text,
                ha="center",
                va="top",
                size=size,
                color=colour,
                parse_math=False,
                usetex=False,
            )

    def panel(self, left: float, bottom: float, width: float, height: float) -> Axes:
        across, up = self.get_size_inches()
        axes: Axes = self.add_axes((left / across, bottom / up, width / across, height / up))
        return axes

    def bare_panel(
        self, box: tuple[float, float, float, float], x: Sequence[float], y: Sequence[float]
    ) -> Axes:
        axes = self.panel(*box)
        axes.set_axis_off()
        axes.set_xlim(x[0], x[1], auto=False)
        axes.set_ylim(y[0], y[1], auto=False)
        return axes

    def graph(self, box: tuple[float, float, float, float], x_label: str, y_label: str) -> Axes:
        axes = self.panel(*box)
        axes.set_xlabel(x_label, size=9)
        axes.set_ylabel(y_label, size=9)
        axes.tick_params(labelsize=8)
        axes.grid(color="#e4e4e4", linewidth=0.6)
        axes.spines[["top", "right"]].set_visible(False)
        return axes

    def to_bytes(self, kind: str) -> bytes:
        # No dates or random ids, so that the same deck gives the same file.
        extras: dict[str, dict[str, Any]] = {
            "png": {"pil_kwargs": {"compress_level": 2}},
            "svg": {"metadata": {"Date": None}},
            "pdf": {"metadata": {"CreationDate": None}},
        }
        buffer = io.BytesIO()
        with warnings.catch_warnings(), own_style():
            warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
            self.savefig(buffer, format=kind, dpi=DPI, facecolor="white", **extras[kind])
        return buffer.getvalue()

    def _repr_png_(self) -> bytes:
        return self.to_bytes("png")


def new_sheet(height: float, subject: str, title: str = "") -> Sheet:
    sheet = Sheet(figsize=(WIDTH, height), dpi=DPI)
    sheet.set_layout_engine("none")
    sheet.heading(subject, title)
    return sheet


def inch_of(axes: Axes) -> float:
    """One inch of the page, along the panel's x."""
    return float(np.ptp(axes.get_xlim()) / (axes.bbox.width / axes.figure.dpi))


def draw_lines(axes: Axes, runs: Array, colour: str, width: float = 1.0, **style: Any) -> None:
    """Separate polylines, at [line, point, x or y], as one artist."""
    points = np.concatenate([runs, np.full((len(runs), 1, 2), np.nan)], axis=1).reshape(-1, 2)
    axes.add_artist(Line2D(*points.T, color=colour, linewidth=width, clip_on=False, **style))


def fill(axes: Axes, polygons: Array, colour: str, edge: str = "none") -> None:
    """Polygons at [polygon, point, x or y] as one path, so that no seam shows between them."""
    x, y = polygons[..., 0], polygons[..., 1]
    clockwise = ((x - x[:, :1]) * np.roll(y, -1, 1) - np.roll(x - x[:, :1], -1, 1) * y).sum(
        axis=1
    ) < 0
    turned = np.where(clockwise[:, None, None], polygons[:, ::-1], polygons)
    path = Path.make_compound_path_from_polys(turned)
    axes.add_artist(PathPatch(path, facecolor=colour, edgecolor=edge, linewidth=0.6, clip_on=False))


class Labeller:
    """Puts each label in the first free place round its point, or drops it. Works in pixels."""

    def __init__(self, axes: Axes, margin: float = 0.0, heights: Sequence[float] = ()) -> None:
        """Labels may stray `margin` inches from the panel, but not beyond two `heights` in it."""
        self.axes = axes
        self._bounds = np.array(axes.bbox.padded(margin * DPI).extents)
        if heights:
            self._bounds[1::2] = axes.transData.transform([(0, y) for y in heights])[:, 1]
        self._boxes = np.zeros((0, 4))
        self._ink = np.zeros((0, 2))

    def avoid(self, runs: Array) -> None:
        """Keep clear of polylines at [line, point, x or y]."""
        pixels = self.axes.transData.transform(runs.reshape(-1, 2)).reshape(runs.shape)
        start, step = pixels[:, :-1].reshape(-1, 2), np.diff(pixels, axis=1).reshape(-1, 2)
        counts = np.minimum(np.hypot(*step.T) // 4, 400).astype(int) + 2
        line = np.arange(len(start)).repeat(counts)
        along = (np.arange(len(line)) - (counts.cumsum() - counts)[line]) / (counts[line] - 1)
        cells = np.round((start[line] + along[:, None] * step[line]) / 3) @ [1, 1j]
        self._ink = np.r_[self._ink, 3 * np.unique(cells).view(float).reshape(-1, 2)]

    def reserve(self, point: Point | Array, radius: float) -> None:
        x, y = self.axes.transData.transform(point)
        self._boxes = np.r_[self._boxes, [[x - radius, y - radius, x + radius, y + radius]]]

    def put(
        self,
        text: str,
        point: Point | Array,
        toward: Point | Array = (0, 1),
        colour: str = INK,
        insist: bool = False,
        **style: Any,
    ) -> bool:
        """With `insist`, look further afield and draw a leader."""
        anchor = self.axes.transData.transform(point)
        em = FONT * DPI / 72
        half = np.array([(0.36 if style.get("weight") else 0.325) * em * len(text) + 2, 0.6 * em])
        turns = np.radians([0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180])
        angles = np.arctan2(toward[1], toward[0]) + turns
        heading = np.c_[np.cos(angles), np.sin(angles)]
        clear = (half / np.maximum(np.abs(heading), 1e-9)).min(axis=1)
        ink = self._ink[(np.abs(self._ink - anchor) < 2 * half + 90).all(axis=1)]
        for gap in (5, 12, 24, 40, 60, 85) if insist else (5, 12):
            centres = anchor + heading * (clear + gap)[:, None]
            boxes = np.c_[centres - half, centres + half]
            free = (boxes[:, :2] >= self._bounds[:2]).all(axis=1) & (
                boxes[:, 2:] <= self._bounds[2:]
            ).all(axis=1)
            apart = (boxes[:, None, 2:] < self._boxes[:, :2]) | (
                boxes[:, None, :2] > self._boxes[:, 2:]
            )
            free &= apart.any(axis=2).all(axis=1)
            free &= ~(np.abs(ink - centres[:, None]) < half + 1).all(axis=2).any(axis=1)
            if gap > 12:  # a leader must not run through another label
                steps = anchor + heading[:, None] * np.arange(10, gap, 3)[:, None]
                inside = (steps[:, :, None] > self._boxes[:, :2]) & (
                    steps[:, :, None] < self._boxes[:, 2:]
                )
                free &= ~inside.all(axis=3).any(axis=(1, 2))
            if free.any():
                at = int(free.argmax())
                self._boxes = np.r_[self._boxes, boxes[at : at + 1]]
                x, y = (back := self.axes.transData.inverted()).transform(centres[at])
                self.axes.text(
                    x,
                    y,
                    text,
                    ha="center",
                    va="center",
                    size=FONT,
                    color=colour,
                    parse_math=False,
                    **style,
                )
                if gap > 12:
                    leader = back.transform([anchor, anchor + heading[at] * gap])[None]
                    draw_lines(self.axes, leader, GREY, 0.5)
                    self.avoid(leader)
                return True
        return False
