"""What the page asks of a deck: its numbers, a picture, or a file."""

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

FIRST_DECK = """UNITS US
SHAPE W10X49
STEEL A992
SPANS 15
FORCE Y 7'-6" -12 OFFSET 6 TOP
CHECK AISC LRFD
END
"""
_KEPT = 2  # results: the last good one, and the one being typed


class Question(NamedTuple):
    kind: str  # "solve", "picture" or "download"
    text: str
    name: str = "deck.tor"
    drawings: tuple[tuple[str, bytes], ...] = ()  # that were uploaded
    folder: Path | None = None  # of the deck on the command line
    legacy: bool = False
    what: str = ""
    case: str | None = None
    z: float | None = None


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
    remedy = "Upload it with Open, and give only its file's name."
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


class Answerer:
    def __init__(self) -> None:
        self._results: list[tuple[object, Result]] = []

    def _result(self, question: Question, progress: Progress | None) -> Result:
        key = question[1:6]
        result = next((own for known, own in self._results if known == key), None)
        # A drawing beside the deck may have been saved again since.
        if not result or (
            question.kind == "solve" and question.folder and "DXF" in question.text.upper()
        ):
            deck = evaluate(
                question.text, question.name, partial(_drawing, question), question.legacy
            )
            result = deck.solve(progress)
        self._results = [(key, result), *(e for e in self._results if e[0] != key)][:_KEPT]
        return result

    def _answer(self, question: Question, progress: Progress | None) -> Answer:
        from torab.web.view import faulty_view, result_view

        try:
            result = self._result(question, progress)
        except DeckError as error:
            return (
                _json(faulty_view(error)) if question.kind == "solve" else refusal(422, str(error))
            )
        if question.kind == "solve":
            return _json(result_view(result, _case(result, question.case)))
        return (
            _picture(result, question)
            if question.kind == "picture"
            else _download(result, question.what)
        )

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
