"""Work that would take minutes or gigabytes, found before any of it is done."""

from collections.abc import Hashable, Iterable, Iterator, Mapping

from torab.core import limits
from torab.core.errors import Fault
from torab.model.checks import DeflectionCheck, TwistCheck
from torab.model.model import Model, Select
from torab.section.section import Properties, Section

_LEAST_ELEMENTS = 15  # a place costs as much as listing this many
_OVERHEAD = 40  # a position of a moving load costs as much as this many spans, besides its own
_LEAST_CROSSINGS = 16  # a single span is searched as finely as this many
_LEAST_SEGMENTS = 15  # even a beam of one segment is sampled as finely as this many


def _load_points(model: Model) -> int:
    """All cases share one set of segments, which end at joints and at loads."""
    assert model.beam
    places = {
        getattr(load, name, None)
        for case in model.cases
        for load in case.loads
        for name in ("z", "z1", "z2")
    }
    return _lengths(model) + len(places - {None, *model.beam.z.tolist()})


def _lengths(model: Model) -> int:
    """Spans, braces and segments."""
    assert model.beam
    braces = sum(getattr(each, "count", 1) for each in model.beam.braces)
    return len(model.beam.z) - 1 + braces + len(model.beam.segments)


def _has_strength_check(model: Model, name: str) -> bool:
    """Such a check may find the buckling load of every unbraced length."""
    return not all(isinstance(c, TwistCheck | DeflectionCheck) for c in model.checks_on(name))


def _rows(section: Section | Properties | None) -> tuple[int, int]:
    """How many walls are searched for stress, and how many elements are listed."""
    if not isinstance(section, Section):
        return 1, 1
    if section.body:
        return section.body.triangles // 4, 100
    return len(section.walls), len(section.walls.numbering.element_ids)


def _amounts(
    model: Model, section: Section | Properties | None
) -> Iterator[tuple[str, int, int, Hashable]]:
    """What is counted, how many there are, the limit, and the subject to point at."""
    assert model.beam
    cases, spans, segments = len(model.case_names), len(model.beam.z) - 1, _load_points(model)
    walls, elements = _rows(section)
    is_stable = model.needs_stability
    points = 0 if is_stable else (model.beam.mesh_points or 0) * spans
    sizes = {case.name: len(case.loads) for case in model.cases}
    combined = sum(sizes.get(name, 0) for each in model.combinations for name in each.factors)
    yield "load cases and combinations", cases, limits.CASES, "loading"
    yield "loads in the combinations", combined, limits.COMBINED_LOADS, "loading"
    yield "segments times cases", segments * cases, limits.SEGMENT_CASES, "loading"
    subject = "method" if points > len(model.stations) else ("station", 0)
    points += len(model.stations)
    yield "mesh points and stations, times cases", points * cases, limits.MESH_POINTS, subject
    searched = walls * max(segments, points // 4, _LEAST_SEGMENTS) * cases
    yield "walls times segments times cases", searched, limits.WALL_SEGMENTS, "section"
    listed = max(elements * cases, _LEAST_ELEMENTS) * len(model.stresses_at)
    yield "elements times places times cases", listed, limits.LISTED_STRESSES, ("stresses at", 0)
    lengths = _lengths(model)
    if is_stable:
        yield "spans times cases, with stability", lengths * cases, limits.STABLE_SPANS, "beam"
        modes = lengths * int(model.buckling or 1)
        yield "spans times buckling modes", modes, limits.STABLE_SPANS, "beam"
    if any(_has_strength_check(model, name) for name in model.case_names):
        yield "walls, with a check,", walls, limits.CHECKED_WALLS, "section"
        yield "spans, braces and segments, with a check,", lengths, limits.CHECKED_LENGTHS, "beam"
    if isinstance(model.section, Select) and section:
        from torab.section.catalogue import matching

        tried = len(matching(model.section.family)) * max(segments, 3) * cases
        yield "shapes times segments times cases", tried, limits.SELECTION, "section"


def _first_too_large(amounts: Iterable[tuple[str, int, int, Hashable]]) -> Iterator[Fault]:
    for what, count, limit, subject in amounts:
        if count > limit:
            message = f"the work is too large: {what} come to {count:,}; the limit is {limit:,}"
            yield Fault(message, "Use fewer, or divide the work among several decks.", subject)
            return


def workload_faults(model: Model, section: Section | Properties | None) -> Iterator[Fault]:
    return _first_too_large(_amounts(model, section) if model.beam else ())


def moving_faults(model: Model, crossings: Mapping[str, int]) -> Iterator[Fault]:
    """`crossings` has, for each moving case, how often a load crosses a support, brace or step."""
    each_costs = _lengths(model) + _OVERHEAD
    costs = {name: each_costs * max(count, _LEAST_CROSSINGS) for name, count in crossings.items()}
    work = max(costs.values(), default=0)
    checked = max((cost for name, cost in costs.items() if model.checks_on(name)), default=0)
    buckled = work if model.buckling or model.is_second_order else 0
    what = f"crossings by moving loads, times {each_costs:,} for this beam"
    subject = ("move", max(costs, key=costs.__getitem__, default=""))
    return _first_too_large(
        [
            (
                f"{what}, with buckling or second order,",
                buckled,
                limits.BUCKLED_MOVING_WORK,
                subject,
            ),
            (f"{what}, with a check,", checked, limits.CHECKED_MOVING_WORK, subject),
            (f"{what},", work, limits.MOVING_WORK, subject),
        ]
    )
