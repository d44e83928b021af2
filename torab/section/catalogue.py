"""Rolled shapes by name. The tables and their credits are in `data`."""

import csv
import difflib
import fnmatch
import math
import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple, cast

from torab.core.arrays import Array
from torab.core.errors import fault
from torab.core.units import Units
from torab.section.outline import ring, solid
from torab.section.profile import Kind
from torab.section.section import Section
from torab.section.shapes import Sizes, build_shape

_AISC = "AISC Shapes Database v15.0"
_EUROPEAN = "European rolled sections"


class Entry(NamedTuple):
    name: str
    metric_name: str
    unit: str  # of the lengths in `row`
    row: dict[str, str]

    def value(self, column: str, scale: float = 1.0) -> float:
        return float(self.row.get(column) or 0.0) * scale


@cache
def _entries() -> tuple[Entry, ...]:
    found = []
    for file, unit in (("aisc.csv", "in"), ("european.csv", "mm")):
        with (Path(__file__).parent / "data" / file).open(encoding="utf-8", newline="") as table:
            found += [Entry(r["name"], r.get("metric", ""), unit, r) for r in csv.DictReader(table)]
    return tuple(found)


def _key(name: str) -> str:
    """One spelling for `W 10 x 49`, `HE 300 B`, `457x191x106 UB` and `HSS6.000X0.250`."""
    key = re.sub(r"(?<=\d)\s+(?=\d+/\d)", "-", name.upper())
    key = "".join(key.split()).replace("×", "X").replace(",", ".")
    key = re.sub(r"^HE-?(\d+)-?([ABM])$", r"HE\2\1", key)
    key = re.sub(r"^([\dX.]+)(UB|UC)$", r"\2\1", key)
    key = re.sub(r"^([A-Z]+)-", r"\1", key)
    key = re.sub(r"(?<!\d)\.(?=\d)", "0.", key)
    return re.sub(r"\d+\.\d+", lambda number: number[0].rstrip("0").rstrip("."), key)


@cache
def _by_key() -> dict[str, tuple[Entry, str]]:
    # US names go in last: Pipe20STD is also the metric name of a far smaller pipe.
    metric = {_key(e.metric_name): (e, e.metric_name) for e in _entries() if e.metric_name}
    return metric | {_key(entry.name): (entry, entry.name) for entry in _entries()}


def _measures(key: str) -> tuple[str, list[float]]:
    """The type, and the sizes in any order and notation."""
    numbers = re.findall(r"(?:(\d+)-)?(\d+(?:\.\d+)?)(?:/([1-9]\d*))?", key[:40])
    sizes = (float(whole or 0) + float(top) / float(bottom or 1) for whole, top, bottom in numbers)
    return re.split(r"\d", key)[0], sorted(round(size, 3) for size in sizes)


def _near(key: str) -> str:
    known, measures = _by_key(), _measures(key)
    stem, _, weight = key.rpartition("X")
    kin = [k for k in known if stem and re.fullmatch(rf"{re.escape(stem)}X[\d.]+", k)]
    if same := [k for k in known if _measures(k) == measures]:
        close = same[:4]
    elif kin and re.fullmatch(r"\d+(\.\d+)?", weight):
        close = sorted(kin, key=lambda k: abs(float(k.rpartition("X")[2]) - float(weight)))[:4]
    else:
        close = difflib.get_close_matches(key[:40], known, 4, 0.5)
    hint = f"Did you mean {', '.join(known[k][1] for k in close)}? " if close else ""
    return hint + "`torab --shapes 'W14*'` lists shapes."


def matching(pattern: str) -> list[Entry]:
    """Entries whose US or metric name fits a pattern with * and ?, or else a family's name."""
    keys = fnmatch.filter(_by_key(), _key(pattern)) or _family_keys(_key(pattern))
    names = {_by_key()[key][0].name for key in keys}
    if not names:
        raise fault(f"no shape matches {pattern!r}", _near(_key(pattern)), "section")
    return [entry for entry in _entries() if entry.name in names]


