"""AISI S100-16, by the Direct Strength Method."""
