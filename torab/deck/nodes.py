"""The typed syntax tree: one node for each command or row of a deck.

A node is named for its rule in the grammar, and its fields for the rules inside that one. A field
that is a tuple collects every match. Numbers are in the deck's consistent units.
"""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from torab.core.quantities import Kind


class Location(NamedTuple):
    line: int
    columns: Mapping[str, tuple[int, ...]]  # of each match of each field; "" is the whole node


class Node(Protocol):
    @property
    def at(self) -> Location: ...


class Measure(NamedTuple):
    """A number whose dimension only the evaluator can tell."""

    value: float
    kind: Kind | None  # None where it was typed with no unit
    unit: str


class Word(NamedTuple):
    """A command with no data, such as END."""

    at: Location
    keywords: str


class Title(NamedTuple):
    at: Location
    text: str = ""


class Units(NamedTuple):
    at: Location
    system: str = ""
    length_unit: str = ""
    force_unit: str = ""


class Steel(NamedTuple):
    at: Location
    grade: str


class Constants(NamedTuple):
    at: Location
    e: tuple[float, ...] = ()
    g: tuple[float, ...] = ()
    fy: tuple[float, ...] = ()
    fu: tuple[float, ...] = ()
    ramberg: tuple[float, ...] = ()
    gamma0: tuple[float, ...] = ()
    gamma1: tuple[float, ...] = ()
    density: tuple[float, ...] = ()


class Moduli(NamedTuple):
    at: Location
    young: float
    shear: float


class Joint(NamedTuple):
    at: Location
    id: int
    x: float
    y: float


class Incidence(NamedTuple):
    at: Location
    id: int
    start_joint: int
    end_joint: int


class ThicknessRow(NamedTuple):
    at: Location
    id: int
    thickness: float
    last: int | None = None


class WallOffset(NamedTuple):
    at: Location
    id: int
    dy: float


class Arc(NamedTuple):
    at: Location
    id: int
    start_joint: int
    end_joint: int
    radius: float
    thickness: float


class Frame(NamedTuple):
    at: Location
    x: float
    y: float


class Cell(NamedTuple):
    at: Location
    id: int
    height: float
    width: float


class CellThickness(NamedTuple):
    at: Location
    id: int
    thickness: float
    right: float | None = None
    top: float | None = None
    left: float | None = None
    last: int | None = None


class Properties(NamedTuple):
    at: Location
    kt: tuple[float, ...] = ()
    iw: tuple[float, ...] = ()
    area: tuple[float, ...] = ()
    ix: tuple[float, ...] = ()
    iy: tuple[float, ...] = ()


class Shape(NamedTuple):
    at: Location
    keywords: str
    d: float
    b: float | None = None
    tf: float | None = None
    tw: float | None = None
    t: float | None = None
    r: float | None = None
    flanged: str = ""
    bt: float | None = None
    tt: float | None = None
    bb: float | None = None
    tb: float | None = None
    lip: float | None = None
    slope: float | None = None


class Plate(NamedTuple):
    at: Location
    face: str
    b: float
    t: float
    x: float = 0.0


class NamedSection(NamedTuple):
    at: Location
    section_name: str


class NamedShape(NamedTuple):
    at: Location
    designation: str


class Select(NamedTuple):
    at: Location
    designation: str


class Drawing(NamedTuple):
    at: Location
    keywords: str
    file: str
    thickness: float | None = None
    layer: str | None = None
    part: int | None = None
    length_unit: str = ""


class Ring(NamedTuple):
    """POLYGON or HOLE. The corners below it are its own."""

    at: Location
    keywords: str


class Corner(NamedTuple):
    at: Location
    x: float
    y: float


class Spans(NamedTuple):
    at: Location
    span: tuple[float, ...] = ()


class BeamJoint(NamedTuple):
    at: Location
    id: int
    z: float


class Support(NamedTuple):
    at: Location
    id: int
    kind: str
    plane: tuple[str, ...] = ()
    held: tuple[str, ...] = ()
    warping: tuple[str, ...] = ()
    x: float | None = None
    y: float | None = None
    ex: float | None = None
    ey: float | None = None
    face: str | None = None


