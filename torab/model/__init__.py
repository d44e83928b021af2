"""A problem as frozen objects: the member, its restraints, loads and material, and requests."""
