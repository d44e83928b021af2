"""Clause 6.3.3 with Annex B, and EN 1993-6 Annex A."""

import pytest

from .ec3_bench import FY, GAMMA1, checked, each, end_moments, has, section_of, shown


@each("section", ["I 100 300 20 10", "TEE 100 300 20 12", "CHANNEL 80 150 20 10"])
def test_wide_flanges_bent_about_their_stiffer_axis_meet_6_54_in_full(section):
    plastic = section_of(section).profile.zy * FY
    check = checked("buckling", section, 14000, end_moments(14000, 0.7 * plastic, 0, "Y"))
    assert check.ratio == pytest.approx(0.7 * GAMMA1 / shown(check)["chiLT"])
    assert check.status == "fail"


def test_wide_flanges_gain_nothing_from_factors_meant_for_the_weaker_axis():
    loads = "AXIAL -5e4", end_moments(6000, 4e7, 0, "Y"), "DISTRIBUTED 0 6000 500"
    w = shown(checked("buckling", "I 100 300 20 10", 6000, *loads))
    ka = 1 / (1 - 4e7 / w["Mcr"] - 5e4 / w["Ncry"] - 5e4 / w["Ncrz"])
    has(w, 1e-6, Cmz=1, kyz=w["kzz"], kzy=1, w=ka * w["mw"])
