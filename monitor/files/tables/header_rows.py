"""Finds the header of each table whose fields are its columns, with the titles and notes around it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from monitor.files.sheet import Sheet, by_line
from monitor.files.tables.titles import is_note
from monitor.files.tables.vocabulary import IDENTITIES, Heading, Vocabulary
from monitor.files.text_columns import highest_byte

SEARCHED_ROWS = 100
_MOST_CANDIDATES = 2000
_NUMBER = re.compile(r"[-+(]?[0-9][0-9 .,']*(?:e0|\))?")


@dataclass(frozen=True)
class Table:
    line: int
    headings: list[Heading]
    body: pd.DataFrame
    titles: dict[int, list[str]]
    notes: dict[int, list[str]]


def header_strength(row: list[str], vocabulary: Vocabulary) -> int:
    """How many fields a row names; 0 if it can be no header."""
    words = [cell for cell in row if cell and not _NUMBER.fullmatch(cell)]
    named = {(heading.field, heading.period) for heading in map(vocabulary.heading, words) if heading.field}
    needed = IDENTITIES if vocabulary.of_companies else vocabulary.figures
    numbers = sum(map(bool, row)) - len(words)
    return len(named) if numbers < len(named) and any(name in needed for name, _ in named) else 0


def tables(sheet: Sheet, first: int, vocabulary: Vocabulary) -> Iterator[Table]:
    """The table whose header is on line `first`, and those below it."""
    cells = sheet.cells
    header = cells.loc[first].tolist()
    starts = [first, *_later_headers(cells.loc[first + 1 :], header, vocabulary)]
    above = by_line(cells.loc[: first - 1])
    for start, following in zip(starts, [*starts[1:], None], strict=True):
        body = cells.loc[start + 1 : following and following - 1]
        row, above = _with_row_above(cells.loc[start].tolist(), above, vocabulary)
        row, body = _with_row_below(row, body, vocabulary)
        trailing = _trailing(body, sum(map(bool, row)), titles_follow=following is not None)
        body = body.iloc[: len(body) - len(trailing)]
        # Between two tables, what a blank line parts from the first belongs to the second.
        last = body.index[-1] if len(body) else start
        attached = {line: row for n, (line, row) in enumerate(trailing.items(), 1) if line == last + n}
        notes = trailing if following is None else attached if len(attached) < following - last - 1 else {}
        yield Table(start, [vocabulary.heading(cell) for cell in row], body, above, notes)
        above = {line: row for line, row in trailing.items() if line not in notes}


def _later_headers(body: pd.DataFrame, header: list[str], vocabulary: Vocabulary) -> list[int]:
    fields = {place: vocabulary.heading(cell).field for place, cell in enumerate(header)}
    anchor = next(place for place, name in fields.items() if name)
    suspects = body[anchor] == header[anchor]
    for place in [place for place, name in fields.items() if name in vocabulary.figures and name != "sector"][:1]:
        if highest_byte(body[place]) >= ord("A"):
            suspects |= body[place].str.contains(r"[A-Za-z]{4}|[A-Za-z]{2}[^ -~]")
    if not suspects.any():
        return []
    least = min(2, header_strength(header, vocabulary))
    return [
        line
        for line, row in by_line(body[suspects].head(_MOST_CANDIDATES)).items()
        if header_strength(row, vocabulary) >= max(least, 1)
    ]


def _qualifies(cell: str, vocabulary: Vocabulary) -> bool:
    """Whether a cell is just a period or a unit. The number 1000 is neither."""
    heading = vocabulary.heading(cell)
    return heading.bare and bool(heading.period or not _NUMBER.fullmatch(cell))


def _with_row_above(
    row: list[str], above: dict[int, list[str]], vocabulary: Vocabulary
) -> tuple[list[str], dict[int, list[str]]]:
    """Joins years that span groups of columns to the header below them."""
    upper = above[max(above)] if above else []
    dated = [bool(vocabulary.heading(cell).period) and _qualifies(cell, vocabulary) for cell in upper]
    fits = [
        is_dated or not cell or (not own and bool(vocabulary.heading(cell).field))
        for cell, own, is_dated in zip(upper, row, dated, strict=False)
    ]
    if not any(dated[1:]) or not all(fits):
        return row, above
    joined, period = [], ""
    for cell, own, is_dated in zip(upper, row, dated, strict=True):
        period = cell if is_dated else period
        joined.append(
            f"{own} {period}" if period and vocabulary.heading(own).field in vocabulary.figures else own or cell
        )
    return joined, {line: cells for line, cells in above.items() if line != max(above)}


def _with_row_below(row: list[str], body: pd.DataFrame, vocabulary: Vocabulary) -> tuple[list[str], pd.DataFrame]:
    """Joins a row of units or years to the header above it."""
    lower = [cell if cell.strip("-–—") else "" for cell in body.iloc[0]] if len(body) else []
    fields = [vocabulary.heading(cell).field for cell in row]
    described = [place for place, name in enumerate(fields) if name and name not in vocabulary.figures]
    if not lower or any(lower[place] for place in described):
        return row, body
    if not all(_qualifies(cell, vocabulary) and (described or not cell.isdigit()) for cell in lower if cell):
        return row, body
    joined, spanning = [], ""
    for own, cell in zip(row, lower, strict=True):
        spanning = own or spanning
        joined.append(f"{spanning} {cell}" if cell else own)
    return joined, body.iloc[1:]


def _trailing(body: pd.DataFrame, width: int, *, titles_follow: bool) -> dict[int, list[str]]:
    """The lines at a table's end that are no rows of it."""
    rows = by_line(body.tail(20))
    lines = list(rows)
    lone = len(lines)
    while lone and sum(map(bool, rows[lines[lone - 1]])) == 1:
        lone -= 1
    for place in range(lone, len(lines)):
        text = "".join(rows[lines[place]])
        apart = place > 0 and lines[place] > lines[place - 1] + 1 and " " in text
        if is_note(text) or (width > 1 and (titles_follow or (apart and place == lone and _is_close(lines[:place])))):
            return {line: rows[line] for line in lines[place:]}
    return {}


def _is_close(lines: list[int]) -> bool:
    """A blank line means nothing in a file that has one after every row."""
    return len(lines) < 2 or lines[-1] == lines[-2] + 1
