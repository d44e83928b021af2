"""The lightest catalogue shape that passes every check."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from torab.analysis.cases import CaseSolver, free_cycles
from torab.analysis.prepare import Prepared, prepare
from torab.analysis.results import Candidate, Selection
from torab.beam.case import LoadedMember
from torab.beam.resolving import self_weight
from torab.codes.check import Check, instability, severity
from torab.core.units import Units
from torab.model.model import Model, Select
from torab.section.catalogue import catalogue_shape, family
from torab.section.section import Section, with_legacy_kt

_SHOWN = 4
_FEW_CASES = 10  # with more, finding the runners-up would take several times as long
_KEPT_POSITIONS = 3
Finding = tuple[str, Check]


class Placed(NamedTuple):
    """A case, with the position of its loads if they move."""

    name: str
    position: float | None = None


class Hardest(NamedTuple):
    """What lighter shapes failed, and so is tried first. It sets only the order of the work."""

    case: Placed
    criterion: int = 0
    positions: tuple[Placed, ...] = ()  # of moving loads, the latest first


class Trial:
    """One shape under every case."""

    def __init__(self, prepared: Prepared, name: str, hardest: Hardest | None = None) -> None:
        self.prepared, self._name, self._solver = prepared, name, CaseSolver(prepared)
        self.hardest = hardest
        self.checks: dict[str, list[Check]] = {}  # of each case, once they are whole
        self._positions = hardest.positions if hardest else ()
        # Before its search, a moving case stands at a few of its positions.
        moving = (Placed(n, at) for n, travel in prepared.travels.items() for at in travel.centred)
        cases = dict.fromkeys([*map(Placed, prepared.loadings), *self._positions, *moving])
        model = prepared.model
        self._cases = [c for c in cases if model.is_second_order or model.checks_on(c.name)]

    def _screened(self, cases: Sequence[Placed]) -> list[tuple[float, Placed, LoadedMember]]:
        """Each with its bound, the worst first."""
        loadings, travels = self.prepared.loadings, self.prepared.travels
        wanted = [loadings[name] if at is None else travels[name].at(at) for name, at in cases]
        pairs = zip(cases, self._solver.members(wanted) if cases else [], strict=True)
        found = ((self._solver.screen(case.name, m), case, m) for case, m in pairs)
        return sorted(found, key=lambda each: -each[0])

    @cached_property
    def _first(self) -> list[tuple[float, Placed, LoadedMember]]:
        return self._screened(self._cases if self.hardest is None else [self.hardest.case])

    def _members(self) -> Iterator[tuple[float, Placed, LoadedMember]]:
        yield from self._first
        tried = {case for _, case, _ in self._first}
        yield from self._screened([case for case in self._cases if case not in tried])

    def bound(self) -> float:
        """From below, of the governing ratio."""
        if not self._first:
            return 0.0
        self.hardest = self.hardest or Hardest(self._first[0][1])
        return self._first[0][0]

    def _standing(self) -> Iterator[Finding]:
        """Of the cases that stand still, and of the moving ones at a few positions."""
        for _, case, member in self._members():
            leader = self.hardest.criterion if self.hardest else 0
            runs = self._solver.runs(case.name, member)
            made: list[list[Check]] = [[] for _ in runs]
            for number in sorted(range(len(runs)), key=lambda each: each != leader):
                self.hardest = Hardest(case, number, self._positions)
                for check in runs[number]:
                    made[number].append(check)
                    yield case.name, check._replace(position=case.position)
            if case.position is None:
                self.checks[case.name] = list(chain(*made))
            if self.prepared.model.is_second_order and not member.is_stable and member.buckling:
                yield case.name, instability("stability", "elastic buckling", member.buckling)

    def _moving(self, in_full: bool) -> Iterator[Finding]:
        for name, travel in self.prepared.travels.items():
            from torab.analysis.moving import MovingCase

            if not (checks := MovingCase(self._solver, name, travel).checks(not in_full)):
                continue
            checks_by_severity = sorted(checks, key=severity, reverse=True)
            worst = Placed(name, checks_by_severity[0].position)
            self._positions = (worst, *self._positions)[:_KEPT_POSITIONS]
            self.hardest = Hardest(worst, 0, self._positions)
            if in_full or checks_by_severity[0].status == "pass":
                self.checks[name] = checks
            yield name, checks_by_severity[0]

    def candidate(self, in_full: bool, to_beat: float = math.inf) -> Candidate:
        """The work ends at a ratio of `to_beat` or, unless it is `in_full`, at any failure."""
        found = []
        for finding in chain(self._standing(), self._moving(in_full)):
            found.append(finding)
            if finding[1].status != "pass" and (not in_full or (finding[1].ratio or 0) >= to_beat):
                break
        model = self.prepared.model
        weight = self_weight(self.prepared.section, model.units, model.material)
        return Candidate(self._name, weight, *max(found, key=lambda each: severity(each[1])))


@lru_cache(maxsize=400)  # the page selects again at every edit
def built_shape(name: str, units: Units, legacy: bool) -> Section:
    section = catalogue_shape(name, units)
    return with_legacy_kt(section) if legacy else section


def _trial(model: Model, name: str, hardest: Hardest | None = None) -> Trial:
    assert model.units and isinstance(model.section, Select)
    return Trial(
        prepare(model, built_shape(name, model.units, model.section.legacy)), name, hardest
    )


def _checked_cases(prepared: Prepared) -> int:
    """A moving case counts twice for each time that a load crosses a support, brace or step."""
    model, travels = prepared.model, prepared.travels
    checked = filter(model.checks_on, model.case_names)
    return sum(2 * travels[name].events if name in travels else 1 for name in checked)


def select(
    model: Model, wanted: Select, progress: Callable[[int, int], None]
) -> tuple[Trial, Selection]:
    assert model.units
    names, passing, hardest = family(wanted.family, model.units), list[Candidate](), None
    shown = _SHOWN if _checked_cases(_trial(model, names[-1]).prepared) <= _FEW_CASES else 1
    shortfalls, winner = dict[str, float](), None
    for done, shape in enumerate(names, 1):
        trial = _trial(model, shape, hardest)
        shortfalls[shape] = trial.bound()
        if shortfalls[shape] <= 1:
            candidate = trial.candidate(in_full=False)
            if candidate.check.status == "pass":
                passing.append(candidate)
                winner = winner or trial
            shortfalls[shape] = max(shortfalls[shape], candidate.check.ratio or 0.0)
        hardest = hardest if passing else trial.hardest
        del trial
        free_cycles()
        progress(done, len(names))
        if len(passing) == shown:
            break
    candidates = passing or _nearest(model, shortfalls, shown, hardest)
    selection = Selection(wanted.family, len(names), tuple(candidates))
    return winner or _trial(model, candidates[0].name), selection


def _nearest(
    model: Model, shortfalls: dict[str, float], shown: int, hardest: Hardest | None
) -> list[Candidate]:
    """Work through the shapes in full until no other can come nearer.

    A shape that buckles has no stress ratio, so its estimate may be what ranks it.
    """
    found: list[tuple[float, Candidate]] = []
    for shape in sorted(shortfalls, key=shortfalls.__getitem__):
        if len(found) >= shown and shortfalls[shape] >= found[shown - 1][0]:
            break
        trial = _trial(model, shape, hardest)
        to_beat = found[shown - 1][0] if len(found) >= shown else math.inf
        candidate = trial.candidate(in_full=True, to_beat=to_beat)
        hardest = trial.hardest if trial.prepared.travels else hardest
        del trial
        free_cycles()
        found.append((max(shortfalls[shape], candidate.check.ratio or 1.0), candidate))
        found.sort(key=lambda pair: pair[0])
    return [candidate for _, candidate in found[:shown]]
