import errno
import io
import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest
from helpers import ROOT, sample, sample_text

from torab.cli.main import main


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.tor").write_text(sample_text("continuous_beam"))
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def start(*arguments, **options):
    environment = os.environ | {"PYTHONPATH": str(ROOT), "TERM": "xterm"}
    return subprocess.Popen([sys.executable, "-m", "torab", *arguments], env=environment, **options)


def test_a_run_writes_its_files_and_the_same_bytes_again(folder, capsys):
    assert main(["beam.tor"]) == 0
    pictures = {f"beam.{name}.png" for name in ("section", "warping", "twist", "stress")}
    assert set(contents(folder)) == {"beam.tor", "beam.anl", "beam.m", *pictures}
    assert "Largest normal stress 19.974 at z = 180" in capsys.readouterr().out
    assert main([str(folder / "beam.tor"), "--out", "deep/er"]) == 0
    assert contents(folder / "deep/er").items() < contents(folder).items()


@pytest.mark.parametrize(("kind", "magic"), [("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_plot_formats_html_and_csv(folder, kind, magic):
    assert main(["beam.tor", "--plot-format", kind, "--html", "--csv"]) == 0
    files = contents(folder)
    assert files[f"beam.twist.{kind}"].startswith(magic)
    assert files["beam.html"].startswith(b"<!DOCTYPE html>")
    assert files["beam.rotations.csv"].startswith(b"\xef\xbb\xbfcase,z,twist phi [rad]")


def test_json_from_standard_input(folder, capsys, monkeypatch):
    monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BytesIO(sample_text("cantilever").encode("utf-16")))
    )
    assert main(["-", "--json", "--no-plots"]) == 0
    assert json.loads(capsys.readouterr().out) == sample("cantilever").to_dict()
    assert set(contents(folder)) == {"beam.tor", "stdin.anl", "stdin.m"}


def test_check_writes_nothing(folder):
    assert (main(["beam.tor", "--check"]), list(contents(folder))) == (0, ["beam.tor"])


def test_exit_statuses(folder, capsys):
    (folder / "weak").write_text(sample_text("hss_check").replace("-0.23", "-2.3"))
    assert (main(["weak", "--no-plots"]), main(["missing.tor"]), main(["."])) == (3, 1, 1)
    assert "missing.tor:1:1: error: cannot read the deck" in capsys.readouterr().err
    for arguments in ([], ["beam.tor", "--nonsense"]):
        with pytest.raises(SystemExit, match="2"):
            main(arguments)


def test_shapes_are_listed(capsys):
    assert main(["--shapes", "w14*"]) == 0
    assert "W14X90 " in capsys.readouterr().out
    assert main(["--shapes", "W14X91"]) == 1
    assert "Did you mean W14X90" in capsys.readouterr().err


def test_a_faulty_deck_leaves_earlier_results(folder):
    main(["beam.tor", "--no-plots"])
    (folder / "beam.tor").write_text("CROSS-SECTION\nnonsense")
    before = contents(folder)
    assert (main(["beam.tor"]), contents(folder)) == (1, before)


def test_a_deck_or_a_foreign_script_is_never_overwritten(folder, capsys):
    (folder / "beam.m").write_text("my own script")
    assert main(["beam.tor", "--no-plots"]) == 0
    assert (folder / "beam.m").read_text() == "my own script"
    assert "did not write this file" in capsys.readouterr().err
    (folder / "beam.tor").rename("deck.anl")
    assert main(["deck.anl", "--no-plots"]) == 1
    assert (folder / "deck.anl").read_text() == sample_text("continuous_beam")


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_failed_write_leaves_earlier_results_whole(folder, monkeypatch, capsys, code):
    main(["beam.tor", "--no-plots"])
    before, opened, real = contents(folder), [], Path.open

    def failing(path, mode="r", *arguments, **options):
        opened.extend([path] * (mode == "xb"))
        if mode == "xb" and len(opened) == 2:
            raise OSError(code, os.strerror(code))
        return real(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", failing)
    assert (main(["beam.tor", "--no-plots", "--legacy"]), contents(folder)) == (1, before)
    assert f"cannot write beam.m: {os.strerror(code)}" in capsys.readouterr().err


def test_several_decks_carry_on_past_a_faulty_one(folder, capsys):
    (folder / "bad.tor").write_text("SHAPE W10X49\nEND")
    (folder / "beam.txt").write_text(sample_text("cantilever"))
    (folder / "box.tor").write_text(sample_text("three_cell_box"))
    decks = ["bad.tor", "beam.tor", "beam.txt", "box.tor", "--no-plots"]
    assert main(decks) == 1
    out, err = capsys.readouterr()
    assert [line.split()[1] for line in out.splitlines()[1:5]] == [
        "FAULTY",
        "done",
        "FAULTY",
        "done",
    ]
    assert "would overwrite those of beam.tor" in err
    assert "Skewed channel" in (folder / "beam.anl").read_text()
    main([*decks, "--json"])
    assert ["section" in each for each in json.loads(capsys.readouterr().out)] == [
        False,
        True,
        False,
        True,
    ]


def test_a_damaged_parser_cache_is_rebuilt(folder, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder))
    assert start("beam.tor", "--check").wait() == 0
    (cached,) = (folder / "torab").iterdir()
    cached.write_bytes(b"rubbish")
    assert start("beam.tor", "--check").wait() == 0
    assert cached.stat().st_size > 1000


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_ctrl_c_stops_cleanly(folder):
    for number in range(60):
        (folder / f"{number}.tor").write_text(sample_text("continuous_beam"))
    process = start(
        *(f"{number}.tor" for number in range(60)),
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not list(folder.glob("*.anl")):
        time.sleep(0.05)
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate()[1] == b"torab: interrupted; every file that was written is whole\n"
    assert (process.returncode, list(folder.glob(".torab*"))) == (130, [])


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("command", [["-m", "torab"], ["bin/torab"], ["program.py"]])
def test_ctrl_c_while_the_libraries_load(folder, command):
    (folder / "slow").mkdir()
    (folder / "slow" / "lark.py").write_text("import signal\nsignal.raise_signal(signal.SIGINT)")
    (folder / "bin").mkdir()
    for script in ("bin/torab", "program.py"):
        (folder / script).write_text("from torab.cli.main import main\nmain()")
    process = subprocess.run(
        [sys.executable, *command, "beam.tor"],
        capture_output=True,
        env={**os.environ, "PYTHONPATH": f"slow{os.pathsep}{ROOT}"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    if command == ["program.py"]:  # someone else's program keeps its own Ctrl-C
        assert process.stderr.endswith(b"KeyboardInterrupt\n")
    else:
        message = b"torab: interrupted; every file that was written is whole\n"
        assert (process.returncode, process.stderr) == (130, message)


@pytest.mark.parametrize(
    ("name", "words"),
    [("lecture_selection", b"Trying shapes"), ("beam_column", b"Solving columns")],
)
def test_progress_is_shown_on_a_terminal(folder, name, words):
    screen, terminal = pytest.importorskip("pty").openpty()
    process = start(
        str(ROOT / "samples" / f"{name}.tor"), "--no-plots", "--out", ".", stderr=terminal
    )
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # Linux ends a terminal's output this way
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert (process.wait(), words in shown) == (0, True)


def test_a_file_that_cannot_be_replaced_leaves_all_the_others_as_they_were(
    folder, monkeypatch, capsys
):
    main(["beam.tor", "--no-plots", "--csv"])
    (folder / "beam.loads.csv").unlink()
    before, real = contents(folder), Path.replace

    def held_open(path, target):
        if "beam.rotations.csv" in (path.name, Path(target).name):
            raise PermissionError(errno.EACCES, "Permission denied", str(path))
        return real(path, target)

    monkeypatch.setattr(Path, "replace", held_open)
    assert (main(["beam.tor", "--no-plots", "--csv", "--legacy"]), contents(folder)) == (1, before)
    assert (
        "cannot write beam.rotations.csv: Permission denied. If it is open"
        in capsys.readouterr().err
    )


@pytest.mark.parametrize("rc", ["", "text.usetex: True\nfont.size: 40\nsavefig.bbox: tight"])
def test_pictures_ignore_a_notebooks_backend_and_a_users_style(folder, monkeypatch, rc):
    main(["beam.tor", "--out", "plain", "--html"])
    (folder / "matplotlibrc").write_text(rc)
    monkeypatch.setenv("MPLBACKEND", "module://matplotlib_inline.backend_inline" if rc else "none")
    assert start("beam.tor", "--out", "styled", "--html").wait() == 0
    assert contents(folder / "styled") == contents(folder / "plain")


def test_a_pattern_that_the_shell_left_is_expanded(folder, capsys):
    (folder / "box.tor").write_text(sample_text("three_cell_box"))
    (folder / "a[1].txt").write_text(sample_text("cantilever"))
    assert main(["*.tor", "a[1].txt", "--no-plots"]) == 0
    assert "3 decks: 3 done" in capsys.readouterr().out
    assert main(["*.none"]) == 1


def test_the_summary_counts_the_warnings(folder, capsys):
    deck = sample_text("hss_check").replace("FY 50", "FY 345").replace("END", "")
    (folder / "odd.tor").write_text(deck)
    main(["odd.tor", "--no-plots"])
    assert re.match(r"PASS: .* Read the 2 warnings.\n", capsys.readouterr().out)
    main(["odd.tor", "--check"])
    assert capsys.readouterr().out == "No errors, 2 warnings.\n"
    main(["odd.tor", "beam.tor", "--no-plots"])
    odd, sound = capsys.readouterr().out.splitlines()[1:3]
    assert ("[2 warnings] PASS" in odd, "warning" in sound) == (True, False)
