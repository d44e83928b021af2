"""Runs the solvers that a model calls for."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import cast

import numpy as np

from torab.analysis.cases import CaseSolver, free_cycles, local_doubts, warping_doubts
from torab.analysis.doubts import model_doubts
from torab.analysis.load_paths import load_path_doubts, unstressed_doubts
from torab.analysis.prepare import Prepared, prepare
from torab.analysis.results import CaseResult, Result
from torab.analysis.shear_deformation import shear_deformation_doubts
from torab.codes.check import Check
from torab.core.errors import Fault, ModelError, fault
from torab.core.units import place_text
from torab.model.model import Model, Select
from torab.section.section import Properties, Section

Progress = Callable[[str, int, int], None]  # what is being done, how many are, of how many


def trial_section(model: Model) -> Section | Properties:
    """The section; for a selection, any of the family, so that the model can be validated."""
    if not isinstance(model.section, Select):
        return model.section
    from torab.section.catalogue import catalogue_shape, family

    if not model.units:
        raise fault("SELECT needs UNITS", "Put, for example, UNITS IN KIP above it.", "section")
    names = family(model.section.family, model.units)
    if not model.checks:
        raise fault("SELECT has nothing to select by", "Add at least one CHECK.", "section")
    return catalogue_shape(names[-1], model.units)


def _with_released_checks_first(case: CaseResult) -> CaseResult:
    """Programs find a check by its position, so one that came later must not stand among them."""
    checks = tuple(sorted(case.checks, key=lambda check: check.name == "deflection at load"))
    is_in_order = all(new is old for new, old in zip(checks, case.checks, strict=True))
    return case if is_in_order else replace(case, checks=checks)


def _beam_cases(
    prepared: Prepared,
    doubt: Callable[[Fault], None],
    progress: Progress,
    known: Mapping[str, list[Check]],
) -> list[CaseResult]:
    """`known` has the checks that a selection has made already."""
    solver, names, cases = CaseSolver(prepared, doubt), prepared.model.case_names, []
    members = dict(
        zip(prepared.loadings, solver.members(list(prepared.loadings.values())), strict=True)
    )
    for name in names:
        if name in members:
            # A copy, whose buckling matrices go when it does.
            cases.append(solver.solve(name, replace(members[name]), known.get(name)))
        else:
            from torab.analysis.moving import MovingCase

            cases.append(MovingCase(solver, name, prepared.travels[name]).solve(known.get(name)))
            members[name] = solver.members([cases[-1].response.loading])[0]
        free_cycles()
        progress("Solving cases", len(cases), len(names))
    for each in (*warping_doubts(members, prepared.stresses), *local_doubts(prepared.model, cases)):
        doubt(each)
    for each in chain(
        load_path_doubts(prepared),
        unstressed_doubts(cases),
        shear_deformation_doubts(prepared, cases),
    ):
        doubt(each)
    return list(map(_with_released_checks_first, cases))


def _with_strains(result: Result, doubt: Callable[[Fault], None]) -> Result:
    from torab.stress.measured import fit_doubts, fit_gauges, rosette_stress, yield_doubts

    model, section = result.model, result.section
    assert model.material
    rosettes = tuple(rosette_stress(model.material, each) for each in model.rosettes)
    for each in yield_doubts(model.material, model.gauges, rosettes):
        doubt(each)
    has_gauges = model.gauges and isinstance(section, Section)
    fit = fit_gauges(cast(Section, section), model.material, model.gauges) if has_gauges else None
    for each in fit_doubts(fit, model.gauges) if fit else ():
        doubt(each)
    return replace(result, gauges=fit, rosettes=rosettes)


def _solved(
    model: Model, prepared: Prepared, doubt: Callable[[Fault], None], progress: Progress
) -> Result:
    selection, column, tube, known = None, None, None, {}
    if isinstance(model.section, Select):
        from torab.analysis.selection import select

        trial, selection = select(model, model.section, partial(progress, "Trying shapes"))
        prepared, known = trial.prepared, trial.checks
    for each in model_doubts(model, prepared):
        doubt(each)
    model, section = prepared.model, prepared.section
    cases = _beam_cases(prepared, doubt, progress, known) if prepared.structure else []
    if model.column and model.material and isinstance(section, Section):
        from torab.inelastic.column import solve_columns

        tell = partial(progress, "Solving columns")
        column = solve_columns(section, model.material, model.column, model.units, doubt, tell)
    if model.tube_bending and model.material and isinstance(section, Section) and section.profile:
        from torab.inelastic.tube import tube_bending

        tube = tube_bending(section.profile.d, section.profile.tw, model.material)
        if not 16 <= round(ratio := tube.width / tube.thickness) <= 35:
            message = f"B/t is {ratio:.3g}, outside the range of Ayers's tests, 16 to 35"
            doubt(Fault(message, "Neither theory has been tested here.", "tube"))
    result = Result(model, section, tuple(cases), (), selection, column, tube, prepared.structure)
    return _with_strains(result, doubt) if model.gauges or model.rosettes else result


def solve(
    model: Model, prepared: Prepared, progress: Progress | None = None
) -> tuple[Result, list[Fault]]:
    """Returns the result and any doubts about it. For a selection, `prepared` is of any shape."""
    doubts: list[Fault] = []
    with checked_arithmetic():
        return _solved(model, prepared, doubts.append, progress or (lambda *_: None)), doubts


@contextmanager
def checked_arithmetic() -> Iterator[None]:
    """Turns overflow and the like into an error, so that no NaN can reach a report."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise", under="ignore"):
            yield
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        remedy = "Look for a size, modulus, spring or load that is far out of scale with the rest."
        raise ModelError(Fault("the numbers are beyond double precision", remedy)) from error


def analyse(model: Model, progress: Progress | None = None) -> Result:
    """Solve a model. Raises `ModelError`, with every fault found.

    Args:
        model: The result is in its units.
        progress: Is told what is being done, how many are done, and of how many.

    Example:
        >>> beam, case = torab.Beam.from_spans([100]), torab.LoadCase("1", [torab.Torque(50, 8)])
        >>> model = torab.Model(torab.Properties(2, 0), torab.Material(29e3, 1e4), beam, [case])
        >>> round(torab.analyse(model).cases[0].maxima.actions["phi"].value, 9)
        0.01
    """
    if not isinstance(model, Model):
        raise fault(f"{model!r} is not a Model", "For a deck, use torab.run.")
    with checked_arithmetic():
        prepared = prepare(model, trial_section(model))
    result, doubts = solve(model, prepared, progress)
    return replace(
        result,
        warnings=tuple(str(each.worded(partial(place_text, units=model.units))) for each in doubts),
    )
