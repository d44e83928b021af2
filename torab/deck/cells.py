"""Empty cells in a row from a spreadsheet. To pass over one would shift the values after it."""

import re
from itertools import pairwise

from torab.deck.diagnostics import LineFault
from torab.deck.grammar import Head
from torab.deck.reading import Reading
from torab.deck.template import Template

_MISSING = "a value is missing between two separators"
_MOST_GAPS = 40


def _has_room(head: Head, reading: Reading, position: int) -> bool:
    """Whether the line would still fit with one more value here."""
    filled = f"{reading.text[:position]} 1 {reading.text[position:]}"
    return Reading.of(head, filled).number_count > reading.number_count


def with_cells_checked(head: Head, reading: Reading, line: str) -> Reading:
    """Raises `LineFault` at an empty cell. Two tabs may instead line up a column."""
    if not isinstance(reading.made, Template):
        return reading
    gaps = [(a, b, line[a.end : b.start]) for a, b in pairwise(reading.made.words)]
    for before, after, gap in gaps:
        if max(map(gap.count, ",;")) < 2:
            continue
        is_value = after.kind == "NUMBER"
        if before.kind in ("NUMBER", "UNIT") or (is_value and _has_room(head, reading, before.end)):
            raise LineFault(before.end + 2, _MISSING, "Fill it in.")
        if is_value:
            remedy = "The row has all its values without it. Take it out."
            reading = reading.remarked(before.end + 1, "an empty cell is passed over", remedy)
    between = [gap for _, after, gap in gaps if after.kind != "UNIT"]
    # A spreadsheet puts one tab between two filled cells, and nothing else.
    is_pasted = "\t" in between and all(gap and not gap.strip("\t") for gap in between)
    for before, after, gap in gaps[:_MOST_GAPS]:
        if "\t\t" not in gap or after.kind != "NUMBER" or not _has_room(head, reading, before.end):
            continue
        slot = reading.slot_at(after.start)
        is_list = any(slot and slot.field in plan.many for plan in reading.made.plans)  # type: ignore[union-attr]
        remedy = "Fill in any missing value, or use one tab."
        if is_list and before.kind not in ("NUMBER", "UNIT"):
            continue
        if is_pasted and not is_list:
            raise LineFault(before.end + 2, "two tabs stand round an empty cell", remedy)
        if before.kind in ("NUMBER", "UNIT") or "\t" in between:
            message = "two tabs are taken as one gap, not as an empty cell"
            return reading.remarked(before.end + 1, message, remedy)
    return reading


def _cells_before_the_values(line: str, separator: str) -> int | None:
    found = re.match(rf'([^\d%#]*?)"?[-+]?\.?\d[^{separator}]*{separator}', line)
    return found[1].count(separator) if found else None


def refuse_late_start(head: Head, reading: Reading, line: str, above: str) -> None:
    """A row whose values start further right than those of the row above it has lost its first."""
    separator = line[:1]
    if (
        not isinstance(reading.made, Template)
        or reading.made.command
        or separator not in (",", ";", "\t")
    ):
        return
    own, usual = (_cells_before_the_values(each, separator) for each in (line, above))
    if own is None or usual is None or own <= usual or not reading.made.numbers:
        return
    is_indented = separator == "\t" and re.match(r"\s*[A-Za-z]", above)
    if not is_indented and _has_room(head, reading, reading.made.numbers[0].start):
        message = "this row starts with an empty cell, where the row above has a value"
        raise LineFault(1, message, "Fill it in, or line the rows up.")
