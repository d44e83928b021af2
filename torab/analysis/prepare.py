"""From a model to a member with its loads resolved. What is wrong with it shows here, once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from torab.analysis.travel import Travel, travels_of
from torab.analysis.validate import model_faults
from torab.analysis.workload import moving_faults, workload_faults
from torab.beam.layout import AnySection
from torab.beam.loading import Loading, combined
from torab.beam.member import loading_faults
from torab.beam.resolving import Resolver
from torab.beam.structure import Structure
from torab.core.errors import Fault, ModelError, refuse
from torab.model.material import Material
from torab.model.model import Model
from torab.section.section import Section
from torab.stress.beam import MemberStresses


@dataclass(frozen=True, eq=False)
class Prepared:
    model: Model  # with the strengths of its grade
    section: AnySection  # the default one
    structure: Structure | None = None
    loadings: Mapping[str, Loading] = field(default_factory=dict)  # of the cases that stand still
    travels: Mapping[str, Travel] = field(default_factory=dict)  # of those that move
    doubts: tuple[Fault, ...] = ()

    @cached_property
    def stresses(self) -> MemberStresses | None:
        has_walls = self.structure and isinstance(self.section, Section)
        return MemberStresses(self.structure.layout) if self.structure and has_walls else None


class _Sums(Mapping[str, Loading]):
    """A combination is added up only when it is wanted, as a selection wants few of them."""

    def __init__(self, cases: Mapping[str, Loading], factors: dict[str, dict[str, float]]) -> None:
        self._cases, self._factors = cases, factors

    def __getitem__(self, name: str) -> Loading:
        terms = [(factor, self._cases[case]) for case, factor in self._factors[name].items()]
        return self._cases[name] if name in self._cases else combined(terms)

    def __iter__(self) -> Iterator[str]:
        return iter(self._factors)

    def __len__(self) -> int:
        return len(self._factors)


def _structure(model: Model, section: AnySection) -> Structure:
    beam = model.beam
    assert beam
    is_plain = not (
        beam.braces or beam.segments or beam.radius or any(s.place for s in beam.supports)
    )
    has_levers = any(
        getattr(each, "axis", "") == "z" for case in model.cases for each in case.loads
    )
    if beam.mesh_points and (model.needs_stability or has_levers or not is_plain):
        beam = replace(beam, mesh_points=None)
    named = {
        name: section if each is model.section else each for name, each in model.sections.items()
    }
    return Structure.of(beam, section, named, model.material or Material(1.0))  # type: ignore[arg-type]


def _loaded(
    model: Model, section: AnySection, structure: Structure, faults: list[Fault]
) -> Prepared:
    loadings, doubts = {}, list(structure.restraints.doubts if structure.beam.braces else ())
    for case in model.cases:
        resolver = Resolver(
            structure.beam, structure.layout, model.units, case.move and case.move[0]
        )
        loadings[case.name] = resolver.resolved(case.loads, case.name)
        faults += resolver.faults
        doubts += resolver.doubts[:3]
    travels = dict(travels_of(model, structure, loadings, faults)) if not faults else {}
    faults += moving_faults(model, {name: travel.events for name, travel in travels.items()})
    swept = [loading for travel in travels.values() for loading in travel.swept]
    faults += loading_faults(structure, [*loadings.values(), *swept])
    faults += _chart_faults(model, structure, loadings, travels)
    sums = {name: {name: 1.0} for name in loadings}
    sums |= {each.name: dict(each.factors) for each in model.combinations if not faults}
    still = _Sums(loadings, {name: own for name, own in sums.items() if name not in travels})
    return Prepared(model, section, structure, still, travels, tuple(doubts))


def _chart_faults(
    model: Model,
    structure: Structure,
    loadings: Mapping[str, Loading],
    travels: Mapping[str, Travel],
) -> Iterator[Fault]:
    if model.charts and (travels or not structure.is_classical):
        message = (
            "a chart is for a straight prismatic beam with no braces, under loads that stand still"
        )
        yield Fault(message, "Remove PLOT CHART.", "charts")
    elif model.charts and model.cases and not any(each.twist.acts for each in loadings.values()):
        yield Fault("a chart needs a torque", "Add one, or remove PLOT CHART.", "charts")


def prepare(
    model: Model,
    section: AnySection | None,
    may_lack_parts: bool = False,
    may_lack_names: bool = False,
) -> Prepared:
    """Raises `ModelError` with every fault that can be found before solving.

    `section` is the default one, or None where it could not be built; the rest is still checked.
    With `may_lack_parts`, a beam or loads that are absent have been reported already; with
    `may_lack_names`, so has a line that may have named a case.
    """
    faults = list[Fault]()
    try:
        model = model.graded(section)
        faults += model_faults(model, section, may_lack_parts, may_lack_names)
        refuse(workload_faults(model, section))
        # Any section will show up the faults of the beam.
        used = section or Section.from_arrays(
            [(1, 1), (0, 1), (0, 0), (1, 0)], [(0, 1), (1, 2), (2, 3)], 0.1
        )
        prepared = Prepared(model, used)
        if model.beam:
            tried = (
                model
                if section
                else replace(model, beam=replace(model.beam, segments=(), braces=(), radius=None))
            )
            if may_lack_names:
                tried = replace(tried, combinations=())
            prepared = _loaded(tried, used, _structure(tried, used), faults)
        if model.flexure_analogy and section and (model.beam or not may_lack_parts):
            from torab.analysis.analogy import analogy_faults

            faults += analogy_faults(section, prepared.structure, bool(prepared.travels))
    except ModelError as error:
        faults += error.faults
    refuse(faults)
    return prepared
