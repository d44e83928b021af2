"""The search for a moving load's worst position, against closed forms and against brute force."""

import numpy as np
import pytest
from helpers import run, some
from pytest import approx

from analysis.moving_decks import moving_deck
from torab.analysis.moving_checks import worst_checks
from torab.codes.check import Check, not_checked, severity, worst_of
from torab.codes.working import Working
from torab.section import catalogue

WHEEL = "UNITS IN KIP|SHAPE W14X48|SPANS 400{}|FORCE Y 0 -1|MOVE 0 TO 400"
BRACED = "|BRACE TWIST 10 TO 390 EVERY 10"


def searched(checks_at, braces="", until_failure=False):
    """The worst of these made-up checks, and the positions that were tried."""
    travel, tried = run(WHEEL.format(braces)).cases[0].moving.travel, []
    positions = np.concatenate(travel.stages(8)).tolist()
    effects = {at: np.array([moment(at), 1 - at / 400]) for at in positions}

    def counted(position):
        tried.append(position)
        return checks_at(position)

    return worst_checks(counted, travel, [], effects, until_failure), tried


def moment(position):
    """Under the load, over its peak."""
    return position * (400 - position) / 200**2


@pytest.mark.parametrize("braces", ["", BRACED])
@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("drop", [23.0, 71.0, 137.0])
def test_a_ratio_that_drops_where_its_rule_changes_is_followed_to_the_edge(braces, mirrored, drop):
    def checks_at(position):
        distance = 400 - position if mirrored else position
        if distance < drop:
            return [Check("shear", "G2", 0.5 + 0.2 * distance / drop, 1.0).remarked("Added.")]
        return [Check("shear", "G2", 0.5 + 0.04 * moment(position), 1.0)]

    (found,), _ = searched(checks_at, braces)
    assert 0.7 * (1 - 2e-3) <= found.ratio <= 0.7


def test_a_ratio_is_followed_to_where_its_unbraced_length_changes():
    def checks_at(position):
        work = Working()
        work.given("Lb", 1.0, "length", f"from z = 0 to {400 if position < 130 else 200}")
        ratio = moment(position) * (0.9 if position < 130 else 0.7)
        return [Check("flexure", "F2", ratio, 1.0, steps=work.steps("Lb"))]

    assert searched(checks_at)[0][0].ratio == approx(0.9 * moment(130), 2e-3)


def test_a_ratio_that_follows_an_effect_needs_few_checks():
    (found,), tried = searched(lambda at: [Check("flexure", "F2", 0.5 * moment(at), 1.0)], BRACED)
    assert found.ratio == approx(0.5)
    assert len(tried) <= 5


@pytest.mark.parametrize(("peak", "status"), [(0.97, "fail"), (0.9, "pass")])
def test_near_the_limit_a_failure_that_no_effect_foretells_is_found(peak, status):
    def checks_at(position):
        bump = 0.05 * max(0, 1 - ((position - 185) / 5) ** 2)
        return [Check("flexure", "F2", peak * moment(position) + bump, 1.0)]

    assert searched(checks_at, BRACED)[0][0].status == status


def test_where_no_effect_fits_closely_the_stages_near_the_peak_are_searched():
    def checks_at(position):
        capacity = 1 - 0.03 * max(0, 1 - ((position - 215) / 5) ** 2) - 0.1 * (position == 0)
        return [Check("flexure", "F2", 0.4 + 0.1 * moment(position), capacity)]

    assert searched(checks_at, BRACED)[0][0].ratio == approx((0.4 + 0.1 * moment(215)) / 0.97, 1e-3)


@pytest.mark.parametrize("verdict", [Check("a", "", 1.01, 1.0), not_checked("a", "", "untried")])
def test_a_search_for_any_failure_ends_at_the_first(verdict):
    def checks_at(position):
        return [verdict if position > 50 else Check("a", "", 0.5, 1.0)]

    (found,), tried = searched(checks_at, until_failure=True)
    assert (found.status, sum(each > 50 for each in tried)) == (verdict.status, 1)


