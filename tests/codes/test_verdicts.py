"""Members that must fail and members that must pass; and what holds of any check."""

import math

import pytest
from helpers import INCH_KIP, errors, run, some
from pytest import approx
from random_members import SHAPES, drawn
from validation.references import step

import torab
from torab.section import catalogue

AISC = "CHECK AISC LRFD"
CANTILEVER = "SUPPORT 1 FIXED|2 FREE"


def checked(shape, spans, rest, check=AISC):
    return run(f"UNITS IN KIP|SHAPE {shape}|CONSTANTS FY 50 FU 65|SPANS {spans}|{rest}|{check}")


def named(result):
    return {each.name: each for each in result.cases[-1].checks}


def governing(result):
    return result.governing_check[1]


@pytest.mark.parametrize(
    ("shape", "spans", "rest", "check", "name", "ratio"),
    [
        ("W24X62", 120, "FORCE Y 12 -480", "CHECK INTERACTION", "interaction", 432 / 306),
        ("W18X50", 420, "LINE Y 0 420 -.145", "CHECK FIRST YIELD", "first yield", 1 / 0.39),
        ("W18X50", 420, "LINE Y 0 420 -.035 OFFSET 1 TOP", "CHECK TWIST 3", "twist", 7.5 / 3),
        ("W24X55", 300, "LINE Y 0 300 -.07 OFFSET 4 0", AISC, "H3.3 buckling", 1.28),
        ("W14X90", 360, "AXIAL -200|MOMENT X 0 3500|MOMENT Y 360 1300", AISC, "combined", 1.14),
        ("W14X90", 180, f"{CANTILEVER}|AXIAL -580", AISC, "combined", 1.15),
        ("BOX 10 10 0.25 4", 60, f"{CANTILEVER}|CONCENTRATED 60 1250", AISC, "H3.1", 1.13),
    ],
)
def test_an_overloaded_member_fails(shape, spans, rest, check, name, ratio):
    found = named(checked(shape, spans, rest, check))[name]
    assert (found.status, found.ratio) == ("fail", approx(ratio, rel=0.01))


@pytest.mark.parametrize(
    ("shape", "spans", "rest", "check", "reason"),
    [
        ("W18X50", 360, "LINE Y 0 360 -.075 OFFSET 4 0", "CHECK INTERACTION", "to the twist"),
        ("W18X50", 120, "SUPPORT 2 FREE BENDING PINNED|LINE Y 0 120 -1", AISC, "hold twist"),
        ("W18X50", 120, "SUPPORT 2 FREE BENDING PINNED|LINE Y 0 120 -1", "CHECK EC3", "hold twist"),
        ("W14X90", 180, f"{CANTILEVER}|AXIAL -280", AISC, "drift"),
        ("L5X3X1/2", 60, "AXIAL -5|SELF WEIGHT|CONNECTED LONG LEG", AISC, "transverse load"),
    ],
)
def test_what_a_rule_does_not_cover_is_not_checked(shape, spans, rest, check, reason):
    found = governing(checked(shape, spans, rest, check))
    assert (found.status, reason in found.remarks[0]) == ("not checked", True)


def test_the_drift_limit_has_two_sides():
    """3 (tan x − x)/x³ is 1.5 at x = 0.9113, which is a thrust of 269 kips."""
    results = (checked("W14X90", 180, f"{CANTILEVER}|AXIAL {-p}") for p in (266, 272))
    assert [each.passed for each in results] == [True, False]


def test_the_limit_on_amplified_twist_has_two_sides():
    for w in (0.02, 0.031):
        load = f"LINE Y 0 360 {-w} OFFSET 1 0"
        twist = governing(checked("W18X50", 360, load, "CHECK TWIST 30"))
        holds = twist.ratio <= 1.1 * twist.first_order_ratio
        assert checked("W18X50", 360, load, "CHECK INTERACTION").passed == holds == (w == 0.02)


