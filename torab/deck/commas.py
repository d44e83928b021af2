"""What a comma between digits means: a decimal mark, a thousands mark or a separator."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import pairwise

_DECIMAL = r"[+-]?\d*,\d+([EeDd][+-]?\d+)?"
_THOUSANDS = r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"
_DOTTED_THOUSANDS = r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"
_NUMERIC = r"[+-]?[.,]?\d"


class Ambiguous(Exception):
    """A number that reads two ways. Its arguments are the two readings."""


def is_one_number(text: str) -> bool:
    forms = (_DECIMAL, _THOUSANDS, _DOTTED_THOUSANDS)
    return any(re.fullmatch(form, text.rstrip("\"'")) for form in forms)


def is_decimal(text: str) -> bool:
    return text.count(",") == 1 and "." not in text


def _chunks(line: str) -> list[str]:
    """What stands between blanks and semicolons, before any comment."""
    line = re.sub(r'(?<![^\s,;])"|"(?![^\s,;])', ";", re.split("[%#]", line)[0])
    return [chunk for chunk in re.split(r"[\s;=]+", line.replace(";,", ";")) if chunk.strip(",")]


def blanks_part_numbers(line: str) -> bool:
    """Whether two numbers stand side by side with no comma between them."""
    return any(
        re.match(_NUMERIC, first) and re.match(_NUMERIC, second) and not first.endswith(",")
        for first, second in pairwise(_chunks(line))
    )


class Style:
    """How a deck writes its numbers, from those that leave no doubt."""

    def __init__(self, data_lines: Callable[[], Iterable[str]]) -> None:
        self._data_lines = data_lines

    @cached_property
    def _evidence(self) -> tuple[bool, bool]:
        return self._marks_in(self._data_lines())

    @cached_property
    def decimal_commas_apart_from_braces(self) -> bool:
        """`BRACE LATERAL 5,15` is no evidence for itself, since it may be meant as a list."""
        lines = (line for line in self._data_lines() if not re.match(r"(?i)\W*BRACE\b", line))
        return self._marks_in(lines) == (False, True)

    @staticmethod
    def _marks_in(lines: Iterable[str]) -> tuple[bool, bool]:
        """Whether these have a decimal point, and whether a decimal comma."""
        points = commas = False
        for line in lines:
            if "," not in line and (points or "." not in line):
                continue
            for chunk in _chunks(line):
                text = chunk.rstrip(",")
                if re.fullmatch(_THOUSANDS, text) or re.fullmatch(_DOTTED_THOUSANDS, text):
                    continue
                if re.fullmatch(_DECIMAL, text) and text[0] != ",":
                    commas = commas or text.lstrip("+-")[:2] == "0," or blanks_part_numbers(line)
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

    def with_point(self, text: str) -> str:
        """A number with its commas and points settled. Raises `Ambiguous`."""
        if "," not in text:
            # Among decimal commas, 29.000 may be twenty-nine thousand.
            if re.fullmatch(r"[+-]?[1-9]\d{0,2}\.\d{3}", text) and self.decimal_commas:
                raise Ambiguous(text.replace(".", ""), text.replace(".", ","))
            return text
        if text[0] == "," and not self.decimal_commas:
            raise Ambiguous(f"0.{text[1:]}", text[1:])
        if re.fullmatch(_THOUSANDS, text.rstrip("\"'")):
            if "." in text or text.count(",") > 1 or self.decimal_points:
                return text.replace(",", "")
            if not self.decimal_commas:
                raise Ambiguous(text.replace(",", ""), text.replace(",", "."))
        return text.replace(".", "").replace(",", ".")
