"""Stresses along a beam under one load case."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from torab.beam.layout import Form, Layout
from torab.beam.response import Response, Stations
from torab.beam.search import Peak
from torab.core.arrays import Array, distinct, frozen, groups
from torab.core.errors import fault
from torab.core.frozen_map import FrozenMap
from torab.section.section import Section
from torab.stress.field import StressField, StressPoint, actions_of, blended
from torab.stress.section import SectionStresses
from torab.stress.walls import KINDS, normal_and_shear, section_maxima

if TYPE_CHECKING:
    from torab.stress.local import LocalBuckling

_FEW_WALLS = 64


class StressPeak(NamedTuple):
    value: float  # a magnitude
    point: StressPoint
    left: bool  # just to the left of point.z
    position: float | None = None  # of a moving load


def _kind_named(name: object) -> str:
    """The member of `KINDS` that a name such as "vonmises" or "von Mises" stands for."""
    letters = "".join(filter(str.isalpha, str(name))).lower()
    for kind in KINDS:
        if kind.replace("_", "") == letters:
            return kind
    raise fault(f"unknown kind of stress {name!r}", "Use 'normal', 'shear' or 'von_mises'.")


def governing_stress(maxima: Mapping[str, Mapping[str, StressPeak]], kind: str) -> StressPeak:
    """The larger of the flange's and the web's."""
    kind = _kind_named(kind)
    return max((part[kind] for part in maxima.values()), key=lambda peak: peak.value)


Fields = list[dict[str, StressField]]  # for each form of the layout, by part


class MemberStresses:
    """What all load cases on one member share: the stress under unit actions."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._local: dict[SectionStresses, LocalBuckling] = {}
        self.sections = {form: list(map(_stresses_of, _walled(form))) for form in layout.forms}

    @cached_property
    def fields(self) -> Fields:
        return [
            {part: blended([each.parts[part] for each in own]) for part in own[0].parts}
            for own in self.sections.values()
        ]

    @cached_property
    def parts(self) -> list[str]:
        return [p for p in ("flange", "web") if any(p in each for each in self.fields)]

    def at(self, z: float, left: bool = False) -> SectionStresses:
        stretch = self.layout.stretch_at(z, left)
        if not stretch.form.ends:
            return self.sections[stretch.form][0]
        section = stretch.form.section(stretch.share(z))
        assert isinstance(section, Section)
        return SectionStresses(section)

    def local(self, section: SectionStresses) -> "LocalBuckling":
        from torab.stress.local import LocalBuckling

        if section not in self._local:
            if section.section.skeleton:
                self._local[section] = LocalBuckling(section, self.layout.material)
            else:
                from torab.stress.prisms import OutlineBuckling

                self._local[section] = OutlineBuckling(section, self.layout.material)
        return self._local[section]

    def of_stretch(self, index: int) -> list[SectionStresses]:
        """One, or those along a taper."""
        return self.sections[self.layout.stretches[index].form]

    def by_form(
        self, state: Stations, actions: Array
    ) -> Iterator[tuple[int, Array | slice, Array]]:
        """Each form, its stations, and the actions there as its fields take them."""
        layout = self.layout
        if layout.is_prismatic:
            yield 0, slice(None), actions
            return
        for number, own in groups(layout.form_index[state.stretch]):
            weights = layout.forms[number].weights(layout.shares(state.z[own], state.stretch[own]))
            shared = actions[:, own].reshape(2, 1, 4, -1) * weights.T[:, None]
            yield number, own, shared.reshape(-1, len(own))

    def largest(
        self, state: Stations, actions: Array, fields: Fields | None = None
    ) -> tuple[Array, Array]:
        """At [part, kind, station]: the largest stress, and the row of the field that has it."""
        values = np.zeros((len(self.parts), len(KINDS), len(state.z)))
        rows = np.zeros(values.shape, np.intp)
        for number, own, weighted in self.by_form(state, actions):
            for part, field in (fields or self.fields)[number].items():
                index = self.parts.index(part)
                values[index][:, own], rows[index][:, own] = section_maxima(field, weighted)
        return values, rows

    def normal_and_shear(self, state: Stations) -> Array:
        """The largest of each anywhere on the section, at [kind, station]."""
        values = np.zeros((2, len(state.z)))
        for number, own, weighted in self.by_form(state, actions_of(state)):
            values[:, own] = normal_and_shear(self._wholes[number], weighted)
        return values

    @cached_property
    def _wholes(self) -> list[StressField]:
        return [blended([each.whole for each in own]) for own in self.sections.values()]