def test_a_support_held_by_a_stiff_enough_spring_is_checked():
    rest = "SUPPORT 2 FREE BENDING PINNED|LINE Y 0 120 -.2|SPRING 2 TWIST {}"
    righting = 12 * 17.43  # the reaction, times the depth between the flanges
    results = (checked("W18X50", 120, rest.format(k * righting)) for k in (0.98, 1.02))
    assert [each.passed for each in results] == [False, True]


@pytest.mark.parametrize(("k", "status"), [(6, "fail"), (29, "pass"), (30, "pass")])
def test_springs_count_as_braces_if_they_meet_appendix_6(k, status):
    where = "144 TO 288 EVERY 144"
    braces = f"BRACE LATERAL {where} STIFFNESS {k}|BRACE VERTICAL {where}|BRACE TWIST {where}"
    found = named(checked("W12X72", 432, f"AXIAL -630|{braces}"))
    assert found["bracing"].status == status
    assert (found["axial"].capacity == approx(806, rel=0.005)) == (k == 30)
    assert k > 6 or found["bracing"][2:4] == approx((29.5, 6), rel=0.01)


@pytest.mark.parametrize(
    ("shape", "spans", "rest", "name", "ratio"),
    [
        (
            "W18X50",
            "240 60",
            "SUPPORT 2 FIXED|3 FREE|FORCE Y 120 -20|SELF WEIGHT",
            "flexure x",
            0.25,
        ),
        ("W18X50", "60 360", "SUPPORT 2 FIXED|FORCE Y 30 -200", "flexure x", 2250 / 4545),
        ("W8X31", 360, "FORCE X 180 4|FORCE Y 180 -1e-6", "combined", 0.568),
        ("W18X50", 420, "LINE Y 0 420 -.145|BRACE TWIST 140 TO 280 EVERY 140", "flexure x", 0.87),
        ("W18X50", 420, "LINE Y 0 420 -.145|BRACE LATERAL 30 TO 390 EVERY 30", "flexure x", 0.70),
        ("Pipe6STD", 120, "FORCE Y 60 -7.0711|FORCE X 60 7.0711", "H3.2", 0.898 * 35 / 50),
    ],
)
def test_an_adequate_member_passes(shape, spans, rest, name, ratio):
    result = checked(shape, spans, rest)
    assert (result.passed, named(result)[name].ratio) == (True, approx(ratio, rel=0.01))


def test_a_stub_does_not_change_the_selection():
    deck = "UNITS IN KIP|SELECT W|CONSTANTS FY 50|FORCE Y 120 -20|SELF WEIGHT|" + AISC
    spans = ("SPANS 240|SUPPORT 2 FIXED", "SPANS 240 60|SUPPORT 2 FIXED|3 FREE")
    assert len({run(f"{deck}|{each}").selected for each in spans} - {None}) == 1


def test_design_example_h_6s_method_is_a_remark():
    found = named(checked("W24X55", 300, "LINE Y 0 300 -.07 OFFSET 4 0"))["H3.3 buckling"]
    assert "gives 1.62." in found.remarks[0] or "gives 1.63." in found.remarks[0]


@pytest.mark.parametrize(("stress", "applies"), [(2.24, False), (2.26, True)])
def test_torsion_counts_above_a_twentieth_of_its_limit(stress, applies):
    """H.6's 90 kip-in warps a W10X49 to 28.5 ksi; and 5% of 45 ksi is 2.25."""
    found = named(checked("W10X49", 180, f"FORCE X 90 .1|CONCENTRATED 90 {90 * stress / 28.53}"))
    bending = 4.5 / 18.68
    assert found["H3.3 normal"].demand == approx(stress + bending * applies, rel=0.01)
    plastic, elastic = 4.5 / 1273.5 + stress / 45, (stress + bending) / 45
    assert applies or (plastic + elastic) / 2 < found["combined"].ratio < elastic


