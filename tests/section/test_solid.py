"""Solid sections against closed forms, the mid-line solver, tables and sectionproperties."""

from math import pi, sqrt, tanh

import numpy as np
import pytest
import shapely
from helpers import INCH_KIP, MM_N, errors, run

import torab
from torab.section.solid import mesh, torsion
from torab.section.solid.mesh import triangulated

each, approx, solid = pytest.mark.parametrize, pytest.approx, torab.section_from_outline
TRIANGLE = [(0, 0), (1, 0), (0.5, sqrt(3) / 2)]


def ellipse(a, b, count=360):
    angles = np.arange(count) * 2 * pi / count
    return np.c_[a * np.cos(angles), b * np.sin(angles)]


def rectangle(b, d, x=0, y=0):
    return [(x, y), (x + b, y), (x + b, y + d), (x, y + d)]


def rectangle_kt(b, t):
    """Timoshenko and Goodier (1970), section 109."""
    series = sum(tanh(n * pi * b / (2 * t)) / n**5 for n in range(1, 999, 2))
    return b * t**3 / 3 * (1 - 192 * t / (pi**5 * b) * series)


def text(outline, *holes):
    rings = [("POLYGON", outline), *(("HOLE", hole) for hole in holes)]
    return "|".join(f"{word}|" + "|".join(f"{x} {y}" for x, y in ring) for word, ring in rings)


def loaded(outline, loads, *holes):
    return run(f"{text(outline, *holes)}|CONSTANTS 29000 11200 |SPANS 100|{loads}").cases[0]


def largest_shear(outline, *holes, load="CONCENTRATED 50 2"):
    return loaded(outline, f"WARPING OFF|{load}", *holes).maxima.stress("shear").value


@each("b,share", [(1, 0.2082), (2, 0.2459), (10, 0.3123)])
def test_rectangle(b, share):
    section = solid(rectangle(b, 1))
    assert abs(section.kt / rectangle_kt(b, 1) - 1) <= section.body.errors[0] < 1e-3
    assert (section.area, section.ix, *section.plastic_moduli) == approx(
        (b, b / 12, b / 4, b * b / 4)
    )
    assert largest_shear(rectangle(b, 1)) == approx(1 / (share * b), rel=2e-3)
    assert largest_shear(rectangle(b, 1), load="FORCE Y 50 2") == approx(1.5 / b, rel=5e-3)


def test_ellipse():
    section, kt = solid(ellipse(2, 1)), pi * 8 / 5
    assert (section.kt, section.iw) == approx((kt, 0.6**2 * pi * 8 / 24), rel=3e-4)
    assert largest_shear(ellipse(2, 1)) == approx(2 / (pi * 2), rel=2e-3)


def test_the_triangles_on_a_fine_arc_are_not_all_paired(monkeypatch):
    """They share one circumcentre, and pairing them took gigabytes."""
    sizes, tree = [], mesh.KDTree

    class Counting(tree):
        def query_ball_point(self, *given, **options):
            found = super().query_ball_point(*given, **options)
            sizes.append(sum(map(len, found)) if np.ndim(given[0]) > 1 else 0)
            return found

    monkeypatch.setattr(mesh, "KDTree", Counting)
    assert torab.section_from_outline(ellipse(1, 1, 1500)).kt == pytest.approx(pi / 2, 1e-4)
    assert 0 < max(sizes) < 100 * 1500


def test_equilateral_triangle():
    section = solid(TRIANGLE)
    assert (section.kt, section.iw) == approx((sqrt(3) / 80, sqrt(3) / 40320), rel=1e-4)
    assert section.shear_center == approx(section.centroid)
    assert largest_shear(TRIANGLE) == approx(20, rel=1e-3)


@each("inner", [0.5, 0.95])
def test_tube(inner):
    section, kt = solid(ellipse(1, 1), [ellipse(inner, inner)]), pi / 2 * (1 - inner**4)
    assert (section.kt, section.iw) == approx((kt, 0), rel=2e-4)
    assert largest_shear(ellipse(1, 1), ellipse(inner, inner)) == approx(1 / kt, rel=2e-3)


