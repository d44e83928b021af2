"""Which tests run which line. A test file is traced again when it or the source has changed."""

import hashlib
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from operators import Mutant

KEPT = Path("mutation/.kept")
# These compare with stored output, or run the product in another process.
UNUSED = (
    "tests/release/",
    "tests/web/",
    "tests/cli/",
    "tests/report/test_other_programs.py",
    "tests/validation/test_shells.py",
    "tests/deck/test_typing.py",
)


def test_files() -> list[str]:
    found = sorted(map(str, Path("tests").rglob("test_*.py")))
    return [each for each in found if not each.startswith(UNUSED)]


def _trace(files: list[str]) -> dict:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "pytest", "-qq", "-n", "auto", "-p", "tracing", *files]
        more = {"PYTHONPATH": "mutation", "TORAB_TRACES": folder}
        if subprocess.run(command, env=os.environ | more).returncode:
            sys.exit("The tests must pass before faults are planted.")
        return {k: v for p in Path(folder).iterdir() for k, v in json.loads(p.read_text()).items()}


class Survey:
    def __init__(self, test_files: list[str]) -> None:
        source = b"".join(path.read_bytes() for path in sorted(Path("torab").rglob("*.py")))
        homes = {
            name: KEPT / f"{hashlib.sha1(source + Path(name).read_bytes()).hexdigest()}.lines"
            for name in test_files
        }
        if stale := [name for name, home in homes.items() if not home.exists()]:
            traced = _trace(stale)
            KEPT.mkdir(exist_ok=True)
            for name in stale:
                own = {test: v for test, v in traced.items() if test.startswith(f"{name}::")}
                homes[name].write_text(json.dumps(own))
        self.seconds, self._lines = {}, defaultdict(lambda: defaultdict(list))
        for home in homes.values():
            for test, (self.seconds[test], files) in json.loads(home.read_text()).items():
                for path, lines in files.items():
                    for line in lines:
                        self._lines[path][line].append(test)

    def tests_for(self, mutant: Mutant, is_constant: bool, budget: float) -> list[str]:
        """One case of each test before a second of any; its own room and the quickest first."""
        lines = self._lines[str(mutant.path)]
        # A line that holds only constants is never run by itself: its statement starts above it.
        first = max((line for line in lines if line <= mutant.line), default=mutant.line)
        span = lines if is_constant else range(first, mutant.end[0] + 1)
        names = sorted({name for line in span for name in lines.get(line, ())})
        turns, ranked, chosen = Counter(), [], []
        for name in random.Random(0).sample(names, len(names)):
            turns[test := name.partition("[")[0]] += 1
            weight = 1 if name.startswith(f"tests/{mutant.path.parts[1]}") else 3
            weight /= 10 if mutant.path.stem in test else 1
            weight /= 3 if f"test_{mutant.path.parent.name}_" in test else 1
            ranked.append((turns[test] * (self.seconds[name] + 0.01) * weight, name))
        for _, name in sorted(ranked):
            if (budget := budget - self.seconds[name]) < 0 and chosen:
                break
            chosen.append(name)
        return chosen
