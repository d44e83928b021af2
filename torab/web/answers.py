"""What the page asks of a deck: its numbers, its values at one z, a picture, or a file."""

import io
import json
import zipfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from torab.analysis.results import CaseResult, Result
from torab.analysis.solve import Progress
from torab.core.errors import TorabError, fault
from torab.deck.diagnostics import DeckError
from torab.deck.evaluator.evaluate import evaluate
from torab.report.output import csv_tables, report_text
from torab.section.drawing.dxf import in_folder
from torab.web.drawings import unit_question
from torab.web.typed import PLACE, Unreadable, read_typed

FIRST_DECK = """UNITS US
SHAPE W10X49
STEEL A992
SPANS 15
FORCE Y 7'-6" -12 OFFSET 6 TOP
CHECK AISC LRFD
END
"""
_MOST_TABS = 4  # whose last results one process keeps


class Question(NamedTuple):
    kind: str  # "solve", "reading", "picture" or "download"
    text: str
    name: str = "deck.tor"
    drawings: tuple[tuple[str, bytes], ...] = ()  # that were uploaded
    folder: Path | None = None  # of the deck on the command line
    legacy: bool = False
    what: str = ""  # the picture or file; for a reading, z as it was typed
    case: str | None = None
    z: float | None = None
    tab: str = ""

    @property
    def deck(self) -> object:
        """All that its result depends on."""
        return self.text, self.name, self.drawings, self.folder, self.legacy


class Answer(NamedTuple):
    status: int
    kind: str
    body: bytes


def refusal(status: int, reason: str) -> Answer:
    return Answer(status, "text/plain; charset=utf-8", reason.encode("utf-8", "replace"))


def _json(data: object) -> Answer:
    return Answer(200, "application/json", json.dumps(data, allow_nan=False).encode())


def _drawing(question: Question, name: str) -> bytes:
    """Only one that was uploaded, or that lies beside the deck of the command line."""
    if (data := dict(question.drawings).get(name)) is not None:
        return data
    folder = question.folder
    is_plain = name.isprintable() and len(name) < 200 and not set(name) & set("/\\:")
    if (
        folder
        and is_plain
        and (folder / name).resolve().parent == folder
        and (folder / name).is_file()
    ):
        return in_folder(folder, name)
    remedy = "Choose it with Open."
    raise fault(f"the page does not have the drawing {name!r}", remedy, "section")


def _zipped(files: dict[str, str]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(f"{name}.csv", text.encode("utf-8-sig", "replace"))
    return buffer.getvalue()


def _download(result: Result, what: str) -> Answer:
    if what == "zip":
        return Answer(200, "application/zip", _zipped(csv_tables(result)))
    text = (
        json.dumps(result.to_dict(), allow_nan=False)
        if what == "json"
        else report_text(result, what)
    )
    return Answer(200, "application/octet-stream", text.encode("utf-8", "replace"))


def _case(result: Result, name: str | None) -> CaseResult | None:
    return next((each for each in result.cases if each.name == name), result.governing_case)


def _picture(result: Result, question: Question) -> Answer:
    from torab.web.view import picture_entries

    entries = picture_entries(result, _case(result, question.case), question.z)
    if question.what not in entries:
        return refusal(404, "There is no such picture.")
    return Answer(200, "image/png", entries[question.what].draw().to_bytes("png"))


def _reading(result: Result, question: Question) -> Answer:
    from torab.web.view import reading_view

    if not (case := _case(result, question.case)):
        return refusal(404, "There is no load case.")
    if question.z is not None:
        return _json(reading_view(result, case, question.z))
    try:
        (z,), doubt = read_typed(question.what, PLACE, result.source.lines)
    except Unreadable as reason:
        return refusal(422, str(reason))
    return _json(reading_view(result, case, z) | {"doubt": doubt})


class Answerer:
    def __init__(self) -> None:
        self._results: dict[str, tuple[object, Result]] = {}  # the last good one of each tab

    def _known(self, question: Question) -> Result | None:
        # A drawing beside the deck may have been saved again since.
        if question.kind == "solve" and question.folder and "DXF" in question.text.upper():
            return None
        own = self._results.get(question.tab)
        results = [*filter(None, [own]), *self._results.values()]
        return next((result for deck, result in results if deck == question.deck), None)

    def _keep(self, question: Question, result: Result) -> None:
        self._results.pop(question.tab, None)
        kept = [*self._results.items(), (question.tab, (question.deck, result))]
        self._results = dict(kept[-_MOST_TABS:])

    def _answer(self, question: Question, progress: Progress | None) -> Answer:
        from torab.web.view import faulty_view, result_view

        is_edit, drawings = question.kind == "solve", partial(_drawing, question)
        if not (result := self._known(question)):
            if asked := unit_question(question.text, drawings):
                return _json({"unit": asked}) if is_edit else refusal(422, asked["question"])
            try:
                deck = evaluate(question.text, question.name, drawings, question.legacy)
                result = deck.solve(progress)
            except DeckError as error:
                return _json(faulty_view(error)) if is_edit else refusal(422, str(error))
        self._keep(question, result)
        if is_edit:
            return _json(result_view(result, _case(result, question.case)))
        if question.kind == "download":
            return _download(result, question.what)
        return (_picture if question.kind == "picture" else _reading)(result, question)

    def answer(self, question: Question, progress: Progress | None = None) -> Answer:
        try:
            return self._answer(question, progress)
        except TorabError as error:
            return refusal(422, str(error))
        except Exception as error:  # the page must outlive one bad deck
            return refusal(
                500, f"A fault in TORAB stopped this deck ({type(error).__name__}: {error})."
            )

    def warm_up(self) -> None:
        """Loads what the first edit will need."""
        for each in _first_questions():
            self.answer(each)


def _first_questions() -> Iterator[Question]:
    yield Question("solve", FIRST_DECK)
    yield from (Question("picture", FIRST_DECK, what=name) for name in ("loads", "stress"))
