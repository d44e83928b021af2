"""Everything exported says what it takes, and its example runs."""

import doctest
import inspect

import pytest
from helpers import ROOT

import torab

EXPORTS = [name for name in torab.__all__ if name != "__version__"]
NOT_BUILT_BY_HAND = {"Result", "Section", "TorabError"}


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_names_its_arguments_and_has_an_example_that_runs(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    export = getattr(torab, name)
    example = doctest.DocTestParser().get_doctest(export.__doc__, {"torab": torab}, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert (failed, tried > 0) == (0, True)
    arguments = () if name in NOT_BUILT_BY_HAND else inspect.signature(export).parameters
    assert [each for each in arguments if each not in export.__doc__] == []
