"""Which restraints end an unbraced length, and each length's own moments and buckling load."""

from math import sqrt

import pytest

from codes.common import uniform
from codes.under_load import CANTILEVER, E, G, bending, critical_moment, euler
from torab.codes.check import NotCovered
from torab.codes.loaded import THRUST

each, approx = pytest.mark.parametrize, pytest.approx
SAG = "LINE Y 0 300 -0.1"
OWN = bending(f"SPANS 300|{SAG}").loaded.shapes[0].section
OVERHANG = "SUPPORT 3 FREE"


def edges(rest, span=300, **options):
    return bending(f"SPANS {span}|{rest}", **options).edges.tolist()[1:-1]


@each(
    "brace, loads, parts",
    [
        ("TWIST 100", SAG, True),
        ("TWIST 100 STIFFNESS 1e9", SAG, False),
        ("LATERAL 100", SAG, False),
        ("LATERAL 100 OFFSET 0 TOP", SAG, True),
        ("LATERAL 100 OFFSET 0 BOTTOM", SAG, False),
        ("LATERAL 100 OFFSET 0 BOTTOM", "LINE Y 0 300 0.1", True),
        ("LATERAL 100 OFFSET 0 TOP", "LINE Y 0 300 0.1", False),
        ("LATERAL 100 OFFSET 0 6.01", SAG, True),
        ("LATERAL 100 OFFSET 0 5.99", SAG, False),
        ("LATERAL 100 OFFSET 0 -6.01", "LINE Y 0 300 0.1", True),
        ("LATERAL 100 OFFSET 0 -5.99", "LINE Y 0 300 0.1", False),
        ("LATERAL 100 OFFSET 0 TOP", "MOMENT X 0 100|MOMENT X 300 1.99", True),
        ("LATERAL 100 OFFSET 0 TOP", "MOMENT X 0 100|MOMENT X 300 2.01", False),
        ("LATERAL 100 OFFSET 0 BOTTOM", "MOMENT X 0 -100|MOMENT X 300 -1.99", True),
        ("LATERAL 100 OFFSET 0 BOTTOM", "MOMENT X 0 -100|MOMENT X 300 -2.01", False),
        ("LATERAL 100 OFFSET 0 -1|BRACE LATERAL 100 OFFSET 0 3.76", SAG, True),
        ("LATERAL 100 OFFSET 0 -1|BRACE LATERAL 100 OFFSET 0 3.74", SAG, False),
        ("VERTICAL 100 OFFSET -1 0|BRACE VERTICAL 100 OFFSET 3.76 0", SAG, True),
        ("VERTICAL 100 OFFSET 0 TOP", SAG, False),
        ("LATERAL 50 TO 100 OFFSET 0 TOP|BRACE LATERAL 100 OFFSET 0 BOTTOM", "AXIAL 1", True),
    ],
)
def test_a_brace_must_hold_twist_or_the_compression_flange(brace, loads, parts):
    assert (100 in edges(f"BRACE {brace}|{loads}")) == parts


def test_a_face_is_measured_on_the_section_and_not_from_the_shear_centre():
    girder = "SHAPE GIRDER 20 12 1 6 1 .5"
    assert edges(f"BRACE LATERAL 100|{SAG}", section=girder) == [100]


def test_a_reversal_counts_only_between_the_neighbouring_braces():
    braces = "BRACE LATERAL 0 TO 300 EVERY 60 OFFSET 0 TOP"
    assert edges(f"{braces}|MOMENT X 0 100|MOMENT X 300 50") == [60, 120]


def test_about_y_a_vertical_brace_on_a_face_is_not_enough():
    rest = "BRACE LATERAL 100 OFFSET 0 TOP|BRACE TWIST 200|LINE X 0 300 -0.1"
    assert edges(rest, axis="y") == [200]


