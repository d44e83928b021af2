"""The sizes and constants of a section, under the symbols that a check's working gives them."""

from typing import TYPE_CHECKING

from torab.codes.working import Given

if TYPE_CHECKING:
    from torab.codes.shape import Shape


def givens_of(shape: "Shape") -> dict[str, Given]:
    section, material = shape.standard.section, shape.material
    about = {axis: f"about {axis}" for axis in "xy"}
    if not (shape.is_upright or shape.leg_axis):
        about = {"x": "about the major axis", "y": "about the minor axis"}
    table = {
        "E": Given(material.e, "stress", "modulus of elasticity"),
        "Fy": Given(material.fy or 0.0, "stress", "yield stress"),
        "Fu": Given(material.fu or 0.0, "stress", "tensile strength"),
        "Ag": Given(section.area, "area", "area"),
        "J": Given(section.kt, "length4", "torsion constant"),
        "Cw": Given(section.iw, "length6", "warping constant"),
    }
    for axis, words in about.items():
        table[f"I{axis}"] = Given(shape.inertia(axis), "length4", f"second moment {words}")
        table[f"S{axis}"] = Given(shape.modulus(axis), "length3", f"elastic modulus {words}")
    if section.profile:
        own = section.profile.base or section.profile
        sizes = {"d": "depth", "bf": "width", "r": "root radius"}
        sizes |= {"tf": "flange thickness", "tw": "web thickness"}
        table |= {n: Given(getattr(own, n), "length", note) for n, note in sizes.items()}
        table["t"] = Given(own.tw, "length", "wall thickness")
        for axis, modulus in (("x", section.profile.zx), ("y", section.profile.zy)):
            name = shape.from_standard(axis)
            table[f"Z{name}"] = Given(modulus, "length3", f"plastic modulus about {name}")
        width, thickness = own.bottom or (own.bf, own.tf)
        table["bb"] = Given(width, "length", "width of the bottom flange")
        table["tb"] = Given(thickness, "length", "thickness of the bottom flange")
    return table
