"""What stands exactly at a step in the section gives the same results from either end."""

import numpy as np
import pytest
from helpers import INCH_KIP, STEEL, run, some

import torab
from torab import At, Brace, Force, LineLoad, Moment, Offset, Segment, Support

each, approx = pytest.mark.parametrize, pytest.approx
LENGTH, STEP = 300.0, 110.0
PAIRS = [
    (("I", 14, 8, 0.6, 0.4), ("I", 22, 8, 0.6, 0.4)),
    (("I", 14, 8, 0.9, 0.4), ("I", 14, 8, 0.5, 0.4)),
    (("CHANNEL", 12, 4, 0.6, 0.4), ("CHANNEL", 16, 6, 0.6, 0.4)),
    (("GIRDER", 16, 9, 0.8, 5, 0.6, 0.4), ("GIRDER", 16, 5, 0.6, 9, 0.8, 0.4)),
    (("I", 16, 8, 0.6, 0.4), ("TEE", 10, 8, 0.8, 0.6)),
    (("BOX", 8, 6, 0.4), ("BOX", 14, 6, 0.4)),
]
PLACES = [None, None, Offset(1.5, 2), Offset(0, "top"), Offset(-1, "bottom"), At(0, 3)]


def random_member(seed, is_mirrored):
    """It is held along z at one end only, so that its mirror image is held at the other."""
    rng, sense = np.random.default_rng(seed), -1 if is_mirrored else 1

    def at(z):
        return LENGTH - z if is_mirrored else z

    def pick(items):
        return items[rng.integers(len(items))]

    def some_of(items, chance):
        return [item for item in items if rng.random() < chance]

    default, other = (
        torab.parametric_shape(*sizes) for sizes in PAIRS[seed % len(PAIRS)][:: pick([1, -1])]
    )
    stiffness = pick([None, 1.0])
    whole = {"to": LENGTH, "place": pick(PLACES[:4])}
    braces = some_of(
        [
            Brace("lateral", at(STEP), stiffness=stiffness and 5, place=pick(PLACES)),
            Brace("vertical", at(STEP), stiffness=stiffness and 50, place=pick(PLACES)),
            Brace("rotation x", at(STEP), stiffness=stiffness and 1e5, place=pick(PLACES)),
            Brace("rotation y", at(STEP), stiffness=stiffness and 1e4, place=pick(PLACES)),
            Brace("lateral", 0, stiffness=stiffness and 0.01, **whole),
        ],
        0.25,
    )
    supports = [Support(at(0), "fixed"), Support(at(LENGTH), "free")]
    loads = [LineLoad("y", 0, LENGTH, -0.004, place=Offset(0.5, "top"))]
    if rng.random() < 0.5:
        kind, bending = pick([("pinned", None), ("fixed", None), ("free", "fixed")])
        held = Support(at(STEP), kind, bending, warping="free", place=pick(PLACES))
        supports = [Support(at(0)), held, Support(at(LENGTH), pick(["pinned", "free"]))]
    else:
        loads += some_of([Force("z", at(STEP), -9 * sense, pick([None, Offset(0, "top")]))], 0.6)
    loads += some_of(
        [
            Force("y", at(STEP), -2, pick(PLACES)),
            Force("x", at(STEP), 0.3, pick(PLACES)),
            Moment("x", at(STEP), 200 * sense),
            Moment("y", at(STEP), 30 * sense),
        ],
        0.5,
    )
    segment = Segment(*sorted([at(0), at(STEP)]), "other", align=pick([None, "top", "bottom"]))
    beam = torab.Beam(supports, braces=braces, segments=[segment])
    cases = [torab.LoadCase("1", loads)]
    model = torab.Model(
        default, STEEL, beam, cases, units=INCH_KIP, sections={"other": other}, buckling=True
    )
    return torab.analyse(model).cases[0]


@each("seed", [172, *some(range(420), 7)])
def test_a_member_and_its_mirror_image_agree(seed):
    one, other = random_member(seed, False), random_member(seed, True)
    z = np.array([40.0, 105, 115, 230])
    for name in ("phi", "u", "v", "mx", "my", "bimoment", "n"):
        size = one.maxima.actions[name].value
        expected = getattr(one.at(z), name)
        assert getattr(other.at(LENGTH - z), name) == approx(expected, abs=1e-4 * size + 1e-7), name
    assert other.buckling_factors == approx(one.buckling_factors, rel=2e-3)


