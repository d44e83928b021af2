"""From the bytes of a deck to its lines."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_HIGH = "[\udc80-\udcff]"
_LONE = "[\ud800-\udc7f\udd00-\udfff]"
# Western words have a few accents among plain letters, and none of the bytes that lead Shift-JIS.
_OTHER_CODE_PAGE = (
    f"{_HIGH}{{3}}|(?<![A-Za-z])[\udcc0-\udcff]{_HIGH}(?![A-Za-z])"
    "|[\udc81-\udc83\udc88\udc8d\udc8f\udc90\udc98\udc9d]"
)
_ALIKE = {"\u2212\u2010\u2011\u2012\u2013": "-", "\ufeff\u200b\u2060": " "}
_ALIKE |= {"\u201c\u201d\u201e\u2033": '"', "\u2018\u2019\u2032": "'"}
_PLAIN = str.maketrans({each: plain for odd, plain in _ALIKE.items() for each in odd})


def decode(data: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte-order mark. Other bytes are kept as surrogates."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:  # Latin letters in UTF-16 have one zero byte each
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    return data.decode("utf-8", "surrogateescape")


def _split(text: str) -> list[str]:
    text = text.lstrip("\ufeff").rstrip("\x1a\0 \t\r\n").replace("\r\r\n", "\n")
    text = unicodedata.normalize("NFC", text.replace("\r\n", "\n"))
    if "\f" in text:
        text = re.sub(r"(?m)^\f+|\f+(?=[\r\n])", "", text)
    if text.isascii() and "\r" not in text and "\f" not in text:  # several times as fast
        return text.split("\n")
    return re.split("[\n\r\f\x85\u2028\u2029]", text)


def split_lines(text: str) -> list[str]:
    """Lines as an editor numbers them. A form feed at either end of one is only a page break.

    What was not UTF-8 is taken as Windows-1252, byte by byte, so that one pasted character does
    not spoil the rest.
    """
    return _split(text if text.isascii() else text.translate(_WINDOWS))


def garbled_places(text: str) -> Iterator[tuple[int, int]]:
    """Line and column of text that is in some code page other than Windows-1252."""
    if not text.isascii() and re.search(_HIGH, text):
        for number, line in enumerate(_split(text), 1):
            if first := re.search(_HIGH, line):
                # Some pairs of its bytes may have passed for UTF-8.
                raw = line.encode(
                    "utf-8", "replace" if re.search(_LONE, line) else "surrogateescape"
                )
                if re.search(_OTHER_CODE_PAGE, raw.decode("ascii", "surrogateescape")):
                    yield number, first.start() + 1


def plain(line: str) -> str:
    """With a word processor's dashes and quotes as a keyboard has them, in the same columns."""
    return line if line.isascii() else line.translate(_PLAIN)


def is_blank(line: str) -> bool:
    """Whether it is a comment, or holds nothing but separators."""
    return line.lstrip()[:1] in ("", "%", "#") or not plain(line).strip(' \t\xa0,;="')


def name_key(name: str) -> str:
    """The same for every way of typing one name."""
    return " ".join(plain(name).casefold().split())
