"""A result, or a faulty deck, as the data that the page shows."""

import base64
from collections.abc import Iterable
from pathlib import PurePath
from typing import Any

import numpy as np

from torab.analysis.results import CaseResult, Result
from torab.core.arrays import evenly
from torab.core.errors import fault
from torab.core.units import place_text
from torab.deck.diagnostics import MOST_ERRORS, DeckError, Diagnostic
from torab.report import calculation
from torab.report.blocks import QUANTITIES, Block, scale, typeset_unit, unit
from torab.report.case_blocks import support_blocks
from torab.report.curves import SUMMARY, sampled
from torab.report.page import render, verdict_of
from torab.report.pictures import gallery
from torab.report.section_blocks import properties_table

_MOST_POINTS = 1500
_DIAGRAMS = (*SUMMARY, "vx", "u")
Json = dict[str, Any]


def _messages(diagnostics: Iterable[Diagnostic]) -> list[Json]:
    keys = ("line", "column", "severity", "message", "remedy")
    return [{key: getattr(each, key) for key in keys} for each in diagnostics][:MOST_ERRORS]


def faulty_view(error: DeckError) -> Json:
    sketch = error.sketch and gallery.fault_entry(error.sketch).draw().to_bytes("png")
    ordered = sorted(error.diagnostics, key=lambda each: each.severity != "error")
    return {"messages": _messages(ordered), "sketch": sketch and base64.b64encode(sketch).decode()}


def _place(result: Result, case: CaseResult, z: float) -> float:
    """In the result's units. One that only rounding puts beside a load or support is on it."""
    beam, units = case.response.beam, result.model.units
    place, places = z * scale("along", units), np.r_[beam.z, case.response.breaks]
    nearest = float(places[np.abs(places - place).argmin()])
    if abs(nearest - place) <= 1e-9 * beam.length:
        return nearest
    if not beam.z[0] <= place <= beam.z[-1]:
        start, end = (place_text(each, units) for each in beam.z[[0, -1]])
        raise fault(f"z = {place_text(place, units)} is off the beam", f"Give {start} to {end}.")
    return place


def reading_view(result: Result, case: CaseResult, z: float) -> Json:
    """Each diagram's value just before and just after z, from the solution itself."""
    units, place, beam = result.model.units, _place(result, case, z), case.response.beam
    sides = np.array([place > beam.z[0], place == beam.z[-1]])
    state = case.response.at(np.array([place, place]), sides)
    values = {
        name: (getattr(state, name) / scale(QUANTITIES[name][1], units)).tolist()
        for name in _DIAGRAMS
    }
    return {"z": place / scale("along", units), "values": values}


def picture_entries(
    result: Result, case: CaseResult | None, z: float | None
) -> dict[str, gallery.Entry]:
    """By name, without those that the page draws itself."""
    drawings = dict(gallery.whole_pictures(result))
    if case:
        drawings |= gallery.case_pictures(result, case)
    entries = {name: gallery.Entry(name, name, draw) for name, draw in drawings.items()}
    if case:
        entries["loads"] = gallery.sheet_pictures(result, case)[0]
    if case and case.stresses:
        place = None if z is None else _place(result, case, z)
        entries["stress"] = gallery.station_entry(result, case, place)
    return {
        name: own for name, own in entries.items() if name not in ("twist", "bending", "member")
    }


def _diagrams(result: Result, case: CaseResult) -> Json:
    units, names = result.model.units, _DIAGRAMS
    state, size = sampled(case.response, names), scale("along", units)
    acting = {name: getattr(state, name) for name in names if getattr(state, name).any()}
    peaks = [int(pick(each)) for each in acting.values() for pick in (np.argmin, np.argmax)]
    rows = np.unique(np.r_[evenly(len(state.z), _MOST_POINTS), peaks]).astype(int)
    curves = [
        {
            "name": name,
            "label": label,
            "unit": typeset_unit(unit(dimension, units)),
            "values": (values[rows] / scale(dimension, units)).tolist(),
        }
        for name, values in acting.items()
        for label, dimension in [QUANTITIES[name]]
    ]
    beam = case.response.beam
    supports = beam.z[beam.restrained.any(axis=1)]
    along = {"z": state.z[rows] / size, "supports": supports[evenly(len(supports), 60)] / size}
    along["breaks"] = case.response.breaks[evenly(len(case.response.breaks), 60)] / size
    return {key: z.tolist() for key, z in along.items()} | {
        "unit": unit("along", units),
        "caption": gallery.caption(result, case, "Diagrams", names_case=True),
        "curves": curves,
    }


def _html(blocks: Iterable[Block], result: Result) -> str:
    return render("notebook.html", blocks, {}, result.model.units)


def result_view(result: Result, case: CaseResult | None) -> Json:
    """Its HTML is made by the report's templates, which escape all of the user's text."""
    tables: list[Block] = [calculation.cases_table(result)] if len(result.cases) > 1 else []
    tables += support_blocks(case, result) if case else ()
    tables.append(properties_table(result.section, result.model.units))
    return {
        "messages": _messages(result.source.diagnostics),
        "result": {
            "name": PurePath(result.source.name).stem,
            "title": result.model.title,
            "verdict": verdict_of(result)._asdict(),
            "summary": _html(calculation.first_page(result, with_warnings=False), result),
            "working": _html(calculation.working(result), result) if result.governing_check else "",
            "tables": _html(tables, result),
            "cases": [each.name for each in result.cases],
            "case": case and case.name,
            "diagrams": case and _diagrams(result, case),
            "pictures": list(picture_entries(result, case, None)),
        },
    }
