"""Decks, sections and members that several tests share."""

import os
import shutil
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import torab

ROOT = Path(__file__).parents[1]
SAMPLES = sorted((ROOT / "samples").glob("*.tor"))
INCH_KIP = torab.Units("in", "kip")
MM_N = torab.Units("mm", "N")
STEEL = torab.Material(29000, 11200)
HOSTILE = r"=1+1 <script> it's $\frac{"


def sample_text(name):
    return (ROOT / "samples" / f"{name}.tor").read_text()


@cache
def sample(name):
    return torab.run(ROOT / "samples" / f"{name}.tor")


def lines(text):
    """A deck written on one line, with | between its lines."""
    return "\n".join(line.strip() for line in text.split("|")) + "\nEND\n"


@cache
def run(text):
    return torab.run_text(lines(text))


def errors(text):
    with pytest.raises(torab.DeckError) as caught:
        torab.run_text(lines(text))
    return [each for each in caught.value.diagnostics if each.severity == "error"]


def span(length, left="PINNED", right="PINNED"):
    return f"BEAM|JOINTS|1 0|2 {length}|SUPPORT|1 {left}|2 {right}"


def chain(points, t, offset=0.0):
    ends = [(n, n + 1) for n in range(len(points) - 1)]
    return torab.Section.from_arrays(points, ends, t, offset)


def i_section(top, bottom, depth, tf, tw):
    xy = [
        (-top / 2, depth),
        (0, depth),
        (top / 2, depth),
        (-bottom / 2, 0),
        (0, 0),
        (bottom / 2, 0),
    ]
    return torab.Section.from_arrays(xy, [(0, 1), (1, 2), (3, 4), (4, 5), (1, 4)], [tf] * 4 + [tw])


def forks(length):
    return [torab.Support(0), torab.Support(length)]


def solve(section, supports, loads, material=STEEL, springs=(), warping=None, mesh=None, **options):
    beam = torab.Beam(supports, springs, warping, mesh)
    model = torab.Model(section, material, beam, [torab.LoadCase("1", loads)], **options)
    return torab.analyse(model).cases[0]


def uniform_moment(length, moment):
    return [torab.Moment("x", 0, moment), torab.Moment("x", length, -moment)]


def random_walls(seed):
    """A connected part of a jittered grid: branched, with from no cells to several."""
    rng = np.random.default_rng(seed)
    xy = np.array([(x, y) for x in range(4) for y in range(3)], float) * 10
    xy += rng.uniform(-3, 3, xy.shape)
    links = [(n, n + 3) for n in range(9)] + [(n, n + 1) for n in range(12) if n % 3 < 2]
    group, ends, spare = list(range(12)), [], seed % 4
    for a, b in rng.permutation(links):
        if group[a] != group[b]:
            group = [group[a] if each == group[b] else each for each in group]
        elif spare:
            spare -= 1
        else:
            continue
        ends.append((a, b) if rng.random() < 0.5 else (b, a))
    return xy, np.array(ends), rng.uniform(0.1, 0.6, len(ends))


def assert_same(found, expected, rel=1e-9, path=""):
    """Two JSON results agree, each list of numbers to `rel` of its largest."""
    if isinstance(expected, dict):
        assert found.keys() == expected.keys(), path
        for key in expected:
            assert_same(found[key], expected[key], rel, f"{path}.{key}")
    elif isinstance(expected, list) and expected and isinstance(expected[0], float):
        assert found == pytest.approx(expected, abs=rel * np.abs(expected).max()), path
    elif isinstance(expected, list):
        assert len(found) == len(expected), path
        for mine, theirs in zip(found, expected, strict=True):
            assert_same(mine, theirs, rel, path)
    else:
        assert found == (
            pytest.approx(expected, rel) if isinstance(expected, float) else expected
        ), path


def member(section, beam, loads, material=STEEL, **options):
    """The result of one load case."""
    model = torab.Model(section, material, beam, [torab.LoadCase("1", loads)], **options)
    return torab.analyse(model).cases[0]


def walls_text(points, t):
    """The commands for one run of walls."""
    joints = "|".join(f"{n} {x} {y}" for n, (x, y) in enumerate(points, 1))
    ends = "|".join(f"{n} {n} {n + 1}" for n in range(1, len(points)))
    return f"JOINT COORD|{joints}|ELEM INCID|{ends}|ELEM PROP|1 TO {len(points) - 1} {t}"


def program(name):
    """The path of another program. Without it the test is skipped, except in CI."""
    if not (path := shutil.which(name)):
        assert not os.environ.get("TORAB_REQUIRE_PROGRAMS"), f"{name} is not installed"
        pytest.skip(f"{name} is not installed")
    return path


def some(items, step):
    """Every one under TORAB_THOROUGH=1; or else, for speed, one in so many."""
    return list(items)[:: 1 if os.environ.get("TORAB_THOROUGH") else step]
