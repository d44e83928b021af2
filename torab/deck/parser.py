"""A whole deck to its nodes, with every fault of syntax."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterator

from torab.core import limits
from torab.deck import fields, nodes
from torab.deck.deck import Deck
from torab.deck.decode import split_lines
from torab.deck.diagnostics import DeckError
from torab.deck.fields import Field
from torab.deck.grammar import NUMBER_FIELD
from torab.deck.heading import read_heading
from torab.deck.lines import (
    LOAD_WORDS,
    Head,
    LineFault,
    Row,
    Template,
    commands,
    form_of,
    loading_name,
    split,
    template,
)

LOADS = (
    nodes.Torque,
    nodes.Distributed,
    nodes.Force,
    nodes.LineLoad,
    nodes.Moment,
    nodes.Bimoment,
    nodes.Axial,
)
_LIMITS: dict[type, tuple[str, int]] = {
    nodes.Joint: ("section joints", 2 * limits.ELEMENTS),
    nodes.Incidence: ("elements", limits.ELEMENTS),
    nodes.Arc: ("elements", limits.ELEMENTS),
    nodes.Cell: ("cells (1,000,000 elements)", limits.ELEMENTS // 3),
    nodes.BeamJoint: ("beam joints", limits.BEAM_JOINTS),
    **dict.fromkeys(LOADS, ("loads", limits.LOADS)),
}
_NUMERIC_ROW = re.compile(r"[ \t]*[0-9][0-9 \t.eE+-]*")
_LOAD_LINE = re.compile(rf"(?i)\s*(LOADING\W+)?({'|'.join(sorted(LOAD_WORDS))})\W[^%#\d]*\d")


class _Parser:
    def __init__(self, deck: Deck) -> None:
        self.deck, self.reader = deck, deck.reader
        self.head: Head = ()
        self.lost = False  # under a command that could not be read, whose rows mean nothing
        self.waiting: tuple[int, int] | None = None  # a command that has no row yet
        self.scanned = 0  # the end of the last run of bare numbers, which may be entered again
        self.counts: dict[str, int] = defaultdict(int)

    def run(self) -> None:
        deck, lines = self.deck, self.deck.lines
        if len(lines) > limits.LOADS:  # such lines are slow to parse, so count them first
            loads = [number for number, line in enumerate(lines, 1) if _LOAD_LINE.match(line)]
            if len(loads) > limits.LOADS:
                self._refuse(loads[limits.LOADS], "loads", limits.LOADS)
        ends, number = deck.all(nodes.Word), read_heading(deck)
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
            remedy = "To be sure, part numbers with blanks and use one kind of decimal mark."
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
        past = max(start, self.scanned)
        while past < len(lines) and _NUMERIC_ROW.fullmatch(lines[past]):
            past += 1
            if self.counts[name] + past - start > limit:
                self._refuse(past, name, limit)
        self.scanned = past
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
            if is_command or fault.is_unknown:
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
                and form[count:] in ((), (NUMBER_FIELD,))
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
            if words[start] == "SELF" and found[0].text.isupper() != found[start].text.isupper():
                message = "these words add the self weight; they do not name the case"
                remedy = "Put SELF WEIGHT on its own line, or write the name in double quotes."
                self.deck.report("warning", number, found[start].column, message, remedy)
        elif len(words) > 2 and form_of(words[-1:]) == (NUMBER_FIELD,):
            close = difflib.get_close_matches(words[1][:20], LOAD_WORDS, 1, 0.8)
            if close or form_of(words[-2:-1]) == (NUMBER_FIELD,):
                remedy = f"Did you mean `{close[0]}`?" if close else "Name it, as CONCENTRATED."
                raise LineFault(found[1].column, "this looks like a load of no known kind", remedy)

    def _starts_load(self, number: int, words: list[str]) -> bool:
        """Whether the words after LOADING are a load and not the name of the case."""
        if not words or words[0].split(",")[0] not in LOAD_WORDS:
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


def parse(text: str, name: str) -> Deck:
    deck = Deck(name, split_lines(text))
    _Parser(deck).run()
    return deck
