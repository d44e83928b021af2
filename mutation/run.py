"""Plants one fault at a time in the source, and sees whether a test fails. For Linux.

pip install -e '.[test,mutation]' && python mutation/run.py [--count N] [--seed N] [part ...]

Each mutant runs in a process of its own. It gets the tests that run its line, for up to --seconds,
after those that have killed its neighbours. Tests that compare with stored output are never used.
"""

import argparse
import gc
import json
import multiprocessing
import os
import pkgutil
import random
import signal
import sys
from collections.abc import Callable
from importlib import import_module
from itertools import groupby
from pathlib import Path

import planting
import pytest
from operators import Mutant, mutants_of
from survey import KEPT, Survey, test_files

ROOT = Path(__file__).resolve().parents[1]
PARTS = {name: f"torab/{name}" for name in ("codes", "beam", "stress")}
PARTS |= {"evaluator": "torab/deck/evaluator"}
QUIET = ["-p", "no:cacheprovider", "--tb=no", "--capture=sys", "--assert=plain", "-qq"]
_shared = {}  # inherited by every process


class Instead:
    """A pytest plugin that does other work with the tests once they are collected."""

    def __init__(self, work: Callable[[dict], None]) -> None:
        self.work = work

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self.work({item.nodeid: item for item in session.items})
        return True


def run_until_failure(items: dict, names: list[str], pipe: int) -> None:
    chosen = [items[name] for name in names if name in items]
    for item, following in zip(chosen, [*chosen[1:], None], strict=False):
        os.write(pipe, f"{item.nodeid}\n".encode())
        signal.alarm(int(20 * _shared["survey"].seconds[item.nodeid]) + 20)  # it may never end
        item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
        if item.session.testsfailed:
            os._exit(1)
    os._exit(0)


def killer_of(mutant: Mutant | None, names: list[str]) -> str | None:
    """The first of the tests that fails."""
    reading, writing = os.pipe()
    if pid := os.fork():
        os.close(writing)
        with open(reading) as pipe:
            begun = pipe.read().splitlines() or ["on import"]
        return begun[-1] if os.waitpid(pid, 0)[1] else None
    try:
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        changed = planting.swaps(mutant) if mutant else []
        for function, code in changed:
            function.__code__ = code
        if changed or not mutant or not names:
            run_until_failure(_shared["items"], names, writing)
        planting.on_import(mutant)
        import_module("torab.deck.grammar").use_cache()
        files = sorted({name.partition("::")[0] for name in names})
        instead = Instead(lambda items: run_until_failure(items, names, writing))
        pytest.main([*QUIET, *files], [instead])
    finally:
        os._exit(1)


def key_of(mutant: Mutant) -> str:
    return str(mutant).partition(" ")[2]


def record_of(path: Path) -> Path:
    return KEPT / f"{str(path).replace('/', '.')}.killers"


def killers_in(record: Path) -> dict[str, str | None]:
    return json.loads(record.read_text()) if record.exists() else {}


def try_file(mutants: list[Mutant]) -> list[tuple[Mutant, str | None]]:
    """Killers are remembered, only as the tests to try first."""
    survey, budget, found = _shared["survey"], _shared["seconds"], []
    home = record_of(mutants[0].path)
    known = killers_in(home)
    for mutant in mutants:
        is_constant = not planting.swaps(mutant)
        able = set(survey.tests_for(mutant, is_constant, float("inf")))
        hints = [known.get(key_of(mutant)), *(killer for _, killer in found[:-20:-1])]
        hints += sorted(able & set(known.values()), key=survey.seconds.get)[:40]
        names = [each for each in hints if each in able]
        names += survey.tests_for(mutant, is_constant, budget)
        found.append((mutant, killer := killer_of(mutant, list(dict.fromkeys(names)))))
        known[key_of(mutant)] = killer
    home.write_text(json.dumps(known))
    return found


def equivalents() -> set[str]:
    """Mutants that can change no result beyond its stated accuracy. Each is under its reason."""
    texts = (path.read_text("utf-8") for path in (ROOT / "mutation/equivalent").glob("*.txt"))
    return {line for text in texts for line in text.splitlines() if line[:1] not in "#"}


def try_part(part: str, count: int, seed: int, again: bool) -> None:
    place = Path(PARTS.get(part, part))
    every = [m for path in sorted(place.rglob("*.py")) or [place] for m in mutants_of(path)]
    chosen = sorted(random.Random(seed).sample(every, min(count or len(every), len(every))))
    if again:
        known = {path: killers_in(record_of(path)) for path in {each.path for each in chosen}}
        chosen = [each for each in chosen if not known[each.path].get(key_of(each))]
    listed = equivalents()
    wanted = [each for each in chosen if f"{each.path}: {key_of(each)}" not in listed]
    files, killers = [list(own) for _, own in groupby(wanted, lambda each: each.path)], []
    with multiprocessing.get_context("fork").Pool(_shared["jobs"]) as pool:
        for found in pool.imap_unordered(try_file, sorted(files, key=len, reverse=True)):
            for mutant, killer in found:
                killers.append(killer) if killer else print(f"survived: {mutant}", flush=True)
    if wrong := killer_of(None, sorted(set(killers))):
        sys.exit(f"{wrong} fails with no fault planted, so its kills do not count")
    print(
        f"{part}: {len(killers)} killed, {len(chosen) - len(wanted)} listed as equivalent and "
        f"{len(wanted) - len(killers)} survived, of {len(chosen)} drawn from {len(every)}",
        flush=True,
    )


def warm_up() -> None:
    """Do once what every mutant's process would otherwise do again."""
    torab = import_module("torab")
    for module in pkgutil.walk_packages(torab.__path__, "torab."):
        if not module.name.endswith("__main__"):
            import_module(module.name)
    for name in ("first_check", "spandrel"):
        torab.run(f"samples/{name}.tor")
    planting.forget()
    planting.functions()
    gc.freeze()


def main() -> None:
    os.chdir(ROOT)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(PARTS), help=f"{', '.join(PARTS)}, a path")
    parser.add_argument("--count", type=int, default=200, help="mutants of each part; 0 for all")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--again", action="store_true", help="only those not yet killed")
    parser.add_argument("--tests", nargs="+", default=test_files(), help="only these test files")
    parser.add_argument("--jobs", type=int, help="processes; by default one for each core")
    given = parser.parse_args()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    _shared.update(survey=Survey(given.tests), seconds=given.seconds, jobs=given.jobs)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"

    def work(items: dict) -> None:
        _shared["items"] = items
        warm_up()
        for part in given.parts:
            try_part(part, given.count, given.seed, given.again)

    sys.exit(pytest.main([*QUIET, *given.tests], [Instead(work)]))


if __name__ == "__main__":
    main()
