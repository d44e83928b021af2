"""CHECK DEFLECTION with a length, a direction or a point, and the deflection under a load."""

import pytest
from helpers import errors, run

import torab

each, approx = pytest.mark.parametrize, pytest.approx
E, G, IX, IY, KT, SPAN = 29000, 11200, 9000, 6000, 20, 200
# With no warping and light loads, first-order closed forms hold.
BAR = f"UNITS IN KIP|PROPERTIES KT {KT} IW 0 A 900 IX {IX} IY {IY}|SPANS {SPAN}"
SHELF = (
    "UNITS SI|SHAPE UB305X165X40|PLATE BOTTOM 330 10 82|STEEL S275|SPANS 5"
    "|LINE Y 0 5 -6 AT 200 -152"
)


def checks(deck, case=-1):
    return run(deck).cases[case].checks


def bent(force, inertia, z=SPAN / 2):
    return force * z**2 * (SPAN - z) ** 2 / (3 * E * inertia * SPAN)


def twisted(torque, z=SPAN / 2):
    return torque * z * (SPAN - z) / (G * KT * SPAN)


def test_a_shelf_that_drops_does_not_pass():
    result = run(f"{SHELF}|CHECK DEFLECTION 500")
    centre, shelf = result.cases[0].checks
    assert (centre.name, centre.status) == ("deflection", "pass")
    assert (shelf.name, shelf.status, shelf.capacity) == ("deflection at load", "fail", 10)
    first = result.cases[0].at(2500)
    arm = result.model.cases[0].loads[0].place.x - result.section.shear_center[0]
    assert shelf.first_order_ratio * 10 == approx(-(first.v + arm * first.phi)[0], rel=1e-4)
    assert shelf.demand == approx(19, abs=1)
    assert not result.passed


def test_at_names_the_same_point_in_a_check_as_in_a_load():
    (named,) = checks(f"{SHELF}|CHECK DEFLECTION 500 AT 200 -152")
    assert named.demand == approx(checks(f"{SHELF}|CHECK DEFLECTION 500")[1].demand)


@each(
    ("words", "expected", "limit"),
    [
        ("400", bent(0.3, IY), 0.5),
        ("400 X", bent(0.3, IY), 0.5),
        ("400 Y", bent(0.1, IX), 0.5),
        ("LIMIT 0.3", bent(0.3, IY), 0.3),
        ("LIMIT 12.7 mm y", bent(0.1, IX), 0.5),
        ("L/400 Y OFFSET -5 7", bent(0.1, IX) + 5 * twisted(0.2), 0.5),
        ("LIMIT 1/4 X OFFSET 5 -7 in 1", 7 * twisted(0.2) + bent(0.3, IY), 0.25),
    ],
)
def test_the_limit_the_direction_and_the_point(words, expected, limit):
    loads = "FORCE Y 100 -0.1|FORCE X 100 0.3|CONCENTRATED 100 0.2"
    (check,) = checks(f"{BAR}|{loads}|CHECK DEFLECTION {words}")
    assert (check.demand, check.capacity, check.z) == approx((expected, limit, 100), rel=1e-3)


def test_a_point_load_is_checked_where_it_stands():
    _, check = checks(f"{BAR}|FORCE Y 30 -0.1 OFFSET 4 0|FORCE Y 100 -1e-9|CHECK DEFLECTION 400")
    assert (check.demand, check.z) == approx((bent(0.1, IX, 30) + 4 * twisted(0.4, 30), 30), 1e-4)


def test_a_line_load_is_checked_over_its_own_length():
    loads = "LINE Y 10 40 -1e-9 OFFSET 4 0|LINE Y 15 20 -1e-9 OFFSET 4 0|CONCENTRATED 100 1"
    _, check = checks(f"{BAR}|{loads}|CHECK DEFLECTION 400")
    assert (check.demand, check.z) == approx((4 * 0.5 * 40 / (G * KT), 40), rel=1e-4)


def test_the_worst_of_several_loaded_points_governs():
    loads = "FORCE Y 100 -0.1 OFFSET 2 0|FORCE Y 100 -0.1 OFFSET 6 0|FORCE Y 100 -0.1 OFFSET 3 0"
    _, check = checks(f"{BAR}|{loads}|CHECK DEFLECTION 400")
    assert check.demand == approx(bent(0.3, IX) + 6 * twisted(1.1), rel=1e-4)


def test_a_moving_load_in_a_combination_is_followed():
    loads = "LOADING wheel|FORCE Y 0 -0.1 OFFSET 4 0|MOVE -20 TO 220|COMBINATION twice 2 wheel"
    _, check = checks(f"{BAR}|{loads}|CHECK DEFLECTION 400")
    assert check.demand == approx(bent(0.2, IX) + 4 * twisted(0.8), rel=1e-3)
    assert check.position == approx(100, abs=2)


