"""Stepped, tapered and braced members of no symmetry, beside a program about a fixed axis."""

import numpy as np
import pytest
from pytest import approx

from torab import At, Brace, Force, LineLoad, Offset, Segment, Sheeting, Support

from .bare_members import CANTILEVER, FORKS, PROPPED, assert_close, loaded
from .fixed_axis import FixedAxis, Plates

SKEW = {"a": Plates(12, (-1, 5), (-3, 1))}
STEPPED = SKEW | {"b": Plates(17, (-4, 2), (-1, 7))}
MONO = {"a": Plates(12, (-4, 4), (-2, 2))}
HAUNCHED = {"a": Plates(12, (-3, 3), (-3, 3)), "b": Plates(26, (-3, 3), (-3, 3))}
STEP = [Segment(70, 170, "b", align="top")]
HAUNCH = [Segment(0, 120, "b", "a", "top"), Segment(180, 240, "a", "b", "top")]
TOP, BOTTOM = Offset(0, "top"), Offset(0, "bottom")
ACROSS = [
    LineLoad("y", 20, 200, -0.01, -0.04, Offset(1.5, "top")),
    LineLoad("x", 60, 240, 0.004, -0.001, Offset(-2, "bottom")),
    Force("y", 140, -1.5, Offset(-1, "bottom")),
    Force("x", 40, 0.4, At(3, 1)),
]
THRUST = [Force("z", 240, -6), Force("z", 200, -5, At(1, 0))]
SPREAD = [LineLoad("z", 30, 220, -0.02, -0.12, At(-0.8, 0))]
ROCKING = [
    Support(0),
    Support(160, "free", "pinned", place=Offset(1.5, "bottom")),
    Support(240, "pinned", place=Offset(-1, "top")),
]


def line(motion, stiffness=None, place=None, start=50, end=190):
    return Brace(motion, start, end, stiffness=stiffness, place=place)


# Sections, supports, loads besides those across, segments and braces.
MEMBERS = {
    "skew": (SKEW, PROPPED, THRUST, [], []),
    "skew cantilever": (SKEW, CANTILEVER, THRUST, [], []),
    "spread thrust": (SKEW, PROPPED, SPREAD, [], []),
    "rocking bearing": (SKEW, ROCKING, THRUST, [], []),
    "steps": (STEPPED, PROPPED, THRUST, STEP, []),
    "a step beside an end": (STEPPED, FORKS, THRUST, [Segment(0, 220, "b", align="top")], []),
    "steps under spread thrust": (STEPPED, FORKS, SPREAD, STEP, []),
    "haunches": (HAUNCHED, PROPPED, THRUST, HAUNCH, []),
    "spread thrust on haunches": (
        HAUNCHED,
        FORKS,
        [LineLoad("z", 0, 240, 0.1, -0.2, Offset(0, -3))],
        HAUNCH,
        [],
    ),
    "point braces": (
        STEPPED,
        FORKS,
        THRUST,
        STEP,
        [
            Brace("lateral", 70, place=At(4, 1)),
            Brace("vertical", 70, stiffness=9, place=At(-3, -14)),
            Brace("lateral", 210, stiffness=2, place=At(-5, -9)),
            Brace("vertical", 190, place=At(2, 3)),
            Brace("twist", 110, stiffness=150),
            Brace("warping", 240, stiffness=4e5),
        ],
    ),
    "elastic lines": (
        STEPPED,
        FORKS,
        THRUST,
        STEP,
        [
            line("lateral", 0.02, At(4, 1)),
            line("vertical", 0.1, At(-2, -14), 0, 100),
            line("twist", 2, None, 100, 240),
            line("warping", 3e3),
        ],
    ),
    "rigid lateral line": (SKEW, FORKS, THRUST, [], [line("lateral", None, At(3, -12))]),
    "rigid vertical line": (SKEW, FORKS, THRUST, [], [line("vertical", None, At(2, -12))]),
    "rigid wall under one end": (MONO, FORKS, THRUST, [], [line("vertical", None, BOTTOM, 0, 100)]),
    "rigid wall under a haunch": (
        HAUNCHED,
        FORKS,
        THRUST,
        HAUNCH,
        [line("vertical", None, BOTTOM, 20, 70)],
    ),
    "rigid twist line": (SKEW, FORKS, THRUST, [], [line("twist", None, None, 160, 210)]),
    "rigid lines over steps": (
        STEPPED,
        FORKS,
        THRUST,
        STEP,
        [line("lateral", None, At(2, -11), 30, 130), line("vertical", None, At(-2, 1), 100, 220)],
    ),
    "rigid lines that end at steps": (
        STEPPED,
        FORKS,
        THRUST,
        STEP,
        [line("lateral", None, At(2, -11), 30, 70), line("vertical", None, At(-2, 1), 120, 170)],
    ),
    "sheeting": (MONO, FORKS, THRUST, [], [Sheeting(30, 200, 25, BOTTOM)]),
    "sheeting on a haunch": (HAUNCHED, FORKS, THRUST, HAUNCH, [Sheeting(30, 220, 25, BOTTOM)]),
    "elastic line on a haunch": (HAUNCHED, FORKS, THRUST, HAUNCH, [line("lateral", 0.02, BOTTOM)]),
    "rigid line on a haunch": (
        HAUNCHED,
        FORKS,
        THRUST,
        HAUNCH,
        [line("lateral", None, BOTTOM, 30, 100)],
    ),
}
# What holds a slope off the shear centre has a second-order part that depends on its detail.
TURNING = {
    "points": [
        Brace("rotation y", 60, place=At(1, -10)),
        Brace("rotation x", 180, stiffness=9e4, place=At(4, 0)),
    ],
    "lines": [line("rotation y", 30, At(1, -10)), line("rotation x", 900, At(4, 0))],
}
Z = np.arange(0.0, 241, 10)


