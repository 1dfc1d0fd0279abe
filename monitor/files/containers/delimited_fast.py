"""The fast way through delimited text that has one row on each line, nearly all of one width."""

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
from monitor.files.sheet import cells_of_columns

# Titles, notes and a few broken rows. A file with more is read row by row.
_MOST_ODD_ROWS = 1000
_BLOCK = 2**22
_SAMPLE_BYTES = 2**18
_SAMPLE_LINES = 200


def regular_cells(
    origin: str, content: bytes, delimiter: str, lines: int
) -> tuple[pd.DataFrame, pd.Series | None] | None:
    """The cells, and each line's width if they differ; None if the text is not regular enough."""
    quoted = b'"' in content
    if quoted and (content.count(b'"') % 2 or f'{delimiter} "'.encode() in content):
        return None
    width = _usual_width(content, delimiter)
    check_extent(origin, lines, width)
    odd: dict[int, list[str]] = {}

    def set_aside(row: pyarrow.csv.InvalidRow) -> str:
        try:
            odd[row.number] = next(csv.reader([row.text], delimiter=delimiter, strict=True))
        except csv.Error:
            return "error"
        return "skip" if len(odd) <= _MOST_ODD_ROWS else "error"

    # Threads are for files without an odd row: with them, Arrow does not number the rows that it sets aside.
    columns = _columns(content, delimiter, width, quoted) or _columns(content, delimiter, width, quoted, set_aside)
    if not columns or len(columns[0]) + len(odd) != lines:
        return None
    if not odd:
        return cells_of_columns(columns, np.arange(1, lines + 1)), None

    widths = np.full(lines + 1, width)
    widths[list(odd)] = [len(row) for row in odd.values()]
    check_extent(origin, lines, widths.max())
    columns += [pa.chunked_array([pa.repeat(pa.scalar("", pa.large_string()), len(columns[0]))])] * (
        widths.max() - width
    )
    columns = [_with_odd_cells(column, place, odd) for place, column in enumerate(columns)]
    cells = cells_of_columns(columns, np.arange(1, lines + 1))
    return cells, pd.Series(widths[cells.index], cells.index)


def _columns(
    content: bytes, delimiter: str, width: int, quoted: bool, on_odd_row: Callable[[Any], str] | None = None
) -> list[pa.ChunkedArray]:
    """Empty if Arrow cannot read the text."""
    names, threads = [str(place) for place in range(width)], not on_odd_row and len(content) > _BLOCK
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


def _with_odd_cells(column: pa.ChunkedArray, place: int, odd: dict[int, list[str]]) -> pa.ChunkedArray:
    """The column, with the cell of each row that was set aside back on its line."""
    chunks, taken = [], 0
    for earlier, (line, row) in enumerate(odd.items()):
        regular_above = line - 1 - earlier
        chunks += [*column[taken:regular_above].chunks, pa.array(row[place : place + 1] or [""], pa.large_string())]
        taken = regular_above
    return pa.chunked_array([*chunks, *column[taken:].chunks])
