"""The entities of a DXF file that a print of it would show, with its blocks expanded."""

import codecs
import io
import logging
import math
import re
import unicodedata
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


def _decoded(layer: str) -> str:
    """A name with its escapes, such as \\U+00E4, turned into letters."""
    from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

    text = decode_mif_to_unicode(decode_dxf_unicode(layer)) if "\\" in layer else layer
    return unicodedata.normalize("NFC", text)


def _window(insert: Any, clip: Any) -> Window:
    path = clip.get_block_clipping_path()
    # An inverted clip has two polygons, in either order: its boundary, and a frame round that.
    corners = list(path.inner_polygon() or path.vertices)
    if len(corners) == 2:  # those of a rectangle, which must be completed before it is turned
        a, b = corners
        corners = [a, (b.x, a.y), b, (a.x, b.y)]
    placed = insert.matrix44().transform_vertices(corners)
    return Window([(each.x, each.y) for each in placed], path.is_inverted_clip)


def _has_width(entity: Any) -> bool:
    return entity.dxftype() in ("LWPOLYLINE", "POLYLINE") and bool(entity.has_width)


@dataclass
class Sheet:
    """`layer`, if it is given, is the only one that is read."""

    document: Any
    layer: str | None
    notes: list[complex] = field(default_factory=list)  # where text and dimensions stand
    other_loops: list[tuple[float, float]] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    has_stretched_widths: bool = False  # of polylines in a block that is scaled unevenly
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

    def _is_wanted(self, layer: str) -> bool:
        return not self.layer or _decoded(layer).casefold() == _decoded(self.layer).casefold()

    def _note_stretched(self, block: Any, parent: str) -> None:
        """What ezdxf cannot scale unevenly: widths, and the settings of a block that is turned."""
        from ezdxf.xclip import XClip

        for entity in block or ():
            name = parent if (own := entity.dxf.get("layer", "0")) == "0" else own
            is_left_out = self._left_out(entity, name)
            if entity.dxftype() != "INSERT":
                is_shown = self._is_wanted(name) and not is_left_out
                self.has_stretched_widths |= is_shown and _has_width(entity)
                continue
            is_special = is_left_out or entity.mcount > 1 or XClip(entity).is_clipping_enabled
            if entity.dxf.rotation % 90 and (is_special or (self.layer and name != parent)):
                message = "a block that is scaled unevenly holds another that is turned"
                raise drawing_fault(message, "Explode them.")
            if not is_left_out:
                self._note_stretched(entity.block(), name)

    def _inserted(self, insert: Any, name: str, windows: Windows) -> Iterator[Shown]:
        from ezdxf.xclip import XClip

        block = insert.block()
        if block is None or block.block_record.is_xref:
            self.skipped["references to other files or to missing blocks"] += 1
            return
        if (clip := XClip(insert)).has_clipping_path and clip.is_clipping_enabled:
            windows = (*windows, _window(insert, clip))
        if not math.isclose(abs(insert.dxf.xscale), abs(insert.dxf.yscale), rel_tol=1e-6):
            self._note_stretched(block, name)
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
                if not self._is_wanted(name):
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
            layers = listing(sorted(map(_decoded, self._layers)), 12)
            remedy = f"There are lines on {layers or 'no layer'}."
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


def _with_end(data: bytes) -> bytes:
    """A file that lacks only its EOF mark is whole. One that stops inside a section is not."""
    if not (last := re.search(rb"\n *0\s+ENDSEC(?=\s*(0\s*)?\x1a?\Z)", data[-200:])):
        return data
    # The clipping of blocks is kept in the last section.
    if re.search(rb"\nINSERT\s+5\s+\w+\s+102\s", data) and not re.search(rb"\nOBJECTS\s", data):
        raise ValueError("it ends early")
    return data[: len(data) - len(last.string) + last.end()] + b"\n0\nEOF\n"


def _document(data: bytes) -> Any:
    from ezdxf.document import Drawing
    from ezdxf.filemanagement import dxf_stream_info
    from ezdxf.lldxf.tagger import binary_tags_loader

    if data.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(data))

    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16").encode("utf-8-sig")
    # An editor that adds a byte-order mark has saved UTF-8, whatever the header says.
    is_utf8 = data.startswith(codecs.BOM_UTF8)
    data = _with_end(data.removeprefix(codecs.BOM_UTF8))

    def stream(encoding: str) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(data), encoding, "surrogateescape")

    if not re.search(rb"(?m)^\s*0\s+SECTION\s", data[:100_000]):
        raise ValueError("it has no SECTION")
    return Drawing.read(stream("utf-8" if is_utf8 else dxf_stream_info(stream("utf-8")).encoding))


def open_sheet(data: bytes, layer: str | None) -> Sheet:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    # Counting is far quicker than reading.
    is_large = len(data) > 20 * limits.ENTITIES
    if is_large and len(re.findall(rb"\n *0\r?\n[A-Z]", data)) > limits.ENTITIES + 10_000:
        raise _too_many()
    return Sheet(_document(data), layer)
