"""The lightest catalogue shape that passes every check."""

from collections.abc import Callable, Iterator
from functools import cached_property

from torab.analysis.cases import CaseSolver
from torab.analysis.prepare import Prepared, prepare
from torab.analysis.results import Candidate, Selection
from torab.beam.case import LoadedMember
from torab.beam.resolving import self_weight
from torab.codes.check import Check, instability, severity
from torab.model.model import Model, Select
from torab.section.catalogue import catalogue_shape, family
from torab.section.section import with_legacy_kt

_SHOWN = 4


class _Trial:
    """One shape under every case."""

    def __init__(self, prepared: Prepared, name: str) -> None:
        self._prepared, self._name, self._solver = prepared, name, CaseSolver(prepared)

    @cached_property
    def _members(self) -> list[tuple[float, str, LoadedMember]]:
        """Each with its bound, the worst first. A moving case stands at a few of its positions."""
        prepared, model = self._prepared, self._prepared.model
        loadings = [*prepared.loadings.items()]
        loadings += [(n, each) for n, travel in prepared.travels.items() for each in travel.swept]
        own = [(n, each) for n, each in loadings if model.is_second_order or model.checks_on(n)]
        members = self._solver.members([each for _, each in own])
        found = ((self._solver.screen(n, m), n, m) for (n, _), m in zip(own, members, strict=True))
        return sorted(found, key=lambda each: -each[0])

    @property
    def bound(self) -> float:
        return self._members[0][0] if self._members else 0.0

    def _findings(self) -> Iterator[tuple[str, Check]]:
        model = self._prepared.model
        for _, name, member in self._members:
            yield from ((name, check) for check in self._solver.checks(name, member))
            if model.is_second_order and not member.is_stable and member.buckling:
                yield name, instability("stability", "elastic buckling", member.buckling)
        for name, travel in self._prepared.travels.items():
            if model.checks_on(name):
                from torab.analysis.moving import solve_moving

                yield from ((name, c) for c in solve_moving(self._solver, name, travel).checks)

    def candidate(self, in_full: bool) -> Candidate:
        found = []
        for finding in self._findings():
            found.append(finding)
            if not in_full and finding[1].status != "pass":
                break
        weight = self_weight(self._prepared.section, self._prepared.model.units)
        return Candidate(self._name, weight, *max(found, key=lambda each: severity(each[1])))


def _prepared(model: Model, name: str) -> Prepared:
    assert model.units and isinstance(model.section, Select)
    section = catalogue_shape(name, model.units)
    return prepare(model, with_legacy_kt(section) if model.section.legacy else section)


def select(
    model: Model, wanted: Select, progress: Callable[[int, int], None]
) -> tuple[Prepared, Selection]:
    assert model.units
    names, passing = family(wanted.family, model.units), []
    shortfalls: dict[str, float] = {}
    for done, shape in enumerate(names, 1):
        trial = _Trial(_prepared(model, shape), shape)
        shortfalls[shape] = trial.bound
        if trial.bound <= 1:
            candidate = trial.candidate(in_full=False)
            if candidate.check.status == "pass":
                passing.append(candidate)
            shortfalls[shape] = max(shortfalls[shape], candidate.check.ratio or 0.0)
        progress(done, len(names))
        if len(passing) == _SHOWN:
            break
    candidates = passing or _nearest(model, shortfalls)
    return _prepared(model, candidates[0].name), Selection(
        wanted.family, len(names), tuple(candidates)
    )


def _nearest(model: Model, shortfalls: dict[str, float]) -> list[Candidate]:
    """Work through the shapes in full until no other can come nearer.

    A shape that buckles has no stress ratio, so its estimate may be what ranks it.
    """
    found: list[tuple[float, Candidate]] = []
    for shape in sorted(shortfalls, key=shortfalls.__getitem__):
        if len(found) >= _SHOWN and shortfalls[shape] >= found[_SHOWN - 1][0]:
            break
        candidate = _Trial(_prepared(model, shape), shape).candidate(in_full=True)
        found.append((max(shortfalls[shape], candidate.check.ratio or 1.0), candidate))
        found.sort(key=lambda pair: pair[0])
    return [candidate for _, candidate in found[:_SHOWN]]
