"""Reads a file of quartiles, which has a row for each sector and ratio."""

import math
from collections.abc import Collection
from typing import Any

import pandas as pd

from monitor.errors import MonitorError, nearest
from monitor.files.containers.detect import read_sheets
from monitor.files.options import ReadOptions
from monitor.files.reading import UnreadableFile
from monitor.files.sheet import Sheet
from monitor.files.tables.header_rows import SEARCHED_ROWS
from monitor.files.values.numbers import parse_numbers
from monitor.scoring.quartiles import ALL_SECTORS, PEER_FUNCTIONS
from monitor.statements.companies import SECTIONS
from monitor.text import counted

COLUMNS = ("sector", "ratio", *PEER_FUNCTIONS)


def read_quartiles(origin: str, content: bytes, ratios: Collection[str]) -> list[dict[str, Any]]:
    """Returns the file's rows. One bad row refuses the file, because half a table would grade companies unevenly."""
    sheet = read_sheets(origin, content, ReadOptions())[0]
    header_line, header = _find_header(sheet)
    table = sheet.cells.loc[header_line + 1 :].set_axis(header, axis=1)[list(COLUMNS)]
    numbers = _parse_quartiles(table[list(PEER_FUNCTIONS)])
    rows: dict[tuple[str, str], dict[str, Any]] = {}
    problems = []
    widths = sheet.widths
    for line, cells in table.to_dict("index").items():
        try:
            if widths is not None and widths[line] != widths[header_line]:
                raise MonitorError(f"the row has {counted(widths[line], 'cell')} and the header {widths[header_line]}.")
            row = _checked_row(cells, numbers[line], ratios)
            if rows.setdefault((row["sector"], row["ratio"]), row) != row:
                raise MonitorError("an earlier row has other quartiles for this sector and ratio. Keep one.")
        except MonitorError as error:
            problems.append(sheet.problem(line, "", str(error)))
    if problems or not rows:
        raise UnreadableFile("\n".join(map(str, sorted(problems))) or f"{origin}: the file has no rows.")
    return list(rows.values())


def _find_header(sheet: Sheet) -> tuple[int, list[str]]:
    for line, titles in sheet.rows(SEARCHED_ROWS).items():
        header = [title.lower().replace(" ", "_") for title in titles]
        if all(header.count(name) == 1 for name in COLUMNS):
            return line, header
    raise UnreadableFile(f"{sheet.origin}: the header must name each of these columns once: {', '.join(COLUMNS)}.")


def _parse_quartiles(cells: pd.DataFrame) -> dict[int, dict[str, float]]:
    """Returns numbers by line and column. No ratio has thousands, so a comma without any dots is the decimal mark."""
    text = "".join(cells.to_numpy().ravel())
    mark = "," if "," in text and "." not in text else "."
    other_mark = "." if mark == "," else ","
    values = {
        name: parse_numbers(column, mark).values.mask(column.str.contains(other_mark, regex=False))
        for name, column in cells.items()
    }
    return pd.DataFrame(values).to_dict("index")


def _checked_row(cells: dict[str, str], quartiles: dict[str, float], ratios: Collection[str]) -> dict[str, Any]:
    sector = ALL_SECTORS if cells["sector"].lower() == ALL_SECTORS else cells["sector"].upper()
    if sector not in (*SECTIONS, ALL_SECTORS):
        raise MonitorError(f"'{cells['sector']}' is no sector. Write a NACE section from A to U, or '{ALL_SECTORS}'.")
    if cells["ratio"] not in ratios:
        raise MonitorError(f"there is no ratio '{cells['ratio']}'. {nearest(cells['ratio'], ratios)}")
    for name, value in quartiles.items():
        if not math.isfinite(value):
            raise MonitorError(f"{name}: '{cells[name]}' is not a number. Write it with a point, and 5% as 0.05.")
    if list(quartiles.values()) != sorted(quartiles.values()):
        raise MonitorError("the quartiles must rise from the lower to the upper.")
    return {"sector": sector, "ratio": cells["ratio"], **quartiles, "peers": None}
