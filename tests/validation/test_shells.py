import os

import pytest
from helpers import ROOT, program

from validation.beside_shells import ALLOWED, DISTORTING, MEMBERS


@pytest.mark.parametrize(
    "member",
    [m for m in MEMBERS if m.is_quick or os.environ.get("TORAB_THOROUGH")],
    ids=lambda m: m.label,
)
def test_beam_theory_is_near_the_shells(member):
    rows = list(member.compare(program("ccx")))
    assert len(rows) >= 2
    assert [ours for *_, ours in rows] == pytest.approx(
        [shell for _, shell, _ in rows], rel=ALLOWED
    )


def test_beam_theory_stops_where_a_box_distorts():
    ((_, shell, ours),) = DISTORTING.compare(program("ccx"))
    assert shell / ours > 1.5


def test_the_independent_programs_share_no_code_with_the_product():
    for path in (ROOT / "tests" / "independent").glob("*.py"):
        assert not {"torab", "helpers"} & set(path.read_text("utf-8").replace(".", " ").split())
