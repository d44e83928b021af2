"""The self-contained HTML report."""

import base64
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import PurePath
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from torab.analysis.results import Result
from torab.core.text import printable
from torab.core.units import Units
from torab.core.version import __version__
from torab.report import check_blocks
from torab.report.blocks import (
    Block,
    Picture,
    Steps,
    Table,
    TableColumn,
    rounded,
    typeset_unit,
    unit,
)
from torab.report.calculation import first_page, later_pages
from torab.report.content import counted_warnings
from torab.report.typeset import symbol, typeset

_MOST_ROWS = 1000
_NO_CHECK = "No design check was asked for: this is an analysis only."


class _Shown(NamedTuple):
    label: str
    unit: str
    align: str
    cells: list[str]
    left_out: int


class _Line(NamedTuple):
    """The markup is this package's own, made from its formulas and from numbers."""

    symbol: Markup
    stages: list[list[Markup]]
    note: str
    is_given: bool


class Verdict(NamedTuple):
    status: str  # "pass", "fail" or "open"
    text: str
    reason: str


def verdict_of(result: Result) -> Verdict:
    governing, warned = result.governing_check, counted_warnings(len(result.warnings))
    text = check_blocks.verdict(result, is_brief=True) or _NO_CHECK
    status = governing[1].status if governing and governing[1].ratio is not None else "open"
    reason = printable(check_blocks.in_plain_words(result) or "")
    return Verdict(status, printable(text) + f" Read the {warned}." * bool(warned), reason)


def _cells(column: TableColumn, units: Units | None) -> list[str]:
    column = column._replace(values=column.values[:_MOST_ROWS])
    if column.is_input:
        return column.cells(units)
    pairs = zip(column.plain(units), column.cells(units), strict=True)
    return [rounded(value) if isinstance(value, float) else text for value, text in pairs]


def _columns(table: Table, units: Units | None) -> list[_Shown]:
    return [
        _Shown(
            column.label,
            typeset_unit(unit(column.dimension, units)),
            "left" if column.is_text else "right",
            list(map(typeset_unit, cells)) if column.label.endswith("unit") else cells,
            max(len(column.values) - _MOST_ROWS, 0),
        )
        for column in table.columns
        for cells in [_cells(column, units)]
    ]


def _lines(block: Steps) -> list[_Line]:
    return [
        _Line(
            Markup(symbol(step.symbol)),
            [list(map(Markup, stage)) for stage in typeset(step, block.units)],
            step.note,
            not step.formula,
        )
        for step in block.steps
    ]


@cache
def _environment() -> Environment:
    loader = PackageLoader("torab.report")
    return Environment(loader=loader, autoescape=True, trim_blocks=True, undefined=StrictUndefined)


def render(
    template: str,
    blocks: Iterable[Block],
    pngs: Mapping[str, bytes],
    units: Units | None,
    **values: object,
) -> str:
    return (
        _environment()
        .get_template(template)
        .render(
            blocks=list(blocks),
            pictures={name: base64.b64encode(png).decode() for name, png in pngs.items()},
            shown=lambda table: _columns(table, units),
            lines_of=_lines,
            kind_of=lambda block: type(block).__name__,
            **values,
        )
        .lstrip()
    )


def html_page(result: Result, drawn: Mapping[str, bytes] | None = None) -> str:
    """The report as one page. `drawn` has any PNG pictures that are to hand, by their keys."""
    from torab.report.pictures.gallery import gallery, sheet_pictures

    source, first, rest = result.source, list(first_page(result)), list(later_pages(result))
    wanted = {block.name for block in first + rest if isinstance(block, Picture)}
    own = {each.key: each for each in sheet_pictures(result)}
    pngs = {
        key: (key not in own and (drawn or {}).get(key)) or each.draw().to_bytes("png")
        for key, each in ({each.key: each for each in gallery(result)} | own).items()
        if key in wanted
    }
    lines = [printable(line.expandtabs()) for line in source.lines]
    if len(lines) > 120:
        lines[120:] = [f"... and {len(lines) - 120} more lines"]
    return render(
        "page.html",
        rest,
        pngs,
        result.model.units,
        first=first,
        title=printable(result.model.title) or PurePath(source.name).stem or "Torsional analysis",
        heading=map(printable, source.heading),
        version=__version__,
        deck_name=printable(PurePath(source.name).name),
        deck="\n".join(lines),
        verdict=verdict_of(result),
    )
