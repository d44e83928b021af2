"""I shapes, girders and channels against sections F2 to F6 and F13.2 of AISC 360-22."""

from math import pi, sqrt

import pytest

import torab
from codes.aisc_sites import (
    CB,
    FY,
    PARABOLA,
    E,
    K,
    Length,
    between,
    buckling_at,
    exactly,
    flexure,
    overhang,
    shape_of,
    sized,
    working,
)
from codes.common import around
from torab.codes.aisc import flanged
from torab.codes.aisc.critical import Site
from torab.codes.check import NotCovered
from torab.codes.working import Given, Working

each = pytest.mark.parametrize


class Beam:
    """A member's limit states. Each section of the chapter fills in its own terms."""

    tension_flange = float("inf")

    def __init__(self, shape, sign=1):
        self.shape, self.sign, self.section = shape, sign, shape.section
        p = self.profile = shape.profile
        flanges = [(p.bf, p.tf), p.bottom or (p.bf, p.tf)]
        (self.bfc, self.tfc), (self.bft, self.tft) = flanges[::sign]
        self.h, self.ho = p.d - self.tfc - self.tft - 2 * p.r, p.d - (self.tfc + self.tft) / 2
        self.kc = min(max(4 / sqrt(self.h / p.tw), 0.35), 0.76)
        self.flange = self.bfc / self.tfc / (1 if p.kind == "CHANNEL" else 2)
        depth = p.d / 2  # of the centroid, below the compression face
        if p.bottom:
            plates = [(self.bfc * self.tfc, self.tfc / 2), (self.h * p.tw, self.tfc + self.h / 2)]
            plates.append((self.bft * self.tft, p.d - self.tft / 2))
            depth = sum(a * y for a, y in plates) / sum(a for a, _ in plates)
        self.sxc, self.sxt = self.section.ix / depth, self.section.ix / (p.d - depth)
        self.hc = 2 * (depth - self.tfc - p.r)
        self.aw = self.hc * p.tw / (self.bfc * self.tfc)  # F4-12
        self.radius = self.bfc / sqrt(12 * (1 + self.aw / 6))  # F4-11
        self.lp = 1.1 * self.radius * K  # F4-7
        self.fl, self.rpg = 0.7 * FY, 1.0
        self.fill_in()

    @property
    def lr(self):
        """F2-6 and F4-8."""
        root = sqrt(self.j + sqrt(self.j**2 + 6.76 * (self.fl / E) ** 2))
        return 1.95 * self.radius * E / self.fl * root

    @property
    def flange_limit(self):
        """Table B4.1b, cases 10 and 11."""
        return K if self.profile.r else 0.95 * sqrt(self.kc * E / self.fl)

    def mcr(self, lb):
        """F2-4, F4-5 and F5-4."""
        slenderness = lb / self.radius
        fcr = pi**2 * E / slenderness**2 * sqrt(1 + 0.078 * self.j * slenderness**2)
        return self.rpg * fcr * self.sxc

    def mn(self, lb=0, cb=1):
        knee, states = self.rpg * self.fl * self.sxc, [self.top, self.tension_flange]
        if lb > self.lr:
            states.append(cb * self.mcr(lb))
        elif lb > self.lp:
            states.append(cb * between(lb, (self.lp, self.top), (self.lr, knee)))
        if self.flange > self.flange_limit:
            states.append(self.rpg * 0.9 * E * self.kc * self.sxc / self.flange**2)
        elif self.flange > 0.38 * K:
            states.append(between(self.flange, (0.38 * K, self.top), (self.flange_limit, knee)))
        return min(states)

    def work(self, length=None):
        return flexure(self.shape, length, sign=self.sign)


class F2(Beam):
    """And F3."""

    def fill_in(self):
        s = self.section
        self.top, self.radius = FY * self.profile.zx, sqrt(sqrt(s.iy * s.iw) / self.sxc)
        c = self.ho / 2 * sqrt(s.iy / s.iw) if self.profile.kind == "CHANNEL" else 1
        self.j, self.lp = s.kt * c / (self.sxc * self.ho), 1.76 * sqrt(s.iy / s.area) * K


