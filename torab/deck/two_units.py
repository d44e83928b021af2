"""A length in two units, such as `20 ft 6 in` or `6 m 500 mm`, which may also be two lengths."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from torab.deck.diagnostics import LineFault
from torab.deck.grammar import Head, pattern
from torab.deck.reading import Reading
from torab.deck.template import Slot

_INCHES = r"in(?:ch(?:es)?)?"
# A lookahead, since the second number of one pair may be the first of another.
_PAIR = re.compile(
    r"(?i)(?<![\w.'/])(?=(?P<first>\d{1,9}(?:\.\d*)?)"
    rf"""(?:\s{{0,9}}(?P<large>f(?:ee|oo)?t\.?|'(?!')|c?m(?!m)|{_INCHES}|"))?"""
    r"(?P<gap>[\s,;]{0,40}(?:(?:[-+&]|and)\s?)?)(?<!\d)"
    r"(?P<second>(?:\d{1,4}[- ])?\d{1,4}/[1-9]\d{0,3}|\d{1,4}(?:\.\d*|,\d+)?|\.\d+)"
    rf"""(?:\s{{0,9}}(?P<small>{_INCHES}\.?|"|''|[mc]m))?(?P<end>)(?![^\s,;%#]))"""
)
_NAMES = {"f": "ft", "'": "ft", "i": "in", '"': "in"}
_PARTS = {("ft", "in"): 12, ("m", "mm"): 1000, ("m", "cm"): 100, ("cm", "mm"): 10}
_LENGTH_UNIT = rf"(?i)f(ee|oo)?t|{_INCHES}|[mc]?m"
_LENGTHS = ("along", "length")
_MOST_PAIRS = 20
_MOST_COMBINED = 6


class _Pair(NamedTuple):
    """Two numbers side by side, of which the second may be a part of the first's unit."""

    start: int
    end: int
    first: str
    large: str  # ft, in, m or cm; empty where the number is bare
    gap: str
    second: str
    small: str

    @property
    def _size(self) -> float:
        if "/" not in self.second:
            return float(self.second.replace(",", "."))
        *whole, top, bottom = map(float, re.split("[-/ ]", self.second))
        return sum(whole) + top / bottom

    @property
    def _units(self) -> tuple[str, str]:
        """With the one that goes with the other, where only one is written."""
        small = "in" if self.large == "ft" else "mm" if len(self.second) == 3 else "cm"
        return self.large or ("ft" if self.small == "in" else "m"), self.small or small

    @property
    def is_likely(self) -> bool:
        if self.large == "in":
            return not self.small and "/" in self.second and self._size < 1
        if not self.large and re.fullmatch(r"\d+/\d+", self.second):  # 4 3/4 in
            return False
        parts = _PARTS.get(self._units, 0)
        if self.large and self.small:
            return self._size < 2 * parts
        if self._units == ("m", "cm") and not self.small and len(self.second) == 1:
            return False
        is_whole = self.first.isdigit() and (self.second.isdigit() or parts == 12)
        return is_whole and self._size < parts

    @property
    def as_one(self) -> str | None:
        """As the grammar spells it. None unless it is whole units and less than one more."""
        if self.large == "in":
            return f'{self.first}-{self.second}"'
        parts = _PARTS[self._units]
        if not self.first.isdigit() or self._size >= parts:
            return None
        if parts == 12:
            return f"{self.first}'-{'0' * (self.second[0] == '.')}{self.second}\""
        return f"{int(self.first) * parts + self._size:.12g}{self._units[1]}"

    def joined(self, head: Head, reading: Reading) -> Reading:
        one = self.as_one or ""
        one = one if len(one) <= self.end - self.start else one.removesuffix('"')
        is_too_long = not one or len(one) > self.end - self.start
        return reading if is_too_long else reading.respelled(head, self.start, self.end, one)


def _unit_name(typed: str | None) -> str:
    return "in" if typed == "''" else _NAMES.get((typed or " ")[0].lower(), (typed or "").lower())


def _pairs(reading: Reading) -> Iterator[_Pair]:
    text = re.split("[%#]", reading.text)[0]
    for found in _PAIR.finditer(text):
        end, large, small = found.end("end"), _unit_name(found["large"]), _unit_name(found["small"])
        pair = _Pair(
            found.start(), end, found["first"], large, found["gap"], found["second"], small
        )
        has_other_unit = not small and pattern("UNIT").match(text[end : end + 60].lstrip())
        if (large or small) and not has_other_unit and pair.is_likely:
            slot = reading.slot_at(pair.start)
            if not slot or (slot.end < end and slot.dimension != "text"):
                yield pair


