"""Load cases that are checked without their factors, without each other, or not at all.

Only its name says what a case is, so these are warnings and change no result.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from torab.core.errors import Fault, listing
from torab.model.checks import AiscCheck, AisiCheck, Criterion, Ec3Check, InteractionCheck
from torab.model.loads import LoadCase, SelfWeight
from torab.model.model import Model

_PERMANENT = """d dl sdl sidl dead deadload superdead g gk permanent self selfweight sw weight slab
    wall brick brickwork blockwork masonry cladding finishes partitions"""
_VARIABLE = "l ll lr live liveload q qk variable imposed s sl snow rain crane"
_WIND = "w wk wl wind"
_SERVICE = "service serviceability sls unfactored characteristic nominal working deflection"
_FACTORED = "factored uls ult ultimate lrfd lsd asd strength design combination combo comb"
_EXAMPLE = "COMBINATION strength 1.2 dead 1.6 live"


class _Named(NamedTuple):
    """What the name of a load case suggests that it holds."""

    is_permanent: bool
    is_variable: bool
    is_wind: bool
    is_service: bool
    is_factored: bool

    @property
    def actions(self) -> int:
        return self.is_permanent + self.is_variable + self.is_wind


def _meanings(cases: Sequence[LoadCase]) -> dict[str, _Named]:
    # Among cases A, B, C and D, the last is not the dead load.
    is_lettered = any(re.fullmatch(r"(?i)((load ?)?case ?)?[abc]", case.name) for case in cases)
    meanings = {}
    for case in cases:
        words = set(re.findall(r"[a-z]{2,}" if is_lettered else r"[a-z]+", case.name.casefold()))
        permanent, variable, wind, service, factored = (
            not words.isdisjoint(each.split())
            for each in (_PERMANENT, _VARIABLE, _WIND, _SERVICE, _FACTORED)
        )
        permanent |= bool(case.loads) and all(isinstance(each, SelfWeight) for each in case.loads)
        factored |= bool(re.search(r"\d[.,]\d", case.name))
        meanings[case.name] = _Named(permanent, variable, wind, service, factored)
    return meanings


def gravity_cases(cases: Sequence[LoadCase]) -> list[LoadCase]:
    """Those that are named as permanent or variable loads, with no word of wind or uplift."""
    meanings = _meanings(cases)
    return [
        case
        for case in cases
        if (named := meanings[case.name]).actions
        and not (named.is_wind or re.search(r"(?i)lift|suction|\bup\b", case.name))
    ]


def _is_strength(check: Criterion) -> bool:
    return isinstance(check, AiscCheck | AisiCheck | Ec3Check | InteractionCheck)


def _looks_unfactored(named: _Named, check: Criterion) -> bool:
    method = getattr(check, "method", "")
    if not _is_strength(check) or method == "ASD" or named.is_factored:
        return False
    # ASCE 7 gives wind at the level of strength, so under LRFD its factor is 1.
    is_nominal_wind = named.is_wind and method != "LRFD"
    return named.is_permanent or named.is_variable or named.is_service or is_nominal_wind


def _act_together(cases: Sequence[_Named]) -> bool:
    """Whether one is a permanent load alone, and another is not a whole combination."""
    parts = [
        each
        for each in cases
        if each.actions == 1 or not (each.actions or each.is_factored or each.is_service)
    ]
    return len(parts) > 1 and any(each.is_permanent for each in parts)


def _quoted(names: Sequence[str]) -> str:
    return listing([repr(name) for name in names])


def _checked_by(model: Model, check: Criterion) -> Sequence[str]:
    return check.cases or [each.name for each in model.combinations or model.cases]


def _alone_doubts(model: Model, meanings: dict[str, _Named]) -> Iterator[Fault]:
    """Of the first check that takes load cases as they stand, or adds them without factors."""
    factors = {each.name: each.factors for each in model.combinations}
    # The sort is stable, and a check of strength matters most.
    for index, check in sorted(enumerate(model.checks), key=lambda pair: not _is_strength(pair[1])):
        # Two checks to one code may share the cases between them.
        peers = [each for each in model.checks if type(each) is type(check)]
        names = list(dict.fromkeys(name for each in peers for name in _checked_by(model, each)))
        sums = [factors.get(name, {name: 1.0}) for name in names]
        if any(factor not in (0, 1) for each in sums for factor in each.values()):
            continue
        used = dict.fromkeys(name for each in sums for name, factor in each.items() if factor)
        unfactored = [name for name in used if _looks_unfactored(meanings[name], check)]
        is_one_by_one = factors.keys().isdisjoint(names) and (
            _is_strength(check) or not check.cases
        )
        if is_one_by_one and _act_together([meanings[name] for name in names]):
            message = f"load cases {_quoted(names)} are checked one by one, and never together"
            message += ", with no load factors" * bool(unfactored)
            example = _EXAMPLE if _is_strength(check) else "COMBINATION total 1 dead 1 live"
            yield Fault(message, f"Add them up, as in {example}.", ("check", index))
            return
        # A deck that has combinations, and checks a load case by name, means that case as it is.
        is_meant = bool(factors) and factors.keys().isdisjoint(names)
        if unfactored and not (is_meant or any(meanings[name].is_factored for name in used)):
            noun, verb = ("cases", "look") if len(unfactored) > 1 else ("case", "looks")
            yield Fault(
                f"load {noun} {_quoted(unfactored)} {verb} unfactored, and a check adds no factors",
                f"Give them, as in {_EXAMPLE}; or put 'factored' in the name.",
                ("check", index),
            )
            return


def _left_out_doubts(model: Model, meanings: dict[str, _Named]) -> Iterator[Fault]:
    terms = {
        each.name: [name for name, factor in each.factors.items() if factor]
        for each in model.combinations
    }
    combined = {name for own in terms.values() for name in own}
    strength = {name for c in model.checks if _is_strength(c) for name in _checked_by(model, c)}
    reached = {case for name in strength for case in terms.get(name, [name])}
    for case in model.cases:
        subject = ("load", case.name, 0)
        if model.checks and case.name not in combined and not model.checks_on(case.name):
            message = f"load case {case.name!r} is in no combination and no check"
            yield Fault(message, "The verdict leaves it out.", ("check", 0))
        elif not terms or meanings[case.name].is_service:
            continue
        elif not model.checks and case.name not in combined:
            message = f"load case {case.name!r} is in no combination"
            yield Fault(message, "The summary and the envelope leave it out.", subject)
        elif not strength.isdisjoint(terms) and case.name not in reached:
            yield Fault(
                f"load case {case.name!r} is in no combination that is checked for strength",
                "Add it to one; or put 'service' in its name, if it is for service alone.",
                subject,
            )


def combination_doubts(model: Model) -> Iterator[Fault]:
    meanings = _meanings(model.cases)
    yield from _alone_doubts(model, meanings)
    yield from _left_out_doubts(model, meanings)
