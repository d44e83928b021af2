"""The .anl report."""

import textwrap
from collections.abc import Iterator
from pathlib import PurePath

from torab.analysis.results import Result
from torab.core.text import printable
from torab.core.units import Units
from torab.core.version import __version__
from torab.report.blocks import Heading, Paragraph, Steps, Table, stages, unit
from torab.report.content import report_blocks

WIDTH = 100
_WIDEST_CELL = 36


def wrapped(text: str, indent: str = "", hanging: str = "") -> list[str]:
    text = printable(text)
    if len(indent + text) <= WIDTH:
        return [indent + text]
    return textwrap.wrap(
        text,
        WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + hanging,
        break_on_hyphens=False,
    )


def table_lines(table: Table, units: Units | None) -> Iterator[str]:
    """A table too wide for the page is cut into pieces, each with its key columns."""
    has_units = any(unit(column.dimension, units) for column in table.columns)
    padded = []
    for column in table.columns:
        cells = [
            column.label,
            *[unit(column.dimension, units)] * has_units,
            "",
            *column.cells(units),
        ]
        width = max(map(len, cells))
        if width > _WIDEST_CELL:
            width = _WIDEST_CELL
            cells = [
                each if len(each) <= width else f"{each[:16]}...{each[-17:]}" for each in cells
            ]
        cells[1 + has_units] = "-" * width
        pad = str.ljust if column.is_text else str.rjust
        padded.append([pad(each, width) for each in cells])
    keys, pieces = padded[: table.keys], [padded[: table.keys]]
    for cells in padded[table.keys :]:
        if len(pieces[-1]) > len(keys) and sum(len(c[0]) + 2 for c in (*pieces[-1], cells)) > WIDTH:
            pieces.append(list(keys))
        pieces[-1].append(cells)
    for index, piece in enumerate(pieces):
        yield from ("", *wrapped(table.title + " (continued)" * bool(index)))
        yield from (("  " + "  ".join(row)).rstrip() for row in zip(*piece, strict=True))
    yield ""


def _working_lines(working: Steps) -> Iterator[str]:
    width = max(len(step.symbol) for step in working.steps)
    for step in working.steps:
        parts = stages(step, working.units)
        parts[-1] += f"   [{step.note}]" if step.note else ""
        lead = f"  {step.symbol:<{width}} = "
        if len(lead + " = ".join(parts)) <= WIDTH:
            parts = [" = ".join(parts)]
        for index, stage in enumerate(parts):
            first, *rest = wrapped(stage, " " * len(lead), "  ")
            yield (lead if not index else "= ".rjust(len(lead))) + first[len(lead) :]
            yield from rest


def _lines(result: Result) -> Iterator[str]:
    source = result.source
    yield f"TORAB {__version__}: torsional analysis of beams"
    for text in (result.model.title, *source.heading):
        yield from wrapped(text) if text else ()
    if source.name:
        yield from wrapped(f"Deck: {PurePath(source.name).name}")
    for block in report_blocks(result, "text"):
        match block:
            case Heading(text, level):
                lines = wrapped(text)
                yield from ("", *lines, ("=" if level == 1 else "-") * max(map(len, lines)))
            case Paragraph(text):
                yield from wrapped(text, hanging="  ")
            case Table():
                yield from table_lines(block, result.model.units)
            case Steps():
                yield from _working_lines(block)


def anl_text(result: Result) -> str:
    """The report, as plain text within 100 columns."""
    return "\n".join(_lines(result)).replace("\n\n\n", "\n\n").rstrip() + "\n"
