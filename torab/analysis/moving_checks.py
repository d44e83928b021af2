"""Each check of a case whose loads move, at its own worst position."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from torab.analysis.estimates import estimates, peak_positions
from torab.analysis.travel import Travel
from torab.analysis.worst import worst_positions, worth_trying
from torab.codes.check import Check, worst_of
from torab.core.arrays import Array

PIECES = 4  # positions tried in a span, before any closer look
_MOST_CHECKS = 64
_FEW_STAGES = 16  # up to so many, every one is searched
_GAIN = 3e-4  # the least relative rise of a smooth peak that is worth another try
_PRECISION = 2e-3  # the same for a jump, or by an estimate
_FEW_LENGTHS = 3  # that are searched in full, unless the ratio so far is between this and 1:
_SAFELY_LOW = 0.7
_DOUBT = 1.05  # a position is checked if so many times its estimate would fail


class Rule(NamedTuple):
    """What a check was worked by. Where that changes with the position, its ratio may jump."""

    provision: tuple[str, ...]  # the clause, and the remarks without their numbers
    lengths: tuple[str, ...]  # the unbraced lengths, which change as a moment reverses


def _rule(check: Check) -> Rule:
    remarks = (re.sub(r"[-+.e]*\d+", "", remark) for remark in check.remarks)
    lengths = (step.note for step in check.steps if "from z" in step.note)
    return Rule((check.clause, *remarks), tuple(lengths))


class _Failed(Exception):
    """Ends a search that needs only to know whether every position passes."""


class _Search:
    """The checks at every position that has been tried. Each check has a column."""

    def __init__(
        self, checks_at: Callable[[float], list[Check]], step: float, until_failure: bool
    ) -> None:
        self._checks_at, self._step, self._until_failure = checks_at, step, until_failure
        self._is_thorough = True  # whether even a small ratio is followed to 1%, or 0.001
        self._columns: dict[tuple[str, int], int] = {}
        self.checks: dict[float, list[Check]] = {}
        self._ratios: dict[float, Array] = {}
        self._rules: dict[float, dict[int, Rule]] = {}

    def ratios(self, position: float) -> Array:
        if position not in self.checks:
            checks = [each._replace(position=position) for each in self._checks_at(position)]
            names, ratios, rules = [each.name for each in checks], np.zeros(_MOST_CHECKS), {}
            for index, check in enumerate(checks):
                key = (check.name, names[:index].count(check.name))
                column = self._columns.setdefault(key, len(self._columns)) % _MOST_CHECKS
                ratios[column], rules[column] = check.ratio or 0.0, _rule(check)
            self.checks[position] = checks
            self._ratios[position], self._rules[position] = ratios, rules
            if self._until_failure and any(each.status != "pass" for each in checks):
                raise _Failed
        return self._ratios[position]

    @property
    def _best(self) -> Array:
        return np.asarray(np.max([np.zeros(_MOST_CHECKS), *self._ratios.values()], axis=0))

    @property
    def may_fail(self) -> bool:
        """Whether it passes so far, but by so little that a position yet untried might fail."""
        return bool(_SAFELY_LOW < self._best.max() <= 1)

    @property
    def _worth_trying(self) -> Array:
        return worth_trying(self._best, _PRECISION)

    def _tried_in(self, stage: Array) -> list[float]:
        return sorted(each for each in self.checks if stage[0] <= each <= stage[-1])

    def smooth_peaks(self, stages: Sequence[Array]) -> None:
        if not stages:
            return
        runs = [np.array(sorted({*run.tolist(), *self._tried_in(run)})) for run in stages]
        runs = [
            run[np.r_[True, np.diff(run) > 1e-3 * np.ptp(run)]] if len(run) > 1 else run
            for run in runs
        ]
        worst_positions(
            lambda positions: map(self.ratios, positions), runs, _GAIN, self._step, self._best
        )

    def _before_jump(self, column: int, behind: float | None, near: float, far: float) -> float:
        """The most that a ratio may reach from `near` toward `far`, before its rule changes.

        `behind` is the position before `near`, if that has the same rule.
        """
        ratio = self._ratios[near][column]
        if behind is None:
            # Steeper than an influence line. A small ratio may have a share of a large one added.
            slope = 2 * max(self._best[column], self._best.max() / 4) / self._step
        else:
            slope = 1.5 * (ratio - self._ratios[behind][column]) / abs(near - behind)
        return float(ratio + max(slope, 0.0) * abs(far - near))

    def _hiding_jumps(self, run: Sequence[float], by_length: bool) -> Iterator[float]:
        """The middle of each gap in which a ratio may climb past its best, and then drop."""
        wanted = self._worth_trying
        if self._is_thorough:
            wanted = np.minimum(wanted, self._best + np.maximum(0.01 * self._best, 1e-3))
        for column, worth in enumerate(wanted[: len(self._columns)]):
            found = (self._rules[position].get(column) for position in run)
            rules = [rule if by_length or not rule else rule.provision for rule in found]
            for start, end in pairwise(range(len(run))):
                if rules[start] == rules[end] or run[end] - run[start] < 1e-4 * self._step:
                    continue
                for back, near, far in ((start - 1, start, end), (end + 1, end, start)):
                    is_alike = 0 <= back < len(run) and rules[back] == rules[near]
                    behind = run[back] if is_alike else None
                    if (
                        rules[near]
                        and self._before_jump(column, behind, run[near], run[far]) > worth
                    ):
                        yield (run[start] + run[end]) / 2

    def jumps(self, stages: Sequence[Array], by_length: bool = True) -> None:
        """Bisect toward each change of rule that could hide a higher ratio."""
        checks = (each for own in self.checks.values() for each in own)
        if any(each.dimension == "factor" and each.status == "fail" for each in checks):
            return  # toward a position that buckles the member, stresses have no bound
        while middles := [
            middle
            for each in stages
            for middle in self._hiding_jumps(self._tried_in(each), by_length)
        ]:
            for position in middles:
                self.ratios(position)

    def by_estimates(self, effects: Mapping[float, Array]) -> Array:
        """Check where each effect peaks, and then wherever an estimate promises a higher ratio.

        Returns the positions near which the governing ratio may yet be exceeded.
        """
        self._is_thorough = False
        positions = np.array(sorted(effects))
        table = np.array([effects[each] for each in positions.tolist()])
        tried = sorted({0, *peak_positions(table), len(positions) - 1})
        while True:
            ratios = np.array([self.ratios(each) for each in positions[tried].tolist()])
            found = estimates(positions, table, tried, ratios)
            excess = (found.ratios - self._worth_trying).max(axis=1)
            excess[tried] = 0.0
            if excess.max() <= 0:
                break
            tried = sorted([*tried, int(excess.argmax())])
        highest, governing = (found.ratios + found.errors).max(axis=1), self._best.max()
        is_doubtful = highest > governing * (1 + _PRECISION)
        is_doubtful |= (governing <= 1) & (highest * _DOUBT > 1)
        return np.asarray(positions[is_doubtful])


def _loads_any(travel: Travel, position: float, lengths: Sequence[tuple[float, float]]) -> bool:
    """Whether a moving load stands within any of these lengths."""
    if not lengths:
        return False
    here, nearby = (travel.at(position + shift) for shift in (0.0, 1e-6 * travel.step(PIECES)))
    moving = {*here.x.places, *here.y.places} - {*nearby.x.places, *nearby.y.places}
    return any(start < z < end for z in moving for start, end in lengths)


def worst_checks(
    checks_at: Callable[[float], list[Check]],
    travel: Travel,
    hints: Sequence[float],
    effects: Mapping[float, Array],
    until_failure: bool = False,
    lengths: Sequence[tuple[float, float]] = (),
) -> list[Check]:
    """`hints` are positions that are known to be bad. `effects` has the largest first-order
    actions and stresses at many positions. `lengths` are those that may buckle, the likeliest
    first: wherever a moving load is within one, the search is made in full."""
    search, stages = _Search(checks_at, travel.step(PIECES), until_failure), travel.stages(PIECES)
    with suppress(_Failed):
        if len(stages) > _FEW_STAGES:
            for position in (each for each in hints if each not in effects):
                search.ratios(position)
            doubtful = search.by_estimates(effects)
            search.jumps([np.array([travel.start, travel.end])], by_length=False)
            lengths = lengths if search.may_fail else lengths[:_FEW_LENGTHS]
            stages = [
                run
                for run in stages
                if ((run[0] <= doubtful) & (doubtful <= run[-1])).any()
                or _loads_any(travel, float(run.mean()), lengths)
            ]
        else:
            for position in hints:
                search.ratios(position)
        search.smooth_peaks(stages)
        search.jumps(stages)
    return worst_of(search.checks[position] for position in sorted(search.checks))
