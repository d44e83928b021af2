"""A deck's file as text for the editor, and the name under which it is saved."""

import re
import threading
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from torab.core.text import printable
from torab.deck import nodes
from torab.deck.deck import Deck
from torab.deck.decode import garbled_places, split_lines
from torab.deck.diagnostics import DeckError, file_error
from torab.deck.evaluator.evaluate import read_file
from torab.deck.parser import parse
from torab.web.drafts import Draft, digest_of

_READER = threading.Lock()  # the reader's caches are not made for the server's threads
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1b-\x1f]")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
# The bytes that Windows-1252 leaves undefined, as a browser reads them.
_UNDEFINED = {0xDC00 + byte: byte for byte in (0x81, 0x8D, 0x8F, 0x90, 0x9D)}
_SEARCHED = 20_000  # characters, for a title


class Opened(NamedTuple):
    text: str
    is_in_code_page: bool  # other than Windows-1252


def parsed(text: str) -> Deck | None:
    """With whatever faults it has. None if it cannot be taken for a deck at all."""
    try:
        with _READER:
            return parse(text, "deck")
    except DeckError:
        return None


def _byte_by_byte(line: str) -> str:
    """Pairs of bytes in another code page may have passed for UTF-8."""
    if not _NOT_UTF8.search(line):
        return line
    data = line.encode("utf-8", "surrogateescape")
    return data.decode("ascii", "surrogateescape").translate(_UNDEFINED)


def opened(decoded: str, name: str) -> Opened:
    """The lines that the command would read. Raises `DeckError` for a binary file.

    Text in an unknown code page is garbled, as the command warns, but each byte of it becomes one
    character, so that it can be saved as it was.
    """
    if is_garbled := any(garbled_places(decoded)):
        decoded = "".join(map(_byte_by_byte, re.split("([\r\n])", decoded)))
    text = "\n".join(split_lines(decoded)) + "\n"
    if _CONTROL.subn("", text)[1] > max(2, len(text) / 100):
        remedy = "Open a deck in plain text, or a drawing whose name ends in .dxf."
        raise file_error(name, "this is a binary file, not a deck", remedy)
    return Opened(text, is_garbled)


def draft_of_file(path: Path) -> Draft:
    """Raises `DeckError` if it cannot be read."""
    text, is_in_code_page = opened(read_file(path), str(path))
    stamp = digest_of(text.encode())
    return Draft(text, printable(path.stem), {}, str(path), stamp, False, is_in_code_page)


@lru_cache(maxsize=64)
def _stem_from(text: str) -> str:
    deck = parsed(text)
    names = []
    if deck:
        names = [node.text for node in deck.all(nodes.Title)] + deck.heading
        names += [node.designation for node in deck.all(nodes.NamedShape)]
        names += [Path(node.file).stem for node in deck.all(nodes.Drawing)]
    for name in names:
        # Windows allows the fewest characters in a file's name.
        allowed = re.sub(r'[<>:"/\\|?*]', " ", printable(name))
        if stem := " ".join(allowed.split())[:60].strip(" ."):
            return stem
    return "deck"


def stem_of(draft: Draft) -> str:
    """For its files: the name that it came with, or else its title, heading or section."""
    return draft.name or _stem_from(draft.text[:_SEARCHED])
