"""Runs a deck."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from torab.analysis.doubts import model_doubts
from torab.analysis.prepare import Prepared, prepare
from torab.analysis.results import Result, Source
from torab.analysis.solve import Progress, solve, trial_section
from torab.core import limits
from torab.core.units import Units
from torab.deck import nodes
from torab.deck.deck import Deck
from torab.deck.decode import decode, name_key
from torab.deck.diagnostics import DeckError, file_error
from torab.deck.evaluator import requests
from torab.deck.evaluator.context import Context
from torab.deck.evaluator.loads import read_cases, read_combinations
from torab.deck.evaluator.member import read_beam, read_bows, read_material
from torab.deck.evaluator.section import read_sections
from torab.deck.evaluator.sizes import doubt_sizes
from torab.deck.evaluator.strains import read_gauges, read_rosettes
from torab.deck.parser import parse_for
from torab.model.material import Material
from torab.model.model import Model, Select
from torab.section.drawing.dxf import Drawings, in_folder
from torab.section.section import Properties


class Evaluated(NamedTuple):
    """A deck that has been read and found sound, but not yet solved."""

    context: Context
    model: Model
    prepared: Prepared
    source: Source

    def warnings(self) -> list[str]:
        if not isinstance(self.model.section, Select):
            self.context.report("warning", model_doubts(self.model, self.prepared))
        return list(map(str, sorted(set(self.context.deck.diagnostics))))

    def solve(self, progress: Progress | None = None) -> Result:
        with self.context.catching():
            result, doubts = solve(self.model, self.prepared, progress)
            self.context.report("warning", doubts)
            warnings = sorted(set(self.context.deck.diagnostics))
            every = (*warnings, *self.context.deck.notes)
            source = self.source._replace(messages=tuple(map(str, warnings)), diagnostics=every)
            return replace(result, warnings=tuple(w.sentence for w in warnings), source=source)
        raise DeckError(self.context.deck.diagnostics)


def _too_large(name: str) -> DeckError:
    message = f"the deck is larger than the limit of {limits.DECK_BYTES // 10**6} MB"
    return file_error(name, message, "Is it a TORAB deck?")


def read_stream(stream: BinaryIO, name: str) -> str:
    data = stream.read(limits.DECK_BYTES + 1)
    if len(data) > limits.DECK_BYTES:
        raise _too_large(name)
    return decode(data)


def read_file(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path))
    except (OSError, ValueError) as error:
        message = f"cannot read the deck: {getattr(error, 'strerror', None) or error}"
        raise file_error(str(path), message, "Check the name and the folder.") from None


@contextmanager
def _without_collection() -> Iterator[None]:
    """Nodes hold no cycles, and the collector would walk a large deck's again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _stand_in(units: Units | None) -> Material:
    stress = units.ksi if units else 1.0
    return Material(29000 * stress, 11200 * stress, 50 * stress, 65 * stress, 20.0)


@_without_collection()
def evaluate(text: str, name: str, folder: Path | Drawings, legacy: bool = False) -> Evaluated:
    """Read and validate. Each part is tried even if another is faulty, to report all at once."""
    if len(text) > limits.DECK_BYTES:
        raise _too_large(name)
    return parse_for(partial(_evaluated, folder=folder, legacy=legacy), text, name)


def _evaluated(deck: Deck, folder: Path | Drawings, legacy: bool) -> Evaluated:
    context = Context(deck)
    title = context.once(deck.all(nodes.Title), "TITLE")
    context.once(deck.all(nodes.Units), "UNITS")
    units = deck.units
    beam, column, trial, prepared = None, None, None, None
    drawings = partial(in_folder, folder) if isinstance(folder, Path) else folder
    section, origin, named = read_sections(context, units, drawings, legacy)
    # Stand-ins for faulty parts keep them from being reported again as missing.
    stand_in = _stand_in(units)
    material: Material | None = stand_in
    constants = context.named_values(nodes.Constants)
    with context.catching():
        material = read_material(context, units, constants)
    with context.catching():
        beam = read_beam(context, legacy, origin, named)
    with context.catching():
        column = requests.read_column(context)
    cases = read_cases(context, origin)
    spellings = {name_key(case.name): case.name for case in cases}
    orders = deck.words("ANALYSIS FIRST ORDER", "ANALYSIS SECOND ORDER")
    if order := context.once(orders, "ANALYSIS"):
        context.source("second order", order)
    prints = requests.read_prints(context)
    model = Model(
        section=section or Properties(1.0, 1.0),
        material=stand_in if context.unread("CONSTANTS", "UNITS", "STEEL") else material,
        beam=beam,
        cases=cases,
        combinations=read_combinations(context, spellings),
        units=units,
        title=" ".join(title.text.replace("\0", " ").split()) if title else "",
        checks=requests.read_checks(context, spellings, constants, origin),
        buckling=requests.read_modes(context, prints),
        second_order=bool(order and "SECOND" in order.keywords),
        stresses_at=requests.read_places(context, nodes.StressesAt, "stresses at"),
        stations=requests.read_places(context, nodes.Stations, "station"),
        charts=requests.read_charts(context),
        column=column,
        sections=named or {},
        bows=read_bows(context),
        local_buckling="LOCAL BUCKLING" in prints,
        flexure_analogy="FLEXURE ANALOGY" in prints,
        gauges=read_gauges(context, origin),
        rosettes=read_rosettes(context),
        tube_bending="TUBE BENDING" in prints,
    )
    with context.catching():
        trial = trial_section(model) if section and not context.unread("CHECK", "UNITS") else None
    with context.catching():
        broken_beam = (context.has("beam") and not beam) or bool(deck.unread)
        lost_names = context.unread("LOADING", "COMBINATION")
        prepared = prepare(model, trial, broken_beam, lost_names)
    requests.refuse_unanswerable(context, prints, model, isinstance(section, Properties))
    if deck.is_faulty or not prepared:
        # A lost row, which has only a note, may be the cause.
        raise DeckError([*deck.diagnostics, *deck.notes], next(iter(deck.sketches), None))
    if beam:
        doubt_sizes(deck, beam)
    heading, notes = tuple(deck.heading), tuple(deck.notes)
    source = Source(deck.name, tuple(deck.lines), heading, origin, frozenset(prints), legacy)
    source = source._replace(
        notes=tuple(each.sentence for each in notes), located_notes=tuple(map(str, notes))
    )
    return Evaluated(context, model, prepared, source)


def run(path: str | os.PathLike[str], *, legacy: bool = False) -> Result:
    """Solve the deck in a file. Writes nothing; raises `DeckError` with every fault.

    Args:
        path: Of the deck. The result is in its units; under US or SI, in and kip or mm and N.
        legacy: Whether to use the 1997 numerical methods.

    Example:
        >>> torab.run("samples/first_check.tor").section.kt
        1.39
    """
    path = Path(path)
    return evaluate(read_file(path), str(path), path.parent, legacy).solve()


def run_text(text: str, *, legacy: bool = False) -> Result:
    """Solve a deck given as a string. A DXF file is looked for from the current folder.

    Args:
        text: The deck. The result is in its units; under US or SI, in and kip or mm and N.
        legacy: Whether to use the 1997 numerical methods.

    Example:
        >>> torab.run_text("UNITS US\\nSHAPE W10X49\\nEND").section.iw
        2070.0
    """
    return evaluate(text, "<text>", Path(), legacy).solve()
