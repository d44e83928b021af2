"""One line of a deck to its nodes, and the doubts about it."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from torab.deck import cells, comments, free_text, names, nodes
from torab.deck.deck import Deck
from torab.deck.decode import plain
from torab.deck.diagnostics import LineFault, Remark
from torab.deck.grammar import Head
from torab.deck.reading import Reading
from torab.deck.readings import reading_of
from torab.deck.template import Plan, Template, shape_of, template
from torab.deck.values import ValueReader

_LONGEST_LINE = 200_000
# These may be the thousands of a number, or an empty cell.
_PADDED = re.compile(r" 0\d\d|\t\t")
_PADDED_LOAD = re.compile(r"\d \d\d\d|\t\t|^\t")

BareRow = tuple[Plan, list[Callable[[str], object]]]


class Row(NamedTuple):
    nodes: list[nodes.Node]
    made: Template
    remarks: list[Remark]


class LineReader:
    def __init__(self, deck: Deck) -> None:
        self.deck = deck
        self.values = ValueReader(deck.style, any("," in line for line in deck.lines))
        self.shouting = True  # the deck's commands are in capitals
        self._bare: dict[Head, dict[str, BareRow | None]] = {}

    def read(self, number: int, head: Head, typed: str) -> Row:
        """Raises `LineFault`."""
        if len(typed) > _LONGEST_LINE:
            message = f"the line has over {_LONGEST_LINE:,} characters"
            raise LineFault(1, message, "Put each row on its own line.")
        reading = self._reading(number, head, plain(typed))
        made, remarks = reading.made, list(reading.remarks)
        if not isinstance(made, Template):
            from torab.deck.hints import explained

            comments.refuse_spreadsheet_error(typed, len(re.split("[%#]", typed)[0]))
            raise explained(head, reading.text, made.position)
        if number > 1 and head:
            cells.refuse_late_start(head, reading, plain(typed), self.deck.lines[number - 2])
        built = [
            self.values.node(plan, number, typed, reading.text, remarks) for plan in made.plans
        ]
        if made.words and ("%" in typed or "#" in typed):
            remarks += self._comment(number, head, reading, made, built)
        if made.command == "TITLE":
            remarks += self._title(reading.text, made)
        return Row(built, made, remarks)

    def bare_rows(self, start: int, head: Head) -> Iterator[nodes.Node]:
        """The nodes of the lines from this index, until one needs a closer look."""
        lines, known = self.deck.lines, self._bare.setdefault(head, {})
        padded = _PADDED_LOAD if head[0] in ("DISTRIBUTED", "LINE") else _PADDED
        for index in range(start, len(lines)):
            line = lines[index]
            if (shape := shape_of(line)) not in known:
                known[shape] = self._bare_row(head, shape)
            if not (row := known[shape]) or padded.search(line):
                return
            plan, readers = row
            try:
                values = [read(word) for read, word in zip(readers, line.split(), strict=True)]
            except ValueError:
                return
            yield plan.kind(nodes.Location(index + 1, plan.columns), *values)

    def _bare_row(self, head: Head, shape: str) -> BareRow | None:
        made = None if shape.strip("0 \t.eE+-") or len(shape) > 200 else template(head, shape)
        if not isinstance(made, Template) or made.command or len(made.plans) != 1:
            return None
        readers = self.values.bare_readers(made.plans[0])
        return (made.plans[0], readers) if readers else None

    def _reading(self, number: int, head: Head, line: str) -> Reading:
        reading = reading_of(head, line, lambda: self.deck.style)
        if names.is_loading(head, reading):
            return names.loading_reading(head, reading, self._row_follows(number))
        if isinstance(reading.made, Template):
            return reading
        return names.deflection_reading(head, reading) or names.combination_reading(head, reading)

    def _row_follows(self, number: int) -> bool:
        lines = self.deck.lines
        below = (lines[index].lstrip(' \t\xa0,;"') for index in range(number, len(lines)))
        row = next((line for line in below if line[:1] not in ("", "%", "#")), "")
        return bool(re.match(r'(?i)[-+.\d]|[XYZ](?![^\s,;"])', plain(row)))

    def _comment(
        self, number: int, head: Head, reading: Reading, made: Template, built: list[nodes.Node]
    ) -> list[Remark]:
        def changes(line: str) -> bool:
            with suppress(LineFault):
                other = self.read(number, head, line).nodes
                return [_values(node) for node in other] != [_values(node) for node in built]
            return False

        remark = comments.trailing(head, reading.text, made, self.shouting, changes)
        return [remark] if remark else []

    def _title(self, line: str, made: Template) -> list[Remark]:
        start = made.words[-1].start
        text = line[start : made.end]
        tail = free_text.command_tail(text) if len(made.words) > 1 and not text.isupper() else None
        if not tail or not text[tail:].split()[0].isupper():
            return []
        message = "this is taken as part of the title, though it could be a command"
        return [Remark(start + tail + 1, message, "If it is one, give it its own line.")]


def _values(node: nodes.Node) -> tuple[object, ...]:
    assert isinstance(node, tuple)
    return node[1:]
