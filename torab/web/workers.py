"""Runs questions in another process, which can be stopped at any moment for a later edit."""

import multiprocessing
import os
import signal
import threading
import time
from contextlib import suppress
from multiprocessing.connection import Connection

from torab.web.answers import Answer, Answerer, Question, refusal

_GRACE = 0.4  # seconds: work that is done sooner is not worth a new process
_POLL = 0.02


class Superseded(Exception):
    pass


def _work(line: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ.pop("MPLBACKEND", None)
    answerer, told = Answerer(), [0.0]

    def tell(doing: str, done: int, total: int) -> None:
        if time.monotonic() - told[0] > 0.1:
            told[0] = time.monotonic()
            line.send((doing, done, total))

    answerer.warm_up()
    with suppress(EOFError, OSError):  # the server has gone
        line.send(None)
        while True:
            line.send(answerer.answer(line.recv(), tell))


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.line, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=[theirs], daemon=True)
        self._process.start()
        theirs.close()
        self.is_warm = False

    def stop(self) -> None:
        self._process.kill()
        self._process.join()


class Workers:
    """One at work, and one warm to take its place."""

    def __init__(self) -> None:
        self._busy, self._spare = _Worker(), _Worker()
        self._turn, self._latest = threading.Lock(), object()
        self.progress: tuple[str, int, int] | None = None

    def close(self) -> None:
        self._latest = object()
        self._busy.stop()
        self._spare.stop()

    def _replace(self) -> None:
        self._busy.stop()
        self._busy, self._spare = self._spare, _Worker()

    def _heard(self, question: Question, edit: object) -> Answer:
        worker = self._busy
        worker.is_warm = worker.is_warm or worker.line.recv() is None
        if edit is not self._latest:
            raise Superseded
        worker.line.send(question)
        start = time.monotonic()
        while True:
            if worker.line.poll(_POLL):
                if isinstance(said := worker.line.recv(), Answer):
                    return said
                self.progress = said
            if edit is not self._latest and time.monotonic() - start > _GRACE:
                self._replace()
                raise Superseded

    def ask(self, question: Question) -> Answer:
        """Each "solve" supersedes every question before it."""
        if question.kind == "solve":
            self._latest = object()
        edit = self._latest
        with self._turn:
            try:
                return self._heard(question, edit)
            except (EOFError, OSError):
                self._replace()
                return refusal(500, "The solver stopped. Is there enough memory for this deck?")
            finally:
                self.progress = None
