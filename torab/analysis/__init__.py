"""From a model to its result: validation, the solvers in turn, and selection."""
