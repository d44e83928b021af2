"""Where along a member its section first buckles locally, under one load case."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from torab.beam.case import LoadedMember
from torab.beam.response import Response, Stations
from torab.core.arrays import Array, first_largest, frozen, groups
from torab.section.section import Section
from torab.stress.beam import MemberStresses
from torab.stress.field import actions_of

if TYPE_CHECKING:
    from torab.section.strips.signature import Signature

# A plate that buckles above twice the yield stress is not slender. Without one, this strain.
_SLENDER, _STRAIN = 2.0, 0.004


class LocalResult(NamedTuple):
    """The signature curve of the section at `z`. Its factors are on the loads of the case."""

    z: float
    section: Section
    signature: "Signature"
    stress: float  # the largest compression there, under those loads

    @property
    def kind(self) -> str:
        local = self.signature.local
        return "local" if local and local.factor == self.signature.lowest else "distortional"


class _Reach(NamedTuple):
    """The stations that have one section."""

    rows: Array
    peak: Array  # the largest compression
    plates: Array  # the stress of the worst plate, over that which would buckle it if hinged
    worst: Array  # the same, or that of a flange that distorts


def _ceiling(response: Response) -> float:
    material = response.structure.material
    return _SLENDER * material.fy if material.fy else _STRAIN * material.e


def _reaches(shared: MemberStresses, response: Response) -> Iterator[_Reach]:
    layout, state = shared.layout, response.on_grid
    for number, rows in groups(layout.form_index[state.stretch]):
        form, actions = layout.forms[number], actions_of(state)[:4, rows]
        own = [shared.local(each) for each in shared.sections[form]]
        weights = form.weights(layout.shares(state.z[rows], state.stretch[rows])).T
        peak = (weights * [each.compression(actions).max(axis=(0, 1)) for each in own]).sum(axis=0)
        plates = (weights * [each.plate_bound(actions) for each in own]).sum(axis=0)
        yield _Reach(rows, peak, plates, np.maximum(plates, peak / own[0].distortion_bound))


def _candidates(shared: MemberStresses, response: Response) -> Iterator[tuple[float, bool]]:
    """In each section's reach, the stations of most compression and of the worst plate."""
    (z, left, _), state = response.grid, response.on_grid
    for rows, peak, plates, _ in _reaches(shared, response):
        # The flange that can distort need not be the one with most stress.
        signs = [peak * (sign * state.mx[rows] > 0) for sign in (1, -1)]
        for at in {first_largest(each) for each in (peak, plates, *signs) if each.max() > 1e-200}:
            yield float(z[rows[at]]), bool(left[rows[at]])


def _at(shared: MemberStresses, response: Response, z: float, left: bool) -> LocalResult:
    stresses, actions = shared.at(z, left), actions_of(response.at(np.array([z]), left))[:4, 0]
    local = shared.local(stresses)
    found, stress = local.signature(actions), max(float(local.compression(actions).max()), 0.0)
    size = stress or 1.0
    modes = [each and each._replace(factor=each.factor / size) for each in found[2:4]]
    factors: Array = frozen(found.factor / size)
    scaled = found._replace(factor=factors, local=modes[0], distortional=modes[1])
    return LocalResult(z, stresses.section, scaled, stress)


def local_buckling(shared: MemberStresses, response: Response) -> LocalResult:
    places = sorted(_candidates(shared, response)) or [(float(response.grid.z[0]), False)]
    if shared.layout.is_prismatic:  # the grid may step over the true peak
        local = shared.local(shared.at(0.0))

        def compression(state: Stations) -> Array:
            return np.asarray(
                local.compression(actions_of(state)[:4]).max(axis=(0, 1)).clip(0)[None]
            )

        peak = response.peaks(compression)[0]
        places.insert(0, (peak.z, peak.left))
    found = [_at(shared, response, *place) for place in places]
    return found[first_largest(np.array([1 / each.signature.lowest for each in found]).round(12))]


def coming_first(shared: MemberStresses, member: LoadedMember) -> LocalResult | None:
    """The local or distortional mode, if the section is slender and it is below the member's."""
    ceiling = _ceiling(response := member.first)
    most = max(
        each.worst[(each.peak > 0) & (each.peak < ceiling * each.worst)].max(initial=0.0)
        for each in _reaches(shared, response)
    )
    if not most or most <= 1 / member.factor:
        return None
    lowest = (found := local_buckling(shared, response)).signature.lowest
    return found if lowest < member.factor and lowest * found.stress < ceiling else None
