"""Nothing is taken as a title, a name or a comment without a word, if it could have been more."""

import random
import re

import pytest
from helpers import errors, lines, run, sample_text, some, span

import torab

BEAM = f"UNITS IN KIP|SHAPE W10X49|{span(180)}|CONSTANTS FY 50"  # 10 lines
LOADED = f"{BEAM}|FORCE Y 90 -15 OFFSET 6 0"


def twist(text):
    return run(text).cases[-1].maxima.actions["phi"].value


def test_a_load_after_a_name_of_several_words_is_a_load():
    result = run(
        f"{BEAM}|LOADING main load FORCE Y 90 -20 OFFSET 6 TOP|SELF WEIGHT|CHECK AISC LRFD"
    )
    apart = run(f"{BEAM}|LOADING main load|FORCE Y 90 -20 OFFSET 6 TOP|SELF WEIGHT|CHECK AISC LRFD")
    assert (result.passed, result.to_dict()) == (False, apart.to_dict())


@pytest.mark.parametrize("opener", ["", "|CROSS-SECTION"])
@pytest.mark.parametrize(
    ("first", "hint"),
    [
        ("MATERIAL E 10000 G 3800", "`CONSTANTS E 10000 G 3800`"),
        ("E = 10000", "`CONSTANTS E = 10000`"),
        ("CONSTANT E 10000", "`CONSTANTS E 10000`"),
        ("TORQUE 90 5", "`CONCENTRATED 90 5`"),
    ],
)
def test_a_first_line_that_is_a_load_or_a_constant_but_for_a_slip_is_an_error(first, hint, opener):
    error = errors(f"{first}{opener}|{LOADED}")[0]
    assert (error.line, hint in error.remedy, "TITLE" in error.remedy) == (1, True, True)


@pytest.mark.parametrize("title", ["Radius 30 m curve", "Radius 30", "Radius 30 m"])
def test_a_title_that_reads_like_a_radius_is_named_and_bends_nothing(title):
    result = run(f"{title}|{LOADED}")
    assert (result.model.beam.radius, result.warnings[0][:7]) == (None, "line 1:")


@pytest.mark.parametrize(
    "title",
    [
        "Steel beam on grid 4",
        "Plate girder G1",
        "Brace B2",
        "Section A-A",
        "Fixed beam",
        "Beam 1",
        "Warping torsion",
        "Example 5.1",
        "Loading test, 12.5 kN",
        "12 03 1997",
        "! a note",
    ],
)
def test_a_plain_title_passes_without_a_word(title):
    result = run(f"{title}|{LOADED}")
    assert result.to_dict() == run(LOADED).to_dict()
    assert title in torab.report_text(result)


@pytest.mark.parametrize(
    "title",
    [
        "Steel A992",
        "Spans 20 30",
        "Length 20 ft",
        "SHAPE W12X26|CROSS-SECTION",
        "CONSTANTS (ksi)|CROSS-SECTION",
        "LOADING live",
        "END|CROSS-SECTION",
        "1997",
        "US units",
        "Stations 100 to 200",
        "Job 2024 117",
        "Spandrel CONSTANTS E 10000",
    ],
)
def test_a_title_that_could_be_a_command_is_named_and_changes_nothing(title):
    (warning,) = run(f"{title}|{LOADED}").warnings
    assert warning.startswith("line 1: this line is taken as a heading")
    assert twist(f"{title}|{LOADED}") == twist(LOADED)


def test_a_title_that_repeats_a_command_of_the_deck_is_no_error():
    result = run(f"Second order analysis|{LOADED}|ANALYSIS SECOND ORDER")
    assert (len(result.warnings), result.model.second_order) == (1, True)


def test_a_shape_above_cross_section_is_read():
    result = run(f"SHAPE W10X49|CROSS-SECTION|{LOADED.replace('|SHAPE W10X49', '')}")
    assert result.to_dict() == run(LOADED).to_dict()


@pytest.mark.parametrize(
    "name",
    [
        "brace",
        "steel",
        "axial",
        "point force",
        "wind on line 3",
        "crane at 30 ft",
        "live 50 psf",
        "1 2",
        "line load",
        "end moment",
        "1.2D+1.6L",
        "wind x",
    ],
)
def test_a_name_may_hold_the_languages_words(name):
    result = run(f'{BEAM}|LOADING {name}|CONCENTRATED 90 5|COMBINATION u 2 "{name}"')
    assert ([case.name for case in result.cases], result.warnings) == ([name, "u"], ())


