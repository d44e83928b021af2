"""Numbers and units as engineers write them: `25'-6"`, `1-1/4 in`, `40 kip-ft`."""

import re
from functools import lru_cache
from typing import NamedTuple

from torab.core import limits
from torab.core.errors import ModelError, fault

_POUND = 4.4482216152605
METRES = {"in": 0.0254, "ft": 0.3048, "mm": 0.001, "cm": 0.01, "m": 1.0}
NEWTONS = {"lb": _POUND, "kip": 1000 * _POUND, "N": 1.0, "kN": 1000.0}

_LENGTHS = METRES | {"inch": 0.0254, "inches": 0.0254, "foot": 0.3048, "feet": 0.3048}
_LENGTHS |= {'"': 0.0254, "'": 0.3048}
_FORCES = {name.lower(): size for name, size in NEWTONS.items()} | {"mn": 1e6}
_FORCES |= {"lbs": _POUND, "lbf": _POUND, "k": 1000 * _POUND, "kips": 1000 * _POUND}
_ABBREVIATIONS = {
    **{"psi": "lb/in2", "ksi": "kip/in2", "psf": "lb/ft2", "ksf": "kip/ft2"},
    **{"pli": "lb/in", "kli": "kip/in", "plf": "lb/ft", "klf": "kip/ft"},
    **{"pcf": "lb/ft3", "pci": "lb/in3", "kcf": "kip/ft3"},
    **{"pa": "n/m2", "kpa": "kn/m2", "mpa": "n/mm2", "gpa": "kn/mm2"},
}
# A mass is understood only in a density, where it stands for its weight under standard gravity.
_WEIGHTS = {"g": 0.00980665, "kg": 9.80665, "t": 9806.65}
_POWERS = str.maketrans("²³⁴⁶", "2346", "^")
_LENGTH = rf"({'|'.join(_LENGTHS)})([1-6]?)"
_FORCE = f"({'|'.join(_FORCES)})"
_TIMES = "[-·⋅*.]"


class Kind(NamedTuple):
    """Powers in a unit. Lengths do not cancel, so a torque a unit length is not a force."""

    force: int
    length: int
    per_length: int


class Unit(NamedTuple):
    kind: Kind
    size: float  # in newtons and metres


def _unknown(text: str) -> ModelError:
    return fault(f"unknown unit {text!r}", "Write units such as ft, kip-ft, kN/m or MPa.")


@lru_cache(maxsize=256)
def parse_unit(text: str) -> Unit:
    """In any letter case. `/rad` is allowed, and changes nothing."""
    plain = text.casefold().translate(_POWERS)
    if found := re.fullmatch(f"({'|'.join(_WEIGHTS)})/({'|'.join(_LENGTHS)})3", plain):
        return Unit(Kind(1, 0, 3), _WEIGHTS[found[1]] / _LENGTHS[found[2]] ** 3)
    top, *divisors = re.sub(r"^\w+", lambda m: _ABBREVIATIONS.get(m[0], m[0]), plain).split("/")
    if found := re.fullmatch(f"{_FORCE}(?:{_TIMES}?{_LENGTH})?", top):
        force, length, power = found.groups()
    elif found := re.fullmatch(f"{_LENGTH}(?:{_TIMES}{_FORCE})?", top):
        length, power, force = found.groups()
    else:
        raise _unknown(text)
    above, below = int(power or 1) if length else 0, 0
    size = _FORCES.get(force, 1.0) * _LENGTHS.get(length, 1.0) ** above
    for divisor in divisors:
        if found := re.fullmatch(_LENGTH, divisor):
            size /= _LENGTHS[found[1]] ** int(found[2] or 1)
            below += int(found[2] or 1)
        elif divisor != "rad":
            raise _unknown(text)
    return Unit(Kind(int(bool(force)), above, below), size)


def _magnitude(text: str) -> float:
    """Of `5`, `1.D3`, `3/8`, `1-1/4` or `1 1/4`."""
    if "/" not in text:
        return float(text.upper().replace("D", "E"))
    *whole, top, bottom = map(float, re.split(r"[-\s/]+", text))
    if not bottom:
        raise fault(f"{text} divides by zero", "Check the fraction.")
    if whole and top >= bottom:
        raise fault(f"{text} is not a whole number and a proper fraction", "Write it as 1-1/4.")
    return sum(whole) + top / bottom


def parse_number(text: str) -> tuple[float, str]:
    """The value, and the mark for feet or inches if it has one. Decimals have points."""
    sign, body = -1.0 if text.startswith("-") else 1.0, text.lstrip("+-").replace("''", '"')
    feet, mark, inches = body.partition("'")
    if inches := inches.strip(' \t-"'):
        if (extra := _magnitude(inches)) >= 12:
            remedy = "Inches after feet are below 12. Write thousands with no mark."
            raise fault(f"{text} is not a length in feet and inches", remedy)
        value, mark = 12 * _magnitude(feet) + extra, '"'
    else:
        value, mark = _magnitude(feet.rstrip('"')), mark or '"' * feet.endswith('"')
    if not value <= limits.LARGEST_NUMBER:
        raise fault(f"{text[:40]} is too large", "Numbers may reach 1e30.")
    return sign * value + 0.0, mark


def parse_quantity(text: str) -> tuple[float, str]:
    """A number and the unit that follows it, which may be none."""
    found = re.fullmatch(r"\s*([-+]?[\d.](?:[Ee][-+]?\d|[-\d./'\"\s])*)(\S*)\s*", text)
    try:
        value, mark = parse_number(found[1].strip() if found else "")
    except ModelError:
        raise
    except ValueError:
        raise fault(f"{text!r} is not a number", "Write it as 7.5 ft, 7'-6\" or 3/8 in.") from None
    assert found
    if mark and found[2]:
        raise fault(f"{text!r} has two units", "Keep one.")
    return value, mark or found[2]


def tidied(value: float) -> float:
    """Without the last bit of a conversion, so that 0.3048 m and 1 ft are one number."""
    return float(f"{value:.15g}")
