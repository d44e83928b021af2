"""Runs the solvers that a model calls for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from torab.analysis.cases import loaded_cases, solve_case, warping_doubts
from torab.analysis.doubts import model_doubts
from torab.analysis.results import Result
from torab.analysis.validate import model_faults
from torab.beam.member import Member
from torab.core.errors import Fault, ModelError, fault, refuse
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


def _solved(model: Model, doubt: Callable[[Fault], None], progress: Progress) -> Result:
    section, selection, column, tube, rigidity = model.section, None, None, None, None
    if isinstance(section, Select):
        from torab.analysis.selection import select

        section, selection = select(model, section.family, partial(progress, "Trying shapes"))
        refuse(model_faults(model, section))
    for each in model_doubts(model, section):
        doubt(each)
    model = model.graded(section)
    cases = []
    if model.beam and model.material:
        rigidity = Member(section, model.material, model.beam).rigidity
        loaded = loaded_cases(model, section)
        for name, case in loaded.items():
            cases.append(solve_case(model, name, case, doubt))
            progress("Solving cases", len(cases), len(loaded))
        for each in warping_doubts(loaded):
            doubt(each)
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
    return Result(model, section, tuple(cases), (), selection, column, tube, rigidity)


def solve(model: Model, progress: Progress | None = None) -> tuple[Result, list[Fault]]:
    """For a model that has been validated. Returns the result and any doubts about it."""
    doubts: list[Fault] = []
    with checked_arithmetic():
        return _solved(model, doubts.append, progress or (lambda *_: None)), doubts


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
    """Solve a model made of typed objects. Raises `ModelError`, with every fault found."""
    if not isinstance(model, Model):
        raise fault(f"{model!r} is not a Model", "For a deck, use torab.run.")
    refuse(model_faults(model, trial_section(model)))
    result, doubts = solve(model, progress)
    return replace(
        result,
        warnings=tuple(str(each.worded(partial(place_text, units=model.units))) for each in doubts),
    )
