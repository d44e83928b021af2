"""The flexure analogy, and measured strains."""

from collections.abc import Iterator

from torab.analysis.results import CaseResult, Result
from torab.core.units import Units
from torab.report.blocks import Block, Heading, Paragraph, brief, facts, quantity, table_of
from torab.report.origins import with_deck_columns


def analogy_blocks(case: CaseResult, units: Units | None) -> Iterator[Block]:
    if not (found := case.flexure_analogy):
        return
    heads = [("flange", ""), ("moment Mf", "moment"), ("at z", "along"), ("stress Mf/Sf", "stress")]
    rows = [
        (label, moment, z, moment / found.modulus)
        for label, moment, z in (
            ("as a plain beam", found.flange_moment, found.z),
            ("exact: bimoment over h", found.exact_moment, found.exact_z),
        )
    ]
    yield table_of(
        "flexure-analogy", "Flexure analogy, to first order", heads, rows, case=case.name
    )
    yield Paragraph(
        f"Each flange carries the torques over h = {quantity(found.spacing, 'length', units)}, "
        f"with a largest shear of {quantity(found.flange_shear, 'force', units)} and a modulus Sf "
        f"of {quantity(found.modulus, 'length3', units)}. The factor that makes its moment exact "
        f"is beta = {brief(found.beta)}."
    )


def strain_summary(result: Result) -> Iterator[str]:
    units = result.model.units
    if fit := result.gauges:
        actions = [("N", fit.n, "force"), ("Mx", fit.mx, "moment"), ("My", fit.my, "moment")]
        actions.append(("bimoment", fit.bimoment, "bimoment"))
        listed = ", ".join(
            f"{name} {quantity(value, kind, units)}" for name, value, kind in actions
        )
        yield f"The gauges give {listed}"
    if result.rosettes:
        worst = max(result.rosettes, key=lambda each: each.shear)
        yield f"Rosette {worst.id} has the largest shear, {quantity(worst.shear, 'stress', units)}"


def strain_blocks(result: Result) -> Iterator[Block]:
    model = result.model
    if result.gauges or result.rosettes:
        yield Heading("Measured strains")
    if fit := result.gauges:
        heads = [("gauge", ""), ("x", "length"), ("y", "length"), ("strain", ""), ("fitted", "")]
        rows = [
            (each.id, float(each.x), float(each.y), float(each.strain), fitted)
            for each, fitted in zip(model.gauges, fit.fitted, strict=True)
        ]
        table = table_of("gauges", "Gauges, measured from the origin", heads, rows)
        yield with_deck_columns(table, result)
        actions = [("N", fit.n, "force"), ("Mx", fit.mx, "moment"), ("My", fit.my, "moment")]
        actions += [
            ("Bimoment", fit.bimoment, "bimoment"),
            ("Residual strain, rms", fit.residual, ""),
        ]
        yield facts("gauge-actions", "Actions, by least squares", actions, model.units)
    if result.rosettes:
        heads = [("rosette", ""), *((name, "stress") for name in ("s1", "s2", "largest shear"))]
        heads += [("e0 to s1", "degrees"), *((n, "stress") for n in ("s0", "s90", "shear 0-90"))]
        yield table_of("rosettes", "Stresses at the rosettes", heads, result.rosettes)
