"""Finds the tables on a file's sheets, whatever their shape."""

from monitor.files.options import WATCHED, ReadOptions, column_remedy, remedy
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet
from monitor.files.tables.header_rows import SEARCHED_ROWS, header_strength
from monitor.files.tables.items_in_columns import lay_out_along
from monitor.files.tables.items_in_rows import lay_out_across
from monitor.files.tables.panel import PERIOD_FIELDS, Layout, Panel
from monitor.files.tables.titles import Titles, read_titles
from monitor.files.tables.vocabulary import IDENTITIES, Vocabulary

_MOST_NAMED = 8


def lay_out(sheets: list[Sheet], vocabulary: Vocabulary, options: ReadOptions) -> Layout:
    layout = Layout()
    others = [sheet for sheet in sheets if not _lay_out(sheet, vocabulary, layout)]
    if not layout.panels:
        raise _no_table(sheets[0], vocabulary)
    covers = [read_titles(sheet, sheet.rows(SEARCHED_ROWS), vocabulary) for sheet in others]
    for sheet, cover in zip(others, covers, strict=True):
        layout.remarks.append(f"{sheet.origin}: sheet {sheet.name} has no header that is known, and was passed over.")
        layout.units_elsewhere |= cover.units
    for panel in layout.panels:
        _take_from_titles(panel, layout)
    _leave_out_undated(layout)
    _share_the_company(layout, covers, options)
    return layout


def _lay_out(sheet: Sheet, vocabulary: Vocabulary, layout: Layout) -> bool:
    before, weak = len(layout.panels), None
    for line, row in sheet.rows(SEARCHED_ROWS).items():
        strength = header_strength(row, vocabulary)
        if strength > 1 and not (vocabulary.of_companies and any(cell.endswith(":") for cell in row)):
            lay_out_along(sheet, line, vocabulary, layout)
            return len(layout.panels) > before
        weak = line if strength and weak is None else weak
    if not vocabulary.of_companies and lay_out_across(sheet, vocabulary, layout):
        return True
    if weak is not None and (vocabulary.of_companies or not _lists_items(sheet, vocabulary)):
        lay_out_along(sheet, weak, vocabulary, layout)
    return len(layout.panels) > before


def _lists_items(sheet: Sheet, vocabulary: Vocabulary) -> bool:
    rows = sheet.rows(SEARCHED_ROWS).values()
    return sum(any(vocabulary.heading(cell).field in vocabulary.figures for cell in row[:12]) for row in rows) > 1


def _take_from_titles(panel: Panel, layout: Layout) -> None:
    dated = panel.has(PERIOD_FIELDS)
    panel.take_from_titles(panel.titles)
    for column in (panel.columns[name] for name in PERIOD_FIELDS if name in panel.columns and not dated):
        layout.remarks.append(f"{panel.sheet.origin}: no column gives the period, so it is taken from {column.source}.")


def _leave_out_undated(layout: Layout) -> None:
    """Columns such as 'Year - 1' count back from a year that must be given somewhere."""
    if undated := [panel for panel in layout.panels if panel.part and not panel.has(PERIOD_FIELDS)]:
        message = (
            f"{undated[0].sheet.origin}: nothing says which year is meant by {undated[0].part}. "
            "Add a column 'Last avail. year' or fiscal_year, or put the years in the headers."
        )
        if len(undated) == len(layout.panels):
            raise UnreadableFile(message)
        layout.remarks.append(f"{message} Such columns were passed over.")
        layout.panels = [panel for panel in layout.panels if not panel.part or panel.has(PERIOD_FIELDS)]


def _share_the_company(layout: Layout, covers: list[Titles], options: ReadOptions) -> None:
    """A workbook that names one company, on whichever sheet, is about that company."""
    nameless = [panel for panel in layout.panels if not panel.has(IDENTITIES)]
    if not nameless or options.company:
        return
    named = [titles for titles in [*covers, *(p.titles for p in layout.panels)] if titles.facts.keys() & {*IDENTITIES}]
    distinct = {tuple(titles.facts[name][0] for name in IDENTITIES if name in titles.facts) for titles in named}
    if len(distinct) == 1:
        company = {name: fact for name, fact in named[0].facts.items() if name in (*IDENTITIES, "name", "country")}
        for panel in nameless:
            panel.take_from_titles(Titles(company))
        return
    sheet = nameless[0].sheet
    name = nameless[0].columns.get("name")
    raise UnreadableFile(
        f"{sheet.origin}{sheet.name and f', sheet {sheet.name}'}: no column or title gives the company_id or IČO. "
        f"For one company, {remedy('company', 'cz:00177041')}; if a column holds the ids, "
        f"{column_remedy((name and name.heading.title) or 'HEADER', 'company_id')}."
        + (" --sheet reads one sheet at a time." if len({panel.sheet.name for panel in layout.panels}) > 1 else "")
    )


def _is_watchlist(header: list[str]) -> bool:
    fields = {heading.field for heading in map(Vocabulary.of_watchlists({}).heading, header)}
    return bool(fields & {*IDENTITIES} and fields & {*WATCHED})


def _no_table(sheet: Sheet, vocabulary: Vocabulary) -> UnreadableFile:
    rows = sheet.rows(SEARCHED_ROWS)
    fullest = max(rows, key=lambda line: sum(map(bool, rows[line])))
    cells = [" ".join(cell.split())[:40] for cell in rows[fullest] if cell]
    listed = ", ".join(cells[:_MOST_NAMED]) + ", …" * (len(cells) > _MOST_NAMED)
    seen = f"The fullest row{f' ({sheet.place(fullest)})' if fullest else ''} has: {listed}."
    if vocabulary.of_companies:
        message = (
            f"no column is named company_id or IČO. {seen} Add a header, or {column_remedy('HEADER', 'company_id')}."
        )
    elif _lists_items(sheet, vocabulary):
        message = "items run down the table, but no line above them gives periods to their right, such as 2024."
    elif _is_watchlist(rows[fullest]):
        message = f"this is a list of companies without statements. {seen} Give it to 'monitor watch import'."
    else:
        message = (
            f"no header names a statement item, such as total_assets or sales. {seen} "
            f"To say what a column holds, {column_remedy('HEADER', 'sales')}."
        )
    kind = CutOffFile if sheet.unfinished and len(rows) == 1 else UnreadableFile
    return kind(f"{sheet.origin}: {message}")
