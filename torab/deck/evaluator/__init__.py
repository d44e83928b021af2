"""From the nodes of a deck to a model, and from a solver's complaint back to a line."""
