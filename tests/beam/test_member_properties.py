"""What must hold of any member, on seeded random ones."""

from dataclasses import replace

import numpy as np
import pytest
from helpers import errors, forks, member, run
from pytest import approx

import torab
from torab import At, Beam, Brace, Force, LineLoad, Moment, Offset, Segment, Support, Torque

LENGTH = 240
SEEDS = pytest.mark.parametrize("seed", range(6))
SHAPES = [
    ("I", 14, 7, 0.5, 0.3),
    ("channel", 12, 3, 0.5, 0.3),
    ("girder", 16, 9, 0.6, 5, 0.5, 0.3),
    ("zed", 10, 4, 0.3, 0.3),
    ("box", 10, 5, 0.3),
    ("angle", 8, 6, 0.5),
]
SUPPORTS = [
    forks(LENGTH),
    [Support(0, "fixed"), Support(LENGTH)],
    [Support(0), Support(180), Support(LENGTH, "free")],
]
Z = np.linspace(1, LENGTH - 1, 23)


def drawn(seed):
    rng = np.random.default_rng(seed)

    def place():
        return Offset(*rng.uniform(-4, 4, 2))

    loads = [
        LineLoad("y", 0, LENGTH, *rng.uniform(-0.02, -0.005, 2), place()),
        Force("x", rng.uniform(20, 220), 0.1, place()),
        Force("y", rng.uniform(20, 220), -1, place()),
        Torque(rng.uniform(20, 220), 1),
    ]
    return torab.parametric_shape(*SHAPES[seed % 6]), SUPPORTS[seed % 3], loads, rng, place


def assert_alike(a, b, rel, names=("phi", "u", "v", "mx", "my", "bimoment")):
    for name in names:
        mine, theirs = getattr(a.at(Z), name), getattr(b.at(Z), name)
        assert mine == approx(theirs, abs=rel * np.abs(theirs).max() + 1e-12), name
    assert a.buckling_factor == approx(b.buckling_factor, rel=max(rel, 5e-4))


def solved(section, supports, loads, sections=None, second_order=False, **parts):
    options = {"sections": sections or {}, "buckling": True, "second_order": second_order}
    return member(section, Beam(supports, **parts), loads, **options)


