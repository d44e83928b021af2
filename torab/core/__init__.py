"""What every room shares: errors, units, limits and arrays."""
