"""The manual's decks and programs run, its tutorial prints what it says, and its links lead on."""

import re
from pathlib import Path

import pytest
from helpers import ROOT

import torab
from torab.cli.main import main

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(text, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)


def test_every_deck_runs_without_a_warning(monkeypatch):
    monkeypatch.chdir(ROOT / "samples")
    decks = [deck for page in PAGES for deck in blocks(page.read_text("utf-8"), "torab")]
    assert decks
    assert [deck for deck in decks if torab.run_text(deck).warnings] == []


def test_the_python_page_runs_from_top_to_bottom(monkeypatch):
    monkeypatch.chdir(ROOT)
    scope = {}
    for code in blocks((ROOT / "docs" / "python.md").read_text("utf-8"), "python"):
        exec(code, scope)
    assert scope["result"].cases


def test_the_tutorial_prints_what_it_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    channel, spandrel = blocks(TUTORIAL, "torab")
    section, error, beam, verdict = blocks(TUTORIAL, "text")

    def printed(name, deck, status):
        Path(name).write_text(deck)
        assert main([name, "--no-plots"]) == status
        return " ".join("".join(capsys.readouterr()).split())

    assert " ".join(section.split()) in printed("channel.tor", channel, 0)
    assert " ".join(error.split()) in printed("channel.tor", channel.replace("3 3 4", "3 3 5"), 1)
    summary = printed("channel.tor", channel.replace("END", f"{beam}END"), 0)
    assert all(each in summary and each in TUTORIAL for each in ("0.0385295", "19.974"))
    assert verdict.strip() in printed("spandrel.tor", spandrel, 3)
    chosen = re.search(r"now for a (W\w+)", TUTORIAL)[1]
    assert chosen in printed("spandrel.tor", spandrel.replace("SHAPE W16X67", "SELECT W"), 0)


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


@each_page
def test_the_source_files_that_it_names_exist(page):
    files = [
        each.as_posix()
        for folder in ("torab", "tests", "benchmarks", "mutation")
        for each in (ROOT / folder).rglob("*.py")
    ]
    named = re.findall(r"[\w/]+\.py\b", page.read_text("utf-8"))
    assert [name for name in named if not any(each.endswith(f"/{name}") for each in files)] == []