def test_uplift_is_not_held_by_a_brace_on_the_top_flange():
    results = [
        checked(
            "W18X35",
            300,
            f"LINE Y 0 300 {w} OFFSET 0 TOP|BRACE LATERAL 150 OFFSET 0 TOP|PRINT BUCKLING",
        )
        for w in (-0.05, 0.05)
    ]
    gravity, uplift = (named(each)["flexure x"] for each in results)
    assert step(gravity, "Lb") == 150
    assert step(uplift, "Lb") == 300
    assert uplift.capacity < 0.9 * results[1].cases[0].buckling_factor * uplift.demand


def test_an_overhang_takes_its_own_elastic_moment():
    result = checked("W12X14", 150, f"{CANTILEVER}|FORCE Y 150 -1 OFFSET 0 TOP|PRINT BUCKLING")
    assert named(result)["flexure x"].ratio == approx(1 / (0.9 * result.cases[0].buckling_factor))


def test_deflection_is_held_to_the_span_or_twice_the_overhang():
    ei = 29000 * 800
    span = governing(checked("W18X50", 300, "LINE Y 0 300 -.05", "CHECK DEFLECTION 360"))
    assert (span.demand, span.capacity) == approx((5 * 0.05 * 300**4 / (384 * ei), 300 / 360))
    tip = governing(checked("W18X50", 90, f"{CANTILEVER}|FORCE X 90 1", "CHECK DEFLECTION L/180"))
    assert (tip.demand, tip.capacity) == approx((90**3 / (3 * 29000 * 40.1), 1))


def test_constants_alone_never_pass_a_beam_that_may_buckle():
    deck = "UNITS IN KIP|PROPERTIES KT 1.24 IW 3040 IX 800|SPANS 420|FORCE Y 9 -1 OFFSET 1 0"
    assert "Give A, IX and IY" in governing(run(f"{deck}|CHECK TWIST 9")).remarks[0]


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("CHECK DEFLECTION 0.003", "divides the span"),
        ("CHECK EC3|CONSTANTS GAMMA1 0.11", "from 1 to 2"),
        ("CHECK AISC LRFD|CONNECTED LONG LEG", "single angle"),
        ("CHECK EC2", "EC3"),
    ],
)
def test_a_faulty_request_is_located(rest, words):
    error = errors(f"UNITS US|SHAPE W10X49|STEEL A992|SPANS 9|AXIAL -1|{rest}")[0]
    assert (error.line > 5, words in error.message + error.remedy) == (True, True)


def test_the_report_says_what_governs_and_what_was_not_looked_at():
    text = " ".join(torab.report_text(checked("W18X50", 300, "LINE Y 0 300 -.1")).split())
    assert "What governs is lateral-torsional buckling in bending (AISC 360-22 F2-3)." in text
    assert "Not looked at: connections, holes and net sections; concentrated forces" in text
    assert "Mp = Fy * Zx = 50 * 101 = 5050 kip-in" in text


def test_no_catalogue_shape_is_left_unchecked():
    """The most slender of each family, and a sample of the rest."""
    entries, families = catalogue.entries(), {}
    for entry in entries:
        families.setdefault("".join(filter(str.isalpha, entry.name[:4])), []).append(entry)
    slender = [
        max(own, key=lambda e, wall=wall: e.value("d") / e.value(wall))
        for own in families.values()
        for wall in ("tw", "tf")
    ]
    for entry in {e.name: e for e in [*slender, *some(entries, 150)]}.values():
        section = torab.catalogue_shape(entry.name, INCH_KIP)
        span, force = 12 * section.walls.size, 0.1 * section.area
        loads = [torab.Force(axis, span / 2, -force / 9, torab.Offset(1)) for axis in "xy"]
        case = torab.LoadCase("1", [*loads, torab.Axial(-force)])
        steel, beam = torab.Material.steel(INCH_KIP, 50), torab.Beam.from_spans([span])
        model = torab.Model(section, steel, beam, [case], checks=[torab.AiscCheck()])
        assert all(each.ratio is not None for each in torab.analyse(model).cases[0].checks), (
            entry.name
        )


