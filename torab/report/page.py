"""The self-contained HTML report."""

import base64
from collections.abc import Iterable, Mapping
from pathlib import PurePath
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from torab.analysis.results import Result
from torab.core.text import printable
from torab.core.units import Units
from torab.core.version import __version__
from torab.report.blocks import Block, Paragraph, Table, stages, unit
from torab.report.content import headline, report_blocks
from torab.report.pictures.gallery import gallery, member_sketch

_MOST_ROWS = 1000
_NO_CHECK = "No design check was asked for: this is an analysis only."


class _Shown(NamedTuple):
    label: str
    unit: str
    align: str
    cells: list[str]
    left_out: int


def render(
    template: str,
    blocks: Iterable[Block],
    pngs: Mapping[str, bytes],
    units: Units | None,
    **values: object,
) -> str:
    def shown(table: Table) -> list[_Shown]:
        return [
            _Shown(
                column.label,
                unit(column.dimension, units),
                "left" if column.is_text else "right",
                column._replace(values=column.values[:_MOST_ROWS]).cells(units),
                max(len(column.values) - _MOST_ROWS, 0),
            )
            for column in table.columns
        ]

    environment = Environment(
        loader=PackageLoader("torab.report"),
        autoescape=True,
        trim_blocks=True,
        undefined=StrictUndefined,
    )
    return (
        environment.get_template(template)
        .render(
            blocks=list(blocks),
            pictures={name: base64.b64encode(png).decode() for name, png in pngs.items()},
            shown=shown,
            stages=stages,
            kind_of=lambda block: type(block).__name__,
            **values,
        )
        .lstrip()
    )


def html_page(result: Result, drawn: Mapping[str, bytes] | None = None) -> str:
    """The report as one page. `drawn` has any PNG pictures that are to hand, by their keys."""
    source, governing = result.source, result.governing_check
    pngs = {
        each.key: (drawn or {}).get(each.key) or each.draw().to_bytes("png")
        for each in gallery(result)
    }
    if result.cases:
        pngs["member"] = member_sketch(result).to_bytes("png")
    lines = [printable(line.expandtabs()) for line in source.lines]
    if len(lines) > _MOST_ROWS:
        lines[_MOST_ROWS:] = [f"... and {len(lines) - _MOST_ROWS} more lines"]
    leading = headline(result)
    return render(
        "page.html",
        (block for block in report_blocks(result, "page") if block != Paragraph(leading or "")),
        pngs,
        result.model.units,
        title=printable(result.model.title) or PurePath(source.name).stem or "Torsional analysis",
        heading=map(printable, source.heading),
        version=__version__,
        deck_name=printable(PurePath(source.name).name),
        deck="\n".join(lines),
        verdict=leading if governing else f"{_NO_CHECK} {leading}".strip(),
        status={"pass": "pass", "fail": "fail"}.get(
            governing[1].status if governing else "", "open"
        ),
    )
