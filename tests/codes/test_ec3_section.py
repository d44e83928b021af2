"""Clauses 6.2.1 and 6.2.8 to 6.2.10, and SCI P385, on one cross-section."""

from torab.codes.ec3.section import section_ratio
from torab.codes.working import Working

from .ec3_bench import FD, FV, WELDED, blank, each, has, shape_of, stations


def resisted(section, cls=1, scan=False, **actions):
    shape, classed = shape_of(section), Working()
    classed.let("cls", str(cls))
    section_ratio(work := blank(shape, scan=scan), shape, stations(**actions), classed)
    return work


@each("v", [0.6, 0.97])
@each("n", [0.2, 0.6])
def test_high_shear_with_axial_force_leaves_the_strength_of_a_thinner_web(v, n):
    """6.2.10(3) and its note."""
    web = 368 * 12 * (1 - (2 * v - 1) ** 2)
    area, modulus = 6400 + web, 3200 * 384 + web * 368 / 4
    work = resisted(WELDED, n=n * area * FD, vy=v * 1.2 * 368 * 12 * FV, mx=1e8)
    has(work, n=n, a=web / area, MNy=modulus * FD * (1 - n) / (1 - web / area / 2))


@each("thrust", [0, 1000])
def test_high_shear_in_the_flanges_lowers_their_resistance_to_a_bimoment(thrust):
    """6.2.8(3), with ρ = 0.36."""
    work = resisted(WELDED, n=-thrust, vx=0.8 * 6400 * FV, bimoment=1e9)
    has(work, Mf=16 * 200**2 / 4 * 0.64 * FD)
