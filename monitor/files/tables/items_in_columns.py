"""Reads tables with a column for each field: plain files, watchlists, and exports with columns for each year."""

import pandas as pd

from monitor.files.sheet import Sheet
from monitor.files.tables.header_rows import RawTable, raw_tables
from monitor.files.tables.table import PERIOD_FIELDS, Column, Layout, Table, best_columns
from monitor.files.tables.titles import Titles, read_titles
from monitor.files.tables.totals import is_total
from monitor.files.tables.vocabulary import OWN_NAME, Vocabulary
from monitor.files.values.periods import Period
from monitor.text import counted


def add_tables(sheet: Sheet, header_line: int, vocabulary: Vocabulary, layout: Layout) -> None:
    """Adds the table with this header, and those below it, to the layout. Each period's columns become one `Table`."""
    titles = Titles()
    for raw in raw_tables(sheet, header_line, vocabulary):
        stray_units = [heading.text for heading in raw.headings if heading.is_qualifier and not heading.period]
        title_rows = raw.titles | raw.notes | {raw.line: stray_units}
        titles = read_titles(sheet, title_rows, vocabulary).after(titles)
        layout.understood += [(sheet.place(line), "a title") for line in raw.titles]
        layout.remarks += [
            f"{sheet.origin}, {sheet.place(line)}: '{''.join(row)[:40]}' was taken as a note, not as a row."
            for line, row in raw.notes.items()
        ]
        body = _complete_rows(sheet, raw, layout)
        for period, columns in _columns_by_period(sheet, raw, body, vocabulary, layout).items():
            table = Table(sheet, body.index.to_numpy(), columns, titles)
            if period:
                back = f"{period.years_back} years back" if period.years_back else "the last year"
                table.period_label = f"the columns of {period.date or period.year or back}"
            table.set_period(period, raw.line)
            layout.tables.append(table)


def _complete_rows(sheet: Sheet, raw: RawTable, layout: Layout) -> pd.DataFrame:
    """Drops the lines with too few or too many cells, because their values could be under the wrong header."""
    body = raw.body
    if sheet.widths is None or body.empty:
        return body
    widths = sheet.widths.loc[body.index]
    header_width = sheet.widths[raw.line]
    if (widths == header_width).all():
        return body
    named_width = max(position for position, heading in enumerate(raw.headings) if heading.text) + 1
    usual_width = widths.mode().iloc[0]
    # Some programs end each row, or just the header, with a delimiter.
    padded = (widths == usual_width) & (usual_width >= named_width) & (body.iloc[:, named_width:] == "").all(axis=1)
    odd_widths = widths[(widths != header_width) & ~padded]
    is_comment = body.loc[odd_widths.index, 0].str.startswith("#") & (odd_widths < header_width)
    for line, width in odd_widths[~is_comment].items():
        too_short = width < header_width
        if too_short and is_total(body.loc[line].iloc[0]):
            continue
        advice = "Give every row all its cells, even empty ones" if too_short else "Quote cells that hold the delimiter"
        message = f"the row has {counted(width, 'cell')} and the header {header_width}. {advice}."
        layout.problems.append(sheet.problem(line, "", message))
        layout.cut_off |= sheet.unfinished and line == sheet.cells.index[-1]
    return body.drop(odd_widths.index) if len(odd_widths) else body


def _columns_by_period(
    sheet: Sheet, raw: RawTable, body: pd.DataFrame, vocabulary: Vocabulary, layout: Layout
) -> dict[Period | None, dict[str, Column]]:
    """Groups the columns by the period in their headers. The key None is for headers that state no period."""
    undated = [heading for heading in raw.headings if heading.field and not heading.period]
    has_figures = any(heading.field in vocabulary.figures for heading in undated)
    # A plain file has its own period column, so a column like 'sales_2020' in it is a side calculation.
    is_plain_file = has_figures and any(
        heading.field in PERIOD_FIELDS and heading.rank == OWN_NAME for heading in undated
    )
    groups: dict[Period | None, list[Column]] = {None: []}
    ignored = {}
    for position, heading in enumerate(raw.headings):
        period = None if vocabulary.is_company_list else heading.period
        if heading.field and not (is_plain_file and period):
            groups.setdefault(period, []).append(Column(heading, body[position], f"column '{heading.title}'"))
        elif (heading.text and not heading.is_qualifier) or (body[position] != "").any():
            ignored[position] = heading.title or f"unnamed column {position + 1}"
    best = {}
    for period, candidates in groups.items():
        best[period], losers = best_columns(sheet, candidates)
        ignored |= {raw.headings.index(column.heading): column.heading.title for column in losers}
    layout.ignored += [title for _, title in sorted(ignored.items())]

    shared = best[None]
    latest = best.get(Period(years_back=0), {})
    by_period: dict[Period | None, dict[str, Column]] = {}
    if has_figures or vocabulary.is_company_list:
        by_period[None] = shared
    for period, columns in best.items():
        if period and columns.keys() & vocabulary.figures:
            by_period[period] = _inherited_columns(period, shared, latest, vocabulary) | columns
    return by_period


def _inherited_columns(
    period: Period, shared: dict[str, Column], latest: dict[str, Column], vocabulary: Vocabulary
) -> dict[str, Column]:
    """Returns those columns without a period in their header that also apply to `period`, such as the company's id."""
    period_specific = {*vocabulary.figures, *PERIOD_FIELDS, "months", "quarter"}.difference(vocabulary.extras)
    columns = {name: column for name, column in shared.items() if name not in period_specific}
    if period.years_back is None:
        return columns
    return columns | {name: column for name, column in (shared | latest).items() if name in PERIOD_FIELDS}
