"""Tables whose fields are columns: the plain file, a watchlist, and vendors' exports with columns for each year."""

import pandas as pd

from monitor.files.sheet import Sheet
from monitor.files.tables.header_rows import Table, tables
from monitor.files.tables.panel import PERIOD_FIELDS, Column, Layout, Panel, best_columns
from monitor.files.tables.titles import Titles, read_titles
from monitor.files.tables.totals import is_total
from monitor.files.tables.vocabulary import OWN_NAME, Vocabulary
from monitor.files.values.periods import Period
from monitor.text import counted


def lay_out_along(sheet: Sheet, first: int, vocabulary: Vocabulary, layout: Layout) -> None:
    titles = Titles()
    for table in tables(sheet, first, vocabulary):
        stray_units = [heading.text for heading in table.headings if heading.bare and not heading.period]
        around = table.titles | table.notes | {table.line: stray_units}
        titles = read_titles(sheet, around, vocabulary).after(titles)
        layout.understood += [(sheet.place(line), "a title") for line in table.titles]
        layout.remarks += [
            f"{sheet.origin}, {sheet.place(line)}: '{''.join(row)[:40]}' was taken as a note, not as a row."
            for line, row in table.notes.items()
        ]
        body = _whole_rows(sheet, table, layout)
        for period, columns in _by_period(sheet, table, body, vocabulary, layout).items():
            panel = Panel(sheet, body.index.to_numpy(), columns, titles)
            if period:
                back = f"{period.years_back} years back" if period.years_back else "the last year"
                panel.part = f"the columns of {period.date or period.year or back}"
            panel.set_period(period, table.line)
            layout.panels.append(panel)


def _whole_rows(sheet: Sheet, table: Table, layout: Layout) -> pd.DataFrame:
    """The body less the lines with too few or too many cells, whose values could stand under the wrong header."""
    body = table.body
    if sheet.widths is None or body.empty:
        return body
    widths, own = sheet.widths.loc[body.index], sheet.widths[table.line]
    if (widths == own).all():
        return body
    named = max(place for place, heading in enumerate(table.headings) if heading.text) + 1
    usual = widths.mode().iloc[0]
    # Some programs end each row, or just the header, with a delimiter.
    padded = (widths == usual) & (usual >= named) & (body.iloc[:, named:] == "").all(axis=1)
    odd = widths[(widths != own) & ~padded]
    comments = body.loc[odd.index, 0].str.startswith("#") & (odd < own)
    for line, width in odd[~comments].items():
        cure = "Quote cells that hold the delimiter" if width > own else "Give every row all its cells, even empty ones"
        if width < own and is_total(body.loc[line].iloc[0]):
            continue
        layout.problems.append(
            sheet.problem(line, "", f"the row has {counted(width, 'cell')} and the header {own}. {cure}.")
        )
        layout.cut_off |= sheet.unfinished and line == sheet.cells.index[-1]
    return body.drop(odd.index) if len(odd) else body


def _by_period(
    sheet: Sheet, table: Table, body: pd.DataFrame, vocabulary: Vocabulary, layout: Layout
) -> dict[Period | None, dict[str, Column]]:
    undated = [heading for heading in table.headings if heading.field and not heading.period]
    has_figures = any(heading.field in vocabulary.figures for heading in undated)
    # Beside the plain file's own columns, one like 'sales_2020' is somebody's working.
    plain = has_figures and any(heading.field in PERIOD_FIELDS and heading.rank == OWN_NAME for heading in undated)
    groups: dict[Period | None, list[Column]] = {None: []}
    ignored = {}
    for place, heading in enumerate(table.headings):
        period = None if vocabulary.of_companies else heading.period
        if heading.field and not (plain and period):
            groups.setdefault(period, []).append(Column(heading, body[place], f"column '{heading.title}'"))
        elif (heading.text and not heading.bare) or (body[place] != "").any():
            ignored[place] = heading.title or f"unnamed column {place + 1}"
    chosen = {}
    for period, candidates in groups.items():
        chosen[period], lost = best_columns(sheet, candidates)
        ignored |= {table.headings.index(column.heading): column.heading.title for column in lost}
    layout.ignored += [title for _, title in sorted(ignored.items())]

    shared = chosen[None]
    latest = chosen.get(Period(years_back=0), {})
    found: dict[Period | None, dict[str, Column]] = {None: shared} if has_figures or vocabulary.of_companies else {}
    for period, own in chosen.items():
        if period and own.keys() & vocabulary.figures:
            found[period] = _inherited(period, shared, latest, vocabulary) | own
    return found


def _inherited(
    period: Period, shared: dict[str, Column], latest: dict[str, Column], vocabulary: Vocabulary
) -> dict[str, Column]:
    """The columns without a period of their own that hold for this one too."""
    timely = (*PERIOD_FIELDS, "months", "quarter")
    kept = {n: c for n, c in shared.items() if n in vocabulary.kept or n not in (*vocabulary.figures, *timely)}
    if period.years_back is None:
        return kept
    return kept | {name: column for name, column in (shared | latest).items() if name in PERIOD_FIELDS}
