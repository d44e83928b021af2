"""Beams: supports, loads, twist, bending and elastic stability."""
