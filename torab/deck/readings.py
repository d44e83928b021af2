"""Of the ways in which a line could be meant, the one that the grammar accepts.

Where two readings fit and nothing settles it, that is an error or a warning.
"""

import re
from collections.abc import Callable
from itertools import pairwise

from torab.deck import commas
from torab.deck.cells import with_cells_checked
from torab.deck.commas import Style
from torab.deck.diagnostics import LineFault, Remark
from torab.deck.grammar import Head, Mismatch, fitting
from torab.deck.reading import Reading
from torab.deck.template import Slot, Template
from torab.deck.two_units import with_lengths_joined

_QUOTED_FIELD = r'(?<![^\s,;=])"([^"\s]*)"(?![^\s,;=%#])'
_STRAY_QUOTE = r'(?<![\d.])"'  # after a digit it means inches
_FEET_THEN_INCHES = (
    r"(?i)(?<![\w.,/])(\d+) ?(?:ft|') +((?:\d+[- ])?\d+/\d+|(?:1[01]|\d)(?:\.\d*)?)"
    r" ?in(?:ch|ches)?(?![^\s,;%#])(?! +(?:ft|[mc]?m|k|lb|n)\b)"
)
_COMMA_CHUNK = r"(?<![^\s;=])[+-]?[\d.]*,[\d.,]*\d(?=,*(?:[\s;=%#]|$))"
_THIN = "\u00a0\u2009\u202f\u2007"
_THIN_THOUSANDS = rf"(?<![\w.,/])[1-9]\d{{0,2}}(?:[{_THIN}]\d{{3}})+(?:[.,]\d+)?(?![\d/])"
_PADDED_THOUSANDS = r"(?<![\w.,/])[1-9]\d{0,2}(?: \d{3})*? 0\d\d(?: 000)*(?:[.,]\d+)?(?![\d/])"
_MIXED_FRACTION = r"(?<![\w.,/])(?<!\d-)[1-9]\d* (\d{1,2})/(\d{1,2})(?!\d)"
_MOST_VALUES = 40  # of one line, that are looked at for a second meaning
# Only a line with one of these can have a second reading.
_MAY_DIFFER = re.compile(rf"""[,;"'/{_THIN}]|\d \d\d\d|\t\t|\d\s*(?i:f[eot]|in|c?m)""")


def _unquoted(head: Head, line: str) -> Reading:
    """Some programs quote every field of a row."""
    typed = Reading.of(head, line)
    if '"' not in line or (typed.fits and not line.lstrip().startswith('"')):
        return typed
    bare = Reading.of(head, re.sub(_QUOTED_FIELD, r" \1 ", line))
    if bare.fits or typed.fits:
        return bare if bare.fits else typed
    if not (found := re.search(_STRAY_QUOTE, line)):
        return bare
    stray = Remark(found.start() + 1, "a stray double quote is ignored", "Take it out.")
    without = Reading.of(head, re.sub(_STRAY_QUOTE, " ", line), stray)
    return without if without.fits else bare


def _commas_settled(head: Head, whole: Reading, line: str, style: Style) -> Reading:
    """`whole` has each comma between digits inside its number, wherever it can be."""
    text = re.sub(
        _COMMA_CHUNK,
        lambda m: m[0] if commas.is_one_number(m[0]) else m[0].replace(",", " "),
        whole.text,
    )
    whole = Reading.of(head, text, *whole.remarks)
    if isinstance(whole.made, Template):
        numbers = [(word.start, text[word.start : word.end]) for word in whole.made.numbers]
    else:
        numbers = [(m.start(), m[0]) for m in re.finditer(_COMMA_CHUNK, re.split("[%#]", text)[0])]
    start, doubtful = next((each for each in numbers if "," in each[1]), (0, ""))
    if not doubtful:
        return whole
    parted, decimal = Reading.of(head, text.replace(",", " ")), commas.is_decimal(doubtful)
    # A row that is short of a value must not make it up from the halves of a decimal.
    settled = commas.blanks_part_numbers(line) or (decimal and style.decimal_commas)
    if isinstance(parted.made, Mismatch):
        further = isinstance(whole.made, Mismatch) and parted.made.position > whole.made.position
        return parted if further and not settled else whole
    if not whole.fits:
        return whole if settled and decimal else parted
    among_points = decimal and any("." in number for _, number in numbers)
    if (settled or re.match(r"[+-]?0,\d+$", doubtful)) and not among_points:
        if decimal and style.has_points:
            message = f"{doubtful} is read as one number, not as two"
            return whole._replace(remarks=(Remark(start + 1, message, PART_CLEARLY),))
        return whole
    if style.decimal_points and not settled and not re.match(r"[+-]?\d{1,3},\d{3}", doubtful):
        return parted
    message = f"{doubtful} is ambiguous: it may be one number or several"
    raise LineFault(
        start + 1, message, "Part numbers with a blank, and write decimals with a point."
    )


