"""One CSV file for each table. The cases of a table share its file."""

import csv
import io
import re

from torab.analysis.results import Result
from torab.core.text import printable
from torab.report.blocks import Table, TableColumn, Value, unit
from torab.report.content import report_blocks

# Text that a spreadsheet would turn into another number, a date, a time or a truth value.
_MISREAD = re.compile(
    r"(?i)(?![1-9]\d{0,14}$|0$)[($€£]?[.,]?\d[-+\d.,/:% )e]*( ?[ap]m)?|true|false"
    r"|(\d+[-/. ]?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/. ]?\d[-\d, ]*"
    r"|\d+[-/. ]?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
)


def _cell(value: Value) -> Value:
    if isinstance(value, float):
        return float(value) + 0.0
    if isinstance(value, str):
        # A spreadsheet runs what starts like a formula, and may start a cell at a semicolon.
        text = re.sub(r"""(^|;[ "]*)(?=[-=+@])""", r"\1'", printable(value).strip())
        return f"'{text}" if _MISREAD.fullmatch(text) else text
    return value


def csv_tables(result: Result) -> dict[str, str]:
    """The text of each file, by the name of its table."""
    gathered: dict[str, list[dict[str, TableColumn]]] = {}
    for table in report_blocks(result, "data"):
        if isinstance(table, Table) and table.columns:
            rows = len(table.columns[0].values)
            columns = [TableColumn("case", [table.case] * rows)] * (table.case is not None) + [
                *table.columns
            ]
            heads = [
                (c.label or "quantity", unit(c.dimension, result.model.units)) for c in columns
            ]
            labels = [f"{label} [{name}]" if name else label for label, name in heads]
            gathered.setdefault(table.name, []).append(dict(zip(labels, columns, strict=True)))
    files = {}
    for name, pieces in gathered.items():
        labels = list(dict.fromkeys(label for piece in pieces for label in piece))
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow(labels)
        for piece in pieces:
            blank = TableColumn("", [None] * len(next(iter(piece.values())).values))
            cells = (
                map(_cell, piece.get(label, blank).plain(result.model.units)) for label in labels
            )
            writer.writerows(zip(*cells, strict=True))
        files[name] = text.getvalue()
    return files
