"""The nationally determined values, and the Eurocode's symbols for a section."""

from dataclasses import dataclass
from functools import cached_property

from torab.codes.shape import Shape
from torab.codes.working import Formula, Given, Table
from torab.core.units import Units

SOURCE = "EN 1993-1-1"
NEGLIGIBLE = 0.01  # of the yield stress, or of a resistance
_SHARED: Table = {
    "fd": Formula("fy / gM0"),
    "fv": Formula("fd / sqrt(3)"),
    "eps": Formula("sqrt(f235 / fy)", "Table 5.2"),
    "hw": Formula("h - tf - tb", "depth between the flanges"),
    "Npl": Formula("A * fd"),
    "Mply": Formula("Wply * fd"),
    "Mplz": Formula("Wplz * fd"),
}
_EQUAL_FLANGES: Table = {"hw": Formula("h - 2 * tf", "depth between the flanges")}
_RENAMED = {"fy": "Fy", "A": "Ag", "It": "J", "Iw": "Cw", "h": "d", "b": "bf"}
_KEPT = ("E", "tf", "tw", "t", "r", "bb", "tb")


def axes_of(shape: Shape) -> dict[str, str]:
    """Our name for each of the Eurocode's axes."""
    has_web = shape.kind in ("I", "GIRDER", "CHANNEL", "TEE") or shape.is_plated_i
    y = shape.from_standard("x") if has_web else shape.major
    return {"y": y, "z": "xy"[y == "x"]}


def may_be_plastic(shape: Shape) -> bool:
    """Whether it has plastic resistances here, if its class allows them."""
    return shape.kind in ("I", "GIRDER", "CHANNEL", "TEE", "BOX", "PIPE") or shape.is_plated_i


@dataclass(frozen=True, eq=False)
class Rules:
    units: Units
    is_uk: bool
    gamma0: float
    gamma1: float

    @cached_property
    def _own(self) -> Table:
        return {
            "gM0": Given(self.gamma0, "", "partial factor for cross-sections"),
            "gM1": Given(self.gamma1, "", "partial factor for buckling"),
            "f235": Given(235 * self.units.megapascal, "stress", "235 MPa"),
        }

    @cached_property
    def _tables(self) -> dict[Shape, tuple[Table, ...]]:
        return {}

    def tables(self, shape: Shape) -> tuple[Table, ...]:
        if (shape := shape.standard) not in self._tables:
            givens, names = shape.givens, _RENAMED | {each: each for each in _KEPT}
            for theirs, ours in axes_of(shape).items():
                names |= {f"Wpl{theirs}": f"Z{ours}"}
            own = {name: givens[ours] for name, ours in names.items() if ours in givens}
            for theirs, ours in axes_of(shape).items():
                modulus = 1 / float(abs(shape.edge_stresses(shape.sides[ours])).max())
                own[f"Wel{theirs}"] = Given(modulus, "length3", f"elastic modulus about {theirs}")
            is_above_s460 = own["fy"].value > 460.001 * self.units.megapascal  # EN 1993-1-5, 5.1(2)
            eta = 1.0 if self.is_uk or is_above_s460 else 1.2
            own["eta"] = Given(eta, "", "for the shear area, 6.2.6(3)")
            flanges = {} if shape.base_kind == "GIRDER" else _EQUAL_FLANGES
            self._tables[shape] = own, self._own, flanges, _SHARED
        return self._tables[shape]