def test_the_error_falls_with_the_fourth_power_of_the_mesh():
    rings = [np.array(TRIANGLE) @ [1, 1j] - (0.5 + 0.5j / sqrt(3))]
    mesh, found = triangulated(rings, 0.3), []
    for _ in range(3):
        found.append(torsion._warping(mesh, rings))
        mesh = mesh.refined(np.arange(len(mesh.triangles)))
    assert all(abs(f.kt * 80 / sqrt(3) - 1) <= f.kt_error for f in found)
    assert np.log2(found[1].kt_error / found[2].kt_error) == approx(4, abs=0.1)


@each("kind,sizes", [("channel", (10, 4)), ("zed", (10, 4)), ("I", (10, 6)), ("box", (10, 4))])
def test_thin_outlines_tend_to_the_mid_line(kind, sizes):
    def apart(t):
        shape = torab.parametric_shape(kind, *sizes, *[t] * (1 if kind == "box" else 2))
        own = solid(shape.rings[0], shape.rings[1:])
        centre = abs(own.shear_center[0] - shape.shear_center[0]) / 10
        return max(abs(own.kt / shape.kt - 1), abs(own.iw / shape.iw - 1), centre)

    assert apart(0.02) < 0.006
    assert apart(0.02) < apart(0.2) / 3


@each("shape", ["GIRDER 20 8 .06 4 .05 .04", "LIPPED ZED 8 3 1 0.03 0.3"])
def test_a_thin_solid_member_is_the_thin_walled_one(shape):
    loads = "FORCE Y 60 -.05 OFFSET 0.5 TOP|FORCE Z 100 -.3 OFFSET 1 TOP|PRINT BUCKLING"
    deck = f"UNITS IN KIP|SHAPE {shape}|SPANS 200|{loads}"
    thin, own = (run(deck + more).cases[0] for more in ("", "|METHOD SOLID"))
    assert own.buckling_factor == approx(thin.buckling_factor, rel=5e-3)
    assert own.stations.phi == approx(thin.stations.phi, abs=8e-3 * np.abs(thin.stations.phi).max())
    assert own.maxima.stress("normal").value == approx(thin.maxima.stress("normal").value, 0.015)
    section, (bottom, top) = (
        thin.stresses.shared.at(0).section,
        own.stresses.shared.at(0).section.faces,
    )
    point = 30, section.web_x, (bottom + 3 * top) / 4
    mine, theirs = own.stress_at(*point), thin.stress_at(*point)
    assert mine.normal == approx(theirs.normal, rel=0.01)
    flows = (abs(each.bending_shear + each.warping_shear) for each in (mine, theirs))
    assert next(flows) == approx(next(flows), rel=0.02)


def blob(seed):
    rng, angles = np.random.default_rng(seed), np.arange(11) * 2 * pi / 11
    outline = rng.uniform(7, 10, 11)[:, None] * np.c_[np.cos(angles), 0.8 * np.sin(angles)]
    return outline, [ellipse(2, 3, 5) - (3, 0), ellipse(1.5, 2, 7) + rng.uniform(1, 2, 2)]


@each("seed", range(2))
def test_outlines_with_holes_agree_with_sectionproperties(seed):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    theirs = Section(Geometry(shapely.Polygon(*blob(seed))).create_mesh(0.4))
    theirs.calculate_geometric_properties()
    theirs.calculate_warping_properties()
    ours = solid(*blob(seed))
    assert (ours.ix, ours.iy, ours.ixy) == approx(theirs.get_ic())
    assert ours.kt == approx(theirs.get_j(), rel=2e-3)
    assert ours.iw == approx(theirs.get_gamma(), rel=0.015)
    assert ours.shear_center == approx(theirs.get_sc_t(), abs=0.01)