class F4(Beam):
    def fill_in(self):
        p, sx = self.profile, min(self.sxc, self.sxt)
        self.mp = min(FY * p.zx, 1.6 * FY * sx)
        self.share = self.tfc * self.bfc**3 / 12 / self.section.iy
        self.web, self.compact = self.hc / p.tw, 3.76 * K
        if p.kind == "GIRDER":  # Table B4.1b, case 16, where Mp is Fy Zx
            in_web = min((self.section.area / 2 - self.bfc * self.tfc) / p.tw, self.h)
            limit = self.hc / (2 * in_web) * K / (0.54 * p.zx / sx - 0.09) ** 2
            self.compact = min(limit, 5.7 * K) if in_web > 0 else 5.7 * K
        self.top = self.plastified(FY * self.sxc)
        if self.sxt < self.sxc:
            self.tension_flange = self.plastified(FY * self.sxt)
        if self.sxt / self.sxc < 0.7:
            self.fl = max(FY * self.sxt / self.sxc, 0.5 * FY)  # F4-6b
        self.j = self.section.kt / (self.sxc * self.ho) if self.share > 0.23 else 0

    def plastified(self, my):
        """F4-9, F4-10, F4-16 and F4-17, as moments."""
        if self.share <= 0.23:
            return my
        if self.web <= self.compact:
            return self.mp
        return min(between(self.web, (self.compact, self.mp), (5.7 * K, my)), self.mp)


class F5(Beam):
    j = 0

    def fill_in(self):
        self.rpg = 1 - self.aw / (1200 + 300 * self.aw) * (self.hc / self.profile.tw - 5.7 * K)
        self.top = self.rpg * FY * self.sxc
        if self.sxt < self.sxc:
            self.tension_flange = FY * self.sxt  # F5-10

    @property
    def lr(self):
        return pi * self.radius * sqrt(E / (0.7 * FY))  # F5-5


def symmetric(web, flange=0.3, r=0.0, kind="I", bf=14.0, tw=0.4, **options):
    """Its web and flange are as slender as these multiples of sqrt(E/Fy)."""
    tf = bf / (flange * K) / (2 if kind == "I" else 1)
    return sized(kind, web * K * tw + 2 * (tf + r), bf, tf, tw, r, **options)


def girder(h, top, bottom, tw):
    return sized("GIRDER", h + top[1] + bottom[1], *top, *bottom, tw)


def with_share(share, h=40, tw=0.5):
    """Iyc/Iy is `share` for its top flange."""
    rest = (1.2 * 14**3 + h * tw**3) * share / (1 - share)
    return girder(h, ((rest / 1.1) ** (1 / 3), 1.1), (14, 1.2), tw)


BEAMS = {
    "rolled I": lambda: F2(symmetric(2, r=0.5)),
    "welded I": lambda: F2(symmetric(3)),
    "channel": lambda: F2(symmetric(1.5, r=0.4, kind="CHANNEL", bf=4)),
    "noncompact web": lambda: F4(symmetric(4.8, r=0.5)),
    "larger flange compressed": lambda: F4(girder(48, (16, 1.25), (12, 1.1), 0.4)),
    "smaller flange compressed": lambda: F4(girder(42, (16, 1.25), (12, 1.1), 0.4), -1),
    "FL below 0.7 Fy": lambda: F4(girder(40, (16, 2), (13, 1.1), 0.4)),
    "FL at 0.5 Fy": lambda: F4(girder(40, (14, 3), (16, 0.6), 0.3)),
    "no credit for J": lambda: F4(with_share(0.15)),
    "slender web": lambda: F5(symmetric(7)),
    "slender girder": lambda: F5(girder(70, (16, 1.25), (12, 1.1), 0.4), -1),
}


@each("name", BEAMS)
@each("diagram", list(CB)[:2])
def test_lateral_torsional_buckling_on_both_sides_of_lp_and_lr(name, diagram):
    beam = BEAMS[name]()
    for lb in (*around(beam.lp, beam.lr), (beam.lp + beam.lr) / 2, 2 * beam.lr):
        assert beam.work(Length(lb, diagram))["Mn"] == exactly(beam.mn(lb, CB[diagram])), lb


@each("name", BEAMS)
def test_an_overhang_is_as_strong_as_the_braced_length_that_buckles_with_it(name):
    beam = BEAMS[name]()
    for lb in (0.9 * beam.lp, 0.8 * beam.lr, 2 * beam.lr):
        assert beam.work(overhang(beam.mcr(lb), beam.sxc))["Mn"] == exactly(beam.mn(lb)), lb


@each("name", ["rolled I", "noncompact web", "slender web"])
def test_a_high_load_lengthens_the_beam_and_keeps_its_cb(name):
    beam, cb = BEAMS[name](), CB[PARABOLA]
    lb, longer = 0.8 * beam.lr, 0.9 * beam.lr
    length = buckling_at(cb * beam.mcr(longer), beam.sxc, 0.7, lb, diagram=PARABOLA)
    length.has_heights = True
    assert beam.work(length)["Mn"] == exactly(beam.mn(longer, cb))


