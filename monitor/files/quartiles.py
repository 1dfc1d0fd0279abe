"""A file of quartiles: one row per sector and ratio."""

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

COLUMNS = ("sector", "ratio", *PEER_FUNCTIONS)


def read_quartiles(origin: str, content: bytes, ratios: Collection[str]) -> list[dict[str, Any]]:
    """The file's rows. One bad row refuses them all, as half a table would grade companies unevenly."""
    sheet = read_sheets(origin, content, ReadOptions())[0]
    first, header = _header(sheet)
    table = sheet.cells.loc[first + 1 :].set_axis(header, axis=1)[list(COLUMNS)]
    numbers = _numbers(table[list(PEER_FUNCTIONS)])
    found: dict[tuple[str, str], dict[str, Any]] = {}
    problems = []
    for line, cells in table.to_dict("index").items():
        try:
            if sheet.widths is not None and sheet.widths[line] != sheet.widths[first]:
                raise MonitorError(f"the row has {sheet.widths[line]} cells and the header {sheet.widths[first]}.")
            row = _row(cells, numbers[line], ratios)
            if found.setdefault((row["sector"], row["ratio"]), row) != row:
                raise MonitorError("an earlier row has other quartiles for this sector and ratio. Keep one.")
        except MonitorError as error:
            problems.append(sheet.problem(line, "", str(error)))
    if problems or not found:
        raise UnreadableFile("\n".join(map(str, sorted(problems))) or f"{origin}: the file has no rows.")
    return list(found.values())


def _header(sheet: Sheet) -> tuple[int, list[str]]:
    for line, titles in sheet.rows(SEARCHED_ROWS).items():
        header = [title.lower().replace(" ", "_") for title in titles]
        if all(header.count(name) == 1 for name in COLUMNS):
            return line, header
    raise UnreadableFile(f"{sheet.origin}: the header must name each of these columns once: {', '.join(COLUMNS)}.")


def _numbers(cells: pd.DataFrame) -> dict[int, dict[str, float]]:
    """By line and column. No ratio has thousands, so a comma in a file without dots is the decimal mark."""
    text = "".join(cells.to_numpy().ravel())
    mark = "," if "," in text and "." not in text else "."
    stray = "." if mark == "," else ","
    values = {
        name: parse_numbers(column, mark).values.mask(column.str.contains(stray, regex=False))
        for name, column in cells.items()
    }
    numbers: dict[int, dict[str, float]] = pd.DataFrame(values).to_dict("index")
    return numbers


def _row(cells: dict[str, str], quartiles: dict[str, float], ratios: Collection[str]) -> dict[str, Any]:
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
