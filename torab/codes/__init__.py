"""Design checks: AISC 360-22, Driver and Kennedy (1987), and limits on twist."""
