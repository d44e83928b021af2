import pytest
from helpers import ROOT

from validation.references import MISS, REFERENCES


@pytest.mark.parametrize(
    "reference", [r for r in REFERENCES if r.tolerance != MISS], ids=lambda r: r.name
)
def test_reference(reference):
    assert reference.ours() == pytest.approx(float(reference.value), abs=reference.allowed())


@pytest.mark.parametrize(
    "reference", [r for r in REFERENCES if ".py" in r.source], ids=lambda r: r.name
)
def test_the_program_that_a_row_names_gives_its_value(reference):
    allowed = min(reference.allowed(), 5e-4 * abs(float(reference.value)))
    assert reference.theirs() == pytest.approx(float(reference.value), abs=allowed)


def test_the_validation_page_is_current():
    page = (ROOT / "docs" / "validation.md").read_text("utf-8")
    lines = ([cell.strip() for cell in line.split("|")] for line in page.splitlines())
    rows = {cells[1]: cells for cells in lines if len(cells) == 8}
    for reference in REFERENCES:
        assert rows[reference.name][3] == reference.value
        assert float(rows[reference.name][4]) == pytest.approx(reference.ours(), rel=1e-3)
