"""CHECK DEFLECTION."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from typing import Literal, NamedTuple

import numpy as np

from torab.beam.layout import Layout
from torab.beam.loading import Loading
from torab.beam.response import Response, Stations
from torab.beam.restraints import LATERAL, VERTICAL
from torab.beam.structure import Structure
from torab.codes.check import Check
from torab.codes.loaded import Loaded
from torab.codes.protocol import Need
from torab.codes.screening import is_plane
from torab.codes.service.guard import at_second_order
from torab.codes.working import Working
from torab.core.arrays import Array, distinct
from torab.model.checks import DeflectionCheck
from torab.model.loads import At, Place
from torab.model.model import Model
from torab.section.section import Properties, Section

NAME, AT_LOAD = "deflection", "deflection at load"
_CLAUSE = "the deck's limit"
_DIRECTIONS = {"y": "vertical", "x": "lateral"}
_MOTIONS = {"y": VERTICAL, "x": LATERAL}


def _spans(structure: Structure, motion: int) -> tuple[Array, Array]:
    """Their ends, and whether each overhangs. A rigid vertical brace is a support too."""
    points = structure.restraints.points
    is_support = (points.joint >= 0) | ((points.stiffness == np.inf) & (motion == VERTICAL))
    is_support &= points.motion == motion
    rigid = np.r_[
        structure.layout.edges[[0, -1]], points.z[is_support & (points.stiffness == np.inf)]
    ]
    rigid, layout = distinct(rigid), structure.layout
    # A spring ends a span only if it is far stiffer than the beam on both sides of it.
    is_stiff = np.ones(len(points.z), bool)
    span = np.diff(rigid)[rigid[1:-1].searchsorted(points.z)]
    for left in (True, False):
        local = layout.local(points.z, layout.index_at(points.z, left))
        rigidity = local.eix if motion == VERTICAL else local.eiy
        is_stiff &= points.stiffness * span**3 >= 240 * rigidity
    held = points.z[is_support & (is_stiff | np.isin(points.z, rigid))]
    edges = distinct(np.concatenate([structure.layout.edges[[0, -1]], held]))
    is_held = np.isin(edges, held)
    return edges, is_held[:-1] != is_held[1:]


def _lengths(spans: tuple[Array, Array], z: Array) -> Array:
    """At a support, the shorter."""
    edges, overhangs = spans
    lengths = np.diff(edges) * (1 + overhangs)
    inner = edges[1:-1]
    left, right = lengths[inner.searchsorted(z)], lengths[inner.searchsorted(z, "right")]
    return np.asarray(np.minimum(left, right))


def displacements(layout: Layout, state: Stations, place: Place) -> dict[str, Array]:
    """Of that point of the section, by axis. The default is the shear centre."""
    ex, ey = layout.arms(place, state.z, state.stretch) if place else (0.0, 0.0)
    return {"y": state.v + ex * state.phi, "x": state.u - ey * state.phi}


def axis_of(check: Check) -> Literal["x", "y"]:
    """Along which the deflection of a check was found."""
    return "x" if _DIRECTIONS["x"] in check.meaning else "y"


class _Point(NamedTuple):
    """A point of the section, and the lengths of the member over which it is checked."""

    place: Place
    starts: Array  # in order
    reach: Array  # the furthest end of the lengths that have started by each of those

    @classmethod
    def over(cls, place: Place, lengths: Iterable[tuple[float, float]]) -> "_Point":
        starts, ends = np.array(sorted(lengths)).T
        return cls(place, starts, np.maximum.accumulate(ends))

    def covers(self, z: Array) -> Array:
        last = self.starts.searchsorted(z, "right") - 1
        return np.asarray((last >= 0) & (z <= self.reach[last]))


def _loaded_points(loading: Loading) -> list[_Point]:
    lengths = defaultdict(list)
    for z1, z2, place in loading.eccentric:
        lengths[place].append((z1, z2))
    return [_Point.over(place, own) for place, own in lengths.items()]


@dataclass(frozen=True)
class Deflection:
    criterion: DeflectionCheck
    covers_local = False
    omissions = ()

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        span_over, limit, place = (
            self.criterion.span_over,
            self.criterion.limit,
            self.criterion.place,
        )
        if span_over is not None and not span_over >= 1:
            message = f"the deflection limit is span/{span_over:g}"
            yield message, "Give the number that divides the span, such as 360."
        if limit is not None and not limit > 0:
            yield f"the deflection limit is {limit:g}", "Give a positive length."
        is_by_geometry = isinstance(place, At) or (place and isinstance(place.ey, str))
        if is_by_geometry and isinstance(section, Properties):
            remedy = "Give the section's walls, or use OFFSET with two numbers."
            yield "this point is on a section that has no geometry", remedy

    @property
    def _axes(self) -> tuple[str, ...]:
        return (self.criterion.axis,) if self.criterion.axis else tuple(_DIRECTIONS)

    def _limits(self, spans: tuple[Array, Array], z: Array) -> Array:
        if self.criterion.span_over is None:
            return np.full(len(z), self.criterion.limit)
        return _lengths(spans, z) / self.criterion.span_over

    def screen(self, loaded: Loaded) -> float:
        state = loaded.case.first.on_grid
        if "y" not in self._axes or loaded.is_twisted or not is_plane(loaded):
            return 0.0
        limits = self._limits(_spans(loaded.structure, VERTICAL), state.z)
        return float((np.abs(state.v) / limits).max())

    def _check(self, name: str, points: Sequence[_Point], response: Response) -> Check:
        """The worst of these points, in the worse direction."""
        layout, axes = response.structure.layout, self._axes
        spans = {axis: _spans(response.structure, _MOTIONS[axis]) for axis in axes}

        def magnitudes(state: Stations, point: _Point) -> Array:
            moved = displacements(layout, state, point.place)
            return np.asarray(np.abs([moved[axis] for axis in axes]) * point.covers(state.z))

        def ratios(state: Stations) -> Array:
            largest = reduce(np.maximum, (magnitudes(state, point) for point in points))
            return np.asarray(largest / [self._limits(spans[axis], state.z) for axis in axes])

        peaks = response.peaks(ratios)
        worse = max(range(len(axes)), key=lambda row: peaks[row].value)
        axis, peak = axes[worse], peaks[worse]
        state = response.at(np.array([peak.z]), peak.left)
        point = max(points, key=lambda each: magnitudes(state, each)[worse, 0])
        work = _deflection_worked(response, state, axis, point.place)
        if self.criterion.span_over is None:
            work.given("limit", self.criterion.limit or 0.0, "length", "from the deck")
        else:
            length = _lengths(spans[axis], state.z)
            work.given("L", length, "length", "the span, or twice the overhang")
            work.given("n", self.criterion.span_over, "", "from the deck")
            work.let("limit", "L / n")
        work.let("ratio", "delta / limit")
        steps = work.steps("ratio")
        check = Check(name, _CLAUSE, work["delta"], work["limit"], peak.z, "", "length", steps)
        where = " of a loaded point" if name == AT_LOAD else ""
        return check._replace(meaning=f"too much {_DIRECTIONS[axis]} deflection{where}")

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        place = self.criterion.place
        asked = {NAME: [_Point.over(place, [(-np.inf, np.inf)])]}
        if not place and loaded.case.loading.eccentric:
            asked[AT_LOAD] = _loaded_points(loaded.case.loading)
        turned = cache(lambda signs: loaded.case.second_order(signs, turned=True))
        for name, points in asked.items():
            check = partial(self._check, name, points)
            yield at_second_order(loaded, name, _CLAUSE, check, lambda each: turned(each.signs))


def _deflection_worked(response: Response, state: Stations, axis: str, place: Place) -> Working:
    """With `delta`, the magnitude of the deflection of that point at the one station of `state`."""
    work, order = Working(), "second" if response.correction else "first"
    symbol = "v" if axis == "y" else "u"
    note = f"{_DIRECTIONS[axis]} deflection of the shear centre, {order} order"
    if not place:
        work.given("delta", np.abs(getattr(state, symbol)), "length", note)
        return work
    ex, ey = response.structure.layout.arms(place, state.z, state.stretch)
    work.given(symbol, getattr(state, symbol), "length", note)
    work.given("phi", state.phi, "", "the twist there, in radians")
    work.given("ex", ex, "length", "from the shear centre to the point, along x")
    work.given("ey", ey, "length", "from the shear centre to the point, along y")
    work.let("delta", "abs(v + ex * phi)" if axis == "y" else "abs(u - ey * phi)")
    return work
