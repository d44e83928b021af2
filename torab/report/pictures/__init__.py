"""Pictures of sections and results."""
