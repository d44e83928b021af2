"""A whole deck to its nodes, with every fault of syntax.

The grammar is run a line at a time, so that one fault hides no other.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import TypeVar

from torab.core.units import Units
from torab.deck import comments, nodes
from torab.deck.counts import LIMITS, Limit, first_row_too_many
from torab.deck.deck import Deck
from torab.deck.decode import garbled_places, name_key, plain, split_lines
from torab.deck.diagnostics import DeckError, LineFault, Remark
from torab.deck.grammar import Head, commands, fitting, pattern
from torab.deck.heading import MARK_IT, read_heading, titles_to_try
from torab.deck.lines import LineReader, Row
from torab.deck.template import Template, template

T = TypeVar("T")

_MOST_ALIKE = 20  # messages with one remedy; a long table would repeat its doubt on every row


class _Parser:
    def __init__(self, deck: Deck, first: int) -> None:
        self.deck, self.first, self.reader = deck, first, LineReader(deck)
        self.head: Head = ()
        self.lost = False  # under a command that could not be read, whose rows mean nothing
        self.waiting: tuple[int, int] | None = None  # a command that has no row yet
        self.counts: dict[str, int] = defaultdict(int)
        self.pending: list[tuple[int, Remark]] = []  # doubts that the rest of the deck settles

    def run(self) -> None:
        deck, lines = self.deck, self.deck.lines
        if too_many := first_row_too_many(lines, self.first):
            self._refuse(*too_many)
        self.reader.shouting = any(word.isupper() for word in lines[self.first].split()[:1])
        self._find_units()
        words, number = deck.all(nodes.Word), 0
        while number < len(lines) and not (words and words[-1].keywords == "END"):
            number += 1
            start = lines[number - 1].lstrip()[:1]
            if start in ("%", "#"):
                if not self.reader.shouting or comments.MAY_HIDE.search(lines[number - 1]):
                    self._comment(number)
            elif start.isdigit() and self.head and (past := self._bare_rows(number - 1)) >= number:
                number = past
            elif start and number > self.first:
                self._line(number, lines[number - 1])
        self._close_block()
        self._settle_doubts()
        after = (n for n in range(number, len(lines)) if re.match(r"\s*[^\s%#,;=]", lines[n]))
        if not deck.words("END"):
            remedy = "Finish the deck with END, so that one cut short is noticed."
            deck.report("warning", len(lines), 1, "the deck has no END", remedy)
        elif index := next(after, None):
            remedy = "Move it above END, or make it a comment."
            deck.report("warning", index + 1, 1, "text after END is ignored", remedy)

    def _find_units(self) -> None:
        """They may stand anywhere, and every number needs them."""
        either, values = pattern("UNITS", "END"), self.reader.values
        for number, line in enumerate(self.deck.lines[self.first :], self.first + 1):
            if line[:1].isdigit() or not (
                found := either.match(line.replace('"', " ").strip(" \t\xa0,;"))
            ):
                continue
            values.units_are_faulty |= found.lastgroup == "UNITS"
            with suppress(LineFault):
                (node,) = self.reader.read(number, (), line).nodes
                if isinstance(node, nodes.Units):
                    self.deck.units = Units(node.system or node.length_unit, node.force_unit)
                    values.use(self.deck.units)
                return

    def _comment(self, number: int) -> None:
        line = plain(self.deck.lines[number - 1])
        try:
            if self.counts[""] < _MOST_ALIKE:
                self._say(number, comments.whole_line(self.head, line, self.reader.shouting))
            else:
                comments.refuse_spreadsheet_error(line, len(line) - len(line.lstrip()))
        except LineFault as fault:
            self._fault(number, fault)

    def _bare_rows(self, start: int) -> int:
        """Take a run of rows of bare numbers quickly. Returns the index of the line after it."""
        for node in self.reader.bare_rows(start, self.head):
            self._add(node)
            self.waiting, start = None, start + 1
        return start

    def _line(self, number: int, line: str) -> None:
        try:
            if mark := comments.other_mark(line):
                line = self._without_other_comment(number, line, mark)
            self._keep(number, self.reader.read(number, self.head, line))
        except LineFault as fault:
            self._recover(number, plain(line), fault)

    def _without_other_comment(self, number: int, line: str, mark: re.Match[str]) -> str:
        made = template(self.head, plain(line))
        command = made.command if isinstance(made, Template) else None
        message, remedy = f"{mark[0]} does not start a comment", "Start a comment with % or #."
        if command in ("TITLE", "DXF") or (
            f'"{line}'.count('"', 0, mark.start() + 1) % 2 == 0 and command
        ):
            return line
        if command == "LOADING":
            self._say(number, Remark(mark.start() + 1, f"{message}, and is in the name", remedy))
            return line
        self.deck.report("error", number, mark.start() + 1, message, remedy)
        return line[: mark.start()]

    def _keep(self, number: int, row: Row) -> None:
        made = row.made
        if not made.words or (self.lost and not made.command):
            return
        if self.waiting and made.command:
            self._close_block()
        self.head, self.lost = made.head, False
        self.waiting = (number, made.words[0].start + 1) if made.is_waiting else None
        for remark in row.remarks:
            self._say(number, remark)
        if made.command in ("POLYGON", "HOLE"):
            self._add(
                nodes.Ring(nodes.Location(number, {"": (made.words[0].start + 1,)}), made.command)
            )
        for node in row.nodes:
            self._add(node)

    def _add(self, node: nodes.Node) -> None:
        self.deck.nodes[type(node)].append(node)
        if limit := LIMITS.get(type(node)):
            self.counts[limit.name] += 1
            if self.counts[limit.name] > limit.most:
                self._refuse(node.at.line, limit)

    def _refuse(self, number: int, limit: Limit) -> None:
        message = f"more {limit.name} than the limit of {limit.most:,}"
        self.deck.report("error", number, 1, message, "Use fewer.")
        raise DeckError(self.deck.diagnostics)

    def _say(self, number: int, remark: Remark | None) -> None:
        if not remark:
            return
        if remark.kind not in ("warning", "note"):
            self.pending.append((number, remark))
            return
        self.counts[remark.remedy] += 1
        if (count := self.counts[remark.remedy]) <= _MOST_ALIKE:
            message = remark.message + "; later lines like it are not listed" * (
                count == _MOST_ALIKE
            )
            severity = "note" if remark.kind == "note" else "warning"
            self.deck.report(severity, number, remark.column, message, remark.remedy)  # type: ignore[arg-type]

    def _fault(self, number: int, fault: LineFault, command: str = "") -> None:
        remedy = f"{fault.remedy} {MARK_IT}" if number == self.first + 1 else fault.remedy
        self.deck.report("error", number, fault.column, fault.message, remedy)
        self.deck.unread.add(self.head[0] if self.head else command)

    def _recover(self, number: int, line: str, fault: LineFault) -> None:
        """Report a faulty line, and find the command that the rows below it belong to."""
        from torab.deck.hints import is_header_row
        from torab.deck.mend import mended

        if is_header_row(self.head, line):
            message = "this is a row of labels, not of values"
            self.deck.report("error", number, 1, message, "Start it with %, or remove it.")
            return
        tokens = fitting(self.head, line.replace('"', " "))[0]
        command = tokens[0].type if tokens and tokens[0].type in commands() else None
        if self.lost and not command and not re.match(r"\s*[A-Za-z]{3}", line):
            return
        if command:
            self._close_block()
        self.waiting = None
        if command or fault.is_unknown:
            openings = (" ".join(tokens[:count]) for count in (2, 1))
            trials = (template((), text) for text in (mended(self.head, line) or "", *openings))
            made = next(
                (each for each in trials if isinstance(each, Template) and each.words), None
            )
            self.head = made.head if made else ()
            self.lost = not self.head
        self._fault(number, fault, command or "")
        self.deck.unread.update([command] if command else [])

    def _close_block(self) -> None:
        if self.waiting:
            message = f"{' '.join(self.head)} has no rows"
            self.deck.report("warning", *self.waiting, message, "Add them, or remove the command.")
        self.waiting = None

    def _settle_doubts(self) -> None:
        """Doubts about a line that depend on the deck's other cases, or on its beam."""
        deck, openings = self.deck, self.deck.all(nodes.Loading)
        if not self.pending:
            return
        names = {node.at.line: name_key(node.case_name) for node in openings}
        used = {name_key(n) for node in deck.all(nodes.Combination) for n in node.load_case}
        used |= {name_key(name) for node in deck.all(nodes.Check) for name in node.case}
        known = {*names.values(), *(name_key(node.name) for node in deck.all(nodes.Combination))}
        end = max([sum(n.span) for n in deck.all(nodes.Spans)], default=0.0)
        end = max([end, *(joint.z for joint in deck.all(nodes.BeamJoint))])
        for number, (column, message, remedy, kind, z) in self.pending:
            if kind == "if on the beam":
                if 0 < z * (deck.units.scale("along") if deck.units else 1.0) <= end:
                    self._say(number, Remark(column, message, remedy))
            elif kind == "unnamed":
                merges = list(names.values()).count("") > 1
                deck.report("error" if merges else "warning", number, column, message, remedy)
            elif kind.endswith("name"):
                past = min((line for line in names if line > number), default=len(deck.lines) + 1)
                if not any(number <= n.at.line < past for n in deck.all(nodes.SelfWeight)):
                    is_name = names[number] in used or kind == "likely name"
                    severity = "warning" if is_name else "error"
                    deck.report(severity, number, column, message, remedy)  # type: ignore[arg-type]
            elif all(word in known for word in name_key(message.split("`")[1]).split()):
                remedy = "It names a load case. If it should count, take out the mark."
                deck.report("warning", number, column, message, remedy)


def parse(text: str, name: str) -> Deck:
    return _parsed(Deck(name, split_lines(text)), text, {})


def _parsed(deck: Deck, text: str, titles: Mapping[int, str]) -> Deck:
    first = read_heading(deck, titles)
    deck.style = deck.style_from(first)
    for line, column in list(garbled_places(text))[:1]:
        message = "this text is not in UTF-8 or Windows-1252, so it is garbled; numbers are not"
        deck.report("warning", line, column, message, "Save the deck as UTF-8.")
    _Parser(deck, first).run()
    return deck


def parse_for(use: Callable[[Deck], T], text: str, name: str) -> T:
    """What `use` makes of the deck, with a faulty first command as a title if that mends it."""
    titles: dict[int, str] = {}
    lines, refusal = split_lines(text), None
    while True:
        try:
            return use(_parsed(Deck(name, lines, is_trial=bool(titles)), text, titles))
        except DeckError as error:
            refusal = refusal or error
            if not (titles := titles_to_try(Deck(name, lines), titles, error)):
                raise refusal from None
