"""The factorisation of a sparse symmetric matrix, for every solver that needs one."""

from scipy.sparse import csc_array
from scipy.sparse.linalg import SuperLU, splu

from torab.core.errors import Fault, ModelError


def factorised(matrix: csc_array, if_singular: Fault, ordering: str = "MMD_AT_PLUS_A") -> SuperLU:
    """L U with its pivots on the diagonal. Raises `if_singular` as a `ModelError`."""
    try:
        return splu(matrix, ordering, diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    except RuntimeError as error:
        # SuperLU reports both a singular matrix and a failed allocation in this way.
        if "singular" in str(error):
            raise ModelError(if_singular) from error
        if "alloc" in str(error).lower():
            raise MemoryError(str(error)) from error
        raise
