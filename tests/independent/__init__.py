"""Programs that share no code with TORAB, and that it is held against."""