# ---- On seeded random members

CODES = ["AISC LRFD", "EC3", "AISC ASD", "EC3 UK", "AISC LRFD"]
SEEDS = pytest.mark.parametrize("seed", range(2 * len(SHAPES)))


def worst(seed, **changes):
    result = run(drawn(seed).deck(CODES[seed % 5], **changes))
    return max(each.ratio or 0.0 for each in result.cases[0].checks)


@SEEDS
def test_mirroring_and_units_change_nothing(seed):
    changed = worst(seed, reverse=True, units="M KN")
    assert changed == approx(worst(seed), rel=2e-3)


@SEEDS
def test_vanishing_loads_change_nothing(seed):
    z = drawn(seed).length / 3
    more = f"FORCE X {z} 1e-7 OFFSET 0 TOP|FORCE Y {z} 1e-7 OFFSET 1 TOP|AXIAL -1e-7"
    assert worst(seed, more=more) == approx(worst(seed), rel=0.01)


@SEEDS
def test_a_larger_load_never_lowers_the_ratio_and_buckling_never_passes(seed):
    member, code = drawn(seed), CODES[seed % 5]
    factor = run(member.deck(code, more="PRINT BUCKLING")).cases[0].buckling_factor or math.inf
    scales = [min(0.4 * factor, 10), min(0.8 * factor, 20)]
    results = [run(member.deck(code, scale)) for scale in scales]
    low, high = (max(each.ratio or 0 for each in r.cases[0].checks) for r in results)
    assert high >= low or governing(results[1]).status == "not checked"
    if factor < math.inf:
        checks = "|CHECK ".join([code, "TWIST 1e9", "DEFLECTION 1"])
        found = run(member.deck(checks, 1.001 * factor)).cases[0].checks
        assert [each.status for each in found[-2:]] == ["fail"] * 2
        assert "fail" in [each.status for each in found[:-2]]


@pytest.mark.parametrize("seed", range(len(SHAPES)))
def test_an_independent_span_changes_nothing(seed):
    member, code = drawn(seed), CODES[seed % 5]
    loads = [each for each in member.loads if each[0] not in ("AXIAL", "MOMENT X")]
    fixed = member._replace(
        joints=[*member.joints[:-1], (member.length, "FIXED")],
        loads=loads or [("FORCE Y", (9,), -1, "kip")],
    )
    longer = fixed._replace(joints=[*fixed.joints, (fixed.length + 500, "PINNED")])
    short, long = (governing(run(each.deck(code))) for each in (fixed, longer))
    assert (long.status, long.ratio or 0) == (short.status, approx(short.ratio or 0, rel=0.01))


@SEEDS
def test_the_working_of_any_member_can_be_followed_with_a_pencil(seed):
    for check in run(drawn(seed).deck(CODES[seed % 5])).cases[0].checks:
        known = {}
        for line in check.steps:
            assert line.symbol not in known
            assert all(known[name] == value for name, value in line.inputs), line
            if line.formula:
                pencil = eval(line.formula.replace("^", "**"), vars(math) | known)
                assert pencil == approx(line.value), line
            known[line.symbol] = line.value
        assert not known or check.dimension == "factor" or known["ratio"] == approx(check.ratio)


@pytest.mark.parametrize(
    ("family", "rest"),
    [
        ("IPE", "LINE Y 0 6 -9 OFFSET 30 TOP|CHECK EC3 UK|CHECK DEFLECTION 300"),
        ("SHS100", "AXIAL -150|FORCE Y 3 -1 OFFSET 400 0|CHECK EC3"),
        ("WT5", "LINE Y 0 6 -1.5|AXIAL -20|CHECK AISC ASD"),
        ("L6X4", "SELF WEIGHT|AXIAL -30|CHECK AISC LRFD"),
        ("PFC2*X90X*", "FORCE Y 0 -4 AT 0 0|MOVE 0 TO 6|CHECK TWIST 2"),
    ],
)
def test_selection_with_any_check_agrees_with_trying_every_shape(family, rest):
    rest = f"STEEL S355|SPANS 6|{rest}"
    names = catalogue.family(family, torab.Units("SI"))
    passing = (name for name in names if run(f"UNITS SI|SHAPE {name}|{rest}").passed)
    assert run(f"UNITS SI|SELECT {family}|{rest}").selected == next(passing)


