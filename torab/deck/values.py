"""Builds a line's nodes: its numbers read, and put in the deck's consistent units."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from math import isclose

from torab.core import limits
from torab.core.errors import ModelError
from torab.core.quantities import parse_number, parse_unit, tidied
from torab.core.units import DIMENSIONS, Units, kind_of
from torab.deck import nodes
from torab.deck.commas import Ambiguous, Style
from torab.deck.diagnostics import LineFault, Remark
from torab.deck.readings import PART_CLEARLY
from torab.deck.template import Plan, Slot

_LARGEST = limits.LARGEST_NUMBER


def wrong_kind(unit: str, dimension: str, units: Units) -> tuple[str, str]:
    """The message and the remedy for a unit that does not measure this dimension."""
    message = f"this is {DIMENSIONS[dimension].noun}, and {unit} is not a unit of that"
    return message, f"Write it in a unit such as {units.label(dimension)}."


class ValueReader:
    def __init__(self, style: Style, has_commas: bool) -> None:
        self.style, self.has_commas = style, has_commas
        self.units: Units | None = None
        self.units_are_faulty = False  # so that no number is blamed for lacking them
        self._scales: dict[str, float] = {}

    def use(self, units: Units) -> None:
        self.units = units
        self._scales = {name: units.scale(name) for name in DIMENSIONS if units.scale(name) != 1}

    def node(
        self, plan: Plan, number: int, typed: str, text: str, remarks: list[Remark]
    ) -> nodes.Node:
        """Text is taken from the line as `typed`, and numbers from `text`, its reading."""
        values = dict(plan.fixed)
        repeated: dict[str, list[object]] = {}
        for slot in plan.slots:
            if slot.dimension == "text":
                value: object = _text(slot, typed)
            else:
                value = self._value(slot, text, remarks)
            if slot.field in plan.many:
                repeated.setdefault(slot.field, []).append(value)
            else:
                values[slot.field] = value
        if self.units and any(slot.unit for slot in plan.slots):
            remarks += self._unshared_units(plan, text, self.units)
        for field, each in repeated.items():
            values[field] = tuple(each)
        built: nodes.Node = plan.kind(nodes.Location(number, plan.columns), **values)
        return built

    def _unshared_units(self, plan: Plan, text: str, units: Units) -> Iterator[Remark]:
        """In `-50 -80 plf`, the unit belongs to the second number alone."""
        for first, second in pairwise(plan.slots):
            if first.is_bare and second.unit and first.dimension == second.dimension in DIMENSIONS:
                number, unit = text[first.start : first.end], text[slice(*second.unit)]
                if float(number) and not isclose(units.size_of(unit), units.scale(first.dimension)):
                    message = f"{number} is in {units.label(first.dimension)}, not in {unit}"
                    kind = "warning" if first.field in ("w1", "m1") else "note"
                    yield Remark(first.start + 1, message, "A unit is one number's.", kind)

    def bare_readers(self, plan: Plan) -> list[Callable[[str], object]] | None:
        """For a row of bare numbers in the order of its node's fields, what reads each."""
        fields = tuple(slot.field for slot in plan.slots)
        if plan.fixed or plan.many or fields != plan.kind._fields[1 : len(fields) + 1]:  # type: ignore[attr-defined]
            return None
        if not all(slot.is_bare for slot in plan.slots) or (
            self.has_commas and self.style.decimal_commas
        ):
            return None
        scales = [self._scales.get(slot.dimension) for slot in plan.slots]
        return [
            int if slot.dimension == "whole" else partial(_scaled, size) if size else _bare
            for slot, size in zip(plan.slots, scales, strict=True)
        ]

    def _value(self, slot: Slot, text: str, remarks: list[Remark]) -> object:
        typed, dimension = text[slot.start : slot.end], slot.dimension
        if dimension == "whole" and typed.isdigit() and len(typed) <= 30:
            return int(typed)
        unit = ""
        if not slot.is_bare or self.has_commas or abs(value := float(typed) + 0.0) > _LARGEST:
            value, unit = self._number(slot, typed, remarks)
        if slot.unit:
            if unit:
                raise LineFault(slot.unit[0] + 1, f"{typed} already has a unit", "Keep one.")
            unit = text[slice(*slot.unit)]
        if unit and (converted := self._converted(slot, value, unit, remarks)) is not None:
            return converted
        if dimension == "whole":
            if not value.is_integer():
                remedy = "Is a value missing or out of order?"
                raise LineFault(slot.start + 1, f"{typed[:40]} is not a whole number", remedy)
            return int(typed) if typed[1:].isdigit() and len(typed) <= 30 else int(value)
        if dimension == "measure":
            return nodes.Measure(value, None, "")
        return tidied(value * self._scales[dimension]) if dimension in self._scales else value

    def _number(self, slot: Slot, typed: str, remarks: list[Remark]) -> tuple[float, str]:
        try:
            with_point = self.style.with_point(typed) if self.has_commas else typed
            if "," in typed and re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", typed):
                message = f"{typed} is read as {with_point}"
                remarks.append(Remark(slot.start + 1, message, PART_CLEARLY))
            return parse_number(with_point)
        except Ambiguous as doubt:
            message = f"{typed} is ambiguous: it may mean {doubt.args[0]} or {doubt.args[1]}"
            remedy = "Write it with no thousands separator, and use one kind of decimal mark."
            raise LineFault(slot.start + 1, message, remedy) from None
        except ModelError as error:
            raise LineFault(slot.start + 1, *error.faults[0][:2]) from None

    def _converted(self, slot: Slot, value: float, unit: str, remarks: list[Remark]) -> object:
        """None where the number is to be taken as a bare one."""
        column, dimension = (slot.unit or (slot.start,))[0] + 1, slot.dimension
        if dimension != "measure" and dimension not in DIMENSIONS:
            raise LineFault(column, f"this number takes no unit, but has {unit}", "Remove it.")
        if not self.units:
            remedy = "Put UNITS US or UNITS SI at the top of the deck, or remove the unit."
            if unit == '"':
                message = "the deck has no UNITS, so this inch mark changes nothing"
                remarks.append(Remark(column, message, remedy))
            elif not self.units_are_faulty:
                raise LineFault(column, f"the unit {unit} needs UNITS", remedy)
            return None
        try:
            kind, converted = parse_unit(unit).kind, tidied(value * self.units.size_of(unit))
        except ModelError as error:
            raise LineFault(column, *error.faults[0][:2]) from None
        if dimension == "measure":
            return nodes.Measure(converted, kind, unit)
        if kind != kind_of(dimension):
            raise LineFault(column, *wrong_kind(unit, dimension, self.units))
        return converted


def _bare(text: str) -> float:
    if abs(value := float(text)) > _LARGEST:
        raise ValueError(text)
    return value + 0.0


def _scaled(size: float, text: str) -> float:
    return tidied(_bare(text) * size)


def _text(slot: Slot, typed: str) -> str:
    start = slot.start
    if slot.field == "case_name":  # an equals sign parts fields elsewhere, but may begin a name
        start -= len(re.search(r"(=[\s=,;]*)?$", typed[:start])[0])  # type: ignore[index]
    text = typed[start : slot.end].rstrip(" \t\xa0,;")
    quoted = re.fullmatch('["\u201c\u201e]([^"\u201c\u201d]*)["\u201c\u201d]', text)
    return quoted[1] if quoted else text