@each(
    "beam, expected",
    [
        (f"100|{CANTILEVER}", [(0, 100, 0, 100, (0,), (0,))]),
        (f"200 100|{OVERHANG}", [(0, 200, 0, 200, (0, 200), ()), (200, 300, 0, 300, (200, 0), ())]),
        (
            "50 200 100|SUPPORT 1 FREE|4 FREE",
            [
                (0, 50, 0, 350, (50, 250), ()),
                (50, 250, 50, 250, (50, 250), ()),
                (250, 350, 0, 350, (250, 50), ()),
            ],
        ),
        (
            "50 200 100|SUPPORT 1 FREE|3 FIXED|4 FREE",
            [
                (0, 50, 0, 250, (50, 250), ()),
                (50, 250, 50, 250, (50, 250), ()),
                (250, 350, 250, 350, (250,), (250,)),
            ],
        ),
        (
            "100 100 100|SUPPORT 4 FREE",
            [
                (0, 100, 0, 100, (0, 100), ()),
                (100, 200, 100, 200, (100, 200), ()),
                (200, 300, 100, 300, (200, 100), ()),
            ],
        ),
        ("100|SUPPORT 2 FREE BENDING PINNED", [(0, 100, 0, 100, (), ())]),
    ],
)
def test_an_overhang_buckles_with_the_length_behind_unless_it_is_clamped(beam, expected):
    lengths = bending(f"SPANS {beam}|LINE Y 0 100 -0.1").lengths
    assert [(each.start, each.end, *each.part[1:5]) for each in lengths] == expected
    for length, (start, end, first, last, *_) in zip(lengths, expected, strict=True):
        joint = f", buckling with all from {first} to {last}" * ((start, end) != (first, last))
        assert length.where == f"from z = {start} to {end}{joint}"


def test_the_largest_moment_is_found_between_stations():
    """Of a triangular load: w L²/(9 √3)."""
    (length,) = bending("SPANS 300|LINE Y 0 300 0 -0.1").lengths
    assert length.largest == approx(9000 / (9 * sqrt(3)), 2e-6)
    (length,) = bending("SPANS 300|LINE Y 0 300 0.1|MOMENT X 0 -37").lengths
    assert length.largest == approx(1125 + 18.5 + 37**2 / (2 * 0.1 * 300**2), 1e-12)


@each("z", [2, 298])
def test_or_beside_the_end_of_a_length(z):
    """A parabola with its top at z."""
    first, last = (900 - 0.005 * (end - z) ** 2 for end in (0, 300))
    rest = f"SPANS 300|LINE Y 0 300 -0.01|MOMENT X 0 {first}|MOMENT X 300 {-last}"
    assert bending(rest).lengths[0].largest == approx(900, 1e-12)


def test_the_quarter_points_take_the_larger_side_of_a_jump():
    for couple in (120, -120):
        first, second = bending(f"SPANS 400|BRACE TWIST 80|MOMENT X 160 {couple}").lengths
        assert first.quarters == approx([6, 12, 18])
        assert second.quarters == approx([72, 48, 24])
    assert bending("SPANS 400|MOMENT X 300 120").lengths[0].quarters == approx([30, 60, 90])


@each("small", [1.99, 2.01])
@each("sign", [1, -1])
def test_a_fiftieth_of_the_largest_moment_is_a_reversal(small, sign):
    (length,) = bending(f"SPANS 300|MOMENT X 0 {100 * sign}|MOMENT X 300 {small * sign}").lengths
    assert (length.has_sign(sign), length.has_sign(-sign)) == (True, small > 2)


@each(
    "brace, held",
    [
        ("VERTICAL 200", [False, False]),
        ("VERTICAL 200 OFFSET 1 0", [False, True]),
        ("ROTATION X 200", [False, False]),
        ("LATERAL 50", [True, False]),
        ("WARPING 200", [False, True]),
        ("WARPING 100", [False, False]),
        ("TWIST 200 STIFFNESS 0.1", [False, True]),
        ("LATERAL 0 TO 100 STIFFNESS 1", [True, False]),
        ("LATERAL 100 TO 130 STIFFNESS 1", [False, True]),
    ],
)
def test_what_hinders_buckling_inside_a_length(brace, held):
    lengths = bending(f"SPANS 100 200|BRACE {brace}|{SAG}").lengths
    assert [each.is_held_inside for each in lengths] == held


@each(
    "load, credited, uncredited",
    [
        ("FORCE Y 50 -1 OFFSET 0 0.1", [True, False], [True, False]),
        ("FORCE Y 200 -1 OFFSET 0 BOTTOM", [False, True], [False, False]),
        ("FORCE Y 100 -1 OFFSET 0 TOP", [False, False], [False, False]),
        ("LINE Y 0 100 -0.01 OFFSET 0 TOP", [True, False], [True, False]),
        ("LINE Y 100 150 0.01 OFFSET 0 TOP", [False, True], [False, False]),
    ],
)
def test_which_loads_have_a_height_that_counts(load, credited, uncredited):
    for credits, expected in ((True, credited), (False, uncredited)):
        lengths = bending(f"SPANS 100 200|{load}", credits_hung_loads=credits).lengths
        assert [each.has_heights for each in lengths] == expected


