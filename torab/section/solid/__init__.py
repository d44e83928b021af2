"""Sections solved on their true outline, by finite elements."""
