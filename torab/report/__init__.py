"""Results as text, JSON, CSV, HTML, a MATLAB script and pictures."""
