"""A member under one load case, and the actions that checks take from it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np

from torab.beam.case import LoadedMember
from torab.beam.geometric import Focus
from torab.beam.member import respond
from torab.beam.parts import Parts
from torab.beam.quadrature import Motions
from torab.beam.response import Response, Stations
from torab.beam.search import Grid, search_grid
from torab.beam.structure import Structure
from torab.codes.check import Check, instability
from torab.codes.shape import Shape
from torab.core.arrays import Array, distinct
from torab.core.units import Units
from torab.model.braces import Brace
from torab.stress.beam import MemberStresses
from torab.stress.section import SectionStresses

_TWISTING = frozenset(Motions._fields[:3])
_MAY_BE_ASKEW = ("ZED", "LIPPED ZED", "BUILT", "DRAWN", "SOLID")
_BENDING = ("n", "mx", "my", "vx", "vy", "u", "v", "du", "dv")
NEAR_BUCKLING = 0.99  # of the elastic critical load: a load above this counts as having reached it


def only_thrust(state: Stations) -> Stations:
    zero = np.zeros(len(state.z))
    return Stations(state.z, *[zero] * 15, np.minimum(state.n, 0), state.stretch)  # type: ignore[call-arg]


THRUST = Focus(only_thrust, lambda z, value: 0 * value, has_levers=False)


@dataclass(frozen=True, eq=False)
class Member:
    """What all load cases share."""

    stresses: MemberStresses | None
    units: Units | None
    is_second_order: bool  # whether the deck asks for that
    parts: Parts = field(default_factory=Parts)
    shapes: dict[tuple[SectionStresses, str, str, bool], Shape] = field(default_factory=dict)


class Actions:
    """Along the member, under the loads of the case."""

    def __init__(self, at: Callable[[Array, Array | bool], Stations], grid: Grid) -> None:
        self.at, self._grid = at, grid

    @cached_property
    def on_grid(self) -> Stations:
        return self.at(self._grid.z, self._grid.left)


def _rows(state: Stations) -> Array:
    return np.array(state[1:-1])


def _with_rows(state: Stations, rows: Array) -> Stations:
    return Stations._make((state.z, *rows, state.stretch))


@dataclass(frozen=True, eq=False)
class Loaded:
    """`case` is under `alpha` times the loads, as some codes find second-order effects there."""

    case: LoadedMember
    member: Member
    alpha: float = 1.0
    signs: tuple[float, ...] = ()  # of the bows
    leg_axis: str = ""
    is_cold_formed: bool = False
    # What decides whether it has buckled, so that all the ways in which it may lean are alike.
    weakest: LoadedMember | None = None

    @property
    def structure(self) -> Structure:
        return self.case.structure

    def amplified(self, alpha: float) -> "Loaded":
        """As a code for the whole member analyses it: at `alpha` times the loads."""
        case = self.case.unwarped if self._is_outline_of_tee_or_angle else self.case.warped
        case = case.scaled(alpha / self.alpha)
        return self if case is self.case else replace(self, case=case, alpha=alpha)

    @property
    def _is_outline_of_tee_or_angle(self) -> bool:
        """Whose slight warping is then left out, as the SHAPE's is, unless the deck asks for it."""
        layout = self.structure.layout
        sections = [form.sections[0] for form in layout.forms]
        if layout.warping is not None or any(
            e.profile or not getattr(e, "body", None) for e in sections
        ):
            return False
        has_bimoment = any(bimoment for _, _, bimoment in self.case.loading.twist.points)
        return not has_bimoment and all(each.kind in ("TEE", "ANGLE") for each in self.shapes)

    def bowed(self) -> Iterator["Loaded"]:
        """With each bow either way."""
        yield self
        for signs in list(product((1.0, -1.0), repeat=len(self.case.bows)))[1:]:
            yield replace(self, signs=signs)

    @property
    def is_stable(self) -> bool:
        return NEAR_BUCKLING * (self.weakest or self.case).factor > 1 and self.case.is_stable

    def scaled(self, share: float) -> "Loaded":
        """Under this share of its loads."""
        weakest = self.weakest and self.weakest.scaled(share)
        return replace(self, case=self.case.scaled(share), weakest=weakest)

    def instability(self, name: str, clause: str) -> Check:
        assert self.case.buckling
        check = instability(name, clause, self.case.buckling, self.alpha)
        if check.status == "fail":
            return check
        remark = "The load is within 1% of the elastic critical load, which counts as reaching it."
        return check._replace(capacity=self.alpha, remarks=(remark,))

    @cached_property
    def _most_bent(self) -> str:
        state = self.case.first.on_grid
        return "y" if np.abs(state.my).max() > np.abs(state.mx).max() * (1 + 1e-9) else "x"

    def shape(self, stresses: SectionStresses) -> Shape:
        key = stresses, self.leg_axis, self._most_bent, self.is_cold_formed
        if key not in self.member.shapes:
            assert self.member.stresses
            local, material = self.member.stresses.local(stresses), self.structure.material
            self.member.shapes[key] = Shape(stresses, local, material, *key[1:])
        return self.member.shapes[key]

    def shapes_of(self, stretch: int) -> list[Shape]:
        """One, or those along a taper."""
        assert self.member.stresses
        return list(map(self.shape, self.member.stresses.of_stretch(stretch)))

    @cached_property
    def shapes(self) -> list[Shape]:
        """The first of each form, the member's very first leading."""
        assert self.member.stresses
        return [self.shape(own[0]) for own in self.member.stresses.sections.values()]

    @cached_property
    def grid(self) -> Grid:
        first, anchors = self.case.first, self.structure.anchors
        if len(anchors) == 2 and not first.is_mesh:
            return first.grid
        breaks = distinct(np.concatenate([first.breaks, anchors]))
        spans = np.diff(anchors)[anchors.searchsorted(breaks[:-1], "right") - 1]
        return search_grid(breaks, first.decay, spans=spans * (1 if len(anchors) < 200 else 2))

    def actions_of(self, response: Response) -> Actions:
        def at(z: Array, left: Array | bool) -> Stations:
            state = response.at(z, left)
            return _with_rows(state, _rows(state) / self.alpha)

        if self.alpha != 1:
            return Actions(at, self.grid)
        actions = Actions(response.at, self.grid)
        if self.grid is response.grid:
            actions.on_grid = response.on_grid
        return actions

    @cached_property
    def first(self) -> Actions:
        return self.actions_of(self.case.first)

    @cached_property
    def is_compressed(self) -> bool:
        return bool(self.first.on_grid.n.min() < 0)

    @cached_property
    def second_response(self) -> Response:
        """Only below the critical load."""
        return self.case.second_order(self.signs) if self.signs else self.case.second

    @cached_property
    def second(self) -> Actions:
        return self.actions_of(self.second_response)

    @cached_property
    def flexural(self) -> Actions:
        """With the moments that compression adds. Tension is given no credit."""
        state = self.first.on_grid
        if not self.is_compressed or not (self.case.bows or state.u.any() or state.v.any()):
            return self.first
        if not self.is_stable or self.member.parts.factor(self.case, THRUST) <= 1 + 1e-3:
            return self.first
        return self.actions_of(self.case.second_order(self.signs, focus=THRUST))

    @cached_property
    def _bending_twists(self) -> bool:
        """Whether the twist that bending brings on at second order counts as torsion.

        It does where a load in one plane bends the member in both, as it does a zed; the codes'
        rules for angles allow for that already. In a cold-formed member it always does.
        """
        state, inclined = self.first.on_grid, [e for e in self.shapes if not e.is_upright]
        if not (state.mx.any() or state.my.any()):
            return False
        if self.is_cold_formed:
            actions = state.u.any(), state.v.any(), self.is_compressed
            return bool(inclined) or sum(map(bool, actions)) > 1
        return any(each.kind in _MAY_BE_ASKEW for each in inclined)

    @cached_property
    def is_twisted(self) -> bool:
        """To first order, by a bow, or by bending that counts as torsion."""
        return bool(self.case.bows or self.first.on_grid.phi.any()) or self._bending_twists

    @cached_property
    def _bends_in_one_plane(self) -> bool:
        state, loading = self.first.on_grid, self.case.loading
        if not self.structure.is_coupled:
            return not (state.u.any() and state.v.any())
        is_upright = all(each.is_upright for each in self.shapes)
        return is_upright and not (loading.x.acts and loading.y.acts)

    def _untwisted(self) -> Response:
        """The first-order response of the member if it were held against twist all along."""
        beam, layout = self.structure.beam, self.structure.layout
        held = Brace("twist", float(beam.z[0]), to=float(beam.z[-1]))
        structure = Structure(replace(beam, braces=(*beam.braces, held)), layout)
        return respond(structure, [self.case.loading])[0]

    @cached_property
    def _twisted(self) -> Actions:
        """Second order, but for the twist that bending and thrust alone would bring on.

        The codes' interaction equations allow for that. Where bending and twist are coupled even
        to first order, bending alone is what the member would do if it could not twist.
        """
        if self._bends_in_one_plane and not (self.first.on_grid.n.any() or self.case.bows):
            return self.second
        focus = Focus(drives=_TWISTING)
        if self._bending_twists:
            focus = Focus(drives=frozenset(Motions._fields))
        elif self.structure.is_coupled:
            focus = Focus(drives=frozenset(Motions._fields), untwisted=self._untwisted())
        return self.actions_of(self.case.second_order(self.signs, focus=focus))

    def with_torsion(self, actions: Actions) -> Actions:
        """Their bending, with the torsion at second order and all the bending that it adds."""
        if not self.is_twisted:
            return actions
        if actions is self.first:
            return self._twisted

        def at(z: Array, left: Array | bool) -> Stations:
            twisted, first, bent = (
                each.at(z, left) for each in (self._twisted, self.first, actions)
            )
            return twisted._replace(
                **{n: getattr(twisted, n) + getattr(bent, n) - getattr(first, n) for n in _BENDING}
            )

        return Actions(at, self.grid)

    def between(self, start: Actions, end: Actions, share: float) -> Actions:
        """That share of the way from the one set of actions to the other."""
        if share == 1 or start is end:
            return end

        def at(z: Array, left: Array | bool) -> Stations:
            rows = _rows(state := start.at(z, left))
            return _with_rows(state, rows + share * (_rows(end.at(z, left)) - rows))

        return Actions(at, self.grid)

    @cached_property
    def torsional(self) -> Stations:
        """On the grid: the bimoment and torques, and the bending that the twist brings on."""
        first, twisted = self.first.on_grid, self.with_torsion(self.first).on_grid
        return twisted._replace(**{n: getattr(twisted, n) - getattr(first, n) for n in _BENDING})
