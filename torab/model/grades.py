"""The least yield and tensile strengths that product standards specify for structural steels."""

import math
import re
from typing import NamedTuple

from torab.core.errors import fault


class Grade(NamedTuple):
    """`rows` are (greatest thickness, FY, FU), in `length` and `stress`."""

    name: str
    standard: str
    length: str
    stress: str
    rows: tuple[tuple[float, float, float], ...]
    round_fy: float | None = None  # of a round tube, where it differs

    @property
    def is_european(self) -> bool:
        return self.standard.startswith("EN")


def _astm(name: str, fy: float, fu: float, round_fy: float | None = None) -> Grade:
    return Grade(name, "ASTM", "in", "ksi", ((math.inf, fy, fu),), round_fy)


def _en(name: str, part: int, fy: tuple[float, ...], fu: tuple[float, ...]) -> Grade:
    rows = tuple(zip((16, 40, 63, 80, 100, 150), fy, fu, strict=True))
    return Grade(name, f"EN 10025-{part}", "mm", "MPa", rows)


GRADES = {
    "A36": Grade("A36", "ASTM", "in", "ksi", ((8, 36, 58), (math.inf, 32, 58))),
    "A53": _astm("A53 grade B", 35, 60),
    "A500": _astm("A500 grade C", 50, 62, round_fy=46),
    "A500B": _astm("A500 grade B", 46, 58, round_fy=42),
    "A572": _astm("A572 grade 50", 50, 65),
    "A992": _astm("A992", 50, 65),
    "A1085": _astm("A1085", 50, 65),
    "350W": Grade("350W", "CSA G40.21", "mm", "MPa", ((65, 350, 450), (150, 320, 450))),
    "S235": _en("S235", 2, (235, 225, 215, 215, 215, 195), (360,) * 5 + (350,)),
    "S275": _en("S275", 2, (275, 265, 255, 245, 235, 225), (410,) * 5 + (400,)),
    "S355": _en("S355", 2, (355, 345, 335, 325, 315, 295), (470,) * 5 + (450,)),
    "S460": _en("S460", 4, (460, 440, 430, 410, 400, 380), (540, 540, 530, 510, 500, 490)),
}
_SAME = {"A53B": "A53", "A500C": "A500", "A57250": "A572", "A99250": "A992"}


def grade_named(name: str) -> Grade:
    """`A572 Gr 50` and `S355J2` are read too: toughness does not change the strengths."""
    key = re.sub(r"GR(ADE|\.)?|[-\s]", "", str(name).upper())
    key = re.sub(r"^(S(235|275|355))(J[R02]|K2)H?$", r"\1", _SAME.get(key, key))
    if key not in GRADES:
        remedy = f"Use one of {', '.join(GRADES)}; or give FY and FU under CONSTANTS."
        raise fault(f"unknown steel grade {name!r}", remedy, "grade")
    return GRADES[key]


def strengths(grade: Grade, thickness: float, is_round: bool) -> tuple[float, float]:
    """FY and FU of a part this thick, all in the grade's own units."""
    for greatest, fy, fu in grade.rows:
        if thickness <= greatest * (1 + 1e-9):
            return (grade.round_fy if is_round and grade.round_fy else fy), fu
    message = f"{grade.name} has no listed strength at a thickness of {thickness:g} {grade.length}"
    raise fault(message, "Check the sizes, or give FY and FU under CONSTANTS.", "grade")