PART_CLEARLY = "To be sure, part numbers with blanks and use one kind of decimal mark."


def _comma_doubted(head: Head, reading: Reading, line: str, style: Style) -> Reading:
    """A comma between digits that fits in one way, though it may have been meant in the other."""
    assert isinstance(reading.made, Template)
    is_brace = reading.made.command == "BRACE"
    for slot in reading.slots[:_MOST_VALUES]:
        typed = reading.text[slot.start : slot.end]
        if slot.dimension == "text" or not re.fullmatch(r"[+-]?\d+,(?!\d{3}$)\d+", typed):
            continue
        message = f"{typed} is read as one number, not as two"
        if is_brace and slot.field == "z" and not style.decimal_commas_apart_from_braces:
            remedy = f"For one brace write {typed.replace(',', '.')}. Two need a line each."
            return reading.remarked(slot.start, message, remedy)
        if style.has_points:
            return reading.remarked(slot.start, message, PART_CLEARLY)
    for first, second in pairwise(reading.slots[:_MOST_VALUES]):
        typed = line[first.start : second.end]
        if first.dimension == "whole" or not re.fullmatch(r"[+-]?\d+,\d+", typed):
            continue
        if first.field == "name":  # of a COMBINATION, where it is easily left out
            message = f"{typed} is read as the name {line[first.start : first.end]} and a factor"
            remedy = "A combination starts with its name. Put a blank after that."
            if any("," in reading.text[each.start : each.end] for each in reading.slots):
                raise LineFault(first.start + 1, message.replace(" is ", " would be "), remedy)
            if not style.decimal_points:
                return reading.remarked(first.start, message, remedy)
        elif _may_be_a_decimal(head, reading, first, second) and not style.decimal_points:
            message = f"{typed} is read as two numbers, not as {typed.replace(',', '.')}"
            remedy = "Write decimals with a point. For two numbers, put a blank between them."
            # The last such comma is the likeliest to be a decimal mark.
            reading = reading._replace(remarks=(Remark(first.start + 1, message, remedy),))
    return reading


def _may_be_a_decimal(head: Head, reading: Reading, first: Slot, second: Slot) -> bool:
    are_numbers = "text" not in (first.dimension, second.dimension)
    return are_numbers and reading.respelled(head, first.end, second.start, ".").fits


def _closed_up(found: re.Match[str]) -> str:
    return "".join(found[0].split()).ljust(len(found[0]))


def _thousands(head: Head, apart: Reading, gap: str) -> Reading:
    """A blank inside a number, as in 1 200."""
    if not (found := re.search(gap, apart.text)):
        return apart
    joined = Reading.of(head, re.sub(gap, _closed_up, apart.text))
    if not joined.fits or joined.number_count == apart.number_count:
        return apart
    typed, number = " ".join(found[0].split()), _closed_up(found).strip()
    if apart.fits:
        if gap == _THIN_THOUSANDS and not re.search("[ \t;,]", apart.text[: found.start()].strip()):
            return apart  # such spaces part all of this line's fields
        message = f"{typed} is ambiguous: it may be {number}, or several numbers"
        remedy = "Write a number with no space in it, and part numbers with an ordinary blank."
        raise LineFault(found.start() + 1, message, remedy)
    if gap == _PADDED_THOUSANDS:
        return apart
    remark = Remark(found.start() + 1, f"{typed} is read as {number}", "Take out the space.")
    return joined._replace(remarks=(*apart.remarks, remark))


