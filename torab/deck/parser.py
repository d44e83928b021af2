"""A whole deck to its nodes, with every fault of syntax."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, Literal, TypeVar

from torab import limits
from torab.deck import fields, nodes
from torab.deck.decode import split_lines
from torab.deck.diagnostics import MOST_ERRORS, DeckError, Diagnostic, file_error
from torab.deck.fields import Field
from torab.deck.grammar import NUMBER_FIELD
from torab.deck.lines import (
    Head,
    LineFault,
    LineReader,
    Row,
    Template,
    commands,
    form_of,
    loading_name,
    split,
    template,
)

N = TypeVar("N")

LOADS = (
    nodes.Torque,
    nodes.Distributed,
    nodes.Force,
    nodes.LineLoad,
    nodes.Moment,
    nodes.Bimoment,
    nodes.Axial,
)
_LOAD_WORDS = {
    "CONCENTRATED",
    "DISTRIBUTED",
    "FORCE",
    "LINE",
    "MOMENT",
    "BIMOMENT",
    "AXIAL",
    "SELF",
}
_LIMITS: dict[type, tuple[str, int]] = {
    nodes.Joint: ("section joints", 2 * limits.ELEMENTS),
    nodes.Incidence: ("elements", limits.ELEMENTS),
    nodes.Arc: ("elements", limits.ELEMENTS),
    nodes.Cell: ("cells (1,000,000 elements)", limits.ELEMENTS // 3),
    nodes.BeamJoint: ("beam joints", limits.BEAM_JOINTS),
    **dict.fromkeys(LOADS, ("loads", limits.LOADS)),
}
_NUMERIC_ROW = re.compile(r"[ \t]*[0-9][0-9 \t.eE+-]*")
_LOAD_LINE = re.compile(rf"(?i)\s*(LOADING\W+)?({'|'.join(sorted(_LOAD_WORDS))})\W[^%#\d]*\d")


class Deck:
    """The nodes of a deck, by kind, and the messages about it so far."""

    def __init__(self, name: str, lines: list[str]) -> None:
        self.name, self.lines = name, lines
        self.heading: list[str] = []
        self.diagnostics: list[Diagnostic] = []
        self.unread: set[str] = set()  # the first words of commands that have a faulty line
        self.nodes: dict[type, list[Any]] = defaultdict(list)
        self.reader = LineReader(lines)

    def all(self, kind: type[N]) -> list[N]:
        return self.nodes[kind]

    def words(self, *words: str) -> list[nodes.Word]:
        return [node for node in self.all(nodes.Word) if node.word in words]

    @property
    def is_faulty(self) -> bool:
        return any(each.severity == "error" for each in self.diagnostics)

    def report(
        self,
        severity: Literal["error", "warning"],
        line: int,
        column: int,
        message: str,
        remedy: str,
    ) -> None:
        source = self.lines[line - 1]
        self.diagnostics.append(
            Diagnostic(self.name, line, column, severity, message, remedy, source)
        )
        if len(self.diagnostics) > 10 * MOST_ERRORS and severity == "error":
            raise DeckError(self.diagnostics)

    def column(self, node: nodes.Node, field: str = "", repeat: int = 0) -> int:
        found = self.reader.readings.get(node.at.line) or split(self.lines[node.at.line - 1])
        places = node.at.fields.get(field, (0,))
        return found[max(places[min(repeat, len(places) - 1)], 0)].column

    def error(self, node: nodes.Node, field: str, message: str, remedy: str) -> None:
        self.report("error", node.at.line, self.column(node, field), message, remedy)

    def warn(self, node: nodes.Node, field: str, message: str, remedy: str) -> None:
        self.report("warning", node.at.line, self.column(node, field), message, remedy)


class _Parser:
    def __init__(self, deck: Deck) -> None:
        self.deck, self.reader = deck, deck.reader
        self.head: Head = ()
        self.lost = False  # under a command that could not be read, whose rows mean nothing
        self.waiting: tuple[int, int] | None = None  # a command that has no row yet
        self.counts: dict[str, int] = defaultdict(int)

    def run(self) -> None:
        deck, lines = self.deck, self.deck.lines
        if len(lines) > limits.LOADS:  # such lines are slow to parse, so count them first
            loads = [number for number, line in enumerate(lines, 1) if _LOAD_LINE.match(line)]
            if len(loads) > limits.LOADS:
                self._refuse(loads[limits.LOADS], "loads", limits.LOADS)
        ends, number = deck.all(nodes.Word), self._skip_heading()
        while number < len(lines):
            if self.head and (done := self._plain_rows(number)) > number:
                number = done
                continue
            number += 1
            if found := split(lines[number - 1]):
                self._line(number, found)
                if ends and ends[-1].word == "END":
                    break
        self._close_block()
        if not deck.words("END"):
            remedy = "Finish the deck with END, so that one cut short is noticed."
            deck.report("warning", len(lines), 1, "the deck has no END", remedy)
        elif after := next((n for n in range(number, len(lines)) if split(lines[n])), None):
            remedy = "Move it above END, or make it a comment."
            deck.report("warning", after + 1, 1, "text after END is ignored", remedy)
        for line, column, message in self.reader.notes[:5]:
            remedy = "The deck's other numbers settle it. Write it plainly to be sure."
            deck.report("warning", line, column, message, remedy)

    def _plain_rows(self, start: int) -> int:
        """Read a run of rows of bare numbers quickly, and return the index of the line after it.

        Any line that needs a closer look ends the run.
        """
        lines, head, reader = self.deck.lines, self.head, self.reader
        count = len(lines[start].split())
        if not _NUMERIC_ROW.fullmatch(lines[start]) or count > 8:
            return start
        made = template(head + (NUMBER_FIELD,) * count, len(head))
        if (
            not isinstance(made, Template)
            or not made.kind
            or made.fixed
            or any(s[3] for s in made.slots)
        ):
            return start
        if reader.has_commas and reader.style.decimal_commas:
            return start
        kind, places, readers = made.kind, made.places, [slot[1] for slot in made.slots]
        name, limit = _LIMITS.get(kind, ("rows", len(lines)))
        past = start
        while past < len(lines) and _NUMERIC_ROW.fullmatch(lines[past]):
            past += 1
            if self.counts[name] + past - start > limit:
                self._refuse(past, name, limit)
        rows, number = self.deck.all(kind), start
        try:
            for number in range(start, past):
                values = [
                    read(word) for read, word in zip(readers, lines[number].split(), strict=True)
                ]
                rows.append(kind(nodes.At(number + 1, places), *values))
            number = past
        except ValueError:
            pass
        self.counts[name] += (number - start) * (kind in _LIMITS)
        if number > start:
            self.waiting = None
        return number

    def _refuse(self, line: int, name: str, limit: int) -> None:
        self.deck.report("error", line, 1, f"more {name} than the limit of {limit:,}", "Use fewer.")
        raise DeckError(self.deck.diagnostics)

    def _line(self, number: int, found: list[Field]) -> None:
        line = self.deck.lines[number - 1]
        first = (fields.parted(found[:1]) or found)[0]
        is_command = first.text.upper() in commands()
        if self.lost and not is_command and not (first.text[0].isalpha() and len(first.text) > 2):
            return
        if is_command:
            self._close_block()
        try:
            for row in self._rows(number, line, found, first.text.upper()):
                self._keep(row, number, first.column)
        except LineFault as fault:
            self.deck.report("error", number, fault.column, fault.message, fault.remedy)
            self.waiting = None
            if is_command or (fault.is_command and "command" in fault.message):
                self.head = self._head_of(found)
                self.lost = not self.head
            self.deck.unread.add(
                self.head[0] if self.head else first.text.upper() if is_command else ""
            )

    def _head_of(self, found: list[Field]) -> Head:
        """The command of a faulty line, if that much can be read, so that its rows still can."""
        form = form_of([each.text for each in fields.parted(found)[:2]])
        for count in (2, 1):
            made = template(form[:count], 0)
            if (
                isinstance(made, Template)
                and not made.kind
                and NUMBER_FIELD in (*form[count:], NUMBER_FIELD)[:1]
            ):
                return made.head
        return ()

    def _rows(self, number: int, line: str, found: list[Field], first: str) -> Iterator[Row]:
        if first != "LOADING":
            yield self.reader.read(number, line, found, self.head)
            return
        words = [each.text.strip(",").upper() for each in found]
        start = next((n for n in (1, 2) if self._starts_load(number, words[n:])), len(found))
        name = loading_name(line, found[:start])
        yield self.reader.read(number, line, name, ())
        if start < len(found):
            yield self.reader.read(number, line, found[start:], ())
        elif form_of(words[1:])[-2:] == (NUMBER_FIELD,) * 2:
            from torab.deck.hints import near_command

            close = near_command(words[1:2])
            remedy = f"Did you mean `{close}`?" if close else "Name the load, such as CONCENTRATED."
            raise LineFault(
                found[1].column, "this looks like a load, but is of no known kind", remedy
            )

    def _starts_load(self, number: int, words: list[str]) -> bool:
        """Whether the words after LOADING are a load and not the name of the case."""
        if not words or words[0].split(",")[0] not in _LOAD_WORDS:
            return False
        if words == ["SELF", "WEIGHT"] or any(re.search(r"\d", word) for word in words):
            return True
        following = (split(self.deck.lines[n]) for n in range(number, len(self.deck.lines)))
        row = next(filter(None, following), None)
        return bool(row and re.match(r"(?i)[-+.,\d]|[XY],?$", row[0].text))

    def _keep(self, row: Row, number: int, column: int) -> None:
        self.head, self.lost = row.head, False
        self.waiting = None if row.node else (number, column)
        if row.node:
            self.deck.all(type(row.node)).append(row.node)
            if type(row.node) in _LIMITS:
                name, limit = _LIMITS[type(row.node)]
                self.counts[name] += 1
                if self.counts[name] > limit:
                    self._refuse(number, name, limit)

    def _close_block(self) -> None:
        if self.waiting:
            message = f"{' '.join(self.head)} has no rows"
            self.deck.report("warning", *self.waiting, message, "Add them, or remove the command.")
        self.waiting = None

    def _skip_heading(self) -> int:
        """Pass over untagged title lines, and return the index of the first command's line."""
        lines = self.deck.lines
        opener = re.compile(r"(?i)[\s\",;]*CROSS[-\u2010-\u2013\s,;]+SECTION[\s\",;]*([%#].*)?")
        opens = next((n for n, line in enumerate(lines[:200]) if opener.fullmatch(line)), None)
        for index, line in enumerate(lines):
            if found := split(line):
                if self._is_command(index + 1, found, opens is not None):
                    return index
                self.deck.heading.append(line.strip())
            if len(self.deck.heading) > 200:
                break
        remedy = "A deck starts with CROSS-SECTION, or with UNITS and SHAPE."
        raise file_error(self.deck.name, "this is not a TORAB deck: no command was found", remedy)

    def _is_command(self, number: int, found: list[Field], section_follows: bool) -> bool:
        """Whether a line above any command is one, even misspelt, and not a title."""
        words = [each.text for each in fields.parted(found)] or ["?"]
        first = words[0].upper()
        if first == "TITLE" or (first == "UNITS" and len(words) <= 3):
            return True
        if section_follows and first in ("LOADING", "SHAPE", "SELECT", "DXF", "END"):
            return False
        try:
            self.reader.read(number, self.deck.lines[number - 1], found, ())
        except LineFault:
            from torab.deck.hints import near_command

            close = near_command(words, 0.85) if len(words) <= 3 else None
            return close == "UNITS" or bool(not section_follows and close and len(close) > 6)
        return True


def parse(text: str, name: str) -> Deck:
    deck = Deck(name, split_lines(text))
    _Parser(deck).run()
    return deck
