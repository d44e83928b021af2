"""A report as blocks, described once and rendered as text, HTML or CSV."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from torab.codes.working import Step
from torab.core.arrays import Array
from torab.core.text import printable
from torab.core.units import DIMENSIONS, Units, place_text

Value: TypeAlias = float | int | str | None

# Label and dimension of each quantity along the beam.
QUANTITIES = {
    "phi": ("twist phi", "rad"),
    "dphi": ("phi'", "rad/length"),
    "d2phi": ("phi''", "rad/area"),
    "d3phi": ("phi'''", "rad/length3"),
    "bimoment": ("bimoment", "bimoment"),
    "torque": ("total torque", "moment"),
    "torque_pure": ("pure torque", "moment"),
    "torque_warping": ("warping torque", "moment"),
    "mx": ("moment Mx", "moment"),
    "my": ("moment My", "moment"),
    "vx": ("shear Vx", "force"),
    "vy": ("shear Vy", "force"),
    "u": ("deflection u", "length"),
    "v": ("deflection v", "length"),
    "n": ("axial force N", "force"),
}
STRESS_NAMES = {"normal": "normal", "shear": "shear", "von_mises": "von Mises"}


def unit(dimension: str, units: Units | None) -> str:
    if dimension not in DIMENSIONS:
        return "" if dimension == "factor" else dimension
    return units.label(dimension) if units else ""


def scale(dimension: str, units: Units | None) -> float:
    """Divides a value in the model's units into the unit that `unit` names."""
    return units.scale(dimension) if units else 1.0


def at_z(z: float, units: Units | None) -> str:
    return f"at z = {place_text(z, units)}"


def number(value: float) -> str:
    """Six significant figures."""
    return f"{value:#.6g}".rstrip(".") if value else "0"


def brief(value: float) -> str:
    return f"{value + 0.0:.6g}"


def rounded(value: float) -> str:
    """Four figures; more only if a ratio above one would show as one."""
    if 1 < value < 1.0005:
        return f"{math.ceil(value * 1e4) / 1e4:.4f}"
    digits, _, power = f"{value + 0.0:.4g}".partition("e")
    return (
        f"{float(f'{digits}e4'):.0f}"
        if power == "+04"
        else digits + f"e{int(power or 0)}" * bool(power)
    )


def typeset_unit(unit: str) -> str:
    return unit.replace("^", "").translate(str.maketrans("2346-", "²³⁴⁶·"))


def quantity(value: float, dimension: str, units: Units | None) -> str:
    return f"{brief(value / scale(dimension, units))} {unit(dimension, units)}".rstrip()


class TableColumn(NamedTuple):
    label: str
    values: Sequence[Value] | Array
    dimension: str = ""
    is_input: bool = False  # shown as it was given, not to six figures

    def plain(self, units: Units | None) -> Sequence[Value]:
        """In the unit that heads the column."""
        values = self.values.tolist() if isinstance(self.values, np.ndarray) else self.values
        if (size := scale(self.dimension, units)) == 1:
            return values
        return [each / size if isinstance(each, float | int) else each for each in values]

    def cells(self, units: Units | None) -> list[str]:
        show = (lambda value: f"{value + 0.0:.10g}") if self.is_input else number
        return [
            show(each) if isinstance(each, float) else "" if each is None else printable(str(each))
            for each in self.plain(units)
        ]

    @property
    def is_text(self) -> bool:
        return any(isinstance(each, str) for each in self.values[:20])


class Heading(NamedTuple):
    text: str
    level: int = 1


class Paragraph(NamedTuple):
    text: str


class Table(NamedTuple):
    name: str  # of its CSV file; tables of one name share it
    title: str
    columns: Sequence[TableColumn]
    keys: int = 1  # leading columns to repeat where the table is too wide for one piece
    case: str | None = None


class Steps(NamedTuple):
    steps: Sequence[Step]
    units: Units | None


def step_unit(step: Step, units: Units) -> str:
    force, length = step.powers
    if (force, length) == (1, -2):
        return units.stress
    named = [(units.force, force), (units.length, length)]
    above, below = (
        "-".join(
            name + f"^{abs(power):g}" * (abs(power) != 1)
            for name, power in named
            if sign * power > 0
        )
        for sign in (1, -1)
    )
    return f"{above or 1}/{below}" if below else above


def stages(step: Step, units: Units | None) -> list[str]:
    """The formula, the numbers put in and the value, without repeats."""
    value = brief(step.value)
    earlier = dict.fromkeys(each for each in (step.formula, step.numbers) if each and each != value)
    return [*earlier, f"{value} {step_unit(step, units) if units else ''}".rstrip()]


class Picture(NamedTuple):
    """Where the HTML page shows a picture."""

    name: str


Block: TypeAlias = Heading | Paragraph | Table | Steps | Picture


def table_of(
    name: str,
    title: str,
    heads: Sequence[tuple[str, str]],
    rows: Iterable[Sequence[Value]],
    keys: int = 1,
    case: str | None = None,
    is_input: bool = False,
) -> Table:
    """From rows, and a label and dimension for each column. An empty column is left out."""
    values = list(zip(*rows, strict=True)) or [() for _ in heads]
    columns = [
        TableColumn(label, column, dimension, is_input)
        for (label, dimension), column in zip(heads, values, strict=True)
        if any(each is not None for each in column)
    ]
    return Table(name, title, columns, keys, case)


def facts(
    name: str, title: str, rows: Iterable[tuple[str, float | None, str]], units: Units | None
) -> Table:
    """Single values, each with its label and dimension."""
    known = [
        (label, float(value) / scale(dimension, units), unit(dimension, units) or None)
        for label, value, dimension in rows
        if value is not None
    ]
    return table_of(name, title, [("quantity", ""), ("value", ""), ("unit", "")], known)
