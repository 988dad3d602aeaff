"""A package, so that mypy tells its generate.py from the others."""
