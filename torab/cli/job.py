"""One deck, from its text to the bytes of its files. Nothing is written here."""

import json
import os
from pathlib import Path
from typing import NamedTuple

from torab.analysis.results import Result
from torab.analysis.solve import Progress
from torab.core.text import printable
from torab.deck.diagnostics import DeckError
from torab.deck.evaluator.evaluate import evaluate, read_file
from torab.deck.grammar import use_cache
from torab.report.content import counted_warnings, summary_lines
from torab.report.matlab import m_script
from torab.report.text import anl_text

DONE, FAULTY, CHECK_FAILED = 0, 1, 3


class Options(NamedTuple):
    out: Path | None
    json: bool
    plots: bool
    plot_format: str
    legacy: bool
    html: bool
    csv: bool
    check: bool


class Job(NamedTuple):
    deck: str
    stem: Path  # the results are this with their endings
    text: str | None = None  # where it came from standard input


class Outcome(NamedTuple):
    status: int
    messages: tuple[str, ...] = ()
    summary: tuple[str, ...] = ()
    files: tuple[tuple[str, bytes], ...] = ()  # ending and contents
    json: str = ""
    headline: str = ""  # for the table of several decks
    warned: str = ""  # such as "2 warnings"


def _encoded(text: str, encoding: str = "utf-8") -> bytes:
    return text.encode(encoding, "replace")


def _files(result: Result, options: Options) -> list[tuple[str, bytes]]:
    files = [(".anl", _encoded(anl_text(result))), (".m", _encoded(m_script(result)))]
    drawn = {}
    if options.plots:
        from torab.report.pictures.gallery import gallery

        for picture in gallery(result):
            drawn[picture.key] = picture.draw().to_bytes(options.plot_format)
            files.append((f".{picture.file}.{options.plot_format}", drawn[picture.key]))
    if options.html:
        from torab.report.page import html_page

        files.append(
            (".html", _encoded(html_page(result, drawn if options.plot_format == "png" else {})))
        )
    if options.csv:
        from torab.report.spreadsheet import csv_tables

        # The byte-order mark tells a spreadsheet that the text is UTF-8.
        files += [
            (f".{name}.csv", _encoded(text, "utf-8-sig"))
            for name, text in csv_tables(result).items()
        ]
    return files


def _outcome(job: Job, options: Options, progress: Progress | None) -> Outcome:
    text = read_file(Path(job.deck)) if job.text is None else job.text
    deck = evaluate(text, job.deck, Path(job.deck).parent, options.legacy)
    if options.check:
        warnings = tuple(deck.warnings())
        checked = json.dumps({"messages": warnings})
        warned = counted_warnings(len(warnings))
        summary = [f"No errors{f', {warned}' * bool(warned)}."]
        messages = (*warnings, *deck.source.located_notes)
        return Outcome(DONE, messages, tuple(summary), (), checked, "no errors", warned)
    result = deck.solve(progress)
    encoded = json.dumps(result.to_dict(), allow_nan=False) if options.json else ""
    summary = summary_lines(result, with_warnings=False)
    # A verdict leads the summary; without one, its last line says most.
    headline = summary[0] if result.governing_check else summary[-1]
    return Outcome(
        DONE if result.passed else CHECK_FAILED,
        (*result.source.messages, *result.source.located_notes),
        tuple(summary_lines(result)),
        tuple(_files(result, options)),
        encoded,
        headline,
        counted_warnings(len(result.warnings)),
    )


def failure(deck: str, message: str) -> Outcome:
    return Outcome(FAULTY, (printable(f"{deck}: error: {message}"),), headline=printable(message))


def run_job(job: Job, options: Options, progress: Progress | None = None) -> Outcome:
    use_cache()
    try:
        return _outcome(job, options, progress)
    except DeckError as error:
        first = next(each for each in error.diagnostics if each.severity == "error")
        outcome = Outcome(
            FAULTY, (str(error),), headline=printable(f"line {first.line}: {first.message}")
        )
        if error.sketch and options.plots and not options.check:
            from torab.report.pictures.gallery import fault_entry

            picture = fault_entry(error.sketch).draw().to_bytes(options.plot_format)
            where = printable(
                f"See {job.stem.name}.fault.{options.plot_format} in {job.stem.parent}"
            )
            files = ((f".fault.{options.plot_format}", picture),)
            return outcome._replace(messages=(*outcome.messages, where), files=files)
        return outcome
    except MemoryError:
        return failure(job.deck, "there is not enough memory for this deck")
    except Exception as error:  # one deck must not take the others with it
        if os.environ.get("TORAB_DEBUG"):
            raise
        return failure(
            job.deck,
            f"a fault in TORAB stopped this deck ({type(error).__name__}: {error}). "
            "Please report it with the deck; TORAB_DEBUG=1 shows where it is",
        )
