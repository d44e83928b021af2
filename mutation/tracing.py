"""A pytest plugin that records which lines each test runs, and how long it takes."""

import json
import os
import time
from pathlib import Path

import coverage
import pytest

ROOT = Path(__file__).resolve().parents[1]
ROOMS = [f"{ROOT}/torab/{room}/*" for room in ("codes", "beam", "stress", "deck/evaluator")]
_found = {}


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item: pytest.Item):
    from planting import forget

    forget()  # or a test would seem not to run its lines
    tracer = coverage.Coverage(data_file=None, include=ROOMS, config_file=False)
    tracer.set_option("run:disable_warnings", ["no-data-collected"])
    tracer.start()
    start = time.process_time()
    outcome = yield
    seconds = time.process_time() - start
    tracer.stop()
    data = tracer.get_data()
    lines = {os.path.relpath(path, ROOT): data.lines(path) for path in data.measured_files()}
    _found[item.nodeid] = seconds, {path: own for path, own in lines.items() if own}
    return outcome


def pytest_sessionfinish() -> None:
    (Path(os.environ["TORAB_TRACES"]) / f"{os.getpid()}.json").write_text(json.dumps(_found))
