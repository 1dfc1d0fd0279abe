"""The one way in for a file of statements."""

from collections.abc import Collection
from pathlib import Path

import pandas as pd
import pyarrow as pa

from monitor.files.containers.archives import unpacked
from monitor.files.containers.detect import read_sheets, with_container
from monitor.files.documents import read_document
from monitor.files.forms import read_forms
from monitor.files.limits import check_size
from monitor.files.options import ReadOptions
from monitor.files.reading import Reading, UnreadableFile
from monitor.files.sheet import Sheet
from monitor.files.tables.cells import Cells, decide_conventions
from monitor.files.tables.find import lay_out
from monitor.files.tables.statement_rows import statement_rows
from monitor.files.tables.vocabulary import Vocabulary
from monitor.statements.frame import statement_frame
from monitor.statements.versions import FIGURES, PERIOD

_SHORT_OF_A_YEAR = pd.Timedelta(days=340)
_NO_OPTIONS = ReadOptions()


def read_statements(
    origin: str, content: bytes, options: ReadOptions | None = None, keep: Collection[str] = ()
) -> Reading:
    """`origin` is what messages call the file. Those columns in `keep` that it has come along under their names."""
    content, options = unpacked(origin, content), options or _NO_OPTIONS
    if document := read_document(origin, content, options):
        return document
    sheets = read_sheets(origin, content, options)
    del content
    reading = with_container(read_forms(origin, sheets, options) or _read_tables(origin, sheets, options, keep), sheets)
    del sheets
    # Arrow would keep the memory of the file's text for itself.
    pa.default_memory_pool().release_unused()
    return reading


def _read_tables(origin: str, sheets: list[Sheet], options: ReadOptions, keep: Collection[str]) -> Reading:
    vocabulary = Vocabulary.of_statements(options.columns, keep)
    layout = lay_out(sheets, vocabulary, options)
    conventions = decide_conventions(layout, vocabulary, options)
    parts = [statement_rows(Cells(panel, conventions, layout), vocabulary.kept) for panel in layout.panels]
    if len(parts) == 1 and not layout.panels[0].turned:
        return layout.reading(origin, statement_frame(parts[0]))
    # Two lines of one table for one period contradict each other; two tables may complete each other.
    tables = [
        rows.assign(table=None if panel.turned else number)
        for number, (panel, rows) in enumerate(zip(layout.panels, parts, strict=True))
    ]
    rows = _completed(statement_frame(pd.concat(tables))).drop(columns="table")
    yearly = rows[rows["months"].isna() & ~rows["year_only"]].sort_values(PERIOD)
    if len(close := yearly[yearly.groupby("company_id")["period_end"].diff() < _SHORT_OF_A_YEAR]):
        layout.remarks.append(
            f"{origin}: the period ending {close['period_end'].iloc[0]:%Y-%m-%d} follows another within a year, but is "
            "read as 12 months long. If it is shorter, add a row or column 'months'."
        )
    return layout.reading(origin, rows)


def _completed(rows: pd.DataFrame) -> pd.DataFrame:
    """Joins the parts of a statement, such as a balance sheet and an income statement, unless they disagree."""
    parts = rows[rows.duplicated(PERIOD, keep=False) & rows["period_end"].notna()]
    if len(parts):
        periods = parts.groupby(PERIOD)
        agree = (periods[FIGURES].transform("nunique") <= 1).all(axis=1)
        parts = parts[agree & (periods["table"].transform("nunique") == periods["table"].transform("count"))]
        joined = parts.groupby(PERIOD, as_index=False, sort=False).first().set_axis(parts.drop_duplicates(PERIOD).index)
        rows = pd.concat([rows.drop(parts.index), joined]).sort_index()
    return rows.reset_index(drop=True)


def file_content(path: Path) -> bytes:
    try:
        check_size(str(path), path.stat().st_size)
        with path.open("rb") as file:
            if path.is_file():
                return file.read()
            # A pipe has no size, and may have no end.
            content = bytearray()
            while chunk := file.read(2**20):
                content += chunk
                check_size(str(path), len(content))
            return bytes(content)
    except OSError as error:
        raise UnreadableFile(f"{path}: {error.strerror}.") from None
