"""A watchlist file: one row per company."""

import pandas as pd

from monitor.files.containers.detect import read_sheets, with_container
from monitor.files.options import WATCHED, ReadOptions, column_remedy, remedy
from monitor.files.reading import Reading, UnreadableFile
from monitor.files.tables.amounts import read_amounts
from monitor.files.tables.cells import Cells, decide_conventions
from monitor.files.tables.find import lay_out
from monitor.files.tables.ids import name_the_company, stored_ids, typed_ids
from monitor.files.tables.totals import totals
from monitor.files.tables.vocabulary import Vocabulary
from monitor.files.text_columns import each
from monitor.statements.companies import tag_text

_AMOUNTS = ["exposure", "credit_limit", "overdue_amount"]


def read_watchlist(origin: str, content: bytes, options: ReadOptions | None = None) -> Reading:
    """Rows with just the fields that the file has, so that the others keep their stored values."""
    options = options or ReadOptions()
    sheets, vocabulary = read_sheets(origin, content, options), Vocabulary.of_watchlists(options.columns)
    layout = lay_out(sheets, vocabulary, options)
    if watched := [panel for panel in layout.panels if panel.has(WATCHED)]:
        layout.remarks += [
            f"{origin}: a table {panel.sheet.name and f'on sheet {panel.sheet.name} '}has no exposure, owner or other "
            "field of the watchlist, and was passed over."
            for panel in layout.panels
            if not panel.has(WATCHED)
        ]
        layout.panels = watched
    if layout.ignored and not any(panel.has(["exposure"]) for panel in layout.panels):
        layout.remarks.append(
            f"{origin}: no column is known to say what each company owes. If one does, "
            f"{column_remedy('HEADER', 'exposure')}."
        )
    conventions = decide_conventions(layout, vocabulary, options)
    parts = [_rows(Cells(panel, conventions, layout)) for panel in layout.panels]
    if any(set(part) != set(parts[0]) for part in parts):
        # A field that one table lacks would be cleared for its companies.
        raise UnreadableFile(
            f"{origin}: its tables have different columns. Give them the same, or read one sheet at a time: "
            f"{remedy('sheet', layout.panels[0].sheet.name or 'NAME')}."
        )
    rows = pd.concat(parts)
    rows = rows.drop_duplicates(rows.columns.difference(["line", "place"]), ignore_index=True)
    reading = with_container(layout.reading(origin, rows), sheets)
    twice = rows.duplicated("company_id", keep=False)
    return reading.without(twice, "company_id", "the company has another, different row. Give one, with its totals.")


def _rows(cells: Cells) -> pd.DataFrame:
    name_the_company(cells)
    currency = "exposure_currency" if "exposure_currency" in cells else "currency"
    amounts, currencies = read_amounts(cells, [name for name in _AMOUNTS if name in cells], currency)
    countries, typed = cells.countries(), typed_ids(cells)
    fields = {
        "name": cells.text("name"),
        "nace": cells.nace(),
        "owner": cells.text("owner"),
        **amounts,
        "country": countries,
        "tags": each(cells.text("tags"), lambda text: tag_text([text]), "str"),
        "days_past_due": cells.whole_numbers("days_past_due", 0, 100_000),
    }
    rows = pd.DataFrame({"company_id": stored_ids(cells, typed, countries, currencies)})
    rows = rows.assign(**{name: column for name, column in fields.items() if name in cells})
    if currency in cells or (amounts and currencies.notna().any()):
        rows["exposure_currency"] = currencies
    beside = [cells.raw(name) for name in cells.panel.columns]
    summed = totals(typed, beside, None, list(amounts.values()))
    return cells.good_rows(rows, summed)
