"""EN 1993-1-1:2005, with SCI P385 and EN 1993-6 Annex A for torsion."""