@pytest.mark.parametrize("check", [AISC, "CHECK EC3"])
@pytest.mark.parametrize(
    ("spans", "rest"),
    [
        ("120 240 120", "1 FREE|4 FREE|FORCE Y 0 -5 OFFSET 0 TOP|FORCE Y 480 -5 OFFSET 0 TOP"),
        (
            "240 120",
            "3 FREE|BRACE LATERAL 0 TO 360 OFFSET 0 TOP|FORCE Y 360 -7 OFFSET 0 TOP|"
            "LINE Y 0 240 .036 OFFSET 0 BOTTOM",
        ),
    ],
)
def test_an_overhang_buckles_with_what_is_behind_it(spans, rest, check):
    result = checked("W18X35", spans, f"SUPPORT {rest}|PRINT BUCKLING", check)
    margin = 0.9 if check == AISC else 1
    assert governing(result).ratio >= 0.999 / (margin * result.cases[0].buckling_factor)


def test_driver_and_kennedy_pass_no_member_that_pure_torsion_yields():
    rest = "SUPPORT 2 FREE|CONCENTRATED 240 120"
    found = governing(checked("W10X49", 240, rest, "CHECK FIRST YIELD"))
    assert found.ratio == approx(3**0.5 * 120 * 0.56 / 1.39 / 50)
    sprung = checked("W10X49", 240, f"{rest}|SPRING 2 TWIST 1e-6", "CHECK INTERACTION")
    assert governing(sprung).status == "not checked"


@pytest.mark.parametrize(
    ("spans", "rest"),
    [("240 3", "SUPPORT 3 FREE"), (240, "SUPPORT 2 PINNED LATERAL FREE|SPRING 2 LATERAL 20")],
)
def test_a_stub_or_a_stiff_spring_leaves_a_column_as_it_was(spans, rest):
    found = governing(checked("W10X49", spans, f"{rest}|AXIAL -250"))
    assert found.ratio == approx(governing(checked("W10X49", 240, "AXIAL -250")).ratio, rel=0.05)


def test_a_curved_girder_with_an_overhang_is_checked():
    rest = "SUPPORT 3 FREE|RADIUS 1200|LINE Y 0 300 -.025"
    assert checked("GIRDER 24 12 .75 7 .6 .45", "240 60", rest, f"{AISC}|CHECK EC3").passed


def test_a_slab_takes_the_moment_that_twist_turns():
    rest = "BRACE LATERAL 0 TO 240 OFFSET 0 TOP|LINE Y 0 240 -.1 AT 0 6"
    assert checked("C12X20.7", 240, rest, "CHECK EC3").passed


def test_vanishing_things_change_no_class_and_no_span():
    rest = "AXIAL -290.72|MOMENT X 0 -872"
    plain, twisted = (
        named(checked("HSS12X4X3/8", 72, each, "CHECK EC3"))["EC3 section"].ratio
        for each in (rest, f"{rest}|CONCENTRATED 59 1e-4")
    )
    assert twisted == approx(plain, rel=1e-3)
    rest = "SUPPORT 2 FREE|FORCE Y 100 -1|SPRING 2 VERTICAL"
    limits = [
        governing(checked("W18X50", "180 180", f"{rest} {k}", "CHECK DEFLECTION 360")).capacity
        for k in (118, 120)  # 240 EI/L³ is 119.3
    ]
    assert limits == approx([1, 0.5])
