"""A singular matrix, in any factorisation, is an error on a line of the deck."""

import numpy as np
import pytest
from helpers import errors
from scipy.sparse import csc_array

import torab
from torab.core import sparse
from torab.core.errors import Fault

SPANS = f"UNITS IN KIP|SHAPE W10X49|SPANS{' 100' * 30}|LINE Y 0 3000 -1|PRINT BUCKLING 2"
OUTLINE = "UNITS IN KIP|POLYGON|0 0|4 0|4 1|1 1|1 3|0 3"


def cells(count):
    """A row of square cells, too many for a dense solution."""
    joints = [f"{2 * n + side + 1} {n} {side}" for n in range(count + 1) for side in (0, 1)]
    ends = [(2 * n + 1, 2 * n + 2) for n in range(count + 1)]
    ends += [(joint, joint + 2) for joint in range(1, 2 * count + 1)]
    walls = [f"{n} {start} {end}" for n, (start, end) in enumerate(ends, 1)]
    return "|".join(
        ["JOINT COORD", *joints, "ELEM INCID", *walls, f"ELEM PROP|1 TO {len(ends)} .1"]
    )


def test_a_singular_matrix_raises_the_fault_that_was_given():
    with pytest.raises(torab.ModelError, match="no stiffness"):
        sparse.factorised(csc_array(np.ones((2, 2))), Fault("no stiffness"))
    factors = sparse.factorised(csc_array([[2.0, 1.0], [1.0, 2.0]]), Fault("no stiffness"))
    assert factors.solve(np.array([3.0, 0.0])) == pytest.approx([2, -1])


@pytest.mark.parametrize(
    ("deck", "line", "words"),
    [(SPANS, 3, "buckling modes"), (OUTLINE, 2, "outline"), (cells(400), 2, "cells")],
    ids=["modes", "outline", "cells"],
)
def test_each_sparse_solver_names_its_line(monkeypatch, deck, line, words):
    splu = sparse.splu
    monkeypatch.setattr(sparse, "splu", lambda matrix, *a, **k: splu(0 * matrix, *a, **k))
    (error,) = errors(deck)
    assert (error.line, words in error.message, "singular" in error.message) == (line, True, True)


def test_a_singular_dense_matrix_names_the_line_of_the_beam(monkeypatch):
    inverse = np.linalg.inv
    monkeypatch.setattr(np.linalg, "inv", lambda matrix: inverse(matrix * (matrix.shape[-1] < 4)))
    (error,) = errors("UNITS IN KIP|PROPERTIES KT 1 IW 100|SPANS 100|CONCENTRATED 50 1")
    assert (error.line, error.message) == (3, "the numbers are beyond double precision")


def test_a_failed_allocation_is_not_called_singular(monkeypatch):
    def exhausted(*_, **__):
        raise RuntimeError("SUPERLU_MALLOC fails for buf in intCalloc()")

    monkeypatch.setattr(sparse, "splu", exhausted)
    with pytest.raises(MemoryError):
        sparse.factorised(csc_array(np.eye(2)), Fault("singular"))
