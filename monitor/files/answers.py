"""A file of analysts' answers: one row per company and day, and a column per question."""

from collections.abc import Collection
from datetime import date

import pandas as pd

from monitor.files.containers.detect import read_sheets, with_container
from monitor.files.options import ReadOptions
from monitor.files.reading import Reading, UnreadableFile
from monitor.files.tables.cells import Cells, Conventions
from monitor.files.tables.find import lay_out
from monitor.files.tables.ids import name_the_company, stored_ids, typed_ids
from monitor.files.tables.vocabulary import IDENTITIES, Vocabulary
from monitor.files.text_columns import each
from monitor.files.values.dates import date_order, parse_date

_DAY = "answered_on"
_WORDS = dict.fromkeys(("yes", "y", "true", "1", "ano", "áno", "tak"), 1.0)
_WORDS |= dict.fromkeys(("no", "n", "false", "0", "ne", "nie"), 0.0)


def read_answers(
    origin: str, content: bytes, questions: Collection[str], today: date, options: ReadOptions | None = None
) -> Reading:
    """Rows of `company_id`, `answered_on`, and 1, 0 or nothing under each question that the file has."""
    options = options or ReadOptions()
    sheets = read_sheets(origin, content, options)
    layout = lay_out(sheets, Vocabulary([*IDENTITIES, "country"], [], options.columns, [_DAY, *questions]), options)
    if not all(panel.has([_DAY]) and panel.has(questions) for panel in layout.panels):
        raise UnreadableFile(
            f"{origin}: it needs the column answered_on, and one for each question answered. "
            "'monitor answers questions' lists them."
        )
    order, _ = date_order([(panel.sheet, panel.columns[_DAY].cells) for panel in layout.panels], options)
    conventions = Conventions(options, ".", order, "")
    rows = pd.concat(_rows(Cells(panel, conventions, layout), questions, today) for panel in layout.panels)
    rows = rows.drop_duplicates(rows.columns.difference(["line", "place"]), ignore_index=True)
    reading = with_container(layout.reading(origin, rows), sheets)
    asked = [name for name in questions if name in rows]
    reading = reading.without(rows[asked].isna().all(axis=1), "", "the row holds no answers.")
    twice = reading.rows.duplicated(["company_id", _DAY], keep=False)
    return reading.without(twice, "company_id", "the company has another, different row for that day. Keep one.")


def _rows(cells: Cells, questions: Collection[str], today: date) -> pd.DataFrame:
    name_the_company(cells)
    ids = stored_ids(cells, typed_ids(cells), cells.countries(), cells.currencies("currency"))
    days = each(cells.text(_DAY), lambda text: parse_date(text, cells.conventions.date_order), "datetime64[s]")
    cells.refuse(_DAY, days.isna(), "is not a date. Write it like 2024-12-31")
    cells.refuse(_DAY, days > pd.Timestamp(today), "is in the future")
    rows = pd.DataFrame({"company_id": ids, _DAY: days})
    for name in (name for name in questions if name in cells):
        rows[name] = cells.text(name).str.lower().map(_WORDS).astype("float64")
        cells.refuse(name, cells.text(name).notna() & rows[name].isna(), "is neither yes nor no")
    return cells.good_rows(rows)
