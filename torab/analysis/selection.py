"""The lightest catalogue shape that passes every check."""

from collections.abc import Callable, Iterator

import numpy as np

from torab.analysis.cases import CaseSolver
from torab.analysis.moving import solve_moving
from torab.analysis.prepare import Prepared, prepare
from torab.analysis.results import Candidate, Selection
from torab.beam.resolving import self_weight
from torab.codes.aisc import is_tube
from torab.codes.aisc_axial import Method
from torab.codes.assess import assess
from torab.codes.check import Check, severity
from torab.codes.loaded import Loaded
from torab.model.checks import AiscCheck, FirstYieldCheck, TwistCheck
from torab.model.model import Model, Select
from torab.section.catalogue import catalogue_shape, family
from torab.section.section import with_legacy_kt
from torab.stress.field import actions_of

_SHOWN = 4
# First-order figures rule a shape out only by this margin, since second order can lower them.
_MARGIN = 1.25


def _screen(model: Model, name: str, loaded: Loaded) -> float:
    """A cheap estimate from below of the governing ratio, from sampled first-order values."""
    assert loaded.shared and model.material
    if not loaded.member.is_classical:
        return 0.0
    state, loading, profile = loaded.first.on_grid, loaded.first.loading, loaded.section.profile
    assert profile
    heights = [p[1] for p in loading.height.points] + [
        w for c in loading.height.lines for w in c[2:]
    ]
    # Tension, a load hung below the shear centre or Wagner's term may stiffen twist by any amount.
    stiffened = (
        loading.axial > 0 or max(heights, default=0) > 0 or profile.kind not in ("I", "BOX", "PIPE")
    )
    fy, ratio = model.material.fy or 1.0, 0.0
    for check in model.checks_on(name):
        if isinstance(check, TwistCheck):
            if not (stiffened and model.second_order):
                ratio = max(ratio, np.degrees(np.abs(state.phi).max()) / check.degrees)
            continue
        strength = fy * (Method(check.method).factor if isinstance(check, AiscCheck) else 1.0)
        if loading.axial <= 0:
            ratio = max(ratio, np.abs(state.mx).max() / (strength * profile.zx))
        if (
            isinstance(check, AiscCheck)
            and is_tube(loaded)
            and profile.weight
            and profile.torsional_modulus
        ):
            ratio = max(
                ratio, np.abs(state.torque).max() / (0.6 * strength * profile.torsional_modulus)
            )
        elif (
            isinstance(check, AiscCheck | FirstYieldCheck) and not stiffened and not is_tube(loaded)
        ):
            start, change = loaded.shared.at(0.0).field.normal @ actions_of(state)[:4]
            ratio = max(ratio, np.abs([start, start + change]).max() / strength)
    return float(ratio)


def _members(prepared: Prepared) -> dict[str, Loaded]:
    members = CaseSolver(prepared).members(list(prepared.loadings.values()))
    return {
        n: Loaded(m, prepared.stresses) for n, m in zip(prepared.loadings, members, strict=True)
    }


def _findings(prepared: Prepared, cases: dict[str, Loaded]) -> Iterator[tuple[str, Check]]:
    model = prepared.model
    for name, loaded in cases.items():
        criteria = sorted(model.checks_on(name), key=lambda each: isinstance(each, AiscCheck))
        for check, _ in assess(loaded, criteria, model.units, model.is_second_order):
            yield name, check
        if model.is_second_order and not loaded.is_stable:
            yield name, loaded.instability("stability", "elastic buckling")
    for name, travel in prepared.travels.items():
        if model.checks_on(name):
            yield from ((name, c) for c in solve_moving(CaseSolver(prepared), name, travel).checks)


def _candidate(prepared: Prepared, name: str, cases: dict[str, Loaded], in_full: bool) -> Candidate:
    found = []
    for finding in _findings(prepared, cases):
        found.append(finding)
        if not in_full and finding[1].status != "pass":
            break
    governing = max(found, key=lambda finding: severity(finding[1]))
    return Candidate(name, self_weight(prepared.section, prepared.model.units), *governing)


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
        prepared = _prepared(model, shape)
        cases = _members(prepared)
        screens = {case: _screen(prepared.model, case, loaded) for case, loaded in cases.items()}
        shortfalls[shape] = max(screens.values(), default=0.0)
        if shortfalls[shape] <= _MARGIN:
            worst_first = {case: cases[case] for case in sorted(cases, key=lambda c: -screens[c])}
            candidate = _candidate(prepared, shape, worst_first, False)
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
        prepared = _prepared(model, shape)
        candidate = _candidate(prepared, shape, _members(prepared), True)
        found.append((max(shortfalls[shape], candidate.check.ratio or 1.0), candidate))
        found.sort(key=lambda pair: pair[0])
    return [candidate for _, candidate in found[:_SHOWN]]
