"""One line of a deck to one node."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from torab.core import limits
from torab.deck import fields, nodes
from torab.deck.fields import Ambiguous, Field, Style
from torab.deck.grammar import (
    NUMBER_FIELD,
    TEXT_FIELD,
    Mismatch,
    Parsed,
    number_pattern,
    parse_form,
)

Head = tuple[str, ...]

LOAD_WORDS = {
    "CONCENTRATED",
    "DISTRIBUTED",
    "FORCE",
    "LINE",
    "MOMENT",
    "BIMOMENT",
    "AXIAL",
    "SELF",
}
_MOST_FIELDS = 20_000
_SHAPE_KINDS = r"(?i)(I|CHANNEL|ZED|TEE|ANGLE|BOX|PIPE)(,|$)"


class LineFault(Exception):
    def __init__(self, column: int, message: str, remedy: str, is_unknown: bool = False) -> None:
        self.column, self.message, self.remedy = column, message, remedy
        self.is_unknown = is_unknown  # the line is neither a command nor a row of the one above


class Row(NamedTuple):
    node: nodes.Node | None  # None where a command stands alone above its rows
    head: Head  # what a further row would continue


@cache
def commands() -> frozenset[str]:
    mismatch = parse_form((NUMBER_FIELD,))
    assert isinstance(mismatch, Mismatch)
    return frozenset(mismatch.expected)


def _number(text: str) -> float:
    value = float(text.upper().replace("D", "E"))
    if not abs(value) <= limits.LARGEST_NUMBER:
        raise ValueError("is too large", "Numbers may reach 1e30.")
    return value + 0.0


def _whole(text: str) -> int:
    if text.isdigit() and len(text) <= 30:
        return int(text)
    value = _number(text)
    if not value.is_integer():
        raise ValueError("is not a whole number", "Is a value missing or out of order?")
    return int(text) if text[1:].isdigit() and len(text) <= 30 else int(value)


class Template(NamedTuple):
    """How to build a node from any line of one form. The grammar parses each form once."""

    kind: type | None
    slots: list[tuple[str, Callable[[str], object], tuple[int, ...], bool]]
    fixed: Mapping[str, object]
    places: dict[str, tuple[int, ...]]
    head: Head


def _keyword_value(form: Head, taken: tuple[int, ...]) -> str:
    return " ".join(form[index] for index in taken)


@lru_cache(maxsize=4096)
def template(form: Head, borrowed: int) -> Template | Mismatch:
    """`borrowed` leading fields come from the command above, and are not on the line."""
    parsed = parse_form(form)
    if not isinstance(parsed, Parsed):
        return parsed
    if parsed.alias == "opens":
        return Template(None, [], {}, {}, form)
    kind = getattr(nodes, parsed.alias.title().replace("_", ""))
    readers: dict[str, Callable[[str], object]] = {
        "NUMBER": _number,
        "WHOLE": _whole,
        "NAME": str,
        "TEXT": str,
    }
    slots, fixed, places = [], {}, {}
    for name in dict.fromkeys(slot[0] for slot in parsed.slots):
        own = [slot for slot in parsed.slots if slot[0] == name]
        many = kind._field_defaults.get(name) == ()
        places[name] = tuple(taken[0] - borrowed for _, _, taken in own)
        if own[0][1] in readers:
            slots.append((name, readers[own[0][1]], places[name], many))
        else:
            words = tuple(_keyword_value(form, taken) for _, _, taken in own)
            fixed[name] = words if many else words[0]
    takes_rows = kind is nodes.Series or (parsed.head and _opens(form[: parsed.head]))
    head = form[: max(parsed.head, 1)] if takes_rows else ()
    if "axis" in fixed:
        head = form[:2]
    return Template(kind, slots, fixed, places, head)


def _opens(head: Head) -> bool:
    parsed = parse_form(head)
    return isinstance(parsed, Parsed) and parsed.alias == "opens"


def form_of(words: Sequence[str]) -> Head:
    is_number = number_pattern().fullmatch
    upper = [word.upper() for word in words]
    return tuple(
        NUMBER_FIELD if is_number(word.replace("D", "E")) else word.strip("#\0") or "?"
        for word in upper
    )


def _as_text(line: str, found: list[Field], start: int, past: int | None = None) -> list[Field]:
    """Join a run of fields into one piece of free text."""
    run = found[start:past]
    if not run:
        return found
    text = run[0].text if len(run) == 1 else line[run[0].column - 1 : run[-1].end]
    rest = found[past:] if past else []
    return [*found[:start], Field(text.strip(" ,;"), run[0].column, run[-1].end, True), *rest]


def split(line: str) -> list[Field]:
    """The line's fields, commas and all, with any free text as one of them."""
    if line.lstrip()[:1] in ("", "%", "#"):
        return []
    if title := re.match(r'(?i)[\s;,]*"?(TITLE)"?(?=$|[\s,;:])[\s,;:]*(.*)', line):
        # In a title, "50% load" and "Beam #3" are not comments.
        text = re.split(r"(?:^|\s)[%#]+(?:\s|$)", title[2])[0].rstrip(" \t\xa0,;")
        quoted = re.fullmatch(r'"([^"]*)"', text)
        rest = [Field(quoted[1] if quoted else text, title.start(2) + 1, title.end(2), True)]
        return [Field("TITLE", title.start(1) + 1, title.end(1)), *(rest if text else [])]
    found = [each for each in fields.chunks(line) if each.text.strip(',"')]
    if not found:
        return found
    word = re.match(r",*([A-Za-z]+),+(?=.)", found[0].text)
    if word and word[1].upper() in ("SHAPE", "SELECT", "DXF", "LOADING"):
        found = fields.parted(found[:1]) + found[1:]
    first = found[0].text.strip(",").upper()
    if first == "SHAPE" and len(found) > 1:
        sized = re.match(_SHAPE_KINDS, found[1].text) and not re.search(
            r"(?i)(STD|XS),*$", found[-1].text
        )
        return found if sized else _as_text(line, found, 1)
    if first == "DXF" and len(found) > 2 and re.fullmatch(r"[-+.,\dEeDd]+", found[-1].text):
        return _as_text(line, found, 1, -1)
    return _as_text(line, found, 1) if first in ("SELECT", "DXF") else found