def both(plates, supports, loads, segments, braces):
    named = {name: each.section for name, each in plates.items()}
    case = loaded(ACROSS + loads, named["a"], supports, named, segments=segments, braces=braces)
    return case, FixedAxis(plates, case.structure.beam, ACROSS + loads)


def motions(response):
    state = response.at(Z)
    return state.phi, state.u, state.v


@pytest.mark.parametrize("name", MEMBERS)
def test_first_order_buckling_and_second_order_agree(name):
    case, other = both(*MEMBERS[name])
    first, second = other.motions(other.first, Z), other.motions(other.second, Z)
    for mine, theirs in zip(motions(case.first), first, strict=True):
        assert_close(mine, theirs, 2e-3, "first order")
    assert [each.factor for each in case.modes(2).found] == approx(other.factors(2), 2e-3)
    added = np.subtract(motions(case.second), motions(case.first))
    for mine, theirs in zip(added, np.subtract(second, first), strict=True):
        assert_close(mine, theirs, 0.01, "what second order adds")


@pytest.mark.parametrize("name", [name for name, member in MEMBERS.items() if member[-1]])
def test_the_braces_take_the_same_forces(name):
    case, other = both(*MEMBERS[name])
    braces = MEMBERS[name][-1]
    for response, unknowns in ((case.first, other.first), (case.second, other.second)):
        forces = zip(braces, response.restraining.braces, other.forces(unknowns), strict=False)
        for brace, mine, theirs in forces:
            assert mine == approx(0 if isinstance(brace, Sheeting) else theirs.sum(), 0.01)


@pytest.mark.parametrize("name", TURNING)
def test_what_holds_a_slope_agrees_to_first_order(name):
    case, other = both(SKEW, FORKS, THRUST, [], TURNING[name])
    for mine, theirs in zip(motions(case.first), other.motions(other.first, Z), strict=True):
        assert_close(mine, theirs, 2e-3)


@pytest.mark.parametrize("stiffness", [None, 50])
def test_the_peak_force_of_a_wall_is_the_load_that_it_bears(stiffness):
    """A load that varies in a straight line bends nothing."""
    supports = [Support(z, lateral="pinned", vertical="free") for z in (0, 240)]
    loads, wall = [LineLoad("y", 0, 240, -0.1, -0.3)], line("vertical", stiffness, None, 0, 240)
    restraining = loaded(loads, MONO["a"].section, supports, braces=[wall]).first.restraining
    assert (restraining.braces[0], restraining.peaks[0]) == approx((48, 0.3))


def test_a_rigid_wall_and_slab_together_bear_loads_of_any_shape():
    supports = [Support(z, bending="free") for z in (0, 240)]
    loads = [LineLoad("y", 0, 240, -0.1, -0.3), LineLoad("x", 0, 240, 0.2, 0.04)]
    walls = [line(motion, None, None, 0, 240) for motion in ("vertical", "lateral", "twist")]
    restraining = loaded(loads, MONO["a"].section, supports, braces=walls).first.restraining
    assert (*restraining.braces, *restraining.peaks) == approx((48, -28.8, 0, 0.3, 0.2, 0))
