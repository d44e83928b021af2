"""Members solved by torab.beam alone, with no stresses or checks. Units are inches and kips."""

from contextlib import contextmanager

import numpy as np
import pytest
from helpers import INCH_KIP, STEEL, chain, i_section

import torab
from torab import Beam, Properties, Support
from torab.beam.case import LoadedMember
from torab.beam.member import respond
from torab.beam.resolving import Resolver
from torab.beam.structure import Structure

E, G = STEEL.e, STEEL.g
LENGTH = 240
FORKS = (Support(0), Support(LENGTH))
CANTILEVER = (Support(0, "fixed"), Support(LENGTH, "free"))
PROPPED = (Support(0, "fixed"), Support(LENGTH))

HANDBOOK = Properties(kt=0.8, iw=900, area=10, ix=300, iy=20)
WIDE = i_section(6, 6, 12, 0.5, 0.3)
DEEP = i_section(6, 6, 24, 0.5, 0.3)
UNEQUAL = i_section(8, 4, 14, 0.5, 0.3)
CHANNEL = chain([(4, 12), (0, 12), (0, 0), (4, 0)], 0.4)
SKEW = chain([(3, 12), (0, 12), (0, 0), (6, 0)], 0.4)
ANGLE = chain([(0, 8), (0, 0), (5, 0)], 0.5)
BOX = torab.section_from_cells([torab.Cell(1, 12, 4, 0.25)])

# The powers of length and of force in each row of a solution, from phi to n.
DIMENSIONS = np.array(
    [
        [0, -1, -2, -3, 2, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0],
        [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1],
    ]
)


def structure_of(section=WIDE, supports=FORKS, sections=None, material=STEEL, **parts):
    return Structure.of(Beam(supports, **parts), section, sections or {}, material)


def loading_of(structure, loads):
    resolver = Resolver(structure.beam, structure.layout, INCH_KIP)
    loading = resolver.resolved(loads)
    assert not resolver.faults
    return loading


def loaded(loads, *member, bows=(), **parts):
    structure = structure_of(*member, **parts)
    return LoadedMember(respond(structure, [loading_of(structure, loads)])[0], bows)


def assert_close(found, expected, rel, name=""):
    """To `rel` of the largest value expected."""
    room = rel * np.abs(expected).max()
    np.testing.assert_allclose(found, expected, rtol=0, atol=room, err_msg=name, equal_nan=False)


@contextmanager
def refused(words):
    """Gives a list that then holds the faults."""
    faults = []
    with pytest.raises(torab.ModelError, match=words) as caught:
        yield faults
    faults += caught.value.faults
