"""Runs every benchmark and prints the tables of docs/performance.md. For Linux.

pip install '.[peers]' && python benchmarks/run.py [part ...]
"""

import importlib.util
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import commands
import costly
import design
import live


def with_peers(_: Path) -> None:
    """In a process of its own: openseespy finds its libraries only through the environment."""
    environment = dict(os.environ)
    if spec := importlib.util.find_spec("openseespylinux"):
        environment["LD_LIBRARY_PATH"] = str(Path(spec.origin or "").parent / "lib")
    code = [sys.executable, "-c", "import peers; peers.compare()"]
    subprocess.run(code, cwd=Path(__file__).parent, env=environment, check=True)


PARTS = {"design": design.design, "page": live.page, "peers": with_peers}
PARTS |= {name: getattr(commands, name) for name in ("start_up", "growth", "calls", "refusals")}
PARTS |= {"small_decks": costly.small_decks, "near_limits": costly.near_limits}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {', '.join(unknown)}; choose from {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            PARTS[part](Path(folder))
