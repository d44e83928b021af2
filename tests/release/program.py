"""A user's program, written against the first release. It uses every export. Do not edit it.

`findings()` returns what it would print; `program.json` is what the release returned.
"""

import inspect
from pathlib import Path

import torab

DECKS = Path(__file__).parent / "decks"
US, SI = torab.Units("in", "kip"), torab.Units(length="mm", force="N")


def constants(section):
    return {
        "area": section.area,
        "centroid": list(section.centroid),
        "shear_center": list(section.shear_center),
        "second_moments": [section.ix, section.iy, section.ixy],
        "principal_axes": list(section.principal_axes),
        "kt": section.kt,
        "iw": section.iw,
        "wn": section.wn.tolist(),
        "sw": section.sw.ravel().tolist(),
        "wn_max": section.wn_max,
        "sw_max": section.sw_max,
    }


def sections():
    welded = torab.parametric_shape("I", 12, 6, 0.5, 0.3)
    built = {
        "arrays": torab.Section.from_arrays(
            xy=[(5, 20), (0, 20), (0, 0), (10, 0)], ends=[(0, 1), (1, 2), (2, 3)], t=0.5, offset=0
        ),
        "rolled": torab.catalogue_shape(name="W10X49", units=US),
        "european": torab.catalogue_shape("IPE300", SI),
        "welded": welded,
        "handbook": welded.with_properties(kt=0.62, iw=600, area=9, ix=230, iy=18),
        "cells": torab.section_from_cells(
            cells=[torab.Cell(1, 8, 10, 0.25), torab.Cell(2, 8, 14, (0.3, 0.4, 0.5, 0.25))]
        ),
        "gutter": torab.section_from_elements(
            joints={1: (-5, 0), 2: (5, 0)},
            elements=[torab.Element(id=1, start=1, end=2, thickness=0.1, offset=0, radius=5)],
        ),
        "drawn": torab.section_from_dxf(path=DECKS / "drawn_section.dxf", thickness=3),
    }
    return {name: constants(section) for name, section in built.items()}


def twist():
    found = torab.solve_torsion(
        gj=11200 * 1.82,
        eiw=30000 * 1881,
        supports={0: "fixed", 100: "pinned", 240: "free"},
        loads=[
            torab.Torque(z=240, value=-2.5),
            torab.DistributedTorque(z1=0, z2=90, m1=0.1, m2=0.3),
            torab.Bimoment(z=240, value=20),
        ],
    )
    return {
        "rotation": found.rotation(240),
        "curvature": found.rotation([0, 120], derivative=2).tolist(),
        "actions": [found.bimoment(0), found.torque_pure(60), found.torque_warping(60)],
        "reactions": [found.reactions[0], found.reactions[100]],
    }


def member():
    beam = torab.Beam(
        supports=[
            torab.Support(z=0, kind="fixed", bending="fixed", warping="free", id=7),
            torab.Support(180, "pinned", vertical="free", lateral="pinned", id=9),
        ],
        springs=[torab.Spring(z=180, motion="vertical", stiffness=500)],
        warping=True,
        mesh_points=None,
    )
    dead = [torab.SelfWeight(), torab.Force("y", 90, -10, place=torab.Offset(ex=6, ey="top"))]
    wind = [
        torab.LineLoad(axis="x", z1=0, z2=180, w1=0.01, w2=0.02, place=torab.At(x=0, y=2)),
        torab.Moment(axis="x", z=180, value=50),
        torab.Axial(value=-5),
    ]
    model = torab.Model(
        section=torab.catalogue_shape("W10X49", US),
        material=torab.Material.steel(US, fy=50, fu=65),
        beam=beam,
        cases=[torab.LoadCase(name="dead", loads=dead), torab.LoadCase("wind", wind)],
        combinations=[torab.Combination(name="both", factors={"dead": 1.2, "wind": 1})],
        units=US,
        title="A beam",
        checks=[
            torab.AiscCheck(method="LRFD", cases=["both"]),
            torab.InteractionCheck(cases=["dead"]),
            torab.FirstYieldCheck(cases=["dead"]),
            torab.TwistCheck(degrees=5, cases=["dead"]),
        ],
        buckling=True,
        second_order=False,
        stresses_at=[90],
        charts=[3],
    )
    told = []
    result = torab.analyse(model, progress=lambda *words: told.append(words))
    case = result.case("DEAD")
    state, peak = case.at([45, 90]), case.maxima.stress("von_mises")
    return {
        "is_result": isinstance(result, torab.Result) and result.model.title == "A beam",
        "progress": list(told[-1]),
        "passed": result.passed,
        "warnings": list(result.warnings),
        "governs": result.governing_check[0].name,
        "cases": [each.name for each in result.cases],
        "state": {name: getattr(state, name).tolist() for name in ("phi", "mx", "v", "torque")},
        "stations": case.stations.z.tolist(),
        "reactions": [list(each) for each in case.reactions],
        "peak": [peak.value, peak.point.z, peak.point.normal, peak.point.shear],
        "largest_twist": case.maxima.actions["phi"].value,
        "stresses_at": [point.normal for point in case.stresses_at(90)],
        "buckling": [case.buckling_factor, case.buckling.factor, case.buckling.kind],
        "first_order": case.first_order,
        "interaction": [case.interaction.section_class, case.interaction.mp],
        "checks": [[c.name, c.status, c.demand, c.capacity, c.ratio] for c in case.checks[:1]],
        "json": result.to_dict(),
        "reports": [torab.report_text(result, kind)[:5] for kind in ("anl", "html", "m")],
        "tables": dict.fromkeys(torab.csv_tables(result=result), True),
        "figure": bool(torab.plot(subject=result, picture="twist", case="dead").axes),
        "notebook": "<table" in result._repr_html_(),
    }


