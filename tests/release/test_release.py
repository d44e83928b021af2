"""What commit 4e73be0 offered still works, and gives the same results.

The decks and JSON files here are that commit's own, rounded to twelve figures. They are never
recorded again. Results may gain keys and checks; a result that was wrong is in `corrections.py`.
"""

import io
import json
import re
import shutil
import sys
from pathlib import Path

import pytest

import torab
from release import program
from release.corrections import CORRECTIONS
from torab.cli.main import main

HERE = Path(__file__).parent
DECKS = sorted(path.stem for path in program.DECKS.glob("*.tor"))


def stored(name):
    return json.loads((HERE / f"{name}.json").read_text())


def differences(found, released, path):
    """The path of everything that the release gave and that is now missing or different."""
    if isinstance(released, dict) and isinstance(found, dict):
        for key, value in released.items():
            yield from differences(found.get(key, ...), value, f"{path}.{key}")
    elif isinstance(released, list) and isinstance(found, list):
        if path.endswith(".checks"):  # new ones follow the released ones
            found = found[: len(released)]
        if len(found) != len(released):
            yield path
        elif released and all(isinstance(each, float) for each in released):
            if found != pytest.approx(released, abs=1e-7 * max(map(abs, released))):
                yield path
        else:
            for index, pair in enumerate(zip(found, released, strict=True)):
                yield from differences(*pair, f"{path}.{index}")
    elif found != (pytest.approx(released, 1e-6) if isinstance(released, float) else released):
        yield path


def assert_kept(found, released, name):
    changed = list(differences(found, released, name))
    prefix = re.escape(f"{name}.")
    own = [each.path for each in CORRECTIONS if each.path.startswith(prefix)]
    assert [path for path in changed if not any(re.match(each, path) for each in own)] == []
    assert [each for each in own if not any(re.match(each, path) for path in changed)] == []


def test_a_change_or_a_loss_is_noticed_and_an_addition_is_not():
    released = {"a": [1.0, 2.0], "b": {"c": "x"}, "checks": [{"ratio": 0.5}]}
    grown = {"a": [1.0, 2.0], "b": {"c": "x", "d": 1}, "checks": [{"ratio": 0.5}, {}]}
    changed = {"a": [1.0, 2.00001], "b": {}, "checks": [{"ratio": 0.50001}]}
    assert list(differences(grown, released, "")) == []
    assert list(differences(changed, released, "")) == [".a", ".b.c", ".checks.0.ratio"]


@pytest.mark.parametrize("name", DECKS)
def test_a_released_sample_gives_its_released_json(name):
    assert_kept(torab.run(program.DECKS / f"{name}.tor").to_dict(), stored(f"decks/{name}"), name)


def test_a_released_program_gives_its_released_results():
    assert_kept(program.findings(), stored("program"), "program")


def test_the_program_uses_every_released_export():
    source = Path(program.__file__).read_text()
    names = [*stored("parameters"), "DeckError", "ModelError", "TorabError", "Section", "Result"]
    assert len(names) + 1 == 45  # with __version__
    assert [name for name in names if not re.search(rf"torab\.{name}\b", source)] == []


def test_arguments_keep_their_names_and_order():
    now = program.parameters()
    for name, released in stored("parameters").items():
        assert now[name][: len(released)] == released, name


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(program.DECKS / "continuous_beam.tor", "beam.tor")
    return tmp_path


def written(folder):
    return {path.name.removeprefix("beam.") for path in folder.iterdir()} - {"tor"}


PICTURES = ("section", "warping", "twist", "stress")


@pytest.mark.parametrize(
    ("flags", "files"),
    [
        ([], {f"{name}.png" for name in PICTURES}),
        (["--plot-format", "png"], {f"{name}.png" for name in PICTURES}),
        (["--plot-format", "svg"], {f"{name}.svg" for name in PICTURES}),
        (["--plot-format", "pdf"], {f"{name}.pdf" for name in PICTURES}),
        (["--no-plots", "--html"], {"html"}),
        (["--no-plots", "--csv"], {"rotations.csv", "reactions.csv", "maxima.csv", "wn.csv"}),
    ],
)
def test_flags_that_choose_files(folder, flags, files):
    assert main(["beam.tor", "--out", "results", *flags]) == 0
    found = written(folder / "results")
    assert found >= files | {"anl", "m"}
    assert any(name.endswith("png") for name in found) == ("twist.png" in files)


@pytest.mark.parametrize(
    ("flags", "name"), [([], "continuous_beam"), (["--legacy"], "continuous_beam.legacy")]
)
def test_json_and_legacy(folder, capsys, flags, name):
    assert main(["beam.tor", "--json", "--no-plots", *flags]) == 0
    assert_kept(json.loads(capsys.readouterr().out), stored(f"decks/{name}"), name)


def test_check_and_several_decks(folder, capsys):
    (folder / "bad.tor").write_text("CROSS-SECTION\nnonsense\nEND")
    assert main(["beam.tor", "--check", "--json"]) == 0
    assert (json.loads(capsys.readouterr().out), written(folder)) == ({"messages": []}, {"bad.tor"})
    assert main(["beam.tor", "bad.tor", "--json", "--no-plots"]) == 1
    good, bad = json.loads(capsys.readouterr().out)
    assert (good["deck"], good["format"], list(bad)) == ("beam.tor", 1, ["deck", "messages"])


def test_standard_input_and_a_failed_check(folder, monkeypatch):
    deck = (folder / "beam.tor").read_bytes().replace(b"END", b"CHECK TWIST 1\nEND")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(deck)))
    assert (main(["-", "--no-plots"]), written(folder)) == (3, {"stdin.anl", "stdin.m"})


def test_shapes_version_and_help(capsys):
    assert main(["--shapes", "HSS6X?X1/4"]) == 0
    assert "HSS6X4X1/4" in capsys.readouterr().out
    for flag, words in (("--version", f"torab {torab.__version__}"), ("--help", "usage: torab")):
        with pytest.raises(SystemExit, match="0"):
            main([flag])
        assert words in capsys.readouterr().out


def test_every_released_shape_keeps_its_name():
    for name in (HERE / "european_shapes.txt").read_text().split():
        assert torab.catalogue_shape(name, program.SI).area > 0
