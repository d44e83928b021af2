"""All the checks of one CHECK command: the code's own, and the safeguards that all share."""

from collections.abc import Iterator
from dataclasses import replace

from torab.codes.check import Check, not_checked
from torab.codes.critical_load import beyond_critical_load, share_of_critical_load
from torab.codes.loaded import Loaded
from torab.codes.protocol import Code, MemberCode, code_of
from torab.codes.scope import implausible_size, other_material
from torab.codes.sway import weakest_case
from torab.model.checks import Criterion, DeflectionCheck, TwistCheck

_NEARLY_BUCKLED = 1.1  # a buckling factor from which notional loads could buckle the member


def _with_stability(code: Code, loaded: Loaded) -> Iterator[Check]:
    share = None
    if isinstance(code, MemberCode):
        loaded, share = loaded.amplified(code.alpha), code.share_of_critical_load
        if code.notional_load and loaded.case.factor < _NEARLY_BUCKLED:
            loaded = replace(loaded, weakest=weakest_case(loaded, code.notional_load))

    def below_critical_load(member: Loaded) -> Iterator[Check]:
        highest = 0.0
        for check in code.checks(member):
            highest = max(highest, 1.0 if check.ratio is None else check.ratio)
            yield check
        if share and member.is_stable and (added := share_of_critical_load(member, share, highest)):
            yield added

    highest, has_buckled = 0.0, False
    for check in below_critical_load(loaded):
        highest = max(highest, check.ratio or 0.0)
        has_buckled = has_buckled or check.dimension == "factor"
        yield check
    if has_buckled or (share and not loaded.is_stable):
        yield from filter(None, [beyond_critical_load(loaded, below_critical_load, highest)])


def checks_of(criterion: Criterion, loaded: Loaded) -> Iterator[Check]:
    """One at a time, so that a search can stop at the first failure."""
    code, doubt = code_of(criterion), implausible_size(loaded)
    is_for_steel = not isinstance(criterion, TwistCheck | DeflectionCheck)
    if is_for_steel and (reason := other_material(loaded)):
        yield from (not_checked(each.name, each.clause, reason) for each in code.checks(loaded))
        return
    for check in _with_stability(code, loaded):
        yield check if check.status == "fail" else check.unless(doubt)
