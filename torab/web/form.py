"""Writes a deck from the form for a new beam, with nothing in it that was not asked for."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from torab.core.text import printable
from torab.web import typed

# The factor on dead load where live load governs: ASCE 7 2.3 and 2.4, EN 1990 (6.10), and NBCC.
DEAD_LOAD_FACTORS = {
    "AISC LRFD": 1.2,
    "AISC ASD": 1.0,
    "EC3": 1.35,
    "EC3 UK": 1.35,
    "AISI LRFD": 1.2,
    "AISI ASD": 1.0,
    "AISI LSD": 1.25,
}
_NUMBERS = {
    "spans": typed.PLACES,
    "braces": typed.PLACES,
    "line": typed.LINE_LOAD,
    "force": typed.FORCE,
    "at": typed.PLACE,
    "offset": typed.OFFSET,
    "weight": typed.FACTOR,
}
_CHOICES = ("units", "shape", "steel", "left", "right", "height", "code")


class FormFaults(Exception):
    def __init__(self, by_field: dict[str, str]) -> None:
        self.by_field = by_field


class _Number(NamedTuple):
    value: float
    text: str

    def negated(self) -> str:
        return self.text[1:] if self.text[0] == "-" else f"-{self.text.lstrip('+')}"


def _bare(value: float) -> _Number:
    return _Number(value, f"{value:.13g}")


def _numbers(text: str, quantity: typed.Quantity, units: str) -> list[_Number]:
    """Each as it was typed, unless a neighbour in the deck could change its meaning."""
    values, doubt = typed.read_typed(text, quantity, [f"UNITS {units}"])
    if doubt:
        raise typed.Unreadable(doubt)
    words = text.split()
    is_whole = all(word[-1] != "'" and word.isascii() and word[0] != '"' for word in words)
    if len(words) == len(values) and is_whole and not set(text) & set(",;=%#"):
        return list(map(_Number, values, words))
    return list(map(_bare, values))


def _faults(numbers: Mapping[str, list[_Number]], has_weight: bool) -> Iterator[tuple[str, str]]:
    if not numbers["spans"] or min(numbers["spans"]).value <= 0:
        yield "spans", "Give the length of each span, above zero."
        return
    length = sum(each.value for each in numbers["spans"])
    for field in ("braces", "at"):
        if not all(0 <= each.value <= length * (1 + 1e-12) for each in numbers[field]):
            yield field, f"The beam runs from z = 0 to {length:.6g}."
    if not (numbers["line"] or numbers["force"] or has_weight):
        yield "line", "Give a line load or a point load, or add the self weight."
    elif numbers["offset"] and not (numbers["line"] or numbers["force"]):
        yield "offset", "There is no line load or point load to act there."
    if numbers["at"] and not numbers["force"]:
        yield "force", "Give the point load that acts at that z."
    if numbers["weight"] and numbers["weight"][0].value <= 0:
        yield "weight", "Give a factor above zero."


def _lines(given: Mapping[str, str], numbers: Mapping[str, list[_Number]]) -> Iterator[str]:
    spans = numbers["spans"]
    length = spans[0] if len(spans) == 1 else _bare(sum(each.value for each in spans))
    yield from (f"{field.upper()} {given[field]}" for field in ("units", "shape", "steel"))
    yield f"SPANS {' '.join(each.text for each in spans)}"
    for joint, end in ((1, "left"), (len(spans) + 1, "right")):
        if given[end] != "PINNED":
            yield f"SUPPORT {joint} {given[end]}"
    for z in numbers["braces"]:
        yield from (f"BRACE LATERAL {z.text}", f"BRACE TWIST {z.text}")
    if given.get("slab"):
        yield f"BRACE LATERAL 0 TO {length.text} OFFSET 0 TOP"
    (offset,), (at,) = numbers["offset"] or [_bare(0)], numbers["at"] or [_bare(spans[0].value / 2)]
    place = f"OFFSET {offset.text} {given['height']}"
    loads = [f"LINE Y 0 {length.text} {w.negated()} {place}" for w in numbers["line"]]
    loads += [f"FORCE Y {at.text} {p.negated()} {place}" for p in numbers["force"]]
    yield from ["LOADING applied", *loads] if loads else ()
    if given.get("own"):
        (factor,) = numbers["weight"] or [_bare(DEAD_LOAD_FACTORS[given["code"]])]
        yield from ("LOADING own", "SELF WEIGHT")
        yield f"COMBINATION design{' 1 applied' * bool(loads)} {factor.text} own"
    yield from (f"CHECK {given['code']}", "END")


def deck_of(fields: Mapping[str, str]) -> str:
    """Raises `FormFaults` with what is wrong in each field."""
    given = dict.fromkeys((*_CHOICES, *_NUMBERS), "")
    given |= {name: printable(text).strip() for name, text in fields.items()}
    faults = {name: "Fill this in." for name in _CHOICES if not given[name]}
    if given["code"] not in DEAD_LOAD_FACTORS:
        faults["code"] = "Choose a code."
    numbers: dict[str, list[_Number]] = {}
    for name, quantity in _NUMBERS.items():
        try:
            numbers[name] = _numbers(given[name], quantity, given["units"]) if given[name] else []
        except typed.Unreadable as reason:
            faults[name] = str(reason)
    if faults := faults or dict(_faults(numbers, bool(given.get("own")))):
        raise FormFaults(faults)
    return "\n".join(_lines(given, numbers)) + "\n"
