"""What commit 56b5124 offered still works, and gives the same results.

A result that was wrong is listed in `corrections.py`, by a path that starts with `second.`.
"""

import pytest

import torab
from release import second_release
from release.second_release import DECKS, signature
from release.test_release import assert_kept, stored
from torab.cli.main import main

RESULTS = stored("second/results")
INTERFACE = stored("second/interface")

# The attributes that the release's manual made public.
OF_A_RESULT = """section model warnings notes passed governing_check selected selection column tube
    gauges rosettes cases case to_dict"""
OF_A_CASE = """name stations at reactions maxima first_order stresses_at stress_at buckling
    buckling_factor buckling_factors buckling_modes local_buckling braces error checks interaction
    flexure_analogy envelope"""
OF_A_SECTION = """area centroid shear_center ix iy ixy principal_axes kt iw wn sw wn_max sw_max"""
FLAGS = """--out --json --html --csv --no-plots --plot-format --legacy --check --shapes --serve
    --port --no-browser --version"""


def test_every_deck_has_a_stored_result():
    assert sorted(RESULTS) == sorted(DECKS)


@pytest.mark.parametrize("name", RESULTS)
def test_a_released_sample_gives_its_released_json(name):
    assert_kept(second_release.result_of(name), RESULTS[name], f"second.{name}")


def test_every_export_is_still_there():
    assert set(INTERFACE["exports"]) <= set(torab.__all__)
    assert [name for name in INTERFACE["exports"] if not hasattr(torab, name)] == []


def accepts_released_calls(now, released):
    """Whether the arguments keep their names, order and defaults, and new ones can be left out."""
    positional = [argument for argument in released if not argument.startswith("*")]
    for before, after in zip(positional, now, strict=False):
        if after != before and not after.startswith(f"{before}="):
            return False
    names = {argument.lstrip("*").split("=")[0] for argument in released}
    required = {argument.lstrip("*") for argument in now if "=" not in argument}
    named_only = {argument.lstrip("*") for argument in released[len(positional) :]}
    return (
        len(now) >= len(released)
        and required <= names
        and named_only <= {argument.lstrip("*") for argument in now}
    )


@pytest.mark.parametrize(
    ("now", "is_accepted"),
    [
        (["a", "b=1", "*c=2"], True),
        (["a=0", "b=1", "d=3", "*c=2"], True),
        (["a", "b=2", "*c=2"], False),
        (["b=1", "a", "*c=2"], False),
        (["a", "b=1", "*d=2"], False),
        (["a", "b=1", "*c=2", "*d"], False),
        (["a", "b=1"], False),
    ],
)
def test_a_changed_signature_is_noticed_and_an_optional_argument_is_not(now, is_accepted):
    assert accepts_released_calls(now, ["a", "b=1", "*c=2"]) == is_accepted


@pytest.mark.parametrize("name", INTERFACE["signatures"])
def test_arguments_keep_their_names_order_and_defaults(name):
    export = torab
    for part in name.split("."):
        export = getattr(export, part)
    assert accepts_released_calls(signature(export), INTERFACE["signatures"][name])


def test_results_keep_their_attributes():
    result = torab.run(DECKS["crane_runway"])
    owners = {OF_A_RESULT: result, OF_A_CASE: result.cases[0], OF_A_SECTION: result.section}
    for names, owner in owners.items():
        assert [name for name in names.split() if not hasattr(owner, name)] == []


def test_the_command_keeps_its_flags(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    assert set(FLAGS.split()) <= set(capsys.readouterr().out.split())
