"""Reads the amounts of a Czech form, with one decimal mark for the whole file."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import pandas as pd

from monitor.files.forms.czech_sheets.sections import Section
from monitor.files.forms.layout import Amounts
from monitor.files.options import ReadOptions
from monitor.files.reading import UnreadableFile
from monitor.files.values.decimal_marks import decimal_mark
from monitor.files.values.numbers import LARGEST, Numerals, parse_numbers

_LARGEST_PRINTED = LARGEST / 1e3


def _cells(section: Section, columns: Iterable[int]) -> pd.Series:
    """Column after column, by line. An x marks a cell that is not to be filled in."""
    rows = section.match.rows.values()
    cells = [(row.line, row.values.get(column, "")) for column in columns for row in rows]
    return pd.Series(
        ["" if text in ("x", "X") else text for _, text in cells], [line for line, _ in cells], dtype="str"
    )


def form_decimal(tables: Sequence[tuple[Section, Iterable[int]]], whole: bool, options: ReadOptions) -> tuple[str, str]:
    # Commas between cells are no sign of decimal dots here: Czech forms group thousands with dots.
    cells = [(replace(section.sheet, delimiter=""), _cells(section, columns)) for section, columns in tables]
    if whole and not options.decimal:
        every = pd.concat([column for _, column in cells], ignore_index=True)
        for mark in (mark for mark in ",." if not every.str.contains(mark, regex=False).any()):
            values, bad = parse_numbers(every, mark)
            if not bad.any() and (values.dropna() % 1 == 0).all():
                return mark, "whole numbers, as the heading says"
    return decimal_mark([(sheet, Numerals(column)) for sheet, column in cells], options)


def read_amounts(section: Section, columns: Sequence[int], mark: str) -> dict[int, Amounts]:
    cells, lines = _cells(section, columns), list(section.match.rows)
    values, bad = parse_numbers(cells, mark)
    if (wrong := cells[bad | (values.abs() > _LARGEST_PRINTED)]).size:
        raise UnreadableFile(
            f"{section.sheet.origin}, {section.sheet.place(wrong.index[0])}: '{wrong.iloc[0][:40]}' is not an amount. "
            "Correct the cell."
        )
    return {
        column: {line: amount for line, amount in zip(lines, own.tolist(), strict=True) if amount == amount}
        for column, own in zip(columns, values.to_numpy().reshape(len(columns), len(lines)), strict=True)
    }
