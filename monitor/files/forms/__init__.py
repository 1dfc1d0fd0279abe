"""Statutory forms: what their lines mean, and reading the Czech ones from spreadsheets."""

from monitor.files.forms.czech_sheets.read import read_forms

__all__ = ["read_forms"]
