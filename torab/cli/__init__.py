"""The torab command: arguments, files and exit status."""
