"""Sections from CAD drawings."""
