"""CHECK DEFLECTION."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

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
from torab.model.model import Model
from torab.section.section import Properties, Section

_CLAUSE = "the deck's limit"


def _spans(structure: Structure, motion: int) -> tuple[Array, Array]:
    """Their ends, and whether each overhangs. A rigid vertical brace is a support too."""
    points = structure.restraints.points
    is_support = (points.joint >= 0) | ((points.stiffness == np.inf) & (motion == VERTICAL))
    is_support &= points.motion == motion
    rigid = np.r_[
        structure.layout.edges[[0, -1]], points.z[is_support & (points.stiffness == np.inf)]
    ]
    rigid, local = (
        distinct(rigid),
        structure.layout.local(points.z, structure.layout.index_at(points.z)),
    )
    span = np.diff(rigid)[rigid[1:-1].searchsorted(points.z)]
    # A spring ends a span only if it is far stiffer than the beam that it holds.
    is_stiff = points.stiffness * span**3 >= 240 * (local.eix if motion == VERTICAL else local.eiy)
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


@dataclass(frozen=True)
class Deflection:
    criterion: DeflectionCheck
    covers_local = False
    omissions = ()

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        if not self.criterion.span_over >= 1:
            message = f"the deflection limit is span/{self.criterion.span_over:g}"
            yield message, "Give the number that divides the span, such as 360."

    def screen(self, loaded: Loaded) -> float:
        state = loaded.case.first.on_grid
        if loaded.is_twisted or not is_plane(loaded):
            return 0.0
        slopes = np.abs(state.v) / _lengths(_spans(loaded.structure, VERTICAL), state.z)
        return float(slopes.max()) * self.criterion.span_over

    def _check(self, response: Response) -> Check:
        spans = [_spans(response.structure, motion) for motion in (VERTICAL, LATERAL)]

        def slopes(state: Stations) -> Array:
            return np.abs([state.v, state.u]) / [_lengths(each, state.z) for each in spans]

        peaks, work = response.peaks(slopes), Working()
        plane = int(peaks[1].value > peaks[0].value)
        peak, name = peaks[plane], ("vertical", "lateral")[plane]
        length = float(_lengths(spans[plane], np.array([peak.z]))[0])
        order = "second" if response.correction else "first"
        note = f"{name} deflection of the shear centre, {order} order"
        demand = work.given("delta", peak.value * length, "length", note)
        work.given("L", length, "length", "the span, or twice the overhang")
        work.given("n", self.criterion.span_over, "", "from the deck")
        limit = work.let("limit", "L / n")
        work.let("ratio", "delta / limit")
        check = Check(
            "deflection", _CLAUSE, demand, limit, peak.z, "", "length", work.steps("ratio")
        )
        return check._replace(meaning=f"too much {name} deflection")

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        yield at_second_order(loaded, "deflection", _CLAUSE, self._check, turned=True)
