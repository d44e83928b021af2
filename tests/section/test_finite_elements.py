"""Thin-walled theory against a two-dimensional finite-element solution, as the walls get thin."""

import numpy as np
import pytest
import shapely
from sectionproperties.analysis import Section as MeshedSection
from sectionproperties.pre import Geometry
from validation.references import LIPPED_BOX

import torab

SECTIONS = {
    "open": ([(25, 100), (0, 100), (0, 0), (50, 0)], [(0, 1), (1, 2), (2, 3)]),
    "two cells": (
        [(0, 0), (30, 0), (120, 0), (120, 30), (30, 30), (0, 30)],
        [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0), (1, 4)],
    ),
    "mixed": LIPPED_BOX,
}


def differences(xy, ends, t):
    walls = shapely.line_merge(shapely.MultiLineString([(xy[a], xy[b]) for a, b in ends]))
    geometry = Geometry(walls.buffer(t / 2, cap_style="flat", join_style="mitre").simplify(1e-9))
    meshed = MeshedSection(geometry.create_mesh(mesh_sizes=t * t))
    meshed.calculate_geometric_properties()
    meshed.calculate_warping_properties()
    ours = torab.Section.from_arrays(xy, ends, t)
    apart = np.hypot(*np.subtract(meshed.get_sc_t(), ours.shear_center)) / np.ptp(xy)
    return np.abs([ours.kt / meshed.get_j() - 1, ours.iw / meshed.get_gamma() - 1, apart])


@pytest.mark.parametrize("name", SECTIONS)
def test_agreement_improves_as_the_walls_get_thin(name):
    thick, thin = (differences(*SECTIONS[name], t) for t in (2.0, 0.5))
    # The junctions put thin-walled theory off by the order of t over a wall's length, 0.5/30.
    assert thin.max() < 0.5 / 30
    assert thin.max() < thick.max() / 2
