"""Defines what the lines of the statutory forms mean, and reads the Czech forms from sheets."""

from monitor.files.forms.czech_sheets.read import read_forms

__all__ = ["read_forms"]