def others():
    ends = torab.Beam([torab.Support(0), torab.Support(240)], mesh_points=9)
    torque = [torab.LoadCase("1", [torab.DistributedTorque(0, 240, -3)])]
    given = torab.Properties(kt=1.82, iw=1881, area=10, ix=100, iy=50)
    meshed = torab.analyse(torab.Model(given, torab.Material(30000, 11200), ends, torque))
    chosen = torab.analyse(
        torab.Model(
            torab.Select(family="W10"),
            beam=torab.Beam([torab.Support(0), torab.Support(240)]),
            cases=[torab.LoadCase("1", [torab.Torque(120, 20)])],
            units=US,
            checks=[torab.TwistCheck(3)],
        )
    )
    column = torab.Column(
        thrust=[0.2], slenderness=[60], length=[200], moment_ratio=0.5, residual=0.3
    )
    welded, steel = torab.parametric_shape("I", 12, 6, 0.5, 0.3), torab.Material(e=30000, fy=36)
    columns = torab.analyse(torab.Model(welded, steel, column=column)).column
    cold = torab.Material(29.5e6, None, 54600, None, ramberg=20)
    box = torab.parametric_shape("BOX", 2.5, 2.5, 0.079)
    tube = torab.analyse(torab.Model(box, cold, tube_bending=True)).tube
    return {
        "meshed": meshed.cases[0].stations.phi.tolist(),
        "selected": [chosen.selected, chosen.selection.family, chosen.selection.shapes],
        "candidates": [[each.name, each.weight] for each in chosen.selection.candidates],
        "columns": [each.ultimate for each in columns.columns],
        "tube": [tube.governs, tube.buckling.moment],
        "units": [US.length, US.force, US.stress, SI.ksi, US.megapascal, US.length_of("ft")],
    }


def decks():
    text = (DECKS / "cantilever.tor").read_text()
    found = {
        "run": torab.run(path=DECKS / "wide_flange.tor", legacy=True).section.kt,
        "run_text": torab.run_text(text=text, legacy=False).cases[0].stations.phi[-1].item(),
        "version": isinstance(torab.__version__, str),
    }
    try:
        torab.run_text(text.replace("2 FREE", "3 FREE"))
    except torab.DeckError as error:
        each = error.diagnostics[0]
        found["deck_error"] = [isinstance(error, torab.TorabError), each.file, each.line]
        found["deck_error"] += [each.column, each.severity, bool(each.message and each.remedy)]
    try:
        torab.parametric_shape("I", 1, 6, 5, 0.3)
    except torab.ModelError as error:
        found["model_error"] = [isinstance(error, kind) for kind in (ValueError, torab.TorabError)]
    return found


def findings():
    return {part.__name__: part() for part in (sections, twist, member, others, decks)}


def parameters():
    """The names of each export's arguments, in their order."""
    exports = {name: getattr(torab, name) for name in torab.__all__}
    return {
        name: list(inspect.signature(export).parameters)
        for name, export in exports.items()
        if callable(export) and not name.endswith("Error") and name not in ("Section", "Result")
    }
