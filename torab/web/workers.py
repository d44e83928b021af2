"""Runs questions in other processes, which can be stopped at any moment for a later edit."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection

from torab.web.answers import Answer, Answerer, Question, refusal

_GRACE = 0.4  # seconds: work that is done sooner is not worth a new process
_GRACE_AFTER_LEAVING = 5.0
_POLL = 0.02
_MOST = 5  # processes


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


@dataclass
class _Queue:
    turn: threading.Lock = field(default_factory=threading.Lock)
    latest: object = None  # stands for the last edit
    progress: tuple[str, int, int] | None = None


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.line, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=[theirs], daemon=True)
        self._process.start()
        theirs.close()
        self.is_warm = False
        self.served: dict[str, float] = {}  # when, by tab

    def answer(
        self, question: Question, should_stop: Callable[[], bool], queue: _Queue
    ) -> Answer | None:
        """None if it was not begun. Raises `Superseded` if it is left unfinished."""
        self.is_warm = self.is_warm or self.line.recv() is None
        if should_stop():
            return None
        self.line.send(question)
        start = time.monotonic()
        while True:
            if self.line.poll(_POLL):
                if isinstance(said := self.line.recv(), Answer):
                    return said
                queue.progress = said
            if should_stop() and time.monotonic() - start > _GRACE:
                raise Superseded

    def stop(self) -> None:
        self._process.kill()
        self._process.join()


class Workers:
    """A process for each question that is being answered, and a warm one for the next.

    Each tab has two queues, one for what it shows and one for what it saves, so that neither
    another tab nor a later edit can stop a save.
    """

    def __init__(self) -> None:
        self._all = [_Worker(), _Worker()]
        self._idle, self._change = list(self._all), threading.Condition()
        self._queues: dict[tuple[str, bool], _Queue] = {}
        self._is_closed = False

    def close(self) -> None:
        with self._change:
            self._is_closed = True
            for worker in self._all:
                worker.stop()

    def _queue(self, tab: str, is_saving: bool) -> _Queue:
        return self._queues.setdefault((tab, is_saving), _Queue())

    def progress(self, tab: str, is_saving: bool) -> tuple[str, int, int] | None:
        return self._queue(tab, is_saving).progress

    def _take(self, tab: str, is_unwanted: Callable[[], bool]) -> _Worker:
        """The one that last worked for this tab if it is free, since it has the tab's result."""
        with self._change:
            while not (unwanted := is_unwanted() or self._is_closed) and not self._idle:
                self._change.wait(_POLL)
            if unwanted:
                raise Superseded
            worker = max(self._idle, key=lambda each: (each.served.get(tab, 0.0), each.is_warm))
            self._idle.remove(worker)
            worker.served[tab] = time.monotonic()
            if not self._idle and len(self._all) < _MOST:
                self._start()
            return worker

    def _start(self) -> None:
        self._all.append(worker := _Worker())
        self._idle.append(worker)

    def _release(self, worker: _Worker, is_sound: bool) -> None:
        with self._change:
            if is_sound:
                self._idle.append(worker)
            else:
                worker.stop()
                self._all.remove(worker)
                if (len(self._all) < 2 or not self._idle) and not self._is_closed:
                    self._start()
            self._change.notify_all()

    def ask(self, question: Question, has_left: Callable[[], bool]) -> Answer:
        """Each "solve" supersedes what its tab asked to be shown before it. Work also stops when
        the browser `has_left`, as after a reload."""
        queue = self._queue(question.tab, question.kind == "download")
        if question.kind == "solve":
            queue.latest = object()
        edit, start = queue.latest, time.monotonic()

        def is_unwanted() -> bool:
            return edit is not queue.latest or has_left()

        def should_stop() -> bool:
            # Short work is finished for a tab that has left, since a reload will ask for it again.
            is_long = time.monotonic() - start > _GRACE_AFTER_LEAVING
            return edit is not queue.latest or (is_long and has_left())

        with queue.turn:
            worker, is_sound = self._take(question.tab, is_unwanted), False
            try:
                answer = worker.answer(question, should_stop, queue)
                is_sound = True
            except (EOFError, OSError):
                answer = refusal(500, "The solver stopped. Is there enough memory for this deck?")
            finally:
                queue.progress = None
                self._release(worker, is_sound)
        if not answer:
            raise Superseded
        return answer
