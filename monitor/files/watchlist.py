"""Reads a watchlist file, which has a row for each company."""

import pandas as pd

from monitor.files.containers.detect import read_sheets, with_file_details
from monitor.files.options import WATCHLIST_FIELDS, ReadOptions, column_remedy, remedy
from monitor.files.reading import Reading, UnreadableFile
from monitor.files.tables.amounts import read_amounts
from monitor.files.tables.cells import Cells, decide_conventions
from monitor.files.tables.find import find_tables
from monitor.files.tables.ids import normalised_ids, raw_ids, resolve_company_column
from monitor.files.tables.totals import find_totals
from monitor.files.tables.vocabulary import Vocabulary
from monitor.files.text_columns import map_distinct
from monitor.statements.companies import tag_text

_AMOUNTS = ["exposure", "credit_limit", "overdue_amount"]


def read_watchlist(origin: str, content: bytes, options: ReadOptions | None = None) -> Reading:
    """Returns rows with only the fields that the file has, so that the other fields keep their stored values."""
    options = options or ReadOptions()
    sheets = read_sheets(origin, content, options)
    vocabulary = Vocabulary.of_watchlists(options.columns)
    layout = find_tables(sheets, vocabulary, options)
    if useful_tables := [table for table in layout.tables if table.has(WATCHLIST_FIELDS)]:
        for table in layout.tables:
            if not table.has(WATCHLIST_FIELDS):
                subject = f"a table on sheet {table.sheet.name}" if table.sheet.name else "a table"
                message = f"{subject} has no exposure, owner or other field of the watchlist, and was passed over."
                layout.remarks.append(f"{origin}: {message}")
        layout.tables = useful_tables
    if layout.ignored and not any(table.has(["exposure"]) for table in layout.tables):
        layout.remarks.append(
            f"{origin}: no column is known to say what each company owes. If one does, "
            f"{column_remedy('HEADER', 'exposure')}."
        )
    conventions = decide_conventions(layout, vocabulary, options)
    parts = [_company_rows(Cells(table, conventions, layout)) for table in layout.tables]
    if any(set(part) != set(parts[0]) for part in parts):
        # A field that one table lacks would be cleared for its companies.
        raise UnreadableFile(
            f"{origin}: its tables have different columns.",
            hint="Give them the same, or read one sheet at a time: "
            f"{remedy('sheet', layout.tables[0].sheet.name or 'NAME')}.",
        )
    rows = pd.concat(parts)
    rows = rows.drop_duplicates(rows.columns.difference(["line", "place"]), ignore_index=True)
    reading = with_file_details(layout.reading(origin, rows), sheets)
    duplicated = rows.duplicated("company_id", keep=False)
    return reading.without(
        duplicated, "company_id", "the company has another, different row. Give one, with its totals."
    )


def _company_rows(cells: Cells) -> pd.DataFrame:
    resolve_company_column(cells)
    currency_field = "exposure_currency" if "exposure_currency" in cells else "currency"
    amounts, currencies = read_amounts(cells, [name for name in _AMOUNTS if name in cells], currency_field)
    countries = cells.countries()
    ids = raw_ids(cells)
    fields = {
        "name": cells.text("name"),
        "nace": cells.nace(),
        "owner": cells.text("owner"),
        **amounts,
        "country": countries,
        "tags": map_distinct(cells.text("tags"), lambda text: tag_text([text]), "str"),
        "days_past_due": cells.whole_numbers("days_past_due", 0, 100_000),
    }
    rows = pd.DataFrame({"company_id": normalised_ids(cells, ids, countries, currencies)})
    rows = rows.assign(**{name: column for name, column in fields.items() if name in cells})
    if currency_field in cells or (amounts and currencies.notna().any()):
        rows["exposure_currency"] = currencies
    other_columns = [cells.raw(name) for name in cells.table.columns]
    return cells.good_rows(rows, find_totals(ids, other_columns, None, list(amounts.values())))