class Brace(NamedTuple):
    at: Location
    braced: str
    z: float
    z2: float | None = None
    spacing: float | None = None
    stiffness: Measure | None = None
    x: float | None = None
    y: float | None = None
    ex: float | None = None
    ey: float | None = None
    face: str | None = None


class Sheeting(NamedTuple):
    at: Location
    z1: float
    z2: float
    stiffness: Measure
    x: float | None = None
    y: float | None = None
    ex: float | None = None
    ey: float | None = None
    face: str | None = None


class EndPlate(NamedTuple):
    at: Location
    z: float
    t: float


class Segment(NamedTuple):
    at: Location
    z1: float
    z_end: float
    near: str
    far: str | None = None
    face: str | None = None


class Curve(NamedTuple):
    at: Location
    plan_radius: float


class Bow(NamedTuple):
    at: Location
    bowed: str
    amplitude: float | None = None
    divisor: float | None = None


class Spring(NamedTuple):
    at: Location
    id: int
    motion: str
    stiffness: Measure


class Differences(NamedTuple):
    at: Location
    points: int | None = None


class WarpingSwitch(NamedTuple):
    at: Location
    switch: str


class Loading(NamedTuple):
    at: Location
    case_name: str = ""


class Torque(NamedTuple):
    at: Location
    z: float
    value: float


class Distributed(NamedTuple):
    at: Location
    z1: float
    z2: float
    m1: float
    m2: float | None = None


class Force(NamedTuple):
    at: Location
    axis: str
    z: float
    p: float
    x: float | None = None
    y: float | None = None
    ex: float | None = None
    ey: float | None = None
    face: str | None = None


class LineLoad(NamedTuple):
    at: Location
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
    at: Location
    axis: str
    z: float
    value: float


class Bimoment(NamedTuple):
    at: Location
    z: float
    b0: float


class Axial(NamedTuple):
    at: Location
    p: float


class SelfWeight(NamedTuple):
    at: Location
    lengthwise: str | None = None


class Move(NamedTuple):
    at: Location
    z1: float
    z2: float


class Combination(NamedTuple):
    at: Location
    name: str
    factor: tuple[float, ...] = ()
    load_case: tuple[str, ...] = ()


class Print(NamedTuple):
    at: Location
    topic: str


class StressesAt(NamedTuple):
    at: Location
    z: tuple[float, ...] = ()


class Buckling(NamedTuple):
    at: Location
    modes: int


class Stations(NamedTuple):
    at: Location
    z: tuple[float, ...] = ()


class Chart(NamedTuple):
    at: Location
    lambda_l: tuple[float, ...] = ()


class Check(NamedTuple):
    at: Location
    criterion: str = "TWIST"
    degrees: float = 0.0
    case: tuple[str, ...] = ()


class Deflection(NamedTuple):
    at: Location
    span_over: float | None = None
    limit: float | None = None
    direction: str | None = None
    x: float | None = None
    y1: float | None = None
    ex: float | None = None
    ey1: float | None = None
    side: str | None = None
    case: tuple[str, ...] = ()


class Connection(NamedTuple):
    at: Location
    leg: str
    truss: str = "PLANAR"


class Slenderness(NamedTuple):
    at: Location
    ratio: tuple[float, ...] = ()


class ColumnLength(NamedTuple):
    at: Location
    span: tuple[float, ...] = ()


class Thrust(NamedTuple):
    at: Location
    ratio: tuple[float, ...] = ()


class ColumnSetting(NamedTuple):
    at: Location
    setting: str
    ratio: float


class Restraint(NamedTuple):
    at: Location
    stiffness: Measure
    mp: float


class Newmark(NamedTuple):
    at: Location
    panels: int = 10


Placed = Force | LineLoad | Support | Brace | Sheeting
LOADS = (Torque, Distributed, Force, LineLoad, Moment, Bimoment, Axial, SelfWeight)


class Gauge(NamedTuple):
    at: Location
    id: int
    x: float
    y: float
    strain: float


class Rosette(NamedTuple):
    at: Location
    id: int
    e0: float
    e45: float
    e90: float
