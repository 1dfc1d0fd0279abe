"""Reads XLSX, XLS and ODS workbooks."""

import re
import subprocess
import sys

import orjson

from monitor.files.containers import workbook_process
from monitor.files.containers.archives import ZIP, member_chunks, open_zip
from monitor.files.limits import MAX_TYPED_CELLS, WORKBOOK_MEMORY, WORKBOOK_SECONDS
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet, cells_of_rows
from monitor.text import counted

XLS = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
# A formula that failed, or that was saved without its result.
_NO_VALUE = re.compile(rb' t="e"|</f>(?:<v ?/>|<v></v>)?</c>')


def read_workbook(origin: str, content: bytes) -> list[tuple[Sheet, bool]]:
    """Returns each sheet, and whether it is hidden."""
    remarks = _check_zip(origin, content) if content.startswith(ZIP) else []
    sheets = []
    for line in _convert_to_json(origin, content).splitlines():
        tab = orjson.loads(line)
        sheet = Sheet(origin, cells_of_rows(tab["rows"]), tab["name"], "a workbook", remarks=remarks)
        sheets.append((sheet, tab["hidden"]))
    return sheets


def _check_zip(origin: str, content: bytes) -> list[str]:
    """Checks that no part is larger than it claims. Returns a remark if some formulas will read as empty."""
    with open_zip(origin, content) as archive:
        if "word/document.xml" in archive.namelist():
            raise UnreadableFile(f"{origin}: this is a Word document. Copy its table into a spreadsheet.")
        chunks = (chunk for part in archive.infolist() for chunk in member_chunks(archive, part))
        formulas = sum(len(_NO_VALUE.findall(chunk)) for chunk in chunks)
    if not formulas:
        return []
    return [
        f"{origin}: read as empty: {counted(formulas, 'formula')} with an error or no saved result. "
        "Open the workbook, mend any errors, and save it."
    ]


def _convert_to_json(origin: str, content: bytes) -> bytes:
    # -P keeps this package's modules from hiding the standard ones.
    command = [sys.executable, "-P", workbook_process.__file__, str(MAX_TYPED_CELLS), str(WORKBOOK_MEMORY)]
    too_large = UnreadableFile(
        f"{origin}: the workbook is over the limit of {MAX_TYPED_CELLS:,} cells, counting empty ones up to the last "
        "that is filled. Delete stray cells far below or beside the table, or save it as CSV."
    )
    try:
        process = subprocess.run(command, input=content, capture_output=True, timeout=WORKBOOK_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise too_large from None
    if process.returncode == workbook_process.TOO_LARGE or re.search(
        b"memory allocation|limit exceeded", process.stderr
    ):
        raise too_large
    if process.returncode == 0:
        return process.stdout
    if process.returncode == workbook_process.LOCKED or "EncryptedPackage".encode("utf-16-le") in content:
        raise UnreadableFile(f"{origin}: the workbook has a password. Save a copy without one.")
    if content.startswith(XLS):
        # An XLS file has no mark at its end, so one that looks damaged may still be being copied.
        raise CutOffFile(f"{origin}: the file is damaged, cut off or no workbook. Copy it again, or save it as XLSX.")
    # The library raises the same error for all three causes.
    raise UnreadableFile(
        f"{origin}: the file is damaged, no workbook, or over the limit of {MAX_TYPED_CELLS:,} cells. "
        "Open it, and save it as CSV."
    )
