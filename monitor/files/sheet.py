"""A sheet of raw cells, from any kind of file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from monitor.files.reading import Problem
from monitor.files.text_columns import utf8


@dataclass(frozen=True)
class Sheet:
    """`cells` holds trimmed text, '' where empty. Its index is the line number, and empty lines are left out.

    A date that a workbook stores as such reads '2024-12-31'. A stored fraction reads '1.234e0': no convention
    groups thousands before an exponent, so it means the same in all of them.
    """

    origin: str
    cells: pd.DataFrame
    name: str = ""  # only in a workbook
    kind: str = ""  # the container, encoding and delimiter, in words
    delimiter: str = ""  # only in delimited text
    widths: pd.Series | None = None  # the cells on each line, where lines of text differ in that
    unfinished: bool = False  # the last line has no line end
    numbered: str = "line"  # what the index counts
    remarks: list[str] = field(default_factory=list)

    def place(self, line: int) -> str:
        return f"{f'sheet {self.name}, ' if self.name else ''}{self.numbered} {line}"

    def problem(self, line: int, column: str, message: str) -> Problem:
        return Problem(self.origin, int(line), column, message, self.place(line))

    def rows(self, most: int | None = None) -> dict[int, list[str]]:
        """The first rows, by line."""
        return by_line(self.cells.iloc[:most])


def by_line(cells: pd.DataFrame) -> dict[int, list[str]]:
    return dict(zip(cells.index.tolist(), cells.to_numpy().tolist(), strict=True))


_BLANKS = " \t\r\n\v\f\x1a\x85\xa0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"
_BATCH = 2000
_MOST_CUTS = 100


def cells_of_columns(columns: list[pa.ChunkedArray], lines: Sequence[int] | np.ndarray) -> pd.DataFrame:
    """Empties `columns` as it goes, so that a large file is never held twice."""
    filled = np.zeros(len(lines), dtype=bool)
    for place, column in enumerate(columns):
        columns[place] = pa.chunked_array([_trimmed(chunk) for chunk in column.chunks if len(chunk)], column.type)
        if not filled.all():
            filled |= pc.binary_length(columns[place]).to_numpy() > 0
    empty = np.flatnonzero(~filled)
    cells = {}
    for place in range(len(columns)):
        column = columns.pop(0)
        cells[place] = pd.array(_without_rows(column, empty), dtype="str")
    pa.default_memory_pool().release_unused()
    return pd.DataFrame(cells, index=np.asarray(lines, dtype=np.int64)[filled], copy=False)


def _trimmed(chunk: pa.LargeStringArray) -> pa.LargeStringArray:
    # As signed bytes, those of every blank are at most a space's.
    return chunk if utf8(chunk).view(np.int8).min(initial=127) > ord(" ") else pc.utf8_trim(chunk, _BLANKS)


def _without_rows(column: pa.ChunkedArray, rows: np.ndarray) -> pa.ChunkedArray:
    """A few rows are cut out without copying the others."""
    if len(rows) > _MOST_CUTS:
        return column.filter(~np.isin(np.arange(len(column)), rows))
    kept = [column[start:stop] for start, stop in zip([0, *(rows + 1)], [*rows, len(column)], strict=True)]
    return pa.chunked_array([chunk for part in kept for chunk in part.chunks], column.type)


def cells_of_rows(rows: Iterable[tuple[int, Sequence[str]]]) -> pd.DataFrame:
    """From line numbers and rows, which may differ in length."""
    columns: list[list[pa.Array]] = []
    lines: list[int] = []
    remaining = iter(rows)
    while batch := list(islice(remaining, _BATCH)):
        pieces = list(zip_longest(*(row for _, row in batch), fillvalue=""))
        columns += [[_empty(len(lines))] for _ in pieces[len(columns) :]]
        for column, piece in zip_longest(columns, pieces):
            column.append(pa.array(piece, pa.large_string()) if piece else _empty(len(batch)))
        lines += [line for line, _ in batch]
    whole = [pa.chunked_array(column) for column in columns]
    columns.clear()
    return cells_of_columns(whole, lines)


def _empty(length: int) -> pa.Array:
    return pa.repeat(pa.scalar("", pa.large_string()), length)
