"""TORAB beside other programs, each given the same problem from plain arrays."""

import tempfile
from collections.abc import Callable
from functools import partial
from math import cos, sin, sqrt, tanh
from pathlib import Path

import numpy as np
from timing import best_times, duration, header, row

import torab

Walls = tuple[np.ndarray, np.ndarray, float]
HALF_ANGLE, RADIUS = 2.5, 100.0
GJ, EIW, LENGTH, TORQUE = 11200 * 1.82, 30000 * 1881.0, 240.0, -2.5


def arc(count: int) -> Walls:
    angle = np.linspace(-HALF_ANGLE, HALF_ANGLE, count + 1)
    return RADIUS * np.c_[np.cos(angle), np.sin(angle)], np.c_[0:count, 1 : count + 1], 1.0


def arc_iw() -> float:
    a, s, c = HALF_ANGLE, sin(HALF_ANGLE), cos(HALF_ANGLE)
    return 2 / 3 * RADIUS**5 * (a**3 - 6 * (s - a * c) ** 2 / (a - s * c))


CHANNEL = np.array([(5.0, 20), (0, 20), (0, 0), (10, 0)]), np.array([(0, 1), (1, 2), (2, 3)]), 0.5
BOX = (
    np.array([(10.0 * n, y) for y in (0, 8) for n in range(4)]),
    np.array([(n, n + 1) for n in (0, 1, 2, 4, 5, 6)] + [(n, n + 4) for n in range(4)]),
    0.25,
)


def ours(walls: Walls) -> float:
    return torab.Section.from_arrays(*walls).iw


def cufsm(walls: Walls) -> Callable[[], float]:
    import cufsm_rs

    xy, ends, t = walls
    count = len(ends)
    node = np.c_[1 : count + 2, xy, np.ones((count + 1, 4)), np.zeros(count + 1)]
    elem = np.c_[1 : count + 1, ends + 1, np.full(count, t), np.ones(count)]
    steel = [[1, 29500, 29500, 0.3, 0.3, 11346]]
    return lambda: cufsm_rs.section_properties(cufsm_rs.Model(prop=steel, node=node, elem=elem)).Cw


def sectalix(walls: Walls) -> Callable[[], float]:
    import sectalix as peer

    xy, ends, t = walls
    kind = peer.Section if len(ends) < len(xy) else peer.ClosedSection

    def solve() -> float:
        nodes = [peer.Node(x, y) for x, y in xy.tolist()]
        return kind([peer.Segment(nodes[a], nodes[b], t) for a, b in ends.tolist()]).Cw

    return solve


def sectionproperties(walls: Walls) -> Callable[[], float]:
    import shapely
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    xy, ends, t = walls
    lines = shapely.line_merge(shapely.MultiLineString(list(xy[ends])))
    outline = lines.buffer(t / 2, cap_style="flat", join_style="mitre").simplify(1e-9)

    def solve() -> float:
        meshed = Section(Geometry(outline).create_mesh(mesh_sizes=t * t))
        meshed.calculate_geometric_properties()
        meshed.calculate_warping_properties()
        return meshed.get_gamma()

    return solve


def our_cantilever() -> float:
    supports, loads = {0: "fixed", LENGTH: "free"}, [torab.Torque(LENGTH, TORQUE)]
    return torab.solve_torsion(GJ, EIW, supports, loads).rotation(LENGTH)


def opensees() -> Callable[[], float]:
    import openseespy.opensees as ops

    # Its transformation is geometrically nonlinear, so it gets a small torque, scaled up after.
    def solve(elements: int = 24, scale: float = 1e-3) -> float:
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 7)
        for node in range(elements + 1):
            ops.node(node, LENGTH * node / elements, 0.0, 0.0)
        ops.fix(0, *[1] * 7)
        ops.geomTransf("Corotational", 1, 0.0, 0.0, 1.0)
        for n in range(elements):
            ops.element(
                "elasticBeamColumnWarping",
                n + 1,
                n,
                n + 1,
                10.0,
                30000.0,
                11200.0,
                1.82,
                100.0,
                100.0,
                1,
                1881.0,
            )
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(elements, 0.0, 0.0, 0.0, TORQUE * scale, 0.0, 0.0, 0.0)
        ops.constraints("Plain")
        ops.numberer("Plain")
        ops.system("BandGeneral")
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        ops.analyze(1)
        return ops.nodeDisp(elements, 4) / scale

    return solve


