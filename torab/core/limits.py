"""Sizes of input that are refused at once."""

DECK_BYTES = 50_000_000
ELEMENTS = 1_000_000
BEAM_JOINTS = 100_000
LOADS = 100_000
BRACES = 20_000
SEGMENTS = 10_000
BEAM_ELEMENTS = 12_000
STABILITY_ELEMENTS = 16_000  # of the first halved mesh, for buckling or second order
REFINED_ELEMENTS = 3_500  # of any finer one
CROSSINGS = 400
STRIPS = 10_000
STRIP_WORK = 100_000_000  # unknowns times the square of their band
PRISMS = 6_000  # triangles, for the local buckling of an outline
TRIANGLES = 60_000
CORNERS = 20_000  # of an outline
ENTITIES = 200_000  # of a drawing, with its blocks expanded
BLOCK_DEPTH = 16
BUCKLING_MODES = 20
MESH_POINTS_A_SPAN = 1_000
MESH_POINTS = 1_000_000
NEWMARK_PANELS = 1_000
COLUMNS = 1_000

# Products of counts. Each is a minute's work or more, or a gigabyte.
CASES = 2_000
COMBINED_LOADS = 2_000_000
SEGMENT_CASES = 500_000
WALL_SEGMENTS = 40_000_000
LISTED_STRESSES = 300_000
STABLE_SPANS = 20_000
SELECTION = 250_000
COLUMN_PANELS = 200_000

# The work of one case. More cases only take longer, and stored decks may have many.
CHECKED_LENGTHS = 1_000  # spans, braces and segments, under a check of strength
CHECKED_WALLS = 100_000
# Crossings times (spans, braces and segments, plus 40).
MOVING_WORK = 200_000
CHECKED_MOVING_WORK = 24_000
BUCKLED_MOVING_WORK = 12_000

# Sixth powers of lengths must stay within double precision.
LARGEST_NUMBER = 1e30
SMALLEST_SIZE = 1e-30
