"""Reads a workbook from standard input, and writes each sheet as a line of JSON. It runs as a separate process.

The workbook library fills in every cell up to the last one, and aborts its process if that memory is refused.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import datetime, time

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

TOO_LARGE, LOCKED = 3, 4  # exit codes


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        return repr(value) if "e" in repr(value) else f"{value!r}e0"
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(value)


def _write_sheets(cell_budget: int) -> int:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for metadata in workbook.sheets_metadata:
        if metadata.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(metadata.name)
        cell_budget -= sheet.height * sheet.width
        if cell_budget < 0:
            return TOO_LARGE
        first_row, first_column = sheet.start or (0, 0)
        rows = [
            (line, [""] * first_column + [_cell_text(value) for value in row])
            for line, row in enumerate(sheet.to_python(), first_row + 1)
            if row.count("") < len(row)
        ]
        cell_budget -= first_column * len(rows)
        hidden = metadata.visible != SheetVisibleEnum.Visible
        print(json.dumps({"name": metadata.name, "hidden": hidden, "rows": rows}))
    return TOO_LARGE if cell_budget < 0 else 0


def _main(cell_budget: int, memory: int) -> int:
    # Not every system has these limits, and a lower one may be set already.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        return _write_sheets(cell_budget)
    except MemoryError:
        return TOO_LARGE
    except PasswordError:
        return LOCKED


if __name__ == "__main__":
    sys.exit(_main(*map(int, sys.argv[1:])))
