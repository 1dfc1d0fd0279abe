"""Parses the text of a cell: numbers, dates, periods, units and codes."""