@each("lb", [99, 101, 299, 301, 600])
def test_the_curve_of_f2_and_its_inverse_hold_in_any_symbols(lb):
    curve, cb = flanged._curve("i", "W", "top", "knee", ("line", "tail")), 1.2
    values = {"E": E, "i": 2.5, "W": 90, "j": 0.002, "top": 5000, "knee": 3000}
    values |= {"Lp": 100, "Lr": 300, "Lb": lb, "Cb": cb}
    work = Working({symbol: Given(value, "", "") for symbol, value in values.items()})
    mcr = 90 * cb * pi**2 * E / (lb / 2.5) ** 2 * sqrt(1 + 0.078 * 0.002 * (lb / 2.5) ** 2)
    assert work.let("Mcr", curve.elastic.format(L="Lb", C="Cb")) == exactly(mcr)
    assert work.value(curve.length.format(C="Cb")) == exactly(lb)
    curve.strength(work, "M", "Lb", "Cb")
    inelastic = (cb * between(lb, (100, 5000), (300, 3000)), "line") if lb > 100 else (5000, "Lp")
    expected, clause = inelastic if lb < 300 else (mcr, "tail")
    assert work["M"] == exactly(expected)
    assert work.note("M").endswith(clause)


@each("r", [0, 0.5])
@each(("rule", "web"), [(F2, 0.9), (F2, 3), (F4, 4.8), (F5, 7)])
def test_flange_local_buckling_on_both_sides_of_each_limit(rule, web, r):
    limit = rule(symmetric(web, r=r)).flange_limit / K
    for flange in (*around(0.38, limit), 0.55, 1.4):
        beam = rule(symmetric(web, flange, r))
        assert beam.work()["Mn"] == exactly(beam.mn()), flange


@each("flange", [*around(0.38, 1), 1.3])
def test_a_channel_s_flange_counts_at_its_full_width(flange):
    beam = F2(symmetric(2, flange, 0.3, "CHANNEL", bf=5))
    assert beam.work()["Mn"] == exactly(beam.mn())


@each("tf", [0.7, 0.55])
def test_a_girder_s_flange_limit_rests_on_fl(tf):
    beam = F4(girder(24, (24, tf), (16, 0.4), 0.25))
    assert beam.fl < 0.7 * FY
    assert beam.work()["Mflb"] < beam.top
    assert beam.work()["Mn"] == exactly(beam.mn())


@each(
    ("web", "rule"),
    [(3.755, F2), (3.765, F4), (5.695, F4), (5.705, F5), (0.399 * K, F5)],
)
def test_the_web_s_slenderness_chooses_the_section(web, rule):
    beam = rule(symmetric(web, r=0.4))
    for lb in (1, 250):
        assert beam.work(Length(lb))["Mn"] == exactly(beam.mn(lb))


GIRDERS = {
    "compact web": (lambda: girder(30, (16, 1.25), (12, 1.1), 0.6), 1),
    "noncompact web": (lambda: girder(48, (16, 1.25), (12, 1.1), 0.4), 1),
    "compact limit at its ceiling": (lambda: girder(50, (16, 1.8), (12, 1.1), 0.33), 1),
    "plastic axis in the compression flange": (lambda: girder(30, (16, 2), (13, 1), 0.4), 1),
    "plastic axis in the tension flange": (lambda: girder(30, (12, 3), (12, 1), 0.4), -1),
    "Mp below Myc": (lambda: girder(60, (12, 2.2), (12, 0.5), 0.45), 1),
    "Zx above 1.6 Sx": (lambda: girder(53, (6.7, 2.8), (7.6, 0.22), 0.45), 1),
    "Iyc/Iy just below 0.23": (lambda: with_share(0.229), 1),
    "Iyc/Iy just above 0.23": (lambda: with_share(0.231), 1),
    "Iyc/Iy low, and the tension flange yields": (lambda: girder(30, (8, 3), (20, 0.7), 0.5), 1),
}


@each("name", GIRDERS)
def test_web_plastification_of_a_girder_follows_f4(name):
    build, sign = GIRDERS[name]
    beam = F4(build(), sign)
    work = beam.work()
    assert (work["lam_pw"], work["Mtop"]) == exactly((beam.compact, beam.top))
    assert work["Mn"] == exactly(beam.mn())
    assert beam.work(Length(400))["Mn"] == exactly(beam.mn(400))


def test_the_plastic_moment_of_f4_is_at_most_1_6_times_first_yield():
    beam = F4(girder(53, (6.7, 2.8), (7.6, 0.22), 0.55))
    assert beam.profile.zx > 1.6 * beam.sxt
    assert beam.work()["Mp"] == exactly(1.6 * FY * beam.sxt)


@each(("rule", "h"), [(F4, 48), (F5, 70)])
@each("bottom", [1.0, 1.24, 1.25, 1.26])
def test_the_tension_flange_yields_only_where_its_modulus_is_the_smaller(rule, h, bottom):
    beam = rule(girder(h, (16, 1.25), (16, bottom), 0.4))
    work = beam.work()
    assert ("Mten" in work) == (bottom < 1.25)
    assert work["Mn"] == exactly(beam.mn())
    assert bottom >= 1.25 or work["Mten"] == exactly(beam.tension_flange)


