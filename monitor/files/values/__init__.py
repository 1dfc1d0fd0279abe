"""Parses the text of cells.

`numbers` and `dates` parse values, and `decimal_marks` decides a file's decimal mark. `periods` and `units` find the
period and the unit in a header. `nace` repairs codes that a spreadsheet damaged. `words` normalises text to compare it.
"""
