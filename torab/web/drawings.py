"""Puts a drawing into a deck, and asks for its unit where the drawing does not settle that."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

from torab.core.errors import ModelError, fault
from torab.core.quantities import METRES
from torab.deck import nodes
from torab.deck.deck import Deck
from torab.deck.decode import is_blank, plain
from torab.deck.grammar import pattern
from torab.section.drawing.dxf import Drawings, Reading, size_if_unit_is_unknown
from torab.web.decks import parsed

# What gives a section its shape or its constants.
_COMMANDS = ["SHAPE", "SELECT", "DXF", "PLATE", "PROPERTIES", "POLYGON", "HOLE"]
_COMMANDS += ["JOINT", "ELEM", "ARC", "CELL"]
_ROWS: list[type] = [nodes.Joint, nodes.Incidence, nodes.ThicknessRow, nodes.WallOffset, nodes.Arc]
_ROWS += [nodes.Cell, nodes.CellThickness, nodes.Corner, nodes.Properties]
_BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|[^%#])*')


class Placed(NamedTuple):
    text: str
    notice: str


def _drawing_nodes(deck: Deck | None) -> list[nodes.Drawing]:
    return deck.all(nodes.Drawing) if deck else []


def _file_name(node: nodes.Drawing) -> str:
    return PureWindowsPath(node.file).name  # which takes either kind of slash


def named_drawings(text: str) -> list[str]:
    return [node.file for node in _drawing_nodes(parsed(text) if "DXF" in text.upper() else None)]


def _command_lines(deck: Deck) -> list[int]:
    """The numbers of the lines between the heading and END that are not blank or comments."""
    end = next((node.at.line for node in deck.words("END")), len(deck.lines) + 1)
    filled = [number for number, line in enumerate(deck.lines[: end - 1], 1) if not is_blank(line)]
    return filled[len(deck.heading) :]


def _default_section_lines(deck: Deck) -> list[int]:
    """Those of the unnamed section, or else of the first named one."""
    starts_section = pattern(*_COMMANDS).match
    rows = {node.at.line for kind in _ROWS for node in deck.nodes[kind]}
    found = [
        number
        for number in _command_lines(deck)
        if number in rows or starts_section(deck.lines[number - 1].replace('"', " ").lstrip(" \t,"))
    ]
    names = [node.at.line for node in deck.all(nodes.NamedSection)]
    if names and not (found and found[0] < names[0]):
        names.pop(0)
    return [number for number in found if not names or number < names[0]]


def _lines_before_new_section(deck: Deck) -> int:
    above: list[nodes.Node] = deck.nodes[nodes.NamedSection] or deck.nodes[nodes.Units]
    if above:
        return above[0].at.line
    return min([*_command_lines(deck), *(node.at.line for node in deck.words("END"))]) - 1


def _as_the_section(text: str, name: str) -> Placed:
    command, notice = f'DXF "{name}" OUTLINE', f"{name} is now the section, as a solid outline."
    deck = parsed(text)
    if not deck or not (_command_lines(deck) or deck.words("END")):
        above = [text.rstrip("\n")] if text.strip() else []
        return Placed("\n".join([*above, "UNITS SI", command, "END\n"]), notice)
    lines = list(deck.lines)
    if old := _default_section_lines(deck):
        notice += " The section that was there is kept as a comment."
    for number in old:
        lines[number - 1] = f"% {lines[number - 1]}"
    lines.insert(old[-1] if old else _lines_before_new_section(deck), command)
    if not deck.units:
        notice += " The deck has no UNITS, so the drawing's numbers are taken as they stand."
    return Placed("\n".join(lines) + "\n", notice)


def with_drawings(text: str, names: Sequence[str], may_replace: bool) -> Placed:
    """The deck with these drawings in use.

    One that a DXF command names is used there, whatever folder the command gives. Any other
    becomes the section if `may_replace`. Raises `ModelError` if several would.
    """
    deck, notices = parsed(text), []
    lines, unnamed = list(deck.lines) if deck else [], list(names)
    for node in _drawing_nodes(deck):
        alike = (name for name in names if name.casefold() == _file_name(node).casefold())
        if name := node.file if node.file in names else next(alike, None):
            unnamed = [each for each in unnamed if each != name]
            notices.append(f"{name} is used on line {node.at.line}.")
            if name != node.file:
                line, start = lines[node.at.line - 1], node.at.columns["file"][0] - 1
                lines[node.at.line - 1] = line[:start] + line[start:].replace(node.file, name, 1)
                text = "\n".join(lines) + "\n"
    if unnamed and not may_replace:
        notices.append(f"The deck does not name {' or '.join(unnamed)}.")
    elif len(unnamed) > 1:
        remedy = "Open one at a time, or first name each in a DXF command."
        raise fault(f"only one of {' and '.join(unnamed)} can be the section", remedy)
    elif unnamed:
        text, notice = _as_the_section(text, unnamed[0])
        notices.append(notice)
    return Placed(text, " ".join(notices))


def _with_unit(line: str, unit: str) -> str:
    found = _BEFORE_COMMENT.match(plain(line))
    end = len(found[0].rstrip(" \t,;")) if found else len(line)
    return f"{line[:end]} UNITS {unit.upper()}{line[end:]}"


def unit_question(text: str, drawings: Drawings) -> dict[str, Any] | None:
    """For the first outline whose unit would be a guess: its line, and each way to mend it."""
    deck = parsed(text) if "DXF" in text.upper() else None
    if not (deck and deck.units):
        return None
    for node in _drawing_nodes(deck):
        if "OUTLINE" not in node.keywords or node.length_unit:
            continue
        with suppress(ModelError):  # solving will report a drawing that cannot be read
            reading = Reading(None, True, node.layer, node.part)
            if size := size_if_unit_is_unknown(node.file, drawings(node.file), reading):
                line, own = deck.lines[node.at.line - 1], deck.units.length
                choices = [
                    {
                        "label": f"{unit}: {size * deck.units.length_of(unit):.4g} {own} across",
                        "line": _with_unit(line, unit),
                    }
                    for unit in sorted(METRES, key=METRES.__getitem__)
                ]
                question = f"In what unit is {node.file} drawn? It is {size:.4g} across, and "
                question += "states no unit that fits that size."
                asked = {"question": question, "choices": choices}
                return asked | {"line": node.at.line, "lines": [*deck.lines, ""]}
    return None