@each("alpha", [1, 1.6])
@each("more", ["", "|AXIAL -20", "|MOMENT Y 0 50", "|BRACE TWIST 100"])
def test_a_length_buckles_under_its_own_moment_alone(alpha, more):
    for length in bending(f"SPANS 300|{uniform(300, -90)}{more}", alpha=alpha).lengths:
        expected = critical_moment(OWN, length.end - length.start) / 90
        assert (length.factor, length.bare_factor, length.uniform_factor) == approx(
            [expected] * 3, 1e-4
        )
        assert length.stress == approx(90 * 10 / OWN.ix)


def test_heights_and_inner_restraints_are_left_out_of_the_bare_factor():
    """C1 and C2 of a central load are 1.35 to 1.37 and 0.55."""

    def length(more, **options):
        return bending(f"SPANS 300|FORCE Y 150 -4 {more}", **options).lengths[0]

    plain, high, hung = (length(place) for place in ("", "OFFSET 0 TOP", "OFFSET 0 BOTTOM"))
    uniform_factor = critical_moment(OWN, 300) / 300
    assert plain.factor == approx(1.36 * uniform_factor, 0.01)
    lever = 0.55 * 10 * 9.8696 * E * OWN.iy / 300**2 / (300 * uniform_factor)
    for own, sign in ((high, -1), (hung, 1)):
        assert own.factor == approx(plain.factor * (sqrt(1 + lever**2) + sign * lever), 0.015)
    held = length("|BRACE LATERAL 90 STIFFNESS 5")
    assert held.factor > 1.1 * plain.factor
    assert [each.bare_factor for each in (high, hung, held)] == approx([plain.factor] * 3, 1e-3)
    assert (high.uniform_factor, hung.uniform_factor) == approx([uniform_factor] * 2, 1e-4)
    assert length("OFFSET 0 BOTTOM", credits_hung_loads=False).factor == approx(plain.factor, 1e-3)


def test_a_length_with_no_moment_is_taken_under_a_uniform_one():
    (length,) = bending("SPANS 300|AXIAL -5", alpha=1.6).lengths
    assert length.factor * length.stress == approx(critical_moment(OWN, 300) * 10 / OWN.ix, 1e-4)


@each("beam, tip, at", [(f"200 100|{OVERHANG}", 300, 1), ("100 200|SUPPORT 1 FREE", 0, 0)])
def test_an_overhang_is_not_blamed_for_the_span_behind_it(beam, tip, at):
    light, load = f"FORCE Y {tip} -1 OFFSET 0 TOP", "FORCE Y 150 -60"
    own = bending(f"SPANS {beam}|{light}")
    assert own.lengths[at].factor == approx(own.loaded.case.factor, 1e-3)
    busy = bending(f"SPANS {beam}|{light}|{load}")
    assert busy.loaded.case.factor < own.loaded.case.factor / 3
    assert busy.lengths[at].factor == approx(own.lengths[at].factor, 1e-3)