def test_moving_turning_reversing_and_rescaling_change_nothing():
    outline, holes = blob(5)
    turn = 25.4 * np.array([[0.6, 0.8], [-0.8, 0.6]])
    first, other = (
        solid(outline, holes),
        solid(outline[::-1] @ turn + 1e6, [h @ turn + 1e6 for h in holes[::-1]]),
    )
    assert (other.kt / 25.4**4, other.iw / 25.4**6) == approx((first.kt, first.iw), rel=1e-3)
    assert np.subtract(other.shear_center, 1e6) == approx(first.shear_center @ turn, abs=0.05)


def test_shear_stresses_give_their_forces_and_torques():
    section = solid(*blob(3))
    body = section.body
    corners = body.nodes[body.elements[:, :3]] @ [1, 1j]
    area = ((corners[:, 1] - corners[:, 0]).conj() * (corners[:, 2] - corners[:, 0])).imag / 2
    shear = body.nodal_shear[body.elements[:, 3:]] * area[:, None, None] / 3
    arms = (body.nodes[body.elements[:, 3:]] - body.shear_center) @ [1, 1j]
    assert shear.sum(axis=(0, 1)) == approx([1, 1j, 0, 0], abs=5e-3)
    assert (arms.conj()[..., None] * shear).imag.sum(axis=(0, 1)) == approx([0, 0, 1, 1], abs=0.01)


def test_a_sharp_corner_has_a_stress_that_the_mesh_does_not_change(monkeypatch):
    angle, found = [(0, 0), (6, 0), (6, 1), (1, 1), (1, 6), (0, 6)], []
    for few in (700, 9000):
        monkeypatch.setattr(torsion, "_FEW", few)
        monkeypatch.setattr(torsion, "_AIM", 1e-9)
        found.append(np.abs(solid(angle).body.samples.shear[:, 3]).max())
    assert found[0] == approx(found[1], rel=3e-3)
    result = run(f"{text(angle)}|CONSTANTS 29000 11200|SPANS 100|CONCENTRATED 50 2")
    assert "no limit at a sharp inside corner" in torab.report_text(result)
    assert result.cases[0].maxima.stress("shear").point[1:3] == approx((1, 1))


@each(
    "name",
    ["W10X49", "W21X44", "W36X150", "W14X311", "UB457X191X106", "IPE300", "UPN200"],
)
def test_method_solid_is_near_the_tables(name):
    shape = torab.catalogue_shape(name, MM_N)
    own = torab.solid_section(shape)
    assert own.kt == approx(shape.kt, rel=0.02)
    assert (own.area, own.ix, own.iy) == approx((shape.area, shape.ix, shape.iy), rel=0.015)


@each("name,x", [("C12X20.7", 0.698), ("MC10X25", 0.953), ("S12X35", 2.54)])
def test_tapered_flanges_put_the_centroid_where_the_table_has_it(name, x):
    own = torab.solid_section(shape := torab.catalogue_shape(name, INCH_KIP))
    assert own.iy == approx(shape.iy, rel=0.02)
    assert -own.extremes[:, 0].min() == approx(x, rel=0.015)


def test_a_plate_is_fused_with_a_warning():
    deck = "UNITS IN KIP|SHAPE W10X49|PLATE TOP 10 0.5"
    thin, own = run(deck), run(f"{deck}|METHOD SOLID")
    assert own.section.kt > 1.8 * thin.section.kt
    assert "fused" in own.warnings[0]


def test_local_buckling_of_an_outline_is_that_of_its_plates():
    tube = text(rectangle(10.1, 10.1), rectangle(9.9, 9.9, 0.1, 0.1))
    asked = "PRINT LOCAL BUCKLING|CHECK AISC LRFD|CHECK EC3"
    result = run(f"UNITS IN KIP|{tube}|CONSTANTS FY 50|SPANS 60|AXIAL -60|{asked}")
    critical = 4 * pi**2 * 29000 / (12 * 0.91) * 0.01**2 * 4
    assert result.cases[0].local_buckling.signature.local.factor == approx(critical / 60, rel=0.025)
    found = {check.name: check for check in result.cases[0].checks}
    named = run(
        "UNITS IN KIP|SHAPE BOX 10.1 10.1 0.1|CONSTANTS FY 50|SPANS 60|AXIAL -60|CHECK AISC LRFD"
    )
    assert found["axial"].ratio == approx(named.governing_check[1].ratio, 1e-3)
    assert found["EC3 section"].status == "not checked"