def with_aw(aw):
    return sized("I", 82, 80 * 0.5 / aw, 1, 0.5)


def with_web(slenderness):
    """Its heavy top flange leaves little of the web in compression."""
    return girder(80, (20, 4), (16, 1), 80 / slenderness)


PROPORTIONS = {
    "0.40 E/Fy": (lambda side: symmetric(side * 0.4 * K), "Rpg"),
    "260": (lambda side: symmetric(side * 260 / K, fy=36), "Rpg"),
    "aw of 10": (lambda side: with_aw(side * 10), "Rpg"),
    "260, with a web that is not slender": (lambda side: with_web(side * 260), "Rpc"),
}


@each("name", PROPORTIONS)
def test_a_web_beyond_f13_2_is_not_covered(name):
    build, factor = PROPORTIONS[name]
    assert factor in flexure(build(0.999))
    with pytest.raises(NotCovered, match=r"F13\.2"):
        flexure(build(1.001))


def is_covered(shape):
    return flanged.is_covered(working(shape), Site(shape, "x", 1, None))


@each("share", around(0.1, 0.9))
def test_a_girder_must_meet_f13_2_for_its_flanges(share):
    assert is_covered(with_share(share)) == (0.1 < share < 0.9)


@each("web", around(3.76))
def test_a_channel_must_have_a_compact_web(web):
    assert is_covered(symmetric(web, kind="CHANNEL", bf=4)) == (web < 3.76)


UNCOVERED = {
    "x is the minor axis": lambda: sized("I", 6, 20, 1, 0.5),
    "fillets fill the web": lambda: sized("I", 4, 4, 0.5, 0.5, 1.5),
    "the centroid is in the compression flange": lambda: girder(14, (6, 10), (10, 0.3), 0.2),
}


@each("name", UNCOVERED)
def test_other_flanged_shapes_are_left_to_f12(name):
    assert not is_covered(UNCOVERED[name]())


def test_an_i_need_not_meet_the_limits_of_a_girder_s_flanges():
    assert is_covered(sized("I", 40, 1.5, 0.5, 1))  # its web has most of Iy


@each(("kind", "sizes"), [("I", (18, 7, 0.6, 0.4, 0.4)), ("GIRDER", (50, 16, 1.25, 12, 1.1, 0.4))])
def test_strength_goes_as_the_cube_of_the_unit_of_length(kind, sizes):
    full, small = (
        flexure(sized(kind, *(scale * size for size in sizes)), Length(scale * 200))["Mn"]
        for scale in (1, 0.001)
    )
    assert small == exactly(full * 1e-9)


@each(("lb", "cb", "published"), [(69, 1, 379), (140, 1.01, 304), (210, 1.3, 288)])
def test_design_examples_f_1(lb, cb, published):
    shape = shape_of(torab.catalogue_shape("W18X50", torab.Units("in", "kip")))
    quarter = (12.5 / cb - 2.5) / 10
    found = flexure(shape, Length(lb, (quarter,) * 3))["Mc"] / 12
    assert found == pytest.approx(published, rel=0.01)


def f6(shape, flange, sy):
    mp = min(FY * shape.profile.zy, 1.6 * FY * sy)
    if flange > 1:
        return 0.70 * E / (flange * K) ** 2 * sy
    return between(max(flange, 0.38), (0.38, mp), (1, 0.70 * FY * sy))


@each("kind", ["I", "CHANNEL"])
@each("flange", [*around(0.38, 1), 0.7, 1.5])
def test_bending_about_y_follows_f6(kind, flange):
    shape = symmetric(2, flange, kind=kind, bf=8)
    p, section = shape.profile, shape.section
    back = (p.tf * p.bf**2 + (p.d - 2 * p.tf) * p.tw**2 / 2) / section.area
    sy = section.iy / (p.bf / 2 if kind == "I" else p.bf - back)
    assert flexure(shape, axis="y")["Mn"] == exactly(f6(shape, flange, sy))


@each(
    ("kind", "sizes", "flange", "width"),
    [
        ("GIRDER", (30, 16, 0.5, 12, 1, 0.4), 16, 16),
        ("GIRDER", (30, 16, 1.5, 12, 0.4, 0.4), 15, 16),
        ("TEE", (8, 12, 0.4, 0.4), 15, 12),
    ],
)
def test_a_girder_and_a_tee_take_f6_with_their_more_slender_flange(kind, sizes, flange, width):
    shape = sized(kind, *sizes)
    expected = f6(shape, flange / K, shape.section.iy / (width / 2))
    assert flexure(shape, axis="y")["Mn"] == exactly(expected)
