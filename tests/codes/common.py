"""What the tests of every design code share."""

from torab.codes.shape import Shape
from torab.stress.local import LocalBuckling
from torab.stress.section import SectionStresses


def around(*limits, by=0.002):
    return [limit * side for limit in limits for side in (1 - by, 1 + by)]


def shape_in(material, section, leg_axis=""):
    stresses = SectionStresses(section)
    return Shape(stresses, LocalBuckling(stresses, material), material, leg_axis)


def uniform(length, moment, axis="X", start=0):
    """About x, a positive moment compresses the top; about y, the side toward −x."""
    return f"MOMENT {axis} {start} {moment}|MOMENT {axis} {start + length} {-moment}"


def values(check):
    return {step.symbol: step.value for step in check.steps}


def notes(check):
    return {step.symbol: step.note for step in check.steps}
