"""I-beams under moment and torque, by Driver and Kennedy (1987)."""
