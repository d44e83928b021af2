"""The entities of a DXF file that a print of it would show, with its blocks expanded."""

import io
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from torab.core import limits
from torab.core.errors import Fault, ModelError, fault, listing

_NOTES = {"TEXT", "MTEXT", "DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "TOLERANCE"}
_ANNOTATION = _NOTES | {"POINT", "HATCH", "VIEWPORT", "ATTDEF", "ATTRIB", "XLINE", "RAY", "IMAGE"}
_AXIS = re.compile(r"CENT(ER|RE)|DASH_?DOT|PHANTOM|ISO0[489]|^AX[EI]S$", re.IGNORECASE)


class Window(NamedTuple):
    """To which a block is clipped."""

    corners: list[tuple[float, float]]
    is_inverted: bool


Windows = tuple[Window, ...]


class Shown(NamedTuple):
    entity: Any
    layer: str
    windows: Windows


def drawing_fault(message: str, remedy: str) -> ModelError:
    return fault(message, remedy, "section")


def _too_many() -> ModelError:
    message = f"the drawing has more than the limit of {limits.ENTITIES:,} entities"
    return drawing_fault(message, "Export only the section.")


def _point_of_loop(entity: Any) -> list[tuple[float, float]]:
    kind = entity.dxftype()
    if kind in ("CIRCLE", "ELLIPSE"):
        points = entity.vertices([0])
    elif kind in ("LWPOLYLINE", "POLYLINE") and entity.is_closed:
        points = entity.vertices_in_wcs() if kind == "LWPOLYLINE" else entity.points()
    else:
        return []
    return [(each.x, each.y) for each in islice(points, 1)]


@dataclass
class Sheet:
    """`layer`, if it is given, is the only one that is read."""

    document: Any
    layer: str | None
    notes: list[complex] = field(default_factory=list)  # where text and dimensions stand
    other_loops: list[tuple[float, float]] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    _layers: set[str] = field(default_factory=set)
    _sizes: dict[str, tuple[int, int]] = field(default_factory=dict)

    def _size(self, entities: Iterable[Any], depth: int) -> tuple[int, int]:
        """How many these come to and how deep they nest, found without expanding them."""
        total, deepest = 0, 0
        for entity in entities:
            total += len(entity) if entity.dxftype() in ("LWPOLYLINE", "POLYLINE") else 1
            if entity.dxftype() == "INSERT" and depth <= limits.BLOCK_DEPTH:
                if (name := entity.dxf.name) not in self._sizes:
                    self._sizes[name] = self._size(entity.block() or (), depth + 1)
                count, below = self._sizes[name]
                total, deepest = total + (count + 1) * entity.mcount, max(deepest, below + 1)
        return total, deepest

    def _left_out(self, entity: Any, name: str) -> str:
        """Why, if it is."""
        layers = self.document.layers
        layer = layers.get(name) if layers.has_entry(name) else None
        if entity.dxf.get("invisible"):
            return "hidden entities"
        if self.layer:  # naming a layer overrules its state
            return ""
        if layer and (layer.is_off() or layer.is_frozen()):
            return "hidden entities"
        if name.lower() == "defpoints" or (layer and not layer.dxf.get("plot", 1)):
            return "entities that do not print"
        return ""

    def _is_axis(self, entity: Any, name: str) -> bool:
        layers, style = self.document.layers, entity.dxf.get("linetype", "BYLAYER")
        if style.upper() == "BYLAYER" and layers.has_entry(name):
            style = layers.get(name).dxf.linetype
        return bool(_AXIS.search(style) or _AXIS.search(name))

    def _inserted(self, insert: Any, name: str, windows: Windows) -> Iterator[Shown]:
        from ezdxf.xclip import XClip

        block = insert.block()
        if block is None or block.block_record.is_xref:
            self.skipped["references to other files or to missing blocks"] += 1
            return
        if (clip := XClip(insert)).has_clipping_path and clip.is_clipping_enabled:
            corners = clip.get_wcs_clipping_path().vertices
            windows = (
                *windows,
                Window([(each.x, each.y) for each in corners], clip.is_inverted_clip),
            )
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            parts = each.virtual_entities(skipped_entity_callback=self._unexpanded)
            yield from self._shown(parts, name, windows)

    def _unexpanded(self, entity: Any, _: str) -> None:
        if entity.dxftype() not in _ANNOTATION:
            message = f"a {entity.dxftype()} in a block cannot be placed"
            raise drawing_fault(message, "Explode the block.")

    def _shown(self, entities: Iterable[Any], parent: str, windows: Windows) -> Iterator[Shown]:
        for entity in entities:
            kind, name = entity.dxftype(), entity.dxf.get("layer", "0")
            name = parent if name == "0" else name
            if kind in _NOTES:
                anchors = ("text_midpoint", "insert")
                places = [entity.dxf.get(each) for each in anchors if entity.dxf.is_supported(each)]
                self.notes += [complex(at.x, at.y) for at in places if at is not None][:1]
            if kind in _ANNOTATION:
                continue
            if kind != "INSERT":
                self._layers.add(name)
                if self.layer and name.casefold() != self.layer.casefold():
                    self.other_loops += _point_of_loop(entity)
                    continue
            if reason := self._left_out(entity, name):
                self.skipped[reason] += 1
            elif kind == "INSERT":
                yield from self._inserted(entity, name, windows)
            else:
                yield Shown(entity, name, windows)

    def entities(self) -> list[Shown]:
        """Axes are left out, unless there is nothing else."""
        count, depth = self._size(space := self.document.modelspace(), 0)
        if depth > limits.BLOCK_DEPTH:
            message = f"the drawing's blocks nest deeper than the limit of {limits.BLOCK_DEPTH}"
            raise drawing_fault(message, "Explode them. Does one hold itself?")
        if count > limits.ENTITIES:
            raise _too_many()
        found = list(self._shown(space, "0", ()))
        if self.layer and not found:
            remedy = f"There are lines on {listing(sorted(self._layers), 12) or 'no layer'}."
            raise drawing_fault(f"nothing is drawn on layer {self.layer!r}", remedy)
        plain = [each for each in found if not self._is_axis(*each[:2])]
        if plain and len(plain) < len(found):
            self.skipped["centre lines"] += len(found) - len(plain)
        return plain or found

    @property
    def doubts(self) -> list[Fault]:
        remedy = "Check the picture of the section."
        return [
            Fault(f"the drawing's {reason} are left out: {count} in all", remedy)
            for reason, count in self.skipped.items()
        ]


def _document(data: bytes) -> Any:
    from ezdxf.document import Drawing
    from ezdxf.filemanagement import dxf_stream_info
    from ezdxf.lldxf.tagger import binary_tags_loader

    if data.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(data))

    def stream(encoding: str) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(data), encoding, "surrogateescape")

    if not re.search(rb"(?m)^\s*0\s+SECTION\s", data[:100_000]):
        raise ValueError("it has no SECTION")
    return Drawing.read(stream(dxf_stream_info(stream("utf-8")).encoding))


def open_sheet(data: bytes, layer: str | None) -> Sheet:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    # Counting is far quicker than reading.
    is_large = len(data) > 20 * limits.ENTITIES
    if is_large and len(re.findall(rb"\n *0\r?\n[A-Z]", data)) > limits.ENTITIES + 10_000:
        raise _too_many()
    return Sheet(_document(data), layer)