def _spaced_thousands(head: Head, apart: Reading) -> Reading:
    """In `-1 500 N/m` and `SPANS 7 500`, an ordinary blank may part the thousands."""
    for first, second in pairwise(() if apart.remarks else apart.slots[:_MOST_VALUES]):
        typed = apart.text[first.start : second.end]
        if not (found := re.fullmatch(r"([+-]?[1-9]\d{0,2}) (\d{3}(?:[.,]\d*)?)", typed)):
            continue
        number, size = found[1] + found[2], int(found[1])
        if not apart.respelled(head, first.start, second.end, number).fits:
            continue
        message = f"{typed} is read as two numbers, not as {number}"
        remedy = "For one number, take out the blank. For two, put two blanks between them."
        is_far_larger = int(found[2][:3]) >= 10 * abs(size)
        is_odd_ramp = first.field in ("w1", "m1") and (is_far_larger or size < 0 or second.unit)
        if is_odd_ramp or (first.field == "span" and is_far_larger):
            return apart.remarked(first.start, message, remedy)
        if first.dimension == "along" and first.field != "span" and not second.unit:
            z = float(number.replace(",", "."))
            remark = Remark(first.start + 1, message, remedy, "if on the beam", z)
            apart = apart._replace(remarks=(*apart.remarks, remark))
    return apart


def _as_two(apart: Reading, found: re.Match[str], one: str) -> Reading:
    remedy = f"For one number write {one}. For two, put a comma and a blank between them."
    remark = Remark(found.start() + 1, f"{found[0]} is read as two numbers", remedy)
    return apart._replace(remarks=(*apart.remarks, remark))


def _feet_and_inches(head: Head, apart: Reading) -> Reading:
    """Spelled just so, 20 ft 6 in is one length wherever that fits, in a section too."""
    for each in list(re.finditer(_FEET_THEN_INCHES, apart.text))[:200]:
        joined = apart.respelled(head, *each.span(), f"{each[1]}'-{each[2]}")
        if joined.number_count == apart.number_count and apart.fits:
            continue
        if joined.fits or not apart.fits:
            apart = joined
    return apart


def _mixed_fractions(head: Head, apart: Reading) -> Reading:
    """1 1/4 is two numbers wherever the command takes two."""
    for found in re.finditer(_MIXED_FRACTION, apart.text):
        text, one = apart.text, found[0].replace(" ", "-")
        joined = Reading.of(head, text[: found.start()] + one + text[found.end() :])
        if int(found[1]) >= int(found[2]) or joined.number_count == apart.number_count:
            continue
        if joined.fits and not apart.fits:
            return joined
        if apart.fits and (joined.fits or apart.is_place(found.start())):
            return apart if apart.remarks else _as_two(apart, found, one)
    hyphened = re.sub(_MIXED_FRACTION, lambda m: m[0].replace(" ", "-"), apart.text)
    return apart if apart.fits or not (joined := Reading.of(head, hyphened)).fits else joined


def masked(line: str, start: int, end: int) -> str:
    """With the words in this stretch spelled so that none is a keyword."""
    return line[:start] + re.sub(r"[^\s,;=]", "_", line[start:end]) + line[end:]


def as_name(head: Head, line: str) -> Reading:
    """A LOADING line with all that follows the keyword as the name of its case."""
    keyword = fitting(head, line)[0][0]
    start = len(line) - len(line.lstrip(' \t,;"')) + len(keyword)
    return Reading.of(head, masked(line, start, len(re.split("[%#]", line)[0])))


def reading_of(head: Head, line: str, style: Callable[[], Style]) -> Reading:
    """Raises `LineFault` where the line is ambiguous."""
    if not _MAY_DIFFER.search(line):
        return Reading.of(head, line)
    reading = _unquoted(head, line)
    if "," in line:
        reading = _commas_settled(head, reading, line, style())
    for gap in (_THIN_THOUSANDS, _PADDED_THOUSANDS):
        reading = _thousands(head, reading, gap)
    reading = _feet_and_inches(head, reading)
    if not reading.fits:
        reading = _mixed_fractions(head, reading)
    for respelled in (with_lengths_joined, _mixed_fractions, _spaced_thousands):
        reading = respelled(head, reading)
    if "," in line and reading.fits and not reading.remarks:
        reading = _comma_doubted(head, reading, line, style())
    return with_cells_checked(head, reading, line)