@each(
    ("load", "is_added"),
    [
        ("FORCE Y 100 -1 OFFSET 0 5", False),
        ("FORCE Y 100 -1 OFFSET 0.1 5", True),
        ("LINE X 0 200 0.01 OFFSET 5 0", False),
        ("LINE X 0 200 0.01 OFFSET 0 5", True),
        ("FORCE Y 100 -1|FORCE Y 50 0 OFFSET 5 0", False),
        ("CONCENTRATED 100 1", False),
    ],
)
def test_only_a_force_that_misses_the_shear_centre_adds_a_check(load, is_added):
    names = [check.name for check in checks(f"{BAR}|{load}|CHECK DEFLECTION 400|CHECK TWIST 2")]
    assert names == ["deflection", "twist", *["deflection at load"] * is_added]


def test_a_face_follows_a_taper():
    deck = (
        "UNITS IN KIP|SECTION a|SHAPE I 21 8 1 .5|SECTION b|SHAPE I 11 8 1 .5|SPANS 100"
        "|SUPPORT 1 FIXED|2 FREE|SEGMENT 0 100 a b|CONCENTRATED 100 0.1"
    )
    case = run(f"{deck}|CHECK DEFLECTION 100 OFFSET 0 TOP").cases[0]
    assert case.checks[0].demand == approx(5.5 * case.at(100).phi[0], rel=1e-4)


def test_select_heeds_the_loaded_point_and_the_direction():
    deck = "UNITS US|SELECT W12|SPANS 15|LINE Y 0 15 -0.4 OFFSET 6 0|CHECK DEFLECTION LIMIT 0.2"
    chosen = {words: run(f"{deck} {words}") for words in ("", "OFFSET 0 0")}
    assert chosen[""].weight > chosen["OFFSET 0 0"].weight
    plain = "UNITS US|SELECT W12|SPANS 15|LINE Y 0 15 -0.2|CHECK DEFLECTION LIMIT 0.02 X"
    assert run(plain).selected == "W12X14"


def test_python_asks_for_the_same():
    check = torab.DeflectionCheck(limit=0.25, axis="y", place=torab.Offset(5))
    case = torab.LoadCase("1", [torab.Torque(100, 0.2)])
    section, beam = torab.Properties(KT, 0, 900, IX, IY), torab.Beam.from_spans([SPAN])
    result = torab.analyse(torab.Model(section, torab.Material(E, G), beam, [case], checks=[check]))
    assert result.cases[0].checks[0].ratio == approx(5 * twisted(0.2) / 0.25)


@each(
    "arguments",
    [
        {},
        {"span_over": 360, "limit": 1},
        {"limit": "1"},
        {"limit": 1, "axis": "z"},
        {"limit": 1, "place": 3},
    ],
)
def test_python_refuses_what_is_not_a_check(arguments):
    with pytest.raises(torab.ModelError):
        torab.DeflectionCheck(**arguments)


@each(
    ("words", "message"),
    [
        ("LIMIT 0", "the deflection limit is 0"),
        ("LIMIT 1 kip", "this is a length"),
        ("360 OFFSET 0 TOP", "no geometry"),
        ("360 AT 1 2", "no geometry"),
        ("360 AT", "unknown load case 'AT'"),
        ("360 Z", "unknown load case 'Z'"),
    ],
)
def test_a_faulty_check_is_refused(words, message):
    assert message in errors(f"{BAR}|FORCE Y 100 -1|CHECK DEFLECTION {words}")[0].message


@each(("limit", "is_warned"), [(5.1, True), (4.9, False), (0.0041, False), (0.0039, True)])
def test_a_limit_of_implausible_size_is_doubted(limit, is_warned):
    warnings = run(f"{BAR}|FORCE Y 100 -1|CHECK DEFLECTION LIMIT {limit}").warnings
    assert ["a deflection limit of" in warning for warning in warnings] == [True] * is_warned


@each("name", ["x", "Y", "at", "offset", "limit", "top"])
def test_a_case_with_the_name_of_a_keyword_is_still_named_by_it(name):
    cases = f"LOADING {name}|FORCE Y 100 -1|LOADING other|FORCE X 100 1|LOADING third|AXIAL 1"
    result = run(f"{BAR}|{cases}|CHECK DEFLECTION 360 {name} other")
    assert result.model.checks == (torab.DeflectionCheck(360, [name, "other"]),)
    is_doubted = any("not as a direction" in warning for warning in result.warnings)
    assert is_doubted == (name in ("x", "Y"))
