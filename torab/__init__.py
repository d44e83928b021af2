"""TORAB: torsional analysis of thin-walled beams.

`run` and `run_text` solve a deck; `analyse` solves a `Model` built from the classes here.
These names are public. Everything in the submodules may change between releases.
"""

import torab.cli.interrupt as _interrupt  # noqa: F401
import torab.cli.threads as _threads  # noqa: F401
from torab.analysis.results import Result
from torab.analysis.solve import analyse
from torab.beam.torsion import solve_torsion
from torab.core.display import RENDERERS as _RENDERERS
from torab.core.errors import ModelError, TorabError
from torab.core.units import Units
from torab.core.version import __version__
from torab.deck.diagnostics import DeckError
from torab.deck.evaluator.evaluate import run, run_text
from torab.model.beam import Beam, Spring, Support
from torab.model.braces import Brace, EndPlate, Sheeting
from torab.model.checks import (
    AiscCheck,
    AisiCheck,
    DeflectionCheck,
    Ec3Check,
    FirstYieldCheck,
    InteractionCheck,
    TwistCheck,
)
from torab.model.column import Column
from torab.model.loads import (
    At,
    Axial,
    Bimoment,
    Combination,
    DistributedTorque,
    Force,
    LineLoad,
    LoadCase,
    Moment,
    Offset,
    SelfWeight,
    Torque,
)
from torab.model.material import Material
from torab.model.model import Model, Select
from torab.model.shape import Bow, Segment
from torab.model.strains import Gauge, Rosette
from torab.report import output as _output
from torab.report.output import csv_tables, plot, report_text
from torab.section.builder import Element, section_from_elements
from torab.section.built import with_plate
from torab.section.catalogue import catalogue_shape
from torab.section.cells import Cell, section_from_cells
from torab.section.drawing.dxf import section_from_dxf
from torab.section.section import Properties, Section
from torab.section.shapes import parametric_shape
from torab.section.solid.entry import section_from_outline, solid_section

_RENDERERS.update(html=_output.notebook_html, json=_output.json_dict)

__all__ = [
    "AiscCheck",
    "AisiCheck",
    "At",
    "Axial",
    "Beam",
    "Bimoment",
    "Bow",
    "Brace",
    "Cell",
    "Column",
    "Combination",
    "DeckError",
    "DeflectionCheck",
    "DistributedTorque",
    "Ec3Check",
    "Element",
    "EndPlate",
    "FirstYieldCheck",
    "Force",
    "Gauge",
    "InteractionCheck",
    "LineLoad",
    "LoadCase",
    "Material",
    "Model",
    "ModelError",
    "Moment",
    "Offset",
    "Properties",
    "Result",
    "Rosette",
    "Section",
    "Segment",
    "Select",
    "SelfWeight",
    "Sheeting",
    "Spring",
    "Support",
    "TorabError",
    "Torque",
    "TwistCheck",
    "Units",
    "__version__",
    "analyse",
    "catalogue_shape",
    "csv_tables",
    "parametric_shape",
    "plot",
    "report_text",
    "run",
    "run_text",
    "section_from_cells",
    "section_from_dxf",
    "section_from_elements",
    "section_from_outline",
    "solid_section",
    "solve_torsion",
    "with_plate",
]
