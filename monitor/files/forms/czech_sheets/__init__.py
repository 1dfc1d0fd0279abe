"""Reads the Czech statutory forms from sheets."""
