"""The worst position of a moving load, for many effects at once."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from torab.core.arrays import Array, first_largest

_ROUNDS = 8
_NEAR = 0.95  # of the best so far: a peak that is sampled lower is not followed
_LESSER = 0.03


def worth_trying(best: Array, precision: float) -> Array:
    """For each check, the ratio that another position must promise: above its `best` by that
    relative `precision`, and by a share of its distance below the governing ratio."""
    below = (min(best.max(), 1.0) - best).clip(0)
    return np.asarray(best + np.maximum(precision * best, _LESSER * below))


def _vertices(positions: Array, values: Array, best: Array, gain: Array) -> Iterable[float]:
    """Where the parabola through each promising sample and its neighbours peaks."""
    padded = np.pad(values, ((1, 1), (0, 0)), constant_values=-np.inf)
    tops = (values >= padded[:-2]) & (values >= padded[2:]) & (values > _NEAR * best)
    for at, row in zip(*tops.nonzero(), strict=True):
        middle = min(max(at, 1), len(positions) - 2)
        (a, b, c), (p, q, r) = (
            positions[middle - 1 : middle + 2],
            values[middle - 1 : middle + 2, row],
        )
        slope, bend = (q - p) / (b - a), ((r - q) / (c - b) - (q - p) / (b - a)) / (c - a)
        if bend < 0 and a < (vertex := (a + b - slope / bend) / 2) < c:
            peak = p + (vertex - a) * (slope + bend * (vertex - b))
            # A parabola through far samples may fall short, so a near miss is followed too.
            if peak + (peak - values[at, row]) > best[row] * (1 + gain[row]):
                yield float(vertex)


def _halvings(positions: Array, values: Array, best: Array, step: float) -> list[float]:
    """A ratio is the largest of several curves, and one of them may peak unseen between samples.

    An influence line rises above its chord by about the square of the chord's share of the span.
    """
    gaps = np.diff(positions)
    slack = 1 + 2 * (gaps[:, None] / (4 * step)) ** 2
    may_hide = (np.maximum(values[:-1], values[1:]) * slack > worth_trying(best, 1e-3)).any(axis=1)
    return list((positions[:-1] + gaps / 2)[may_hide & (gaps > 0.3 * step)].tolist())


def worst_positions(
    measure: Callable[[list[float]], Iterable[Array]],
    stages: Sequence[Array],
    gain: Array | float,
    step: float = 0.0,
    to_beat: Array | float = 0.0,
) -> Array:
    """For each effect, the position of its maximum. `measure` gives them all, none negative, at
    each of a list of positions.

    Effects are smooth within each stage, so parabolas close in on their peaks. Each position that
    is tried serves all effects. `gain` is the least relative rise that is worth another try.
    Effects that are not smooth need `step`, a quarter of a span. Peaks below `to_beat` are
    not followed.
    """
    known: dict[float, Array] = {}
    runs = [sorted(stage.tolist()) for stage in stages]
    for _ in range(_ROUNDS + 1):
        new = list(dict.fromkeys(each for run in runs for each in run if each not in known))
        known.update(zip(new, measure(new), strict=True))
        best = np.maximum(np.max(list(known.values()), axis=0), to_beat)
        for run in (each for each in runs if len(each) > 2):
            values, room = np.array([known[each] for each in run]), 1e-4 * (run[-1] - run[0])
            halves = _halvings(np.array(run), values, best, step) if step else []
            for vertex in halves or list(_vertices(np.array(run), values, best, gain + 0 * best)):
                if min(abs(vertex - each) for each in run) > room:
                    run.append(vertex)
            run.sort()
        if all(each in known for run in runs for each in run):
            break
    positions = sorted(known)
    table = np.array([known[each] for each in positions])
    return np.array([positions[first_largest(column)] for column in table.T])
