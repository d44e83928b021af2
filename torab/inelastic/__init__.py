"""Inelastic strength: beam-columns (Pien 1969) and square tubes (Ayers 1973)."""
