"""Rolled shapes by name. The tables and their credits are in `data`."""

import difflib
import fnmatch
import math
import re
from collections import defaultdict
from functools import cache, lru_cache
from itertools import product

from torab.core.errors import fault
from torab.core.units import Units
from torab.section.american import american_shape, american_weight
from torab.section.cold_formed import named_cold_formed
from torab.section.european import european_shape, european_weight
from torab.section.section import Section
from torab.section.tables import Entry, entries, entry_named

_BRITISH = "UK?[BC]|(?:UK)?PFC"
# Canadian masses that are not the rounded mass of the AISC name. No others may be guessed: W460x61
# and W610x91 are Canadian shapes of their own, and not W460X60 and W610X92.
_CANADIAN = {
    "W310X118": "W310X117",
    "W360X45": "W360X44",
    "W360X57": "W360X57.8",
    "W410X54": "W410X53",
    "W410X74": "W410X75",
}


def _key(name: str) -> str:
    """One spelling for `W 10 x 49`, `HE 300 B`, `457x191x106 UB` and `HSS6.000X0.250`."""
    key = re.sub(r"(?<=\d)\s+(?=\d+/\d)", "-", name.upper())
    key = "".join(key.split()).replace("×", "X").replace(",", ".")
    key = re.sub(r"^HE-?(\d+)-?([ABM])$", r"HE\2\1", key)
    key = re.sub(rf"^([\dX.]+)({_BRITISH}|[EU]A|UKA|(CF)?[CRS]HS)$", r"\2\1", key)
    key = re.sub(rf"^(\d+X\d+)({_BRITISH})X?([\d.]+)$", r"\2\1X\3", key)  # 305x165 UB 40
    key = re.sub(r"^([A-Z]+)-", r"\1", key)
    key = re.sub(r"^UK(?:([BC])|(PFC))(?![A-Z])", lambda m: m[2] or f"U{m[1]}", key)
    key = re.sub(r"^UKA(?=(\d+)X(\d+))", lambda m: "EA" if m[1] == m[2] else "UA", key)
    key = re.sub(r"(?<!\d)\.(?=\d)", "0.", key)
    return re.sub(r"\d+\.\d+", lambda number: number[0].rstrip("0").rstrip("."), key)


@cache
def _by_key() -> dict[str, tuple[Entry, str]]:
    # Later keys win: Pipe20STD is also the metric name of a far smaller pipe, and an AISC angle
    # keeps its metric name where a European one has the same sizes.
    others = (entry for entry in reversed(entries()) if entry.metric_name)
    metric = {_key(entry.metric_name): (entry, entry.metric_name) for entry in others}
    return metric | {_key(entry.name): (entry, entry.name) for entry in entries()}


def _rounded(size: str) -> set[str]:
    """To a whole number; a half goes either way."""
    return {str(math.floor(float(size) + 0.5)), str(math.ceil(float(size) - 0.5))}


def _canadian_keys(key: str) -> set[str]:
    """Canadian names round masses and sizes, and thicknesses over 10 mm, to whole numbers."""
    if not (found := re.fullmatch(r"(W|[MS]|M?C|L|HSS)(\d[\dX.]*)", key)):
        return set()
    *sizes, last = found[2].split("X")
    is_thin = found[1] in ("L", "HSS") and float(last) < 10
    choices = product(*map(_rounded, sizes), {last} if is_thin else _rounded(last))
    return {found[1] + "X".join(each) for each in choices}


@cache
def _by_canadian_key() -> dict[str, tuple[Entry, str]]:
    """Only names that could be of one shape alone."""
    shapes = defaultdict(list)
    for entry in entries():
        for key in _canadian_keys(_key(entry.metric_name)) if entry.unit == "in" else ():
            shapes[key].append((entry, entry.metric_name))
    rounded = {key: found[0] for key, found in shapes.items() if len(found) == 1}
    return rounded | {key: _by_key()[name] for key, name in _CANADIAN.items()}


def _measures(key: str) -> tuple[str, list[float]]:
    """The type, and the sizes in any order and notation."""
    numbers = re.findall(r"(?:(\d+)-)?(\d+(?:\.\d+)?)(?:/([1-9]\d*))?", key[:40])
    sizes = (float(whole or 0) + float(top) / float(bottom or 1) for whole, top, bottom in numbers)
    return re.split(r"\d", key)[0], sorted(round(size, 3) for size in sizes)


