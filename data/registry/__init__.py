"""Lets mypy tell this generate.py from that of the init files."""