def _is_sound(reading: Reading) -> bool:
    """Whether it fits the grammar, with units of length on lengths alone."""

    def has_its_unit(slot: Slot) -> bool:
        if slot.unit:
            is_length = bool(re.fullmatch(_LENGTH_UNIT, reading.text[slice(*slot.unit)]))
            return is_length == (slot.dimension in _LENGTHS)
        has_mark = re.search("['\"]", reading.text[slot.start : slot.end])
        return not has_mark or slot.dimension in (*_LENGTHS, "text")

    return reading.fits and all(map(has_its_unit, reading.slots))


def _mended(head: Head, apart: Reading, pairs: Sequence[_Pair]) -> Reading:
    """The line makes no sense as it stands. Join as many of the pairs as give it one."""
    # A pair with one unit is joined only to find what to suggest.
    for choice in ([each for each in pairs if each.large and each.small], pairs):
        for count in range(len(choice), 0, -1):
            if len(choice) > _MOST_COMBINED and count < len(choice):
                break
            sound = []
            for chosen in combinations(choice, count):
                joined = apart
                for pair in chosen:
                    joined = pair.joined(head, joined)
                sound += [(chosen, joined)] * _is_sound(joined)
            if len({joined.text for _, joined in sound}) == 1 and choice is not pairs:
                return sound[0][1]
            if sound:
                pair = min(sound[0][0], key=lambda each: bool(each.large and each.small))
                message = f"{apart.text[pair.start : pair.end]} may be one length or two numbers"
                raise LineFault(pair.start + 1, message, f"For one length write {pair.as_one}.")
    return apart


def _settled(head: Head, apart: Reading, pair: _Pair) -> Reading:
    """The line makes sense with the pair as two numbers. It may with one, too."""
    first, second = apart.slot_at(pair.start), apart.slot_at(pair.end - 1)
    second = second or next((s for s in apart.slots if s.unit and s.unit[1] == pair.end), None)
    if not (first and second and first.dimension in _LENGTHS) or "-" in pair.gap:
        return apart
    # Whatever its value, one number in the pair's place shows whether the command can do with it.
    fits_as_one = _is_sound(apart.respelled(head, pair.start, pair.end, "1"))
    is_spaced = not pair.gap.strip(" \xa0")
    is_place = is_spaced and pair.second != "0" and apart.is_place(pair.start)
    if not (fits_as_one or is_place):
        return apart
    if fits_as_one and is_spaced and (pair.large, pair.small) == ("ft", "in"):
        is_along = first.dimension == "along" and (first.field == second.field or float(pair.first))
        if is_along and (joined := pair.joined(head, apart)) is not apart:
            return joined
    if not float(pair.first) or ("+" in pair.gap and not pair.small):
        return apart
    if not pair.large and (first.field != second.field or first.dimension != "along"):
        return apart
    if pair.large in ("m", "cm") and len(pair.second) < 3 and second.dimension not in _LENGTHS:
        return apart
    sign = apart.text[first.start : pair.start]
    one = f"write {sign}{pair.as_one}" if pair.as_one else "write it in one unit"
    two = "write both in one unit" if second.dimension in _LENGTHS else "give each its unit"
    message = f"{' '.join(apart.text[first.start : pair.end].split())} is read as two numbers"
    return apart.remarked(first.start, message, f"For one length {one}. For two numbers, {two}.")


def with_lengths_joined(head: Head, reading: Reading) -> Reading:
    """Two units make one length where nothing else fits, as do feet and inches along the beam.

    Where it fits either way otherwise, the numbers stay apart with a warning. Raises `LineFault`.
    """
    pairs = list(_pairs(reading))
    if pairs and not _is_sound(reading):
        reading = _mended(head, reading, pairs[:_MOST_PAIRS])
        pairs = list(_pairs(reading))
    if not _is_sound(reading):
        return reading
    past = 0
    for pair in pairs[:_MOST_PAIRS]:
        if pair.start >= past and (settled := _settled(head, reading, pair)) is not reading:
            reading, past = settled, pair.end
    return reading