def _stresses_of(section: Section) -> SectionStresses:
    if not section.body:
        return SectionStresses(section)
    from torab.stress.solid import SolidStresses

    return SolidStresses(section)


def _walled(form: Form) -> list[Section]:
    return [each for each in form.sections if isinstance(each, Section)]


@dataclass(frozen=True, eq=False)
class BeamStresses:
    shared: MemberStresses
    response: Response

    def actions_at(self, z: float, left: bool = False) -> Array:
        return actions_of(self.response.at(np.array([z]), left))[:, 0]

    def along(self, state: Stations) -> dict[str, Array]:
        """The largest stress of each part, at [kind, station]."""
        values = frozen(self.shared.largest(state, actions_of(state))[0])
        return dict(zip(self.shared.parts, values, strict=True))

    @cached_property
    def on_grid(self) -> tuple[Array, Array]:
        return self.shared.largest(self.response.on_grid, actions_of(self.response.on_grid))

    @cached_property
    def _places(self) -> dict[tuple[str, int], Peak]:
        """Of the largest stress of each part and kind."""
        shared, (sampled, rows) = self.shared, self.on_grid
        # On a finely divided section, close in with only the walls that govern somewhere.
        contenders = [
            {part: _around(field, rows[shared.parts.index(part)]) for part, field in own.items()}
            for own in shared.fields
        ]

        def measure(state: Stations) -> Array:
            return shared.largest(state, actions_of(state), contenders)[0].reshape(-1, len(state.z))

        peaks = self.response.peaks(measure, sampled.reshape(-1, sampled.shape[-1]))
        return dict(zip(product(shared.parts, range(len(KINDS))), peaks, strict=True))

    def _peaks(self, keys: list[tuple[str, int]]) -> Iterator[StressPeak]:
        _, z, left, _ = zip(*(self._places[key] for key in keys), strict=True)
        actions = actions_of(self.response.at(np.array(z), np.array(left))).T
        for (part, kind), *place, own_actions in zip(keys, z, left, actions, strict=True):
            own = self.shared.at(*place)
            if part in own.parts:
                point = own.worst_point(place[0], own_actions, part, kind)
            else:  # it has no stress anywhere, and this section has no such part
                point = own.point(place[0], np.zeros(8), 0, 0.0)
            yield StressPeak(abs(getattr(point, KINDS[kind])), point, place[1])

    @cached_property
    def maxima(self) -> Mapping[str, Mapping[str, StressPeak]]:
        """Over the whole beam, by part and kind."""
        peaks = self._peaks(list(self._places))
        return FrozenMap(
            (part, FrozenMap((kind, next(peaks)) for kind in KINDS)) for part in self.shared.parts
        )

    def governing(self, kind: str, z: float | None = None) -> StressPeak:
        """Over the whole beam, or on the section at `z`."""
        kind = _kind_named(kind)
        if z is not None:
            point = self.shared.at(z).worst_of_all(z, self.actions_at(z), KINDS.index(kind))
            return StressPeak(abs(getattr(point, kind)), point, False)
        keys = [(part, KINDS.index(kind)) for part in self.shared.parts]
        return next(self._peaks([max(keys, key=lambda key: self._places[key].value)]))

    @cached_property
    def normal_and_shear(self) -> list[StressPoint]:
        """Where each is largest on the beam."""
        peaks = self.response.peaks(self.shared.normal_and_shear, rounds=3)
        z, left = (np.array(each) for each in list(zip(*peaks, strict=True))[1:3])
        actions = actions_of(self.response.at(z, left)).T
        return [
            self.shared.at(peak.z, peak.left).worst_of_all(peak.z, actions[kind], kind)
            for kind, peak in enumerate(peaks)
        ]

    def on_section(self, z: float) -> list[tuple[int | None, StressPoint]]:
        return self.shared.at(z).listed(z, self.actions_at(z))


def _around(field: StressField, rows: Array) -> StressField:
    if (count := len(field.walls)) <= _FEW_WALLS:
        return field
    return field.only(distinct((distinct(rows)[:, None] + np.arange(-2, 3)).clip(0, count - 1)))
