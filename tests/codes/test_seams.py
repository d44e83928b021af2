"""What holds across the seams between the codes' rules, on seeded members of every family."""

import math
from itertools import pairwise

import pytest
from helpers import run, some
from pytest import approx

from codes.drawings import as_midlines, as_outline
from codes.varied_members import FAMILIES, MIRROR, QUARTER_TURN, member, slight_changes

SMALL = 0.002  # a ratio below this is that of a member which its braces relieve of all load
SHARES = {"LRFD": 0.9, "LSD": 0.9, "ASD": 1 / 1.67}


def seeds(block, step):
    """Four members of each family; or, in a quick run, one in every `step` of those."""
    count = 4 * len(FAMILIES)
    return pytest.mark.parametrize("seed", some(range(block * count, (block + 1) * count), step))


def ratio(deck):
    """The governing one, or None if the member is not checked."""
    return run(deck).governing_check[1].ratio


def agrees(found, expected, rel):
    if None in (found, expected):
        return found == expected
    return found == approx(expected, rel=rel, abs=SMALL)


@seeds(1, 7)
def test_a_negligible_change_moves_a_ratio_by_under_three_percent(seed):
    own = member(seed)
    plain = ratio(own.deck())
    changed = {name: ratio(deck) for name, deck in slight_changes(own).items()}
    assert {name: each for name, each in changed.items() if not agrees(each, plain, 0.03)} == {}


@seeds(1, 5)
def test_a_member_that_is_turned_or_mirrored_has_the_same_ratio(seed):
    own = member(seed)
    plain = ratio(own.deck(section=as_midlines(own.shape)))
    turned = own.deck(section=as_midlines(own.shape, 90), transform=QUARTER_TURN)
    mirrored = own.deck(section=as_midlines(own.shape, is_mirrored=True), transform=MIRROR)
    assert agrees(ratio(turned), plain, 0.005) and agrees(ratio(mirrored), plain, 0.005)


@seeds(2, 7)
def test_a_drawn_section_is_neither_less_safe_than_its_shape_nor_much_more(seed):
    own = member(seed)
    named = ratio(own.deck())
    for drawing in (as_midlines,) if "AISI" in own.code else (as_midlines, as_outline):
        drawn = ratio(own.deck(section=drawing(own.shape)))
        if named is None or drawn is None:
            assert named is None or named > 1
            continue
        # Mid-lines cannot show that an I was rolled, so they take the curves of a welded one.
        is_taken_as_welded = drawing is as_midlines and own.shape == FAMILIES[0][0]
        assert 0.95 * named - SMALL < drawn < (1.45 if is_taken_as_welded else 1.25) * named + SMALL


@seeds(2, 5)
def test_a_ratio_never_falls_as_the_loads_grow_and_no_pass_is_near_buckling(seed):
    own = member(seed)
    critical = run(own.deck("PRINT BUCKLING")).cases[0].buckling_factor or math.inf
    share = SHARES.get(own.code.split()[-1], 1.0)
    near = critical / (1.6 if "ASD" in own.code else 1)
    scales = [1, 2, 4]
    if critical < 500:
        scales += [1.001 * share * critical, *(each * near for each in (0.9, 0.98, 0.995, 1.3))]
    found = {scale: run(own.deck(scale=scale)).governing_check[1] for scale in sorted(scales)}
    ratios = [each.ratio for each in found.values() if each.ratio is not None]
    assert all(lower <= higher for lower, higher in pairwise(ratios))
    assert all(each.status != "pass" for scale, each in found.items() if scale > share * critical)
