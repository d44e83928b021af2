"""Local and distortional buckling by finite strips (Cheung 1976)."""