def test_a_row_of_combination_may_be_named_like_a_command():
    result = run(f"{BEAM}|LOADING dead|CONCENTRATED 90 5|COMBINATION|steel 2 dead")
    assert result.cases[1].name == "steel"
    assert "name of a combination" in result.warnings[0]


@pytest.mark.parametrize("typed", ["“dead load”", '"Dead  Load"'])
def test_curly_quotes_and_dashes_name_the_same_case(typed):
    result = run(
        f"{BEAM}|LOADING “dead load”|CONCENTRATED 90 5|LOADING a–b|CONCENTRATED 90 1|"
        f"COMBINATION u 2 {typed} 1 a–b"
    )
    assert result.case("u").reactions[0].torque == pytest.approx(-5.5)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("FORCE Y 90 -20 # OFFSET 6 0", "would change this line"),
        ("LINE Y 0 180 -1 % kip/ft", "would change this line"),
        ("DISTRIBUTED 0 180 5 #####", "too wide for its cell"),
        ("FORCE Y 90 -20#wheel", "does not mean pounds"),
        ("FORCE Y 90 -20 % wheel AXIAL -100", "`AXIAL -100` is in a comment"),
        ("CONCENTRATED 90 5 % left 120 5", "`120 5` is in a comment"),
        ("LOADING #1 |AXIAL 1", "has no name"),
        ("LOADING self-weight|LINE Y 0 180 -0.004", "adds no load"),
        ("LOADING SELF-WEIGHT|LINE Y 0 180 -0.004|COMBINATION u 1 SELF-WEIGHT", "adds no load"),
        ("LOADING dead CHECK TWIST 2|AXIAL 1", "could be a command"),
        ("LOADING dead ! roof|AXIAL 1", "is in the name"),
        ("TITLE Spandrel WARPING OFF|AXIAL 1", "part of the title"),
        ("CHECK TWIST 9 % a|LOADING a|AXIAL 1", "names a load case"),
        ("FORCE Y 90 -1\xa0200", "1 200 is read as 1200"),
        ("LINE Y 0 180 -1 1/4", "read as two numbers"),
        ("FORCE Y 90 -500 #", "does not mean pounds"),
        ("LINE Y 0 9' 6 -1", "9' 6 is read as two numbers"),
        ('FORCE Y 90 -1 OFFSET 6 1/2"', "read as two numbers"),
        ("FORCE Y 90 -1 OFFSET 1 ft 6 in", "read as two numbers"),
        ("DISTRIBUTED 2\t\t5\t8", "empty cell"),
        ("LOADING Axial 2", "do not name the case"),
        ("PROPERTIES IW 200|AXIAL 1", "own is 2070"),
        ('FORCE "Y 90 -1', "stray double quote"),
    ],
)
def test_a_doubt_that_leaves_one_likely_reading_is_a_warning(rows, words):
    (warning,) = run(f"{BEAM}|{rows}").warnings
    assert warning.startswith("line 11: ")
    assert words in warning


@pytest.mark.parametrize(
    "rows",
    [
        "LINE Y 0 180 -1 % kip/in",
        "FORCE Y 90 -15 % at line 3, 15 kip",
        "AXIAL -5 % from column 3",
        "LOADING self-weight|SELF WEIGHT",
        "AXIAL 1|CHECK TWIST 2 % service",
        "LINE Y 0 180 -1  1/4",
        "LINE\xa0Y\xa00\xa0180\xa0-1\xa0200",
    ],
)
def test_ordinary_comments_and_names_pass_without_a_word(rows):
    assert run(f"{BEAM}|{rows}").warnings == ()


def test_a_unit_that_one_of_a_pair_lacks_is_named():
    assert "-5 is in kip/in, not in plf" in run(f"{BEAM}|LINE Y 0 180 -5 -8 plf").warnings[0]
    assert "5 is in in, not in ft" in run(f"{BEAM}|LINE Y 5 15 ft -1").notes[0]
    assert run(f"{BEAM}|LINE Y 0 180 0 -8 plf").notes == ()


def test_a_steel_in_a_title_leaves_the_modulus_of_a_deck_that_needs_no_grade():
    result = run("Steel S355|UNITS MM N|SHAPE IPE300|SPANS 6000|CONCENTRATED 3000 1e6")
    assert (round(result.model.material.e), len(result.warnings)) == (199948, 1)


