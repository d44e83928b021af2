"""Splits a line into fields, and settles what its commas mean."""

import re
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

_SAME = {"\u2212\u2010\u2011\u2012\u2013": "-", "\ufeff\u200b\u2060": " ", "\u201c\u201d": '"'}
_PLAIN = str.maketrans({each: plain for odd, plain in _SAME.items() for each in odd})
_FIELD = re.compile(r'"([^"]*)"(?=[\s;,%#]|$)|[%#].*|[^\s;=%#]+')

_DECIMAL_COMMA = r"[+-]?(\d+,\d*|,\d+)([EeDd][+-]?\d+)?"
_THOUSANDS = r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"
_DOTTED_THOUSANDS = r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"


class Field(NamedTuple):
    text: str
    column: int  # from 1
    end: int  # the index just past it in the line
    is_text: bool = False


def chunks(line: str) -> list[Field]:
    """Fields as blanks, semicolons and equals signs part them, with their commas still in."""
    found = []
    line = line.translate(_PLAIN)
    if '"' in line:  # beside a quoted field a comma can only be a separator
        line = re.sub(
            r'(,?)("[^"]*")(,?)', lambda m: ";" * len(m[1]) + m[2] + ";" * len(m[3]), line
        )
    for match in _FIELD.finditer(line):
        if match[0][0] in "%#":
            break
        text = match[0] if match[1] is None else match[1]
        found.append(Field(text, match.start() + 1, match.end()))
    return [each for each in found if each.text]


def _is_quoted(chunk: Field) -> bool:
    return chunk.end - chunk.column >= len(chunk.text)


def parted(fields: Iterable[Field]) -> list[Field]:
    """With every comma as a separator."""
    found = []
    for field in fields:
        if field.is_text or _is_quoted(field) or ("," not in field.text and '"' not in field.text):
            found.append(field)
            continue
        for match in re.finditer(r"[^,]+", field.text):
            start = field.column + match.start()
            found.append(Field(match[0].strip('"'), start, start + len(match[0]) - 1))
    return [each for each in found if each.text]


def _core(chunk: Field) -> str:
    """Without commas that can only be separators or idle decimal marks."""
    text = chunk.text.rstrip(",")
    return text if re.fullmatch(_DECIMAL_COMMA, text) else text.lstrip(",")


def _is_one_number(text: str) -> bool:
    forms = (_DECIMAL_COMMA, _THOUSANDS, _DOTTED_THOUSANDS)
    return "," in text and any(re.fullmatch(form, text) for form in forms)


def whole(fields: Iterable[Field]) -> list[Field]:
    """With a comma between digits as part of the number, wherever it can be."""
    found = []
    for field in fields:
        if "," in field.text and not field.is_text and _is_one_number(_core(field)):
            found.append(field._replace(text=_core(field)))
        else:
            found += parted([field])
    return found


def with_points(text: str) -> str:
    """Enough of a reading to tell whether a field is a number."""
    if "," not in text:
        return text
    return re.sub(r"(?<=\d)[.,](?=\d{3}[.,])", "", text).replace(",", ".")


def parted_by_blanks(fields: list[Field]) -> bool:
    """Whether two numbers stand side by side with no comma between them."""
    numeric = [bool(re.match(r"[+-]?[.,]?\d", each.text)) and not each.is_text for each in fields]
    return any(
        numeric[n] and numeric[n + 1] and not fields[n].text.endswith(",")
        for n in range(len(fields) - 1)
    )


def empty_field(line: str, fields: list[Field]) -> int | None:
    """The column of a blank between two separators, where a number was evidently left out."""
    for before, after in pairwise(fields if "," in line or ";" in line else ()):
        between = line[before.end : after.column - 1]
        doubled = between.count(";") > 1 or between.count(",") > 1
        if doubled and re.match(r"[+-]?[.,]?\d", before.text):
            return before.end + 2
    return None


class Ambiguous(Exception):
    """A number that reads two ways. Its arguments are the two readings."""


class Style:
    """How the deck writes its numbers, from those that leave no doubt."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = lines

    @cached_property
    def _evidence(self) -> tuple[bool, bool]:
        points = commas = False
        for line in self._lines:
            if ("," not in line and (points or "." not in line)) or re.match(r"(?i)\s*TITLE", line):
                continue
            fields = chunks(line)
            if not fields or not re.match(r"(?i)[+-]?[.,]?\d|[A-Z]{1,2}$|" + _DATA, fields[0].text):
                continue
            for field in fields:
                text = _core(field)
                if re.fullmatch(_THOUSANDS, text) or re.fullmatch(_DOTTED_THOUSANDS, text):
                    continue
                if re.fullmatch(_DECIMAL_COMMA, text) and text[0] != ",":
                    commas |= parted_by_blanks(fields) or text.lstrip("+-").startswith("0,")
                points |= bool(re.fullmatch(r"[-+\d,EeDd]*(\d\.|\.\d)[-+\d,.EeDd]*", text))
        return points, commas

    @property
    def has_points(self) -> bool:
        return self._evidence[0]

    @property
    def decimal_points(self) -> bool:
        return self._evidence == (True, False)

    @property
    def decimal_commas(self) -> bool:
        return self._evidence == (False, True)

    def plain(self, text: str) -> str:
        """A number with its commas and points settled."""
        if "," not in text:
            return text
        if text[0] == "," and not self.decimal_commas:
            raise Ambiguous(f"0.{text[1:]}", text[1:])
        if re.fullmatch(_THOUSANDS, text):
            if "." in text or text.count(",") > 1 or self.decimal_points:
                return text.replace(",", "")
            if not self.decimal_commas:
                raise Ambiguous(text.replace(",", ""), text.replace(",", "."))
        return text.replace(".", "").replace(",", ".")

    def check_point(self, text: str) -> None:
        """Among decimal commas, 29.000 may be twenty-nine thousand."""
        if re.fullmatch(r"[+-]?[1-9]\d{0,2}\.\d{3}", text) and self.decimal_commas:
            raise Ambiguous(text.replace(".", ""), text.replace(".", ","))


_DATA = (
    "JOINT|ELEM|ARC|FRAME|CELL|PROP|SHAPE|SPRING|CONST|CONC|DIST|FORCE|LINE|MOMENT|BIMOM|AXIAL"
    "|COMB|SLEND|LENGTH|THRUST|RES|LOADING"
)
