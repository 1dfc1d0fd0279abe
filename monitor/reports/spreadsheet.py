"""Writes tables as a workbook or as CSV, keeping numbers as numbers, dates as dates and text as text."""

import csv
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
import xlsxwriter

from monitor.errors import InvalidInput, MonitorError
from monitor.statements.frame import plain_values
from monitor.text import spreadsheet_text

# A table comes in parts, one at least, which all have the same columns.
Table = Iterable[pd.DataFrame]

SHEET_ROWS = 1_048_576
# Excel's days count from here, but only from March 1900 on, as it takes that year for a leap year.
_DAY_ZERO, _FIRST_DAY = pd.Timestamp("1899-12-30"), 61
_WIDTHS = {"company_id": 16, "name": 34, "rule": 20, "summary": 60, "action": 60, "reason": 40, "override_reason": 40}
_NUMBER_FORMATS = {"percent": "0.00%", "amount": "#,##0", "number": "0.00"}
_FILLS = {"safe": "#dcf3e4", "grey": "#fdf0c8", "distress": "#fbdcd9"}


def write_csv(path: Path, table: Table) -> int:
    """Returns the number of rows. The byte-order mark tells Excel that the text is UTF-8."""
    count = 0
    with _replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        for i, part in enumerate(table):
            if not i:
                writer.writerow(map(spreadsheet_text, part.columns))
            writer.writerows(zip(*(_csv_cells(column) for _, column in part.items()), strict=True))
            count += len(part)
    return count


def write_workbook(
    path: Path, tables: Mapping[str, Table], styles: Mapping[str, str], sheet_rows: int = SHEET_ROWS
) -> dict[str, int]:
    """Returns each table's number of rows. `styles` says which columns are a "percent", an "amount" or a "number"."""
    with _replacing(path) as draft:
        options = {"constant_memory": True, "tmpdir": str(draft.parent), "use_zip64": True}
        try:
            with xlsxwriter.Workbook(draft, options) as book:
                return {name: _write_table(book, name, table, styles, sheet_rows) for name, table in tables.items()}
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """Yields the path of a draft, which replaces `path` only if all of it was written."""
    if path.is_dir():
        raise InvalidInput(f"{path} is a folder. Name a file.", field="path")
    path.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".monitor-", dir=path.parent) as folder:
        draft = Path(folder, path.name)
        yield draft
        try:
            draft.replace(path)
        except PermissionError:
            raise MonitorError(f"{path} cannot be replaced. Close it if it is open, or name another file.") from None


def _has_time_of_day(column: pd.Series) -> bool:
    return str(column.name).endswith("_at")


def _csv_cells(column: pd.Series) -> list[Any]:
    if column.dtype.kind == "M" and _has_time_of_day(column):
        return plain_values(column.dt.strftime("%Y-%m-%d %H:%M:%S"))
    cells = plain_values(column)
    return cells if column.dtype.kind in "Mfib" else [cell and spreadsheet_text(cell) for cell in cells]


def _write_table(book: Any, name: str, table: Table, styles: Mapping[str, str], sheet_rows: int) -> int:
    """Writes a table and counts its rows. One that is too long for a sheet goes on in "name 2", "name 3" and so on."""
    sheets: list[Any] = []
    count = 0
    room = sheet_rows - 1  # The first row holds the headings.
    for part in table:
        start = 0
        while start < len(part) or not sheets:
            if count == room * len(sheets):
                sheets.append(_add_sheet(book, f"{name} {len(sheets) + 1}" if sheets else name, part, styles))
            used = count - room * (len(sheets) - 1)
            rows = part.iloc[start : start + room - used]
            _write_rows(sheets[-1], used + 1, rows)
            sheets[-1].autofilter(0, 0, used + len(rows), part.shape[1] - 1)
            start += len(rows)
            count += len(rows)
    return count


def _add_sheet(book: Any, name: str, part: pd.DataFrame, styles: Mapping[str, str]) -> Any:
    sheet = book.add_worksheet(name)
    heading = book.add_format({"bold": True, "bg_color": "#eaecf0", "bottom": 1})
    fills = {zone: book.add_format({"bg_color": colour}) for zone, colour in _FILLS.items()}
    for i, (title, column) in enumerate(part.items()):
        number_format = _NUMBER_FORMATS.get(styles.get(title, ""), "General")
        if column.dtype.kind == "M":
            number_format = "yyyy-mm-dd hh:mm" if _has_time_of_day(column) else "yyyy-mm-dd"
        elif column.dtype.kind == "O":
            number_format = "@"  # or editing a cell would turn it into a formula, and drop an id's leading zeros
        width = max(_WIDTHS.get(title, 0), len(title) + 4, len(number_format) + 1, 17 * (number_format == "#,##0"))
        sheet.set_column(i, i, width, book.add_format({"num_format": number_format}))
        sheet.write_string(0, i, title, heading)
        if title.endswith("zone"):
            for zone, fill in fills.items():
                rule = {"type": "cell", "criteria": "==", "value": f'"{zone}"', "format": fill}
                sheet.conditional_format(1, i, SHEET_ROWS - 1, i, rule)
    sheet.freeze_panes(1, 1)
    return sheet


def _write_rows(sheet: Any, first: int, rows: pd.DataFrame) -> None:
    writers, columns = zip(*(_writer_and_cells(sheet, column) for _, column in rows.items()), strict=True)
    for row, cells in enumerate(zip(*columns, strict=True), first):
        for i, cell in enumerate(cells):
            if cell is not None:
                writers[i](row, i, cell)


def _writer_and_cells(sheet: Any, column: pd.Series) -> tuple[Callable[..., Any], list[Any]]:
    """Returns the method that writes a column, and its cells. The plain `write` would take "=1+1" for a formula."""
    kind = column.dtype.kind
    if kind == "M":
        days = (column - _DAY_ZERO) / np.timedelta64(1, "D")
        if (days < _FIRST_DAY).any():
            early = zip(plain_values(days), plain_values(column), strict=True)
            return sheet.write, [text if day is not None and day < _FIRST_DAY else day for day, text in early]
        return sheet.write_number, plain_values(days)
    if kind == "O":
        return lambda row, i, text: _write_text(sheet, row, i, text), plain_values(column)
    return sheet.write_boolean if kind == "b" else sheet.write_number, plain_values(column)


def _write_text(sheet: Any, row: int, column: int, text: str) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would pass this on as markup of its own. In pieces, it is escaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    elif text:
        sheet.write_string(row, column, text)
