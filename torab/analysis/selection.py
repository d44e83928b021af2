"""The lightest catalogue shape that passes every check."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from torab.analysis.cases import CaseSolver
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
Finding = tuple[str, Check]


class Hardest(NamedTuple):
    """What a lighter shape failed, and so is tried first. It sets only the order of the work."""

    case: int
    criterion: int = 0


class Trial:
    """One shape under every case."""

    def __init__(self, prepared: Prepared, name: str, hardest: Hardest | None = None) -> None:
        self.prepared, self._name, self._solver = prepared, name, CaseSolver(prepared)
        self.hardest = hardest
        self.checks: dict[str, list[Check]] = {}  # of the cases that stand still, once whole
        model, travels = prepared.model, prepared.travels.items()
        # A moving case stands at a few of its positions.
        loadings = [
            *dict.fromkeys(prepared.loadings).items(),
            *((n, e) for n, t in travels for e in t.swept),
        ]
        self._loadings = [
            (n, e) for n, e in loadings if model.is_second_order or model.checks_on(n)
        ]

    def _screened(self, places: Sequence[int]) -> list[tuple[float, int, LoadedMember]]:
        """Each with its bound, the worst first."""
        wanted = [
            own or self.prepared.loadings[name]
            for name, own in map(self._loadings.__getitem__, places)
        ]
        members = self._solver.members(wanted) if places else []
        pairs = zip(places, members, strict=True)
        found = ((self._solver.screen(self._loadings[at][0], m), at, m) for at, m in pairs)
        return sorted(found, key=lambda each: -each[0])

    @cached_property
    def _first(self) -> list[tuple[float, int, LoadedMember]]:
        return self._screened(
            range(len(self._loadings)) if self.hardest is None else [self.hardest.case]
        )

    def _members(self) -> Iterator[tuple[float, int, LoadedMember]]:
        yield from self._first
        tried = {at for _, at, _ in self._first}
        yield from self._screened([at for at in range(len(self._loadings)) if at not in tried])

    def bound(self) -> float:
        """From below, of the governing ratio."""
        if not self._first:
            return 0.0
        self.hardest = self.hardest or Hardest(self._first[0][1])
        return self._first[0][0]

    def _findings(self) -> Iterator[Finding]:
        model = self.prepared.model
        for _, at, member in self._members():
            name, leader = self._loadings[at][0], self.hardest.criterion if self.hardest else 0
            runs = self._solver.runs(name, member)
            made: list[list[Check]] = [[] for _ in runs]
            for number in sorted(range(len(runs)), key=lambda each: each != leader):
                self.hardest = Hardest(at, number)
                for check in runs[number]:
                    made[number].append(check)
                    yield name, check
            self.checks[name] = list(chain(*made))
            if model.is_second_order and not member.is_stable and member.buckling:
                yield name, instability("stability", "elastic buckling", member.buckling)
        for name, travel in self.prepared.travels.items():
            if model.checks_on(name):
                from torab.analysis.moving import solve_moving

                yield from ((name, c) for c in solve_moving(self._solver, name, travel).checks)

    def candidate(self, in_full: bool) -> Candidate:
        found = []
        for finding in self._findings():
            found.append(finding)
            if not in_full and finding[1].status != "pass":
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


def select(
    model: Model, wanted: Select, progress: Callable[[int, int], None]
) -> tuple[Trial, Selection]:
    assert model.units
    names, passing, hardest = family(wanted.family, model.units), list[Candidate](), None
    is_few = sum(bool(model.checks_on(name)) for name in model.case_names) <= _FEW_CASES
    shown, shortfalls, winner = _SHOWN if is_few else 1, dict[str, float](), None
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
        progress(done, len(names))
        if len(passing) == shown:
            break
    candidates = passing or _nearest(model, shortfalls, shown)
    selection = Selection(wanted.family, len(names), tuple(candidates))
    return winner or _trial(model, candidates[0].name), selection


def _nearest(model: Model, shortfalls: dict[str, float], shown: int) -> list[Candidate]:
    """Work through the shapes in full until no other can come nearer.

    A shape that buckles has no stress ratio, so its estimate may be what ranks it.
    """
    found: list[tuple[float, Candidate]] = []
    for shape in sorted(shortfalls, key=shortfalls.__getitem__):
        if len(found) >= shown and shortfalls[shape] >= found[shown - 1][0]:
            break
        candidate = _trial(model, shape).candidate(in_full=True)
        found.append((max(shortfalls[shape], candidate.check.ratio or 1.0), candidate))
        found.sort(key=lambda pair: pair[0])
    return [candidate for _, candidate in found[:shown]]
