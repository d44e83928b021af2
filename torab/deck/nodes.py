"""The typed syntax tree: one node for each row of a deck.

A node is named for its alias in the grammar, and its fields for the grammar's field rules.
A field that is a tuple collects every match of its rule.
"""

from collections.abc import Mapping
from typing import NamedTuple, Protocol


class At(NamedTuple):
    """Where a node stands. Columns are worked out from the line only if a message needs one."""

    line: int
    fields: Mapping[str, tuple[int, ...]]  # which of the line's fields each name took


class Node(Protocol):
    @property
    def at(self) -> At: ...


class Title(NamedTuple):
    at: At
    text: str = ""


class Units(NamedTuple):
    at: At
    length_unit: str
    force_unit: str


class Joint(NamedTuple):
    at: At
    id: int
    x: float
    y: float


class Incidence(NamedTuple):
    at: At
    id: int
    start: int
    end: int


class Thickness(NamedTuple):
    at: At
    id: int
    thickness: float


class WallOffset(NamedTuple):
    at: At
    id: int
    dy: float


class Arc(NamedTuple):
    at: At
    id: int
    start: int
    end: int
    radius: float
    thickness: float


class Frame(NamedTuple):
    at: At
    x: float
    y: float


class Cell(NamedTuple):
    at: At
    id: int
    height: float
    width: float


class CellThickness(NamedTuple):
    at: At
    id: int
    thickness: float
    right: float | None = None
    top: float | None = None
    left: float | None = None


class Values(NamedTuple):
    """Named section properties or material constants."""

    at: At
    property: tuple[str, ...] = ()
    constant: tuple[str, ...] = ()
    value: tuple[float, ...] = ()


class NamedShape(NamedTuple):
    at: At
    text: str


class Shape(NamedTuple):
    at: At
    shape_kind: str
    value: tuple[float, ...] = ()


class Select(NamedTuple):
    at: At
    text: str


class Drawing(NamedTuple):
    at: At
    text: str
    thickness: float | None = None


class BeamJoint(NamedTuple):
    at: At
    id: int
    z: float


class Support(NamedTuple):
    at: At
    id: int
    kind: str
    plane: tuple[str, ...] = ()
    restraint: tuple[str, ...] = ()
    warping: tuple[str, ...] = ()


class Spring(NamedTuple):
    at: At
    id: int
    motion: str
    stiffness: float


class Moduli(NamedTuple):
    at: At
    e: float
    g: float


class Differences(NamedTuple):
    at: At
    points: int | None = None


class WarpingSwitch(NamedTuple):
    at: At
    switch: str


class Loading(NamedTuple):
    at: At
    text: str = ""


class Torque(NamedTuple):
    at: At
    z: float
    value: float


class Distributed(NamedTuple):
    at: At
    z1: float
    z2: float
    m1: float
    m2: float | None = None


class Force(NamedTuple):
    at: At
    axis: str
    z: float
    value: float
    x: float | None = None
    y: float | None = None
    ex: float | None = None
    ey: float | None = None
    face: str | None = None


class LineLoad(NamedTuple):
    at: At
    axis: str
    z1: float
    z2: float
    w1: float
    w2: float | None = None
    x: float | None = None
    y: float | None = None
    ex: float | None = None
    ey: float | None = None
    face: str | None = None


class Moment(NamedTuple):
    at: At
    axis: str
    z: float
    value: float


class Bimoment(NamedTuple):
    at: At
    z: float
    value: float


class Axial(NamedTuple):
    at: At
    value: float


class Combination(NamedTuple):
    at: At
    name: str
    factor: tuple[float, ...] = ()
    case: tuple[str, ...] = ()


class Print(NamedTuple):
    at: At
    topic: str


class StressesAt(NamedTuple):
    at: At
    value: tuple[float, ...] = ()


class Chart(NamedTuple):
    at: At
    value: tuple[float, ...] = ()


class Check(NamedTuple):
    at: At
    criterion: str = "TWIST"
    degrees: float = 0.0
    case: tuple[str, ...] = ()


class Series(NamedTuple):
    at: At
    series: str
    value: tuple[float, ...] = ()


class ColumnSetting(NamedTuple):
    at: At
    setting: str
    value: float


class Restraint(NamedTuple):
    at: At
    stiffness: float
    mp: float


class Newmark(NamedTuple):
    at: At
    panels: int = 10


class Word(NamedTuple):
    """A command with no data, such as END or SELF WEIGHT."""

    at: At
    word: str
