"""From the bytes of a deck to its lines."""

import codecs
import re
import unicodedata

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def decode(data: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:  # Latin letters in UTF-16 have one zero byte each
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    # Byte by byte, so that one pasted Windows character does not spoil the rest.
    return data.decode("utf-8", "surrogateescape").translate(_WINDOWS)


def split_lines(text: str) -> list[str]:
    """Lines as an editor numbers them. A form feed at either end of one is only a page break."""
    text = text.lstrip("\ufeff").rstrip("\x1a\0 \t\r\n").replace("\r\r\n", "\n")
    text = unicodedata.normalize("NFC", text.replace("\r\n", "\n"))
    if "\f" in text:
        text = re.sub(r"(?m)^\f+|\f+(?=[\r\n])", "", text)
    return re.split("[\n\r\f\x85\u2028\u2029]", text)
