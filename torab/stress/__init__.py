"""Stresses on a section, and their maxima over a beam."""
