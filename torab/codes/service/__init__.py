"""Limits in service: twist and deflection."""
