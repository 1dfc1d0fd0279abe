"""Finds the tables on a file's sheets, whatever their shape."""

from monitor.files.options import WATCHLIST_FIELDS, ReadOptions, column_remedy, remedy
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet
from monitor.files.tables import items_in_columns, items_in_rows
from monitor.files.tables.header_rows import SEARCHED_ROWS, count_header_fields
from monitor.files.tables.table import PERIOD_FIELDS, Layout, Table
from monitor.files.tables.titles import Titles, read_titles
from monitor.files.tables.vocabulary import ID_FIELDS, Vocabulary

_MAX_NAMED = 8


def find_tables(sheets: list[Sheet], vocabulary: Vocabulary, options: ReadOptions) -> Layout:
    layout = Layout()
    cover_sheets = [sheet for sheet in sheets if not _add_tables_of_sheet(sheet, vocabulary, layout)]
    if not layout.tables:
        raise _no_table_error(sheets[0], vocabulary)
    covers = [read_titles(sheet, sheet.rows(SEARCHED_ROWS), vocabulary) for sheet in cover_sheets]
    for sheet, cover in zip(cover_sheets, covers, strict=True):
        layout.remarks.append(f"{sheet.origin}: sheet {sheet.name} has no header that is known, and was passed over.")
        layout.units_elsewhere |= cover.units
    for table in layout.tables:
        _fill_from_titles(table, layout)
    _leave_out_undated(layout)
    _share_company(layout, covers, options)
    return layout


def _add_tables_of_sheet(sheet: Sheet, vocabulary: Vocabulary, layout: Layout) -> bool:
    """Adds a sheet's tables to the layout, and tells whether it has any."""
    tables_before = len(layout.tables)
    weak_header = None  # the first line that could be a header, which is the last resort
    for line, row in sheet.rows(SEARCHED_ROWS).items():
        field_count = count_header_fields(row, vocabulary)
        if field_count > 1 and not (vocabulary.is_company_list and any(cell.endswith(":") for cell in row)):
            items_in_columns.add_tables(sheet, line, vocabulary, layout)
            return len(layout.tables) > tables_before
        if field_count and weak_header is None:
            weak_header = line
    if not vocabulary.is_company_list and items_in_rows.add_tables(sheet, vocabulary, layout):
        return True
    if weak_header is not None and (vocabulary.is_company_list or not _lists_items(sheet, vocabulary)):
        items_in_columns.add_tables(sheet, weak_header, vocabulary, layout)
    return len(layout.tables) > tables_before


def _lists_items(sheet: Sheet, vocabulary: Vocabulary) -> bool:
    rows = sheet.rows(SEARCHED_ROWS).values()
    return sum(any(vocabulary.heading(cell).field in vocabulary.figures for cell in row[:12]) for row in rows) > 1


def _fill_from_titles(table: Table, layout: Layout) -> None:
    had_period = table.has(PERIOD_FIELDS)
    table.fill_from_titles(table.titles)
    for name in PERIOD_FIELDS:
        if name in table.columns and not had_period:
            source = table.columns[name].source
            layout.remarks.append(f"{table.sheet.origin}: no column gives the period, so it is taken from {source}.")


def _leave_out_undated(layout: Layout) -> None:
    """Drops the tables of columns such as 'Year - 1' if nothing states the year that they count back from."""
    if undated := [table for table in layout.tables if table.period_label and not table.has(PERIOD_FIELDS)]:
        message = (
            f"{undated[0].sheet.origin}: nothing says which year is meant by {undated[0].period_label}. "
            "Add a column 'Last avail. year' or fiscal_year, or put the years in the headers."
        )
        if len(undated) == len(layout.tables):
            raise UnreadableFile(message)
        layout.remarks.append(f"{message} Such columns were passed over.")
        layout.tables = [table for table in layout.tables if not table.period_label or table.has(PERIOD_FIELDS)]


def _share_company(layout: Layout, covers: list[Titles], options: ReadOptions) -> None:
    """If the file's titles name only one company, assigns that company to the tables that have no id."""
    without_id = [table for table in layout.tables if not table.has(ID_FIELDS)]
    if not without_id or options.company:
        return
    all_titles = [*covers, *(table.titles for table in layout.tables)]
    with_id = [titles.facts for titles in all_titles if titles.facts.keys() & ID_FIELDS]
    companies = {tuple(facts[name][0] for name in ID_FIELDS if name in facts) for facts in with_id}
    if len(companies) == 1:
        company = {name: fact for name, fact in with_id[0].items() if name in (*ID_FIELDS, "name", "country")}
        for table in without_id:
            table.fill_from_titles(Titles(company))
        return
    sheet = without_id[0].sheet
    name_column = without_id[0].columns.get("name")
    header = name_column.heading.title if name_column else ""
    where = f"{sheet.origin}, sheet {sheet.name}" if sheet.name else sheet.origin
    hint = f"For one company, {remedy('company', 'cz:00177041')}; "
    hint += f"if a column holds the ids, {column_remedy(header or 'HEADER', 'company_id')}."
    if len({table.sheet.name for table in layout.tables}) > 1:
        hint += " --sheet reads one sheet at a time."
    raise UnreadableFile(f"{where}: no column or title gives the company_id or IČO.", hint=hint)


def _is_watchlist(header: list[str]) -> bool:
    fields = {heading.field for heading in map(Vocabulary.of_watchlists({}).heading, header)}
    return bool(fields & {*ID_FIELDS} and fields & {*WATCHLIST_FIELDS})


def _no_table_error(sheet: Sheet, vocabulary: Vocabulary) -> UnreadableFile:
    rows = sheet.rows(SEARCHED_ROWS)
    fullest = max(rows, key=lambda line: sum(map(bool, rows[line])))
    cells = [" ".join(cell.split())[:40] for cell in rows[fullest] if cell]
    listed = ", ".join(cells[:_MAX_NAMED]) + ", …" * (len(cells) > _MAX_NAMED)
    place = f" ({sheet.place(fullest)})" if fullest else ""
    sample = f"The fullest row{place} has: {listed}."
    if vocabulary.is_company_list:
        message = f"no column is named company_id or IČO. {sample}"
        hint = f"Add a header, or {column_remedy('HEADER', 'company_id')}."
    elif _lists_items(sheet, vocabulary):
        message = "items run down the table, but no line above them gives periods to their right, such as 2024."
        hint = ""
    elif _is_watchlist(rows[fullest]):
        message = f"this is a list of companies without statements. {sample}"
        hint = "Give it to 'monitor watch import'."
    else:
        message = f"no header names a statement item, such as total_assets or sales. {sample}"
        hint = f"To say what a column holds, {column_remedy('HEADER', 'sales')}."
    error_type = CutOffFile if sheet.unfinished and len(rows) == 1 else UnreadableFile
    return error_type(f"{sheet.origin}: {message}", hint=hint)
