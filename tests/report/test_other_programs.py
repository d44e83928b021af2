"""The .m script in GNU Octave and the HTML page in Chromium."""

import os
import re
import subprocess

import pytest
from helpers import HOSTILE, program, sample, sample_text
from pytest import approx

import torab


def octave(folder, result, then):
    (folder / "drawn.m").write_text(torab.report_text(result, "m"))
    code = f"set(0, 'defaultfigurevisible', 'off'); drawn; {then}"
    command = [program("octave"), "--no-gui", "--norc", "--quiet", "--eval", code]
    return subprocess.run(
        command, cwd=folder, capture_output=True, text=True, timeout=300, check=True
    ).stdout


def test_octave_draws_wn_and_sw_and_keeps_the_title_as_text(tmp_path):
    result = torab.run_text(f"TITLE {HOSTILE}\n{sample_text('skewed_channel')}")
    then = (
        "printf('%.8g\\n', max(Wn(:)), max(Sw(:)), numel(get(0, 'children'))); "
        "disp(get(get(gca, 'title'), 'string')); print('-dsvg', 'sw.svg')"
    )
    *numbers, title = octave(tmp_path, result, then).splitlines()
    assert list(map(float, numbers)) == approx([60.759494, 55.799535, 2], rel=1e-4)
    assert title == HOSTILE
    assert "55.7995" in (tmp_path / "sw.svg").read_text()


@pytest.mark.parametrize("name", ["three_cell_box", "square_tube", "cantilever"])
def test_octave_runs_the_script_of_any_section(tmp_path, name):
    assert octave(tmp_path, sample(name), "disp('finished')").endswith("finished\n")


def chromium(folder, page, *arguments):
    (folder / "page.html").write_text(page, "utf-8")
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run "
        "--disable-background-networking --disable-component-update --disable-sync"
    )
    command = [program("chromium"), *flags.split(), f"--user-data-dir={folder / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # it will not start as root otherwise
    command += [*arguments, (folder / "page.html").as_uri()]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=True).stdout


@pytest.fixture(scope="module")
def page():
    return torab.report_text(
        torab.run_text(
            re.sub(
                "TITLE.*",
                lambda _: f"TITLE {HOSTILE}",
                re.sub("PRINT.*\n", "", sample_text("spandrel")),
            )
        ),
        "html",
    )


def test_chromium_shows_a_self_contained_page(tmp_path, page):
    assert not re.search(r"""(src|href)="(?!data:)|url\(|@import""", page)
    probe = """<script>onload = () => document.title = [document.querySelector("h1").textContent,
        [...document.images].every(image => image.naturalWidth > 0) && document.images.length > 3,
        document.documentElement.scrollWidth <= innerWidth,
        document.scripts.length].join("|")</script>"""
    # The page's own policy forbids every script, so the probe needs it lifted.
    probed = re.sub("<meta http-equiv.*", lambda _: probe, page)
    shown = chromium(tmp_path, probed, "--window-size=740,1000", "--dump-dom")
    assert (
        f"<title>{HOSTILE.replace('<', '&lt;').replace('>', '&gt;')}|true|true|1</title>" in shown
    )


@pytest.mark.parametrize(("paper", "width"), [("A4", 595), ("Letter", 612)])
def test_chromium_prints_within_the_margins(tmp_path, page, paper, width):
    sized = page.replace("@page {", f"@page {{ size: {paper};")
    chromium(tmp_path, sized, "--no-pdf-header-footer", f"--print-to-pdf={tmp_path / 'page.pdf'}")
    command = [program("pdftotext"), "-bbox", tmp_path / "page.pdf", "-"]
    words = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert float(re.search(r'page width="([\d.]+)', words)[1]) == approx(width, abs=1.5)
    assert max(map(float, re.findall(r'xMax="([\d.]+)', words))) < width - 40
    assert all(f">{word}</word>" in words for word in ("PASS:", "Checked", "F1-1", "TWISTED"))
    assert words.count("<page ") <= 7
    first = words.split("<page ")[1]
    assert all(f">{word}</word>" in first for word in ("PASS:", "Project", "bracing", "Page"))