def assert_no_position_is_worse(deck, positions, by_estimates=False):
    found = {check.name: check for check in run(deck.moving()).cases[-1].checks}
    standing = (run(deck.standing_at(each)).cases[0].checks for each in positions.tolist())
    worst = worst_of(standing)
    governing, own = max(worst, key=severity), max(found.values(), key=severity)
    assert severity(own)[0] >= severity(governing)[0]
    for check in worst if own.status == "pass" else ():
        room = max(3e-3 * check.ratio, 0.03 * (own.ratio - check.ratio))
        room = room if by_estimates else min(room, max(0.01 * check.ratio, 1e-3))
        assert (found[check.name].ratio if check.name in found else 0) >= check.ratio - room, check


def test_shear_just_before_torsion_is_checked_in_its_own_right():
    """A channel whose first wheel has only just come on: this ratio was once found 29% low."""
    deck = moving_deck(0)
    assert_no_position_is_worse(deck, deck.travel[0] + np.linspace(1, 9, 17))


def test_shear_that_peaks_a_few_inches_from_the_end_of_the_travel():
    deck = moving_deck(12)
    assert_no_position_is_worse(deck, deck.length - np.linspace(1, 8, 8))


@pytest.mark.parametrize("seed", some(range(1, 31), 30))
def test_with_few_braces_no_standing_position_is_worse(seed):
    deck = moving_deck(seed)
    assert_no_position_is_worse(deck, np.linspace(*deck.travel, 43)[1:-1])


@pytest.mark.parametrize("seed", some([27, *range(27), *range(100, 130)], 60))
def test_with_many_braces_no_standing_position_is_worse(seed):
    deck = moving_deck(seed, (8, 18), is_long=seed >= 100)
    assert_no_position_is_worse(deck, np.linspace(*deck.travel, 52)[1:-1], by_estimates=True)


RUNWAY = "STEEL A992|SPANS 8 10|FORCE Y 0 -{0} OFFSET 0.5 TOP|FORCE Y 5 -{0} OFFSET 0.5 TOP"
RUNWAY += "|MOVE -5 TO 18|CHECK AISC LRFD"


def test_selection_under_a_moving_load_agrees_with_trying_every_shape():
    rest = RUNWAY.format(26)
    result = run(f"UNITS US|SELECT W10X2*|{rest}")
    alone = {
        n: run(f"UNITS US|SHAPE {n}|{rest}") for n in catalogue.family("W10X2*", result.model.units)
    }
    assert [each.passed for each in alone.values()] == [False, True]
    assert result.selected == "W10X26"
    ratios = ([c.ratio for c in each.cases[0].checks] for each in (result, alone["W10X26"]))
    assert next(ratios) == approx(next(ratios))


def test_the_nearest_shape_under_a_moving_load_has_its_true_ratio():
    rest = RUNWAY.format(34)
    nearest = run(f"UNITS US|SELECT W10X2*|{rest}").selection.candidates[0]
    alone = max(run(f"UNITS US|SHAPE W10X26|{rest}").cases[0].checks, key=severity)
    assert (nearest.name, nearest.check.ratio) == ("W10X26", approx(alone.ratio))
    assert alone.status == "fail"


@pytest.mark.parametrize(
    ("braces", "wheel", "worst"),
    [((3, 7, 19, 25, 29, 35, 41, 45), 4.2, 13), ((1, 7, 13, 21, 27, 33, 39, 45), 5.7, 17)],
)
def test_a_longer_unbraced_length_beside_the_largest_moment_is_not_missed(braces, wheel, worst):
    def member(first):
        loads = (
            f"FORCE Y {first + z} {-p} OFFSET 0 TOP" for z, p in ((0, wheel), (5.5, wheel / 1.5))
        )
        held = (f"BRACE LATERAL {z} OFFSET 0 TOP" for z in braces)
        return "|".join(
            ["UNITS US|STEEL A992|SHAPE W14X22|SPANS 48|CHECK AISC LRFD", *held, *loads]
        )

    standing = run(member(worst)).governing_check[1].ratio
    assert run(f"{member(0)}|MOVE 0 TO 48").governing_check[1].ratio >= 0.997 * standing > 1
