"""Runs the checks that a user asked for on one load case."""

import math
from collections.abc import Iterable, Iterator

from torab.codes.aisc import aisc_checks, not_checked
from torab.codes.aisc_axial import Method
from torab.codes.check import Check, Interaction, NotCovered, Working
from torab.codes.interaction import SOURCE, first_yield_check, interaction_check
from torab.codes.loaded import Loaded
from torab.core.units import Units
from torab.model.checks import AiscCheck, Criterion, FirstYieldCheck, TwistCheck

Finding = tuple[Check, Interaction | None]


def _twist_check(loaded: Loaded, limit: float, second_order: bool) -> Check:
    response = loaded.second if second_order else loaded.first
    if not response:
        return loaded.instability("twist", "the deck's limit")
    peak, work = response.largest("phi")[0], Working()
    work.given(
        "phi",
        peak.value,
        f"largest twist in radians, {'second' if second_order else 'first'} order",
    )
    degrees = work.let("twist", "phi * 180 / pi", math.degrees(peak.value))
    work.let("ratio", "twist / limit", degrees / work.given("limit", limit, "in degrees"))
    return Check("twist", "the deck's limit", degrees, limit, peak.z, "", "degrees", work.steps)


def assess(
    loaded: Loaded, criteria: Iterable[Criterion], units: Units | None, second_order: bool
) -> Iterator[Finding]:
    """Checks come one at a time, so that a search can stop at the first failure."""
    for criterion in criteria:
        if isinstance(criterion, TwistCheck):
            yield _twist_check(loaded, criterion.degrees, second_order), None
        elif isinstance(criterion, AiscCheck):
            for check in aisc_checks(loaded.warped, Method(criterion.method), second_order):
                yield check, None
        else:
            assert units
            elastic = isinstance(criterion, FirstYieldCheck)
            try:
                yield (
                    (first_yield_check(loaded, units), None)
                    if elastic
                    else interaction_check(loaded, units)
                )
            except NotCovered as reason:
                name = "first yield" if elastic else "interaction"
                yield not_checked(name, SOURCE, str(reason)), None
