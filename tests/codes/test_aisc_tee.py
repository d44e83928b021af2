"""Tees against section F9 of AISC 360-22, on both sides of each limit."""

from math import sqrt

import pytest
from helpers import run

from codes.aisc_sites import CB, FY, E, K, Length, between, exactly, flexure, overhang, sized
from codes.common import around

each = pytest.mark.parametrize


class Tee:
    """Its flange and stem are as slender as these multiples of sqrt(E/Fy)."""

    def __init__(self, flange=0.25, stem=0.7, d=8.0, bf=9.0):
        tf, tw = bf / (2 * flange * K), d / (stem * K)
        self.shape = sized("TEE", d, bf, tf, tw)
        section = self.shape.section
        self.d, self.iy, self.j = d, section.iy, section.kt
        top = (bf * tf**2 + tw * (d**2 - tf**2)) / (2 * section.area)
        self.sxc, self.sx = section.ix / top, section.ix / (d - top)
        self.my = FY * self.sx  # F9-3
        self.mp = min(FY * section.profile.zx, 1.6 * self.my)  # F9-2
        self.lp = 1.76 * sqrt(self.iy / section.area) * K  # F9-8
        root = sqrt(2.36 * (FY / E) * d * self.sx / self.j + 1)
        self.lr = 1.95 * (E / FY) * sqrt(self.iy * self.j) / self.sx * root  # F9-9

    def mcr(self, lb, sign):
        """F9-10 to F9-12."""
        b = sign * 2.3 * (self.d / lb) * sqrt(self.iy / self.j)
        return 1.95 * E / lb * sqrt(self.iy * self.j) * (b + sqrt(1 + b**2))

    def stem_in_tension(self, lb):
        """F9.2(a)."""
        line = between(max(lb, self.lp), (self.lp, self.mp), (self.lr, self.my))
        return line if lb <= self.lr else self.mcr(lb, 1)


def test_the_plastic_moment_is_at_most_1_6_times_first_yield():
    usual, stubby = Tee(), Tee(0.05, 0.1, d=6, bf=3)
    assert usual.mp == 1.6 * usual.my
    assert stubby.mp < 1.6 * stubby.my
    for tee in (usual, stubby):
        assert flexure(tee.shape, Length(1))["Mn"] == exactly(tee.mp)


@each("diagram", CB)
@each("limit", ["lp", "lr"])
@each("part", [*around(1), 0.6, 1.5])
def test_a_stem_in_tension_follows_f9_6_and_f9_7_with_no_cb(limit, part, diagram):
    tee = Tee()
    lb = part * getattr(tee, limit)
    assert flexure(tee.shape, Length(lb, diagram))["Mn"] == exactly(tee.stem_in_tension(lb))


@each("lb", [50, 2000, 4000])
def test_a_stem_in_compression_buckles_by_f9_13(lb):
    tee = Tee()
    found = flexure(tee.shape, Length(lb, signs=(-1,)), sign=-1)
    assert found["Mn"] == exactly(min(tee.mcr(lb, -1), tee.my))
    assert found.note("Mn").endswith("F9-4" if lb == 50 else "F9-13")


@each("lb", [50, 400, 4000])
def test_f9_13_holds_throughout_a_length_whose_stem_is_compressed_anywhere(lb):
    tee = Tee()
    found = flexure(tee.shape, Length(lb, signs=(1, -1)))
    assert found["Mn"] == exactly(min(tee.mcr(lb, -1), tee.my))


def test_a_little_hogging_does_not_strengthen_a_sagging_tee():
    deck = "UNITS IN KIP|CONSTANTS FY 50|SHAPE WT7X34|SPANS 400|MOMENT X 0 300|{}CHECK AISC LRFD"
    sagging, reversing = (
        next(c for c in run(deck.format(more)).cases[0].checks if c.name == "flexure x")
        for more in ("", "MOMENT X 400 30|")
    )
    assert reversing.capacity == pytest.approx(0.9 * 50 * 5.69, rel=0.005)  # the Manual's Sx
    assert (sagging.status, reversing.status) == ("pass", "fail")


@each("flange", [*around(0.38, 1), 0.7, 1.6])
def test_a_flange_in_compression_follows_f9_14_and_f9_15(flange):
    tee = Tee(flange, 0.9, d=12, bf=8)
    line = between(max(flange, 0.38), (0.38, tee.mp), (1, 0.7 * FY * tee.sxc))
    local = line if flange <= 1 else 0.7 * E * tee.sxc / (flange * K) ** 2
    assert local <= tee.mp
    assert flexure(tee.shape, Length(1))["Mn"] == exactly(local)


@each("stem", [*around(0.84, 1.52), 1.2, 2.5])
def test_a_stem_in_compression_follows_f9_17_to_f9_19(stem):
    tee = Tee(stem=stem)
    fcr = FY if stem <= 0.84 else (1.43 - 0.515 * stem) * FY
    fcr = fcr if stem <= 1.52 else 1.52 * E / (stem * K) ** 2
    assert flexure(tee.shape, Length(1, signs=(-1,)), sign=-1)["Mn"] == exactly(fcr * tee.sx)


@each("part", [0.02, 0.5, 1.5])
def test_an_overhang_is_as_strong_as_the_braced_length_that_buckles_with_it(part):
    tee = Tee()
    length = overhang(tee.mcr(part * tee.lr, 1), tee.sxc)
    assert flexure(tee.shape, length)["Mn"] == exactly(tee.stem_in_tension(part * tee.lr))


@each("part", [0.4, 0.98, 1.02, 100])
def test_an_overhang_with_its_stem_in_compression_takes_its_own_critical_moment(part):
    tee = Tee()
    length = overhang(part * tee.my, tee.sx, signs=(-1,))
    assert flexure(tee.shape, length, sign=-1)["Mn"] == exactly(min(part, 1) * tee.my)


def test_an_overhang_s_own_critical_moment_may_pass_the_ceiling_of_f9_10():
    tee = Tee(stem=1.5, d=12, bf=3)
    ceiling = 1.95 * E * tee.j / (4.6 * tee.d)
    assert ceiling < 0.9 * tee.my
    work = flexure(tee.shape, overhang(0.95 * tee.my, tee.sx, signs=(-1,)), sign=-1)
    assert work["Mltb"] == exactly(0.95 * tee.my)
