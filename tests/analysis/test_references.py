import pytest
from helpers import ROOT
from references import MISS, REFERENCES


@pytest.mark.parametrize(
    "reference", [r for r in REFERENCES if r.tolerance != MISS], ids=lambda r: r.name
)
def test_reference(reference):
    assert reference.ours() == pytest.approx(float(reference.value), abs=reference.allowed())


def test_the_validation_page_is_current():
    page = (ROOT / "docs" / "validation.md").read_text("utf-8")
    rows = {
        cells[1]: cells
        for line in page.splitlines()
        if len(cells := [c.strip() for c in line.split("|")]) == 9
    }
    for reference in REFERENCES:
        assert rows[reference.name][4] == reference.value
        assert float(rows[reference.name][5]) == pytest.approx(reference.ours(), rel=1e-3)