@SEEDS
@pytest.mark.parametrize("motion", ["lateral", "vertical", "twist", "rotation y"])
def test_a_stiff_spring_tends_to_the_rigid_brace(seed, motion):
    *given, rng, place = drawn(seed)
    brace = Brace(motion, rng.uniform(40, 140), place=None if motion == "twist" else place())
    rigid, stiff = (
        solved(*given, braces=[replace(brace, stiffness=k)])
        for k in (None, 1e8 if motion in ("lateral", "vertical") else 1e10)
    )
    assert_alike(stiff, rigid, 1e-4)
    assert stiff.braces[0].force == approx(rigid.braces[0].force, rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("stiffness", [None, 0.01])
def test_many_point_braces_tend_to_the_continuous_one(seed, stiffness):
    """On the sections that warp: the others need braces much closer than their depth."""
    *given, _, place = drawn(seed)
    line = Brace("lateral", 0, LENGTH, stiffness=stiffness, place=place())
    limit, gaps = solved(*given, braces=[line]), []
    for step in (12, 3):
        each = replace(line, z=step / 2, stiffness=step * stiffness) if stiffness else line
        points = solved(*given, braces=[replace(each, every=step)])
        gap = np.abs(points.at(Z).phi - limit.at(Z).phi).max() / np.abs(limit.at(Z).phi).max()
        gaps.append([gap, abs(points.buckling_factor / limit.buckling_factor - 1)])
    assert (np.array(gaps[1]) < np.maximum(np.array(gaps[0]) / 2, 5e-4)).all()
    assert gaps[1][0] < 0.01


@SEEDS
@pytest.mark.parametrize("second_order", [False, True])
def test_a_huge_radius_gives_the_straight_member(seed, second_order):
    given = drawn(seed)[:3]
    found = (solved(*given, second_order=second_order, radius=r) for r in (1e10, None))
    assert_alike(*found, 5e-4)


@SEEDS
def test_a_vanishing_taper_gives_the_prismatic_member(seed):
    _, supports, loads, *_ = drawn(seed)
    ends = {n: torab.parametric_shape("I", d, 7, 0.5, 0.3) for n, d in (("a", 14), ("b", 14.00001))}
    taper = Segment(30, 200, "a", "b", [None, "top", "bottom"][seed % 3])
    tapered = solved(ends["a"], supports, loads, ends, segments=[taper])
    assert_alike(tapered, solved(ends["a"], supports, loads), 1e-4)


@SEEDS
def test_splitting_a_segment_changes_nothing(seed):
    section, supports, loads, rng, _ = drawn(seed)
    plated = [torab.with_plate(section, "bottom", 5, 0.5, 0.5) for _ in range(2)]
    named, cut = dict(zip("ab", plated, strict=True)), rng.uniform(70, 140)
    parts = [Segment(50, cut, "a", align="top"), Segment(cut, 160, "b", align="top")]
    split = solved(section, supports, loads, named, segments=parts)
    whole = solved(section, supports, loads, named, segments=[replace(parts[0], z2=160)])
    assert_alike(split, whole, 1e-7)


@SEEDS
def test_splitting_a_taper_changes_nothing(seed):
    _, supports, loads, *_ = drawn(seed)
    named = {f"{d}": torab.parametric_shape("I", d, 7, 0.5, 0.3) for d in (14, 17, 26)}
    align = [None, "top"][seed % 2]
    parts = [Segment(0, 90, "26", "17", align), Segment(90, 120, "17", "14", align)]
    split = solved(named["14"], supports, loads, named, segments=parts)
    whole = solved(
        named["14"], supports, loads, named, segments=[Segment(0, 120, "26", "14", align)]
    )
    assert_alike(split, whole, 1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_reactions_and_braces_balance_the_loads(seed):
    """About fixed axes, on a straight member or a curved one."""
    section, supports, _, rng, place = drawn(seed)
    radius = [1e12, 200, -150][seed // 4]
    loads = [Force(axis, rng.uniform(10, 230), rng.normal(), place()) for axis in "xyy"]
    motions = ("lateral", "vertical", "lateral")
    braces = [
        Brace(motion, rng.uniform(10, 170), stiffness=k, place=place())
        for motion, k in zip(motions, (None, 5, 2), strict=True)
    ]
    beam = Beam(supports, braces=[*braces, Brace("twist", 100, stiffness=500)], radius=radius)
    case = member(section, beam, loads)
    xs, ys = np.subtract(section.shear_center, section.centroid)

    def wrench(z, force, moment=(0, 0, 0), arm=(0, 0)):
        c, s = np.cos(z / radius), np.sin(z / radius)
        axes = np.array([[c, 0, s], [0, 1, 0], [-s, 0, c]])
        point = np.array([2 * radius * np.sin(z / radius / 2) ** 2, 0, radius * s])
        point += axes @ [xs + arm[0], ys + arm[1], 0]
        return np.r_[axes @ force, np.cross(point, axes @ force) + axes @ moment]

    total = wrench(0, [0, 0, case.axial_reaction], arm=(-xs, -ys))
    for each in case.reactions:
        total += wrench(each.z, [each.fx, each.fy, 0], [each.mx, each.my, each.torque])
    pushes = [(e.z, e.axis == "y", e.value, e.place) for e in loads]
    pushes += [
        (e.z, e.motion == "vertical", found.force, e.place)
        for e, found in zip(braces, case.braces, strict=False)
    ]
    for z, is_up, value, at in pushes:
        total += wrench(z, [value * (not is_up), value * is_up, 0], arm=(at.ex, at.ey))
    total += wrench(100, [0, 0, 0], [0, 0, case.braces[-1].force])
    assert total == approx(np.zeros(6), abs=1e-5)


@SEEDS
def test_continuous_braces_balance_the_loads(seed):
    section, supports, loads, _, place = drawn(seed)
    braces = [Brace("lateral", 30, 150, place=place()), Brace("lateral", 160, 230, stiffness=0.1)]
    case = member(section, Beam(supports, braces=braces), loads)
    held = sum(each.fx for each in case.reactions) + sum(each.force for each in case.braces)
    assert held == approx(-0.1, rel=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_a_brace_never_lowers_a_buckling_load(seed):
    """Where it takes no load before buckling, and so leaves the moments as they were."""
    rng = np.random.default_rng(seed)
    section, supports = torab.parametric_shape(*SHAPES[2 * (seed % 2)]), SUPPORTS[seed % 3]
    loads = [LineLoad("y", 0, LENGTH, rng.normal(), place=Offset(0, rng.normal(0, 5)))]
    braces, factors = [], []
    for _ in range(4):
        factors.append(solved(section, supports, loads, braces=braces).buckling_factor or np.inf)
        z, height = rng.uniform(5, 170), Offset(0, rng.normal(0, 5))
        choices = [
            Brace("lateral", z, place=height),
            Brace("lateral", z, z + 40, stiffness=0.02, place=height),
            Brace("twist", z, stiffness=300),
            torab.Sheeting(z, z + 60, 20, height),
            Brace("warping", z),
        ]
        braces = [*braces, choices[rng.integers(5)]]
    assert (np.array(factors[1:]) >= np.array(factors[:-1]) * (1 - 5e-4)).all()


@SEEDS
def test_reversing_a_haunched_and_plated_member_changes_nothing(seed):
    rng = np.random.default_rng(seed)
    named = {f"{d}": torab.parametric_shape("I", d, 7, 0.5, 0.3) for d in (14, 24)}
    named["plated"] = torab.with_plate(named["14"], "bottom", 9, 0.5, 1)
    load = Force("y", rng.uniform(30, 210), -3, At(0.5, 7))
    brace = Brace("lateral", rng.uniform(30, 210), place=Offset(0, "bottom"))
    segments = [Segment(0, 70, "24", "14", "top"), Segment(110, 190, "plated", align="top")]
    loads = [load, Moment("x", 0, -200), torab.Axial(-10)]
    there = solved(
        named["14"], forks(LENGTH), loads, named, True, segments=segments, braces=[brace]
    )
    segments = [Segment(170, 240, "14", "24", "top"), Segment(50, 130, "plated", align="top")]
    loads = [replace(load, z=LENGTH - load.z), Moment("x", LENGTH, 200), torab.Axial(-10)]
    braces = [replace(brace, z=LENGTH - brace.z)]
    back = solved(named["14"], forks(LENGTH), loads, named, True, segments=segments, braces=braces)
    assert back.buckling_factor == approx(there.buckling_factor, rel=1e-4)
    twist = there.at(Z).phi
    assert back.at(LENGTH - Z).phi == approx(twist, abs=1e-3 * np.abs(twist).max())


def test_a_low_bearing_lowers_the_buckling_load_only_where_twist_is_free():
    deck = "UNITS IN KIP|SHAPE W12X26|SPANS 200 200|SUPPORT|2 {}|LINE Y 0 400 -.1|PRINT BUCKLING"
    rocking = [f"FREE BENDING PINNED OFFSET 0 {y}" for y in ("BOTTOM", "0", "TOP")]
    forked = ["PINNED OFFSET 0 BOTTOM", "PINNED"]
    low, middle, _, held, plain = (
        run(deck.format(each)).cases[0].buckling_factor for each in rocking + forked
    )
    assert (low < 0.9 * middle, held) == (True, approx(plain, rel=1e-6))


BEAM = "UNITS IN KIP|SECTION a|SHAPE W12X26|SECTION b|SHAPE W14X30|SPANS 200|FORCE Y 100 -1"


@pytest.mark.parametrize(
    ("lines", "line", "cause"),
    [
        ("BRACE LATERAL 201", 8, "off the beam"),
        ("BRACE TWIST 50 TO 250 EVERY 50", 8, "off the beam"),
        ("SEGMENT 0 100 b|SEGMENT 90 200 b", 9, "overlaps"),
        ("SEGMENT 0 100 c", 8, "unknown section"),
        ("SEGMENT 0 100 a b", 8, "differ in their flanges"),
        ("RADIUS 63.66197723675813", 6, "half circle"),
        ("RADIUS 10", 8, "too tight"),
        ("RADIUS 900|AXIAL -5", 9, "curved"),
        ("BRACE WARPING 0 TO 100", 8, "cannot be held rigidly"),
        ("MOVE 300 TO 400", 8, "at any position"),
    ],
)
def test_a_member_at_fault_gets_a_located_error_that_names_the_cause(lines, line, cause):
    error = errors(f"{BEAM}|{lines}")[0]
    assert (error.line, cause in error.message + error.remedy) == (line, True), error


SLAB = "UNITS SI|SHAPE I 400 200 14 9|SPANS 8|LINE Y 0 8 -10 OFFSET 50 TOP"


@pytest.mark.parametrize("gap", [1e-2, 1e-3, 1e-5, 1e-7])
@pytest.mark.parametrize(
    "held",
    [
        "BRACE LATERAL 0 TO 8 OFFSET 0 TOP",
        "BRACE LATERAL 3 TO 7 OFFSET 0 TOP",
        "BRACE VERTICAL 1 TO 7 OFFSET 100 0",
        "BRACE LATERAL 0 TO 8 OFFSET 0 TOP|RADIUS 30",
        "BRACE TWIST 3 TO 5",
    ],
)
def test_a_very_short_length_of_a_rigid_brace_is_no_clamp(held, gap):
    apart, together = (
        run(f"{SLAB}|{held}|FORCE Y 3 -5|FORCE Y {z} -5 OFFSET 80 0").cases[0] for z in (3 + gap, 3)
    )
    for name in ("phi", "mx"):
        found, expected = (case.maxima.actions[name].value for case in (apart, together))
        assert found == approx(expected, rel=3 * gap + 1e-5)


def test_a_small_moving_load_leaves_a_slab_as_it_was():
    braced = f"{SLAB}|BRACE LATERAL 0 TO 8 OFFSET 0 TOP"
    still, _, moved = run(
        f"{braced}|LOADING m|FORCE Y 0 -.001|MOVE 0 TO 8|COMBINATION c 1 1 1 m"
    ).cases
    assert moved.maxima.actions["torque"].value == approx(
        still.maxima.actions["torque"].value, 1e-3
    )
    assert moved.moving.braces[:, 0] == approx(still.braces[0].force, 1e-3)


@pytest.mark.parametrize(
    "held", ["TWIST 0 TO 8", "LATERAL 0 TO 8 OFFSET 0 TOP|BRACE LATERAL 0 TO 8 OFFSET 0 BOTTOM"]
)
def test_a_beam_that_cannot_twist_does_not_buckle(held):
    assert run(f"{SLAB}|BRACE {held}|ANALYSIS SECOND ORDER").cases[0].buckling_factor is None


@pytest.mark.parametrize(
    ("to", "every", "last"), [(25, 8.33, 25), (25, 8.34, 25), (25, 8.3, 24.9), (25, 8.36, 16.72)]
)
def test_a_rounded_spacing_still_reaches_the_end(to, every, last):
    assert Brace("twist", 0, to, every).places()[-1] == approx(last)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("BRACE LATERAL 7.99 OFFSET 0 TOP", "act as a clamp"),
        ("BRACE LATERAL 7.97 OFFSET 0 TOP", None),
        ("SECTION b|SHAPE I 700 200 14 9|SEGMENT 0 3 b|FORCE X 3 1 OFFSET 0 TOP", "top face steps"),
        ("SECTION b|SHAPE I 700 200 14 9|SEGMENT 0 3 b|BRACE LATERAL 3 OFFSET 0 TOP", "face steps"),
        ("SECTION b|SHAPE I 700 200 14 9|SEGMENT 0 3 b ALIGN TOP|FORCE X 3 1 OFFSET 0 TOP", None),
    ],
)
def test_a_doubtful_place_gets_a_warning(lines, words):
    assert [words in each for each in run(f"{SLAB}|{lines}").warnings] == [True] * bool(words)


@pytest.mark.parametrize("shape", ["PFC300X100X46", "GIRDER 600 300 20 150 12 8"])
def test_shear_in_a_curved_cantilever_is_that_of_statics(shape):
    deck = f"UNITS SI|SHAPE {shape}|RADIUS 2|SPANS 2|SUPPORT 1 FIXED|2 FREE"
    stations = run(f"{deck}|FORCE Y 2 -10 AT 0 0|FORCE X 2 -10 AT 0 0").cases[0].stations
    assert stations.vy == approx(-1e4, rel=1e-4)
