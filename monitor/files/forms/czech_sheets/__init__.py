"""Reads the Czech statutory forms from sheets. `read.py` is the entry point, and lists the stages."""