def _near(key: str) -> str:
    known, measures = _by_key(), _measures(key)
    stem, _, weight = key.rpartition("X")
    kin = [k for k in known if stem and re.fullmatch(rf"{re.escape(stem)}X[\d.]+", k)]
    if key[-1:].isdigit() and (depth := [k for k in known if k.startswith(f"{key}X")]):
        names = [known[k][1] for k in depth[:40]]
        return f"Give the whole name, such as {', '.join(names)}."
    if same := [k for k in known if _measures(k) == measures]:
        close = same[:4]
    elif kin and re.fullmatch(r"\d+(\.\d+)?", weight):
        close = sorted(kin, key=lambda k: abs(float(k.rpartition("X")[2]) - float(weight)))[:4]
    else:
        close = difflib.get_close_matches(key[:40], known, 4, 0.5)
    hint = f"Did you mean {', '.join(known[k][1] for k in close)}? " if close else ""
    return hint + "`torab --shapes 'W14*'` lists shapes."


@lru_cache(maxsize=32)
def matching(pattern: str) -> list[Entry]:
    """Entries whose US or metric name fits a pattern with * and ?, or else a family's name."""
    keys = fnmatch.filter(_by_key(), _key(pattern)) or _family_keys(_key(pattern))
    names = {_by_key()[key][0].name for key in keys}
    if not names:
        raise fault(f"no shape matches {pattern!r}", _near(_key(pattern)), "section")
    return [entry for entry in entries() if entry.name in names]


@lru_cache(maxsize=32)
def _family_keys(key: str) -> list[str]:
    # W must not take in WT, nor W1 take in W14.
    if key == "UKA":
        return _family_keys("EA") + _family_keys("UA")
    rest = r"[ABM]\d.*" if key == "HE" else r"(X.*)?" if key[-1:].isdigit() else r"\d.*"
    pattern = re.compile(re.escape(key) + rest)
    found = [name for name in _by_key() if pattern.fullmatch(name)]
    customary = [name for name in found if _by_key()[name][1] == _by_key()[name][0].name]
    return customary or found


def family(name: str, units: Units) -> list[str]:
    """Names of the shapes of a family such as W, W14 or IPE, lightest first."""
    key = _key(name)
    keys = fnmatch.filter(_by_key(), key) if "*" in key or "?" in key else _family_keys(key)
    if not keys:
        raise fault(
            f"unknown family of shapes {name!r}",
            "Name a type or a type and depth, such as W, W14, W360, C, HSS, IPE, UB or RHS.",
            "section",
        )
    members = {_by_key()[key][0].name: _by_key()[key] for key in keys}
    listed = (members[entry.name] for entry in entries() if entry.name in members)
    return [shown for _, shown in sorted(listed, key=lambda member: weight(member[0], units))]


def weight(entry: Entry, units: Units) -> float:
    """Of a unit length."""
    return (american_weight if entry.unit == "in" else european_weight)(entry, units)


def catalogue_shape(name: str, units: Units) -> Section:
    """A rolled shape or tube by its name, with its centroid at (0, 0).

    Args:
        name: As in the SHAPE command: "W10X49", "HSS6X4X1/4", "IPE300", "RHS200X100X8";
            "800S200-54"; or "W24X68+C15X33.9", with a cap channel.
        units: Those of the model that it is for.

    Example:
        >>> torab.catalogue_shape("W10X49", torab.Units("US")).kt
        1.39
    """
    if not isinstance(name, str) or not isinstance(units, Units):
        remedy = 'Call it as catalogue_shape("W10X49", Units("US")).'
        raise fault(f"{name!r} and {units!r} are not a name and units", remedy)
    if name.count("+") == 1:
        from torab.section.built import with_cap

        return with_cap(*(catalogue_shape(each.strip(), units) for each in name.split("+")))
    if name.lstrip()[:1].isdigit() and (section := named_cold_formed(name, units)):
        return section
    entry, shown = entry_named(name.upper()), name.upper()
    if not entry:
        key = _key(name)
        if not (found := _by_key().get(key) or _by_canadian_key().get(key)):
            raise fault(f"unknown shape {name!r}", _near(key), "section")
        entry, shown = found
    return (american_shape if entry.unit == "in" else european_shape)(entry, shown, units)