HAUNCHED = (
    "UNITS US|SECTION a|SHAPE I 14 8 .6 .4|SECTION b|SHAPE I 22 8 .6 .4|SPANS 20 20"
    "|LINE Y 0 40 -1 OFFSET 2 TOP|PRINT BUCKLING|SUPPORT 2 FIXED WARPING FREE"
)


@each("segment", ["20 26 b a", "14 20 a b"])
def test_a_support_at_the_end_of_a_haunch_is_at_the_shear_centre_of_the_haunch(segment):
    haunch = f"|SEGMENT {segment} ALIGN TOP"
    by_default, placed = (run(f"{HAUNCHED}{at}{haunch}").cases[0] for at in ("", " AT 0 -4"))
    assert by_default.buckling_factor == approx(placed.buckling_factor, rel=1e-6)
    assert by_default.buckling_factor == approx(6.64, abs=0.005)


@each("segment", ["0 10", "10 20"])
@each(("sizes", "height"), [("22 8 .6 .4", -4), ("10 8 .6 .4", 0), ("14 8 .6 .4", 0)])
def test_a_force_at_a_step_acts_on_the_deeper_section(segment, sizes, height):
    deck = f"UNITS US|SHAPE I 14 8 .6 .4|SECTION b|SHAPE I {sizes}|SPANS 20"
    deck += f"|SEGMENT {segment} b ALIGN TOP|FORCE X 10 1"
    found, expected = (run(deck + at).cases[0].at(120) for at in ("", f" AT 0 {height}"))
    assert [*found.phi, *found.u] == approx([*expected.phi, *expected.u])


def test_a_support_at_a_step_holds_the_larger_section_along_z():
    """Held off the line of the thrust, it takes the moment of that offset."""
    deck = "UNITS IN KIP|SHAPE I 14 8 .6 .4|SECTION b|SHAPE I 22 8 .6 .4|JOINTS|1 0|2 100|3 300"
    deck += "|SUPPORT|2 FIXED|SEGMENT 0 100 b ALIGN TOP"
    at_deep_end, at_shallow_end = (
        run(f"{deck}|FORCE Z {z} 10").cases[0].reactions[0].mx for z in (0, 300)
    )
    assert (at_deep_end, abs(at_shallow_end)) == approx((0, 10 * 4), abs=1e-8)


@each(
    ("segment", "level"), [("0 60", 7), ("240 300", 7), ("0 200", 11), ("0 150", 9), ("50 290", 7)]
)
def test_a_rigid_line_across_a_step_keeps_the_level_that_fits_more_of_it(segment, level):
    deck = f"UNITS IN KIP|SHAPE I 14 8 .6 .4|SECTION b|SHAPE I 22 8 .6 .4|SEGMENT {segment} b"
    deck += "|SPANS 300|CONCENTRATED 100 5|BRACE LATERAL 0 TO 300 OFFSET 0 TOP"
    state = run(deck).cases[0].at([30, 170, 270])
    assert state.u == approx(level * state.phi)


@each("code", ["AISC LRFD", "EC3"])
@each("support", ["FIXED WARPING FREE", "FREE|BRACE LATERAL 20 OFFSET 0 TOP"])
def test_unbraced_lengths_that_end_on_a_step_are_mirrored_too(support, code):
    deck = f"{HAUNCHED.replace('FIXED WARPING FREE', support)}|STEEL A992|CHECK {code}"
    one, other = (
        [check.ratio for check in run(f"{deck}|SEGMENT {segment} ALIGN TOP").cases[0].checks]
        for segment in ("20 26 b a", "14 20 a b")
    )
    assert other == approx(one, rel=1e-3, abs=1e-5)


def test_a_brace_on_the_web_of_a_deep_section_is_not_on_the_flange_of_the_next():
    deck = HAUNCHED.replace("I 22", "I 34").replace("FIXED WARPING FREE", "FREE|BRACE LATERAL 20")
    one, other = (
        run(f"{deck}|STEEL A992|CHECK EC3|SEGMENT {segment} b ALIGN BOTTOM").cases[0].checks[-1]
        for segment in ("20 40", "0 20")
    )
    assert other.ratio == approx(one.ratio, rel=1e-3)