def _family_keys(key: str) -> list[str]:
    # W must not take in WT, nor W1 take in W14.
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
            "Name a type or a type and depth, such as W, W14, W360, C, HSS, IPE or HEB.",
            "section",
        )
    members = {_by_key()[key][0].name: _by_key()[key] for key in keys}.values()
    return [shown for _, shown in sorted(members, key=lambda member: weight(member[0], units))]


def weight(entry: Entry, units: Units) -> float:
    """Of a unit length."""
    if entry.unit == "in":
        return entry.value("weight", units.force_of("lb") / units.length_of("ft"))
    return _european(entry, units).area * units.steel_weight


def _sizes(entry: Entry, scale: float) -> Sizes:
    d, bf, tf, tw = (entry.value(column, scale) for column in ("d", "bf", "tf", "tw"))
    return Sizes(cast(Kind, entry.row["kind"]), d, bf, tf, tw, entry.value("r", scale))


def _tapered_channel(sizes: Sizes, toe_radius: float, slope: float) -> tuple[Array]:
    """A UPN has an 8% slope with tf at half the width, or 5% with tf at half the outstand."""
    _, d, bf, tf, tw, r = sizes
    back, tip = -tw / 2, bf - tw / 2
    gauge = tip - (bf if slope > 0.05 else bf - tw) / 2
    root, toe = (d / 2 - tf + slope * (x - gauge) for x in (tw / 2, tip))
    upper = [(tw / 2, root, r or 0.0), (tip, toe, toe_radius), (tip, d / 2, 0), (back, d / 2, 0)]
    return (ring(upper + [(x, -y, radius) for x, y, radius in reversed(upper)]),)


def _european(entry: Entry, units: Units) -> Section:
    scale = units.length_of("mm")
    sizes, rings, caution = _sizes(entry, scale), None, ""
    if entry.name.startswith("UPN"):
        slope = 0.08 if entry.value("d") <= 300 else 0.05
        rings = _tapered_channel(sizes, entry.value("toe", scale), slope)
        caution = (
            "a UPN has tapered flanges: A, Ix and Iy allow for that, but K_T, Iw and the shear "
            "centre take them as parallel. Give handbook values under PROPERTIES if they matter"
        )
    section = build_shape(sizes, entry.name, rings)
    assert section._profile
    return replace(
        section, _profile=section._profile._replace(source=_EUROPEAN, units=units, caution=caution)
    )


def _american(entry: Entry, name: str, units: Units) -> Section:
    inch = units.length_of("in")
    sizes = _sizes(entry, inch)
    section = build_shape(sizes, name)
    assert section._profile
    # Sloped flanges and rounded toes move the centroid; the table measures it from the back.
    drawn = solid(section._profile.rings).centroid
    outline, x, y = section._profile.rings[0] - drawn, entry.value("x"), entry.value("y")
    if x or y:
        from_top = sizes.kind == "TEE"
        back = outline[:, 1].max() - y * inch if from_top else outline[:, 1].min() + y * inch
        shift = (outline[:, 0].min() + x * inch if x else 0.0, back if y else 0.0)
        section = build_shape(sizes, name, shift=shift)
    assert section._profile
    ix, iy, iz = (entry.value(column, inch**4) for column in ("ix", "iy", "iz"))
    return replace(
        section,
        area=entry.value("area", inch**2),
        ix=ix,
        iy=iy,
        ixy=-math.sqrt((ix - iz) * (iy - iz)) if iz else 0.0,
        kt=entry.value("j", inch**4),
        iw=entry.value("cw", inch**6) or section.iw,
        _profile=section._profile._replace(
            zx=entry.value("zx", inch**3),
            zy=entry.value("zy", inch**3),
            source=_AISC,
            units=units,
            weight=weight(entry, units),
            torsional_modulus=entry.value("c", inch**3) or None,
            caution="",
        ),
    )


def catalogue_shape(name: str, units: Units) -> Section:
    """A rolled shape such as `W10X49` or `IPE300`, with its centroid at (0, 0)."""
    if _key(name) not in _by_key():
        raise fault(f"unknown shape {name!r}", _near(_key(name)), "section")
    entry, shown = _by_key()[_key(name)]
    return _american(entry, shown, units) if entry.unit == "in" else _european(entry, units)
