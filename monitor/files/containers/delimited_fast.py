"""Reads regular delimited text quickly, with Arrow.

Text is regular if each row is on one line, and all but a few "odd" rows have the same number of cells.
"""

import csv
import re
from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from monitor.files.limits import check_extent
from monitor.files.sheet import cells_of_columns, empty_cells

# Odd rows are titles, notes and broken rows. A file with more is read row by row.
_MAX_ODD_ROWS = 1000
_BLOCK = 2**22
_SAMPLE_BYTES = 2**18
_SAMPLE_LINES = 200


def read_regular_text(
    origin: str, content: bytes, delimiter: str, lines: int
) -> tuple[pd.DataFrame, pd.Series | None] | None:
    """Returns the cells, and each line's width if widths differ. Returns None if the text is not regular."""
    quoted = b'"' in content
    if quoted and (content.count(b'"') % 2 or f'{delimiter} "'.encode() in content):
        return None
    width = _usual_width(content, delimiter)
    check_extent(origin, lines, width)
    odd_rows: dict[int, list[str]] = {}

    def set_aside(row: pyarrow.csv.InvalidRow) -> str:
        try:
            odd_rows[row.number] = next(csv.reader([row.text], delimiter=delimiter, strict=True))
        except csv.Error:
            return "error"
        return "skip" if len(odd_rows) <= _MAX_ODD_ROWS else "error"

    # The first try uses threads, and fails on an odd row: with threads, Arrow does not number the rows that it skips.
    columns = _read_columns(content, delimiter, width, quoted)
    columns = columns or _read_columns(content, delimiter, width, quoted, set_aside)
    if not columns or len(columns[0]) + len(odd_rows) != lines:
        return None
    if not odd_rows:
        return cells_of_columns(columns, np.arange(1, lines + 1)), None

    widths = np.full(lines + 1, width)
    widths[list(odd_rows)] = [len(row) for row in odd_rows.values()]
    check_extent(origin, lines, widths.max())
    columns += [pa.chunked_array([empty_cells(len(columns[0]))])] * (widths.max() - width)
    columns = [_with_odd_cells(column, position, odd_rows) for position, column in enumerate(columns)]
    cells = cells_of_columns(columns, np.arange(1, lines + 1))
    return cells, pd.Series(widths[cells.index], cells.index)


def _read_columns(
    content: bytes, delimiter: str, width: int, quoted: bool, on_odd_row: Callable[[Any], str] | None = None
) -> list[pa.ChunkedArray]:
    """Returns no columns if Arrow cannot read the text."""
    names = [str(position) for position in range(width)]
    threads = not on_odd_row and len(content) > _BLOCK
    try:
        return pyarrow.csv.read_csv(
            pa.BufferReader(content),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=threads, block_size=_BLOCK),
            pyarrow.csv.ParseOptions(
                delimiter=delimiter, newlines_in_values=quoted, ignore_empty_lines=False, invalid_row_handler=on_odd_row
            ),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.large_string()), check_utf8=False),
        ).columns
    except pa.ArrowInvalid:
        return []


def _usual_width(content: bytes, delimiter: str) -> int:
    sample = re.sub(rb'"[^"]*"', b"q", content[:_SAMPLE_BYTES])
    lines = [line for line in sample.splitlines() if line][:_SAMPLE_LINES]
    widths = Counter(line.count(delimiter.encode()) + 1 for line in lines)
    return max(widths, key=widths.__getitem__, default=1)


def _with_odd_cells(column: pa.ChunkedArray, position: int, odd_rows: dict[int, list[str]]) -> pa.ChunkedArray:
    """Puts the cells of the odd rows back into a column, each on its own line."""
    chunks, copied = [], 0
    for odd_above, (line, row) in enumerate(odd_rows.items()):
        regular_above = line - 1 - odd_above
        chunks += [
            *column[copied:regular_above].chunks,
            pa.array(row[position : position + 1] or [""], pa.large_string()),
        ]
        copied = regular_above
    return pa.chunked_array([*chunks, *column[copied:].chunks])
