"""Sizes of input that are refused at once."""

DECK_BYTES = 50_000_000
ELEMENTS = 1_000_000
BEAM_JOINTS = 100_000
LOADS = 100_000
MESH_POINTS_A_SPAN = 1_000
MESH_POINTS = 1_000_000
NEWMARK_PANELS = 1_000
COLUMNS = 10_000

# Sixth powers of lengths must stay within double precision.
LARGEST_NUMBER = 1e30
SMALLEST_SIZE = 1e-30