def loading_name(line: str, found: list[Field]) -> list[Field]:
    """The fields of a LOADING line that holds no load, with the rest of it as the name."""
    if len(found) < 2:
        return fields.parted(found)
    # An equals sign parts fields elsewhere, but may begin a name.
    start = len(line) - len(line[found[0].end :].lstrip(" \t\xa0,;"))
    text = line[start : found[-1].end].rstrip(",")
    if len(found) == 2 and text.startswith('"'):
        text = found[1].text
    return [*fields.parted(found[:1]), Field(text, start + 1, found[-1].end, True)]


class LineReader:
    def __init__(self, lines: list[str]) -> None:
        self.style = Style(lines)
        self.has_commas = any("," in line for line in lines)
        self.readings: dict[int, list[Field]] = {}  # by line, to place later messages
        self.notes: list[tuple[int, int, str]] = []

    def read(self, number: int, line: str, found: list[Field], above: Head) -> Row:
        if len(found) > _MOST_FIELDS or line.count(",") > _MOST_FIELDS:
            raise LineFault(
                1, f"the line has over {_MOST_FIELDS:,} fields", "Put each row on its own line."
            )
        found, made, form = self._reading(number, found, above)
        self.readings[number] = found
        if isinstance(made, Mismatch):
            raise self._unparsed(found, form, made)
        if column := fields.empty_field(line, found):
            raise LineFault(column, "a value is missing between two separators", "Fill it in.")
        values = dict(made.fixed)
        for name, reader, places, many in made.slots:
            read = tuple(self._value(number, reader, found[place]) for place in places)
            values[name] = read if many else read[0]
        return Row(
            made.kind(nodes.At(number, made.places), **values) if made.kind else None, made.head
        )

    def _value(self, number: int, reader: Callable[[str], object], field: Field) -> object:
        if reader is str:
            return field.text
        try:
            if not self.has_commas:
                return reader(field.text)
            self.style.check_point(field.text)
            plain = self.style.plain(field.text)
            if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", field.text):
                self.notes.append((number, field.column, f"{field.text} is read as {plain}"))
            return reader(plain)
        except Ambiguous as doubt:
            message = f"{field.text} is ambiguous: it may mean {doubt.args[0]} or {doubt.args[1]}"
            remedy = "Write it with no thousands separator, and use one kind of decimal mark."
            raise LineFault(field.column, message, remedy) from None
        except ValueError as error:
            raise LineFault(
                field.column, f"{field.text[:40]} {error.args[0]}", error.args[1]
            ) from None

    def _match(self, found: list[Field], above: Head) -> tuple[Template | Mismatch, Head]:
        own = form_of([fields.with_points(each.text) for each in found])
        own = tuple(TEXT_FIELD if f.is_text else word for f, word in zip(found, own, strict=True))
        if own[0] in commands():
            above = ()
        elif own[0] in ("X", "Y"):
            above = above[:1]
        made = template(above + own, len(above))
        if isinstance(made, Mismatch) and made.position <= len(above) and own[0][0].isalpha():
            from torab.deck.hints import near_command

            # A word that fits no row here is more likely a misspelt command.
            if near_command([each.text for each in found]) or not any(
                map(str.isupper, made.expected)
            ):
                return template(own, 0), own
        return made, above + own

    def _reading(
        self, number: int, found: list[Field], above: Head
    ) -> tuple[list[Field], Template | Mismatch, Head]:
        """Of the two ways to read a line's commas, the one that fits."""
        whole, parted = fields.whole(found), fields.parted(found)
        first = (whole, *self._match(whole, above))
        if whole == parted:
            return first
        second = (parted, *self._match(parted, above))
        doubtful = next(each for each in whole if each not in parted)
        decimal = doubtful.text.count(",") == 1 and "." not in doubtful.text
        # A row that is short of a value must not make it up from the halves of a decimal.
        settled = fields.parted_by_blanks(found) or (decimal and self.style.decimal_commas)
        if isinstance(second[1], Mismatch):
            further = isinstance(first[1], Mismatch) and second[1].position > first[1].position
            return second if further and not settled else first
        if isinstance(first[1], Mismatch):
            return first if settled and decimal else second
        if (settled or re.match(r"[+-]?0,\d+$", doubtful.text)) and not (
            decimal and any("." in each.text for each in whole)
        ):
            if decimal and self.style.has_points:
                message = f"{doubtful.text} is read as one number, not as two"
                self.notes.append((number, doubtful.column, message))
            return first
        if (
            self.style.decimal_points
            and not settled
            and not re.match(r"[+-]?\d{1,3},\d{3}", doubtful.text)
        ):
            return second
        raise LineFault(
            doubtful.column,
            f"{doubtful.text} is ambiguous: it may be one number or several",
            "Part numbers with a blank, and write decimals with a point.",
        )

    def _unparsed(self, found: list[Field], form: Head, mismatch: Mismatch) -> LineFault:
        from torab.deck.hints import explain

        borrowed = len(form) - len(found)
        message, remedy = explain(form, [*form[:borrowed], *(f.text for f in found)], mismatch)
        at = max(mismatch.position - borrowed, 0)
        if any("," in each.text and not each.is_text for each in found):
            remedy += " A comma between digits is read as a decimal mark here."
        column = found[at].column if at < len(found) else found[-1].end + 1
        return LineFault(column, message, remedy, mismatch.position == 0)