def test_a_bar_is_checked_elastically():
    deck = f"UNITS IN KIP|{text(rectangle(3, 4))}|CONSTANTS FY 50|SPANS 40|FORCE Y 20 -10"
    found = {c.name: c.ratio for c in run(f"{deck}|CHECK AISC LRFD|CHECK EC3").cases[0].checks}
    assert (found["flexure x"], found["EC3 section"]) == approx((100 / (0.9 * 400), 0.25), 1e-3)
    assert found["shear y"] == approx(1.5 * 5 / 12 / 27, rel=5e-3)


def test_every_report_and_picture_takes_a_solid():
    deck = f"{text(*blob(1)[:1], *blob(1)[1])}|CONSTANTS 29000 11200|SPANS 200|WARPING ON"
    result = run(f"{deck}|FORCE Y 50 -9 AT 1 1|PRINT STRESSES AT 50|PRINT RESULTS|PLOT TWISTED")
    assert len(result.to_dict()["section"]["holes"]) == 2
    assert torab.report_text(result, "html").count("<img") >= 4
    assert "outline = [" in torab.report_text(result, "m")
    assert torab.csv_tables(result)["wn"].count("\n") == 24


@each(
    "deck,words",
    [
        (text([(0, 0), (2, 2), (2, 0), (0, 2)]), "itself at (1, 1)"),
        (text(rectangle(4, 4), rectangle(1, 1, 5, 5)), "lies outside"),
        (text(rectangle(9, 9), rectangle(5, 5, 1, 1), rectangle(1, 1, 2, 2)), "in another"),
        (text(rectangle(4, 4), rectangle(1, 1, 3, 1)), "itself at (4, 1)"),
        (text([(0, 0), (1, 1)]), "fewer than three"),
        (text([(0, 0), (1, 1), (2, 2)]), "itself"),
        (text(rectangle(1, 1e-6)), "limit of 60,000"),
        ("HOLE|0 0|1 0|1 1", "needs a POLYGON"),
        ("CELL|1 4 4|CELL PROP|1 0.1|METHOD SOLID", "only a shape"),
        (text(rectangle(1, 2)) + "|CONSTANTS E 29000 FY 36|COLUMN|THRUST .2", "needs walls"),
    ],
)
def test_faulty_outlines(deck, words):
    assert words in errors(deck)[0].message


@each(
    "drawn,shape,torque",
    [
        (text(rectangle(300, 300), rectangle(296, 296, 2, 2)), "BOX 300 300 2 0", 3e7),
        ("CELL|1 298 298|CELL PROP|1 2", "BOX 300 300 2 0", 3e7),
        (text(ellipse(200, 200, 90), ellipse(197, 197, 90)), "PIPE 400 3", 1.2e8),
        ("JOINT COORD|1 0 0|2 397 0|ARC|1 1 2 198.5 3|2 2 1 198.5 3", "PIPE 400 3", 1.2e8),
    ],
    ids=["outline", "cell", "round outline", "arcs"],
)
def test_a_thin_hollow_section_buckles_under_torque_however_it_is_given(drawn, shape, torque):
    rest = f"STEEL S355|SPANS 60000|SUPPORT 2 FREE|WARPING OFF|CONCENTRATED 60000 {torque}"
    ours, named = (
        run(f"UNITS MM N|{e}|{rest}|CHECK AISC LRFD|CHECK EC3") for e in (drawn, f"SHAPE {shape}")
    )
    found = {check.name: check for check in ours.cases[0].checks}
    assert 0.95 < found["H3.3 shear"].ratio / named.cases[0].checks[0].ratio < 1.6
    assert found["EC3 shear"].status == "not checked"
