"""Located errors and warnings."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from torab.core.errors import Sketch, TorabError
from torab.core.text import printable

MOST_ERRORS = 100
_WIDTH = 96

Severity = Literal["error", "warning", "note"]


class Diagnostic(NamedTuple):
    file: str
    line: int
    column: int
    severity: Severity
    message: str
    remedy: str
    source: str  # the line itself

    def __str__(self) -> str:
        message = self.message if len(self.message) <= 400 else f"{self.message[:400]}..."
        lines = [f"{self.file}:{self.line}:{self.column}: {self.severity}: {message}"]
        if self.source.strip():
            skipped = max(self.column - _WIDTH * 3 // 4, 0)
            shown = self.source[skipped : skipped + _WIDTH].rstrip()
            lines += [f"  {shown}", " " * (self.column + 1 - skipped) + "^"]
        if self.remedy:
            lines.append(f"  {self.remedy}")
        return "\n".join(map(printable, lines))

    @property
    def sentence(self) -> str:
        return printable(f"line {self.line}: {self.message}. {self.remedy}".strip())


class Remark(NamedTuple):
    """A doubt about a line that could be read."""

    column: int
    message: str
    remedy: str
    kind: str = "warning"  # or "note", or a kind that the rest of the deck settles
    z: float = 0.0  # as typed, for the kind "if on the beam"


class LineFault(Exception):
    """A line that cannot be read."""

    def __init__(self, column: int, message: str, remedy: str, is_unknown: bool = False) -> None:
        self.column, self.message, self.remedy = column, message, remedy
        self.is_unknown = is_unknown  # the line is neither a command nor a row of the one above


class DeckError(TorabError):
    """A faulty deck.

    Args:
        diagnostics: Every error and warning, in the order of their lines. Each has `file`, `line`,
            `column`, `severity`, `message` and `remedy`.
        sketch: The `lines` of a faulty outline, and the `marks` at fault, in its own units.

    Example:
        >>> try:
        ...     torab.run_text("UNITS US\\nSHAPE W10X48\\nEND")
        ... except torab.DeckError as error:
        ...     print(error.diagnostics[0].line)
        2
    """

    def __init__(self, diagnostics: Iterable[Diagnostic], sketch: Sketch | None = None) -> None:
        self.sketch = sketch
        self.diagnostics = tuple(sorted(set(diagnostics)))
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        shown = list(map(str, self.diagnostics[:MOST_ERRORS]))
        if len(self.diagnostics) > MOST_ERRORS:
            shown.append(f"{self.diagnostics[0].file}: only the first {MOST_ERRORS} are shown")
        return "\n".join(shown)


def file_error(file: str, message: str, remedy: str) -> DeckError:
    return DeckError([Diagnostic(file, 1, 1, "error", message, remedy, "")])