def test_the_stress_of_a_length_is_the_largest_compression_on_any_of_its_sections():
    for segment, shape in (("0 300 deep a", "I {} 8 1"), ("0 100 deep", "GIRDER {} 12 1 6 1")):
        sections = f"SECTION a|SHAPE {shape} .5|SECTION deep|SHAPE {shape} .5".format(20, 30)
        for moment in (90, -90):
            own = bending(f"SPANS 300|SEGMENT {segment}|{uniform(300, moment)}", sections)
            moduli = [
                each.modulus("x", moment // 90)
                for each in (*own.loaded.shapes, *own.loaded.shapes_of(0))
            ]
            assert own.lengths[0].stress == approx(90 / min(moduli))
    assert not bending(f"SPANS 300|SEGMENT 0 100 deep|{SAG}", sections).lengths[0].is_prismatic


def test_thrust_alone_leaves_out_tension_and_moments():
    own = bending(f"SPANS 300|AXIAL -5|{SAG} OFFSET 0 TOP").loaded
    assert euler(OWN.iy, 300) < (G * OWN.kt) * OWN.area / (OWN.ix + OWN.iy)
    assert own.member.parts.factor(own.case, THRUST) == approx(euler(OWN.iy, 300) / 5, 1e-4)


def test_a_hung_load_that_tapers_to_nothing_gets_no_credit():
    plain, hung = (
        bending(f"SPANS 300|LINE Y 0 300 -0.1 0 {place}", credits_hung_loads=False).lengths[0]
        for place in ("", "OFFSET 0 BOTTOM")
    )
    assert hung.factor == approx(plain.factor, 1e-3)
    assert bending("SPANS 300|FORCE Y 90 -1 OFFSET 0 BOTTOM").lengths[0].has_heights


def test_no_length_counts_the_lever_of_an_axial_load():
    """The two forces cancel on the section, but their levers would not."""
    levers = "FORCE Z 100 90 OFFSET 0 9|FORCE Z 100 -90 OFFSET 0 -9|MOMENT X 100 {}"
    for beam in ("SPANS 300", f"SPANS 200 100|{OVERHANG}"):
        plain = bending(f"{beam}|{SAG} OFFSET 0 TOP")
        both = (bending(f"{beam}|{SAG} OFFSET 0 TOP|{levers.format(m)}") for m in (1620, -1620))
        levered = min(both, key=lambda own: abs(own.lengths[0].largest - plain.lengths[0].largest))
        for mine, theirs in zip(levered.lengths, plain.lengths, strict=True):
            for name in ("factor", "bare_factor", "uniform_factor"):
                assert getattr(mine, name) == approx(getattr(theirs, name), 1e-3)


@each(
    "beam, tip, root, at",
    [(f"200 100|{OVERHANG}", 300, 200, 1), ("100 200|SUPPORT 1 FREE", 0, 100, 0)],
)
def test_an_overhang_takes_the_moment_on_its_own_side_of_the_root(beam, tip, root, at):
    load = f"SPANS {beam}|FORCE Y {tip} -1"
    for couple in (3000, -3000):
        own = bending(f"{load}|MOMENT X {root} {couple}").lengths[at]
        assert own.factor == approx(bending(load).loaded.case.factor, 1e-3)


def test_the_far_overhang_carries_no_moment_of_the_near_one():
    beam = "SPANS 60 200 100|SUPPORT 1 FREE|4 FREE|FORCE Y 360 -1"
    own = bending(f"{beam}|FORCE Y 160 -90").lengths[2]
    assert own.factor == approx(bending(beam).loaded.case.factor, 1e-3)


def test_a_section_with_inclined_axes_is_braced_by_a_hold_in_either_plane():
    rest = f"BRACE LATERAL 100|BRACE TWIST 100|{SAG}"
    assert edges(rest, section="SHAPE ZED 8 3 .5 .5") == [100]
    rest = "100 100|SUPPORT 3 FREE BENDING FREE|BRACE LATERAL 200|BRACE TWIST 200|LINE Y 0 200 -0.1"
    own = bending(f"SPANS {rest}", "SHAPE ZED 8 3 .5 .5")
    assert [each.is_between_braces for each in own.lengths] == [True, True]


def test_the_lesser_modulus_is_not_taken_for_a_moment_that_pulls_it():
    girder = "SHAPE GIRDER 20 12 1 6 1 .5"
    own = bending(f"SPANS 300|{uniform(300, 90)}", girder)
    section = own.loaded.shapes[0].section
    top = section.extremes[:, 1].max() - section.centroid[1]
    assert own.lengths[0].stress == approx(90 * top / section.ix)


def test_the_moment_behind_an_overhang_holds_in_any_units_and_across_a_step():
    sections = "SHAPE I .2 .08 .01 .005|SECTION b|SHAPE I .4 .08 .01 .005"
    beam = "SPANS 0.6 1.5 1|SUPPORT 1 FREE|4 FREE|SEGMENT 1 1.8 b ALIGN TOP|FORCE Y 3.1 -1e-4"
    own = bending(f"{beam}|FORCE Y 1.4 -2e-2", sections).lengths[2]
    assert own.factor == approx(bending(beam, sections).loaded.case.factor, 1e-3)


def test_a_zed_buckles_under_the_part_of_its_moment_about_the_major_axis():
    own = bending(f"SPANS 300|{uniform(300, 9)}", "SHAPE ZED 8 3 .5 .5")
    section = own.loaded.shapes[0].section
    major, minor = section.principal_axes[:2]
    share = sqrt((section.ix - minor) / (major - minor))
    critical = sqrt(euler(minor, 300) * (G * section.kt + euler(section.iw, 300)))
    assert own.lengths[0].factor == approx(critical / (9 * share), 1e-4)


def test_a_length_that_cannot_be_analysed_is_not_checked(monkeypatch):
    (length,) = bending("SPANS 300|BRACE LATERAL 99|FORCE Y 90 -1").lengths
    monkeypatch.setattr("torab.core.limits.STABILITY_ELEMENTS", 1)
    with pytest.raises(NotCovered, match="z = 0 could not be analysed: the stability"):
        _ = length.factor
