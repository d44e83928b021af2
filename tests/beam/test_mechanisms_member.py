"""The motions that restraints leave free, and what a member needs before it can be loaded."""

import numpy as np
import pytest
from pytest import approx

import torab
from torab import At, Brace, Force, LineLoad, Offset, Segment, Sheeting, Support
from torab.beam.mechanisms import rigid_motions
from torab.beam.member import free_motions, loading_faults
from torab.beam.mesh import Mesh
from torab.beam.restraints import TWIST, VERTICAL

from .bare_members import DEEP, HANDBOOK, SKEW, WIDE, loaded, loading_of, refused, structure_of

each = pytest.mark.parametrize
TOP = Offset(0, "top")
LOOSE = [Support(30, "free", vertical="pinned"), Support(270, "free", vertical="pinned")]
HAUNCH = {"sections": {"a": WIDE, "b": DEEP}, "segments": [Segment(30, 270, "a", "b", "top")]}


@each("radius", [None, 150, -90])
def test_a_rigid_motion_strains_nothing(radius):
    structure = structure_of(SKEW, LOOSE, radius=radius)
    mesh = Mesh(structure, z := np.linspace(30, 270, 9))
    modes = rigid_motions(structure.layout, structure.curvature, z)
    ends = mesh.from_motions @ np.concatenate([modes[:-1], modes[1:]], axis=1)
    k, n = mesh.stiffness, ends.shape[1]
    condensed = k[:, :n, :n] - k[:, :n, n:] @ np.linalg.pinv(k[:, n:, n:]) @ k[:, n:, :n]
    assert abs(condensed @ ends).max() <= 1e-7 * (abs(condensed) @ abs(ends)).max()
    assert np.linalg.matrix_rank(modes[0]) == 6
    assert modes[0, -1] == approx([0, 0, 1, SKEW.centroid[1], 0, 0], abs=1e-12)


def line(motion, place=None, stiffness=None):
    return Brace(motion, 100, 160, stiffness=stiffness, place=place)


@each(
    "braces, parts, words",
    [
        ([Brace("twist", 50, stiffness=0.5)], {}, ["lateral", "lateral"]),
        ([line("twist"), Brace("lateral", 50)], {}, ["lateral"]),
        ([line("twist"), line("lateral", stiffness=0.5)], {}, []),
        ([line("lateral", TOP)], {}, ["spin"]),
        ([line("lateral", TOP), Brace("lateral", 200)], {}, []),
        ([line("twist"), Sheeting(100, 160, 9, TOP)], {}, ["lateral"]),
        ([line("twist"), Sheeting(100, 160, 9, TOP), Brace("lateral", 200)], {}, []),
        ([line("lateral", TOP), Brace("lateral", 200, place=TOP)], HAUNCH, ["spin"]),
        ([line("lateral", At(0, 3)), Brace("lateral", 250, place=At(0, 3))], HAUNCH, ["spin"]),
        ([line("lateral", TOP), Brace("lateral", 200)], HAUNCH, []),
    ],
)
def test_each_free_motion_is_found_and_named(braces, parts, words):
    found = free_motions(structure_of(WIDE, LOOSE, braces=braces, **parts))
    assert len(found) == len(words)
    for (_, fault), word in zip(found, words, strict=True):
        assert word in fault.message
        assert "half circle" not in fault.remedy


def test_a_half_circle_on_forks_tips_over_and_a_straight_beam_on_one_falls():
    (moves, fault), _ = free_motions(structure_of(radius=240 / np.pi))
    assert (moves, "half circle" in fault.remedy) == ({TWIST, VERTICAL}, True)
    supports = [Support(0, lateral="fixed"), Support(240, "free")]
    ((moves, fault),) = free_motions(structure_of(WIDE, supports, braces=[Brace("twist", 90)]))
    assert (moves, fault.remedy[:16]) == ({VERTICAL}, "Give it vertical")
    assert not free_motions(structure_of(radius=241 / np.pi))


def faults(loads, *member, **parts):
    structure = structure_of(*member, **parts)
    return " ".join(
        each.message for each in loading_faults(structure, [loading_of(structure, loads)])
    )


@each(
    "load, words",
    [
        (LineLoad("z", 30, 270, 1, place=At(3, 12)), {"spin", "lateral"}),
        (LineLoad("z", 30, 270, 1, place=At(3, 6)), {"lateral"}),
        (LineLoad("z", 30, 270, 1, place=At(0, 12)), set()),
        (torab.Torque(50, 1), {"spin"}),
    ],
)
def test_a_free_motion_matters_if_any_part_of_the_load_drives_it(load, words):
    found = faults([load], WIDE, LOOSE)
    assert {word for word in ("spin", "lateral", "vertical") if word in found} == words


@each(
    "load, parts, lacking",
    [
        (torab.Torque(50, 1), {}, ""),
        (Force("x", 50, 1), {}, "IY"),
        (Force("y", 50, 1), {"braces": [line("lateral"), Brace("lateral", 50)]}, "IX"),
        (torab.Torque(50, 1), {"braces": [line("lateral", Offset(0, 1))]}, "IY"),
        (torab.Torque(50, 1), {"braces": [line("vertical", Offset(1, 0))]}, "IX"),
        (torab.Torque(50, 1), {"braces": [Brace("rotation x", 90, place=Offset(1, 0))]}, "IX"),
        (
            torab.Torque(50, 1),
            {"braces": [Brace("lateral", 90, place=Offset(0, 1)), line("twist")]},
            "IY",
        ),
        (torab.Torque(50, 1), {"radius": 900}, "IX"),
        (Force("z", 50, 1), {"radius": 900}, "IY AREA"),
    ],
)
def test_a_section_of_constants_must_have_those_that_its_loads_need(load, parts, lacking):
    found = faults([load], torab.Properties(kt=1, iw=9), **parts)
    assert [name for name in ("IY", "IX", "AREA") if name in found] == lacking.split()
    assert not faults([load], HANDBOOK, **parts)


def test_a_free_beam_has_no_stability_unless_nothing_could_buckle_it():
    supports = [Support(0, bending="free"), Support(240, "free")]
    case = loaded([torab.Torque(240, 1), torab.Axial(0.5)], WIDE, supports)
    assert (case.stability, case.modes(2), case.factor) == (None, ((), 0), np.inf)
    assert case.second is case.first
    with refused("no stability"):
        _ = loaded([torab.Axial(-0.5)], WIDE, supports).factor
    assert loaded([torab.Torque(90, 1)]).stability
    assert case.scaled(1) is case
    assert case.scaled(2).first.at(np.array([9.0])).n == approx([1])


def test_a_free_motion_that_no_load_drives_is_held_and_changes_nothing():
    loads, parts = (
        [Force("y", 100, -1)],
        {"sections": {"b": DEEP}, "segments": [Segment(60, 90, "b")]},
    )
    loose, held = (
        loaded(loads, WIDE, own, **parts).first for own in (LOOSE, [Support(30), Support(270)])
    )
    assert {30, 270} <= {each.z for each in loose.structure.mechanisms}
    assert loose.largest("v")[0] == approx(held.largest("v")[0])


def test_a_bimoment_needs_warping_however_slight():
    loads = [torab.Bimoment(0, 1)]
    assert not faults(loads, torab.Properties(kt=1, iw=1e-9))
    assert "does not warp" in faults(loads, torab.Properties(kt=1, iw=0))