def signature_curves() -> tuple[Callable[[], np.ndarray], Callable[[], np.ndarray]]:
    """Ours and theirs: a lipped channel on 40 strips, in bending, at 100 lengths."""
    import cufsm_rs

    from torab.section.strips.solver import StripSolver

    folds = np.array([(2.44, 0.74), (2.44, 0), (0, 0), (0, 8.94), (2.44, 8.94), (2.44, 8.2)])
    flats = zip(folds, folds[1:], (4, 8, 16, 8, 4), strict=False)
    xy = np.concatenate([*(np.linspace(a, b, n, endpoint=False) for a, b, n in flats), folds[-1:]])
    ends, t, stress = np.c_[0:40, 1:41], np.full(40, 0.059), 55 * (xy[:, 1] / 4.47 - 1)
    lengths, steel = np.geomspace(1, 1000, 100), [[1, 29500, 29500, 0.3, 0.3, 29500 / 2.6]]
    node, elem = np.c_[1:42, xy, np.ones((41, 4)), stress], np.c_[1:41, ends + 1, t, np.ones(40)]

    def theirs() -> np.ndarray:
        found = cufsm_rs.strip(cufsm_rs.Model(prop=steel, node=node, elem=elem), lengths, neigs=1)
        return np.array([each[0] for each in found.load_factors])

    return lambda: StripSolver(xy, ends, t, 29500, 0.3).solve(stress[ends], lengths)[0], theirs


def compare_strips() -> None:
    works = signature_curves()
    times, apart = best_times(*works), np.abs(works[0]() / works[1]() - 1).max()
    header("Work", "Beside", "Ours", "Theirs", "Largest difference", "Ratio")
    name = "Signature curve: 40 strips, 100 lengths"
    row(name, "cufsm-rs-py", *map(duration, times), f"{apart:.0e}", f"{times[0] / times[1]:.3g}")


def compare() -> None:
    decay = sqrt(EIW / GJ)
    tip = TORQUE / GJ * (LENGTH - decay * tanh(LENGTH / decay))
    contests = [
        (
            f"Arc of {n:,} walls",
            "cufsm-rs-py",
            partial(ours, arc(n)),
            partial(cufsm, arc(n)),
            arc_iw(),
        )
        for n in (1000, 10_000)
    ]
    for peer in (sectalix, sectionproperties):
        for name, walls, iw in (
            ("Three-wall channel", CHANNEL, 4149.085795),
            ("Three-cell box", BOX, 9424.032026),
        ):
            contests.append((name, peer.__name__, partial(ours, walls), partial(peer, walls), iw))
    contests.append(("Cantilever", "openseespy", our_cantilever, opensees, tip))

    header("Work", "Beside", "Ours", "Theirs", "Our error", "Their error", "Ratio")
    for name, peer_name, mine, prepare, truth in contests:
        try:
            theirs = prepare()
        except (ImportError, RuntimeError) as error:
            row(name, peer_name, "", f"not run: {error}", "", "", "")
            continue
        times = best_times(mine, theirs)
        errors = (f"{abs(work() / truth - 1):.0e}" for work in (mine, theirs))
        row(name, peer_name, *map(duration, times), *errors, f"{times[0] / times[1]:.3g}")
    compare_strips()
    with tempfile.TemporaryDirectory() as folder:
        compare_solids(Path(folder))


def outlines() -> dict[str, list[np.ndarray]]:
    """Rings of kinds of section that people draw."""
    import shapely

    units, mullion = torab.Units("mm", "N"), Path(__file__).parents[1] / "samples" / "mullion.dxf"
    hat = shapely.LineString([(-65, 30), (-25, 30), (-10, 0), (10, 0), (25, 30), (65, 30)])
    return {
        "Rolled I": list(torab.catalogue_shape("IPE200", units).rings),
        "Rectangular tube": list(torab.catalogue_shape("RHS200X100X6.3", units).rings),
        "Top hat": [shapely.get_coordinates(hat.buffer(2.5, cap_style=2, join_style=2))[:-1]],
        "Extruded mullion": list(torab.section_from_dxf(mullion, outline=True).rings),
    }


def compare_solids(folder: Path) -> None:
    """Both read the same drawing with ezdxf. Their elements have an area of t²/12."""
    import ezdxf
    import shapely
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    def mine() -> np.ndarray:
        section = torab.section_from_dxf(path, outline=True)
        assert section.body and len(section.body.samples)  # theirs solves for shear too
        return np.array([section.kt, section.iw])

    def theirs() -> np.ndarray:
        outer, *holes = (each.get_points("xy") for each in ezdxf.readfile(path).modelspace())
        polygon = shapely.Polygon(outer, holes).simplify(5e-3)
        meshed = Section(Geometry(polygon).create_mesh((polygon.area / polygon.length) ** 2 / 3))
        meshed.calculate_geometric_properties()
        meshed.calculate_warping_properties()
        return np.array([meshed.get_j(), meshed.get_gamma()])

    header("Outline", "Ours", "sectionproperties", "K_T differs by", "Iw differs by", "Ratio")
    path = folder / "outline.dxf"
    for name, rings in outlines().items():
        drawing = ezdxf.new()
        for ring in rings:
            drawing.modelspace().add_lwpolyline(ring.tolist(), close=True)
        drawing.saveas(path)
        times, apart = best_times(mine, theirs, rounds=2), np.abs(mine() / theirs() - 1)
        row(name, *map(duration, times), *(f"{e:.0e}" for e in apart), f"{times[0] / times[1]:.3g}")
