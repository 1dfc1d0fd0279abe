"""XLSX, XLS and ODS files."""

import re
import subprocess
import sys

import orjson

from monitor.files.containers import workbook_process
from monitor.files.containers.archives import ZIP, chunks, opened_zip
from monitor.files.limits import MOST_TYPED_CELLS, WORKBOOK_MEMORY, WORKBOOK_SECONDS
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet, cells_of_rows
from monitor.text import counted

XLS = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
# A formula that failed, or that was saved without its result.
_NO_VALUE = re.compile(rb' t="e"|</f>(?:<v ?/>|<v></v>)?</c>')


def read_workbook(origin: str, content: bytes) -> list[tuple[Sheet, bool]]:
    """Each sheet, and whether it is hidden."""
    remarks = _survey(origin, content) if content.startswith(ZIP) else []
    sheets = []
    for line in _converted(origin, content).splitlines():
        found = orjson.loads(line)
        sheet = Sheet(origin, cells_of_rows(found["rows"]), found["name"], "a workbook", remarks=remarks)
        sheets.append((sheet, found["hidden"]))
    return sheets


def _survey(origin: str, content: bytes) -> list[str]:
    """Proves that each part is no larger than it claims, and counts the formulas that will read as empty."""
    with opened_zip(origin, content) as archive:
        if "word/document.xml" in archive.namelist():
            raise UnreadableFile(f"{origin}: this is a Word document. Copy its table into a spreadsheet.")
        blind = sum(len(_NO_VALUE.findall(chunk)) for part in archive.infolist() for chunk in chunks(archive, part))
    if not blind:
        return []
    return [
        f"{origin}: read as empty: {counted(blind, 'formula')} with an error or no saved result. "
        "Open the workbook, mend any errors, and save it."
    ]


def _converted(origin: str, content: bytes) -> bytes:
    # -P keeps this package's modules from hiding the standard ones.
    command = [sys.executable, "-P", workbook_process.__file__, str(MOST_TYPED_CELLS), str(WORKBOOK_MEMORY)]
    too_large = UnreadableFile(
        f"{origin}: the workbook is over the limit of {MOST_TYPED_CELLS:,} cells, counting empty ones up to the last "
        "that is filled. Delete stray cells far below or beside the table, or save it as CSV."
    )
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=WORKBOOK_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise too_large from None
    if done.returncode == workbook_process.TOO_LARGE or re.search(b"memory allocation|limit exceeded", done.stderr):
        raise too_large
    if done.returncode == workbook_process.LOCKED or (
        done.returncode and "EncryptedPackage".encode("utf-16-le") in content
    ):
        raise UnreadableFile(f"{origin}: the workbook has a password. Save a copy without one.")
    if done.returncode and content.startswith(XLS):
        # An XLS file has no mark at its end, so a damaged one may yet be growing.
        raise CutOffFile(f"{origin}: the file is damaged, cut off or no workbook. Copy it again, or save it as XLSX.")
    if done.returncode:
        # The library gives one answer for all three.
        raise UnreadableFile(
            f"{origin}: the file is damaged, no workbook, or over the limit of {MOST_TYPED_CELLS:,} cells. "
            "Open it, and save it as CSV."
        )
    return done.stdout
