"""AISC 360-22, with Design Guide 9 for torsion."""