def test_a_command_in_a_comment_is_listed_in_the_report_but_is_no_warning():
    result = run(f"{LOADED}|% FORCE Y 60 -9|% the wheel at midspan")
    assert result.to_dict() == run(LOADED).to_dict()
    assert result.notes == ("line 12: `FORCE Y 60 -9` is in a comment, and is left out.",)
    assert result.notes[0] in torab.report_text(result)


@pytest.mark.parametrize(
    ("title", "encoding"),
    [("Балка 1", "cp1251"), ("扭转梁", "gbk"), ("ねじり", "shift_jis"), ("비틀림 보", "euc_kr")],
)
def test_a_title_in_another_code_page_gets_a_warning(tmp_path, title, encoding):
    (tmp_path / "deck").write_bytes(lines(f"TITLE {title}|{LOADED}").encode(encoding))
    (warning,) = torab.run(tmp_path / "deck").warnings
    assert warning.startswith("line 1: ")
    assert "UTF-8" in warning


def test_western_accents_are_no_other_code_page(tmp_path):
    (tmp_path / "deck").write_bytes(lines(f"TITLE Größe, à ação|{LOADED}").encode("cp1252"))
    result = torab.run(tmp_path / "deck")
    assert (result.model.title, result.warnings) == ("Größe, à ação", ())


def joined(rng, rows, at):
    return [*rows[:at], " ".join(rows[at : at + 2]), *rows[at + 2 :]], {at}


def changed(change, pattern):
    def damage(rng, rows, at):
        if not (found := list(re.finditer(pattern, rows[at].partition("%")[0]))):
            return rows, set()
        word = rng.choice(found)
        row = rows[at][: word.start()] + change(rng, word[0]) + rows[at][word.end() :]
        return [*rows[:at], row, *rows[at + 1 :]], {at}

    return damage


def misspelt(rng, word):
    at = rng.randrange(len(word) - 1)
    swapped = word[:at] + word[at + 1] + word[at] + word[at + 2 :]
    return rng.choice([swapped, word[:at] + word[at + 1 :], word[:at] + word[at] + word[at:]])


def moved_to_the_top(rng, rows, at):
    # A load or a row that leaves its case or command is missed there, and may be named there.
    return [rows[at], *rows[:at], *rows[at + 1 :]], {0, at + 1}


KEYWORD = r"\b[A-Z]{3,}\b"
DAMAGES = {
    "two lines joined": joined,
    "a word dropped": changed(lambda rng, word: "", KEYWORD),
    "a word misspelt": changed(misspelt, KEYWORD),
    "a line moved to the top": moved_to_the_top,
    "a unit added": changed(
        lambda rng, word: word + rng.choice(["#", " #", "%", " kp", " deg", "'s"]),
        r"(?<!\S)-?[\d.]+(?!\S)",
    ),
    "a comment mark added": changed(
        lambda rng, word: rng.choice(["%", "# ", "! ", "//"]) + word, r"(?<!\S)\S+"
    ),
}


def meaning(result):
    """All but the words that only label it."""
    model = result.model
    cases = [set(case.loads) for case in model.cases]
    asked = (set(model.checks), model.second_order, sorted(map(repr, model.combinations)))
    return (result.section.kt, result.section.iw, model.material, model.beam, cases, asked)


@pytest.mark.parametrize(
    "name", some(["continuous_beam", "driver_kennedy", "design_guide_9", "spandrel"], 2)
)
@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_deck_means_the_same_or_a_message_names_the_line(name, damage):
    rng = random.Random(f"{name} {damage}")
    rows = [row for row in sample_text(name).splitlines() if not row.startswith(("PRINT", "PLOT"))]
    clean = meaning(torab.run_text("\n".join(rows)))
    for at in range(len(rows) - 1):
        damaged, suspects = DAMAGES[damage](rng, rows, at)
        try:
            result = torab.run_text("\n".join(damaged))
        except torab.DeckError as error:
            # A line that is gone is missed by those that name it, and an opener by its rows.
            named = {each.line - 1 for each in error.diagnostics}
            is_missed = any(MISSED.search(each.message) for each in error.diagnostics)
            assert named & (suspects | {at + 1}) or is_missed, damaged[min(suspects)]
            continue
        named = {int(m[1]) - 1 for m in map(LINE.match, result.warnings + result.notes)}
        assert meaning(result) == clean or named & suspects, damaged[min(suspects)]


MISSED = re.compile("unknown (beam )?joint|unknown element|unknown load case|has no|needs|free to")
LINE = re.compile(r"line (\d+):")
