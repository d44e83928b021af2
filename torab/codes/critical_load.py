"""The check `stability`, which keeps a member's ratio true to its elastic buckling load."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from torab.codes.check import Check
from torab.codes.loaded import NEAR_BUCKLING, Loaded
from torab.codes.working import Working
from torab.core.errors import ModelError

NAME, _CLAUSE = "stability", "elastic buckling analysis"
_MARGIN = 1.01  # a smaller excess over the other checks is listed only if it changes the verdict
_GROWING = (
    "Second-order effects grow without bound toward the elastic critical load. So the governing "
    "ratio is found just below that load, and raised in proportion to the loads."
)


def _start(loaded: Loaded) -> tuple[Working, Check]:
    buckling = loaded.case.buckling
    assert buckling
    note = f"elastic critical factor on the loads of the case, {buckling.kind} mode"
    (work := Working()).given("gamma", buckling.factor * loaded.alpha, "", note)
    return work, Check(NAME, _CLAUSE, 0.0, 1.0, meaning=f"elastic {buckling.kind} buckling")


def share_of_critical_load(loaded: Loaded, share: float, highest: float) -> Check | None:
    """The loads against `share` of those that buckle the member under all its actions together.

    A code's formulas are approximations, and may allow a little more. There is no check where
    `highest`, the ratio of the code's own checks, already covers it.
    """
    share = min(share, NEAR_BUCKLING / loaded.alpha)
    ratio = 1 / (share * loaded.case.factor * loaded.alpha)
    if not (ratio > _MARGIN * highest > 0 or ratio > 1 >= highest):
        return None
    work, check = _start(loaded)
    work.given("phi", share, "", "what the code allows of an elastic critical load")
    return check._replace(demand=work.let("ratio", "1 / (phi * gamma)"), steps=work.steps("ratio"))


def beyond_critical_load(
    loaded: Loaded, checks: Callable[[Loaded], Iterable[Check]], highest: float
) -> Check | None:
    """Of a member that has buckled: a ratio no lower than any that smaller loads would give."""
    for nearness in (NEAR_BUCKLING, 0.98, 0.95, 0.9):
        scale = nearness * (loaded.weakest or loaded.case).factor * (1 - 1e-6)
        with suppress(ModelError):  # second order may not settle so near the critical load
            below = list(checks(loaded.scaled(scale)))
            break
    else:
        return None
    worst = max(below, key=lambda each: each.ratio or 0.0)
    if (worst.ratio or 0.0) / scale <= highest:
        return None
    work, check = _start(loaded)
    work.given("s", scale, "", f"share of the loads that is {nearness:.0%} of the critical")
    work.given("rs", worst.ratio or 0.0, "", f"ratio of {worst.name} under that share")
    return check._replace(
        demand=work.let("ratio", "rs / s"),
        steps=work.steps("gamma", "ratio"),
        remarks=(_GROWING,),
        load_over_critical=1 / loaded.case.factor,
    )
