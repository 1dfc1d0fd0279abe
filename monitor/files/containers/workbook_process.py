"""Run as a process of its own: takes a workbook on standard input, and writes its sheets as lines of JSON.

The library that reads workbooks fills in every cell up to the last one, and ends the process if that memory is refused.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import datetime, time

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

TOO_LARGE, LOCKED = 3, 4


def _text(value: object) -> str:
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        return repr(value) if "e" in repr(value) else f"{value!r}e0"
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(value)


def _write_sheets(most_cells: int) -> int:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        most_cells -= sheet.height * sheet.width
        if most_cells < 0:
            return TOO_LARGE
        top, left = sheet.start or (0, 0)
        rows = [
            (line, [""] * left + [_text(value) for value in row])
            for line, row in enumerate(sheet.to_python(), top + 1)
            if row.count("") < len(row)
        ]
        most_cells -= left * len(rows)
        print(json.dumps({"name": about.name, "hidden": about.visible != SheetVisibleEnum.Visible, "rows": rows}))
    return TOO_LARGE if most_cells < 0 else 0


def _main(most_cells: int, memory: int) -> int:
    # Not every system has these limits, and a lower one may be set already.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        return _write_sheets(most_cells)
    except MemoryError:
        return TOO_LARGE
    except PasswordError:
        return LOCKED


if __name__ == "__main__":
    sys.exit(_main(*map(int, sys.argv[1:])))
