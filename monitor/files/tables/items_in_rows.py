"""Reads tables with a row for each item and a column for each period. Each period's column becomes one `Table`."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet, rows_by_line
from monitor.files.tables.header_rows import SEARCHED_ROWS
from monitor.files.tables.table import PERIOD_FIELDS, Column, Layout, Table, best_columns
from monitor.files.tables.titles import Titles, is_note, read_titles
from monitor.files.tables.vocabulary import ID_FIELDS, Heading, Vocabulary, is_note_header
from monitor.files.values.dates import parse_year, possible_dates
from monitor.files.values.periods import Period
from monitor.files.values.words import folded

_AMOUNT = re.compile(r"(?!(?:19|20)[0-9]{2}$)-?[0-9 ]*(?:[.,][0-9]{1,3}(?:e0)?)?")
_GROSS = re.compile(r"\b(?:brutto|korekce|korekcia)\b|\bgross\b.*\bnet\b")
_LABEL_COLUMNS = 12  # the items' labels are looked for in this many columns


@dataclass(frozen=True)
class _Block:
    """A header of periods, with the titles above it and the lines below it. A sheet may have several."""

    sheet: Sheet
    label_column: int  # the column that names the items
    line: int
    periods: dict[int, Heading]  # by column
    above: dict[int, list[str]]
    body: pd.DataFrame


def add_tables(sheet: Sheet, vocabulary: Vocabulary, layout: Layout) -> bool:
    """Adds the sheet's tables to the layout, and tells whether the sheet has this shape."""
    head = sheet.cells.head(3 * SEARCHED_ROWS).iloc[:, :_LABEL_COLUMNS]
    item_counts = {position: _is_item(head[position], vocabulary).sum() for position in head}
    label_column = max(item_counts, key=lambda position: item_counts[position])
    blocks = _find_blocks(sheet, label_column, vocabulary) if item_counts[label_column] else []
    titles = Titles()
    for block in blocks:
        _check_block(block, vocabulary)
        titles = _add_block(block, titles, vocabulary, layout)
    return bool(blocks)


def _is_item(labels: pd.Series, vocabulary: Vocabulary) -> pd.Series:
    return labels.isin([text for text in labels.unique() if vocabulary.heading(text).field in vocabulary.figures])


def _periods_in(row: list[str], label_column: int, vocabulary: Vocabulary) -> dict[int, Heading]:
    labelled_as_period = vocabulary.heading(row[label_column]).field in PERIOD_FIELDS
    periods = {}
    for position, cell in list(enumerate(row))[label_column + 1 :]:
        if not labelled_as_period and _AMOUNT.fullmatch(cell):
            continue
        heading = vocabulary.heading(cell)
        if heading.is_qualifier and heading.period:
            periods[position] = heading
        elif labelled_as_period and (year := parse_year(cell)):
            periods[position] = Heading(cell, period=Period(year=str(year)))
        elif labelled_as_period and possible_dates(cell):
            periods[position] = Heading(cell, period=Period(date=cell))
    return periods


def _find_blocks(sheet: Sheet, label_column: int, vocabulary: Vocabulary) -> list[_Block]:
    cells = sheet.cells
    is_item = _is_item(cells[label_column], vocabulary)
    item_lines = cells.index[is_item & cells.iloc[:, label_column + 1 :].ne("").any(axis=1)]
    if item_lines.empty:
        return []
    top_rows = cells.loc[: item_lines[0] - 1].to_numpy().tolist()
    if not any(_periods_in(row, label_column, vocabulary) for row in top_rows):
        return []
    others = cells[~is_item]
    rows = rows_by_line(others)
    dated = {line: periods for line, row in rows.items() if (periods := _periods_in(row, label_column, vocabulary))}
    headers = [max((line for line in dated if line < item_lines[0]), key=lambda line: (len(dated[line]), line))]
    for line, periods in dated.items():
        between_items = item_lines.searchsorted(headers[-1]) < item_lines.searchsorted(line) < len(item_lines)
        if between_items and _is_later_header(rows[line], periods, dated[headers[-1]], line - 1 in cells.index):
            headers.append(line)
    # The lines above a later header belong to it, back to a blank line or the last item.
    tops = [cells.index[0]]
    for header in headers[1:]:
        between = cells.loc[item_lines[item_lines < header][-1] : header].index
        gaps = between[1:][np.diff(between) > 1]
        tops.append(gaps[0] if len(gaps) else between[1])
    blocks = []
    for top, header, next_top in zip(tops, headers, [*tops[1:], None], strict=True):
        above = {line: rows[line] for line in others.loc[top : header - 1].index}
        body = cells.loc[header + 1 : next_top - 1 if next_top else None]
        blocks.append(_Block(sheet, label_column, header, dated[header], above, body))
    return blocks


def _is_later_header(row: list[str], periods: dict[int, Heading], earlier: dict[int, Heading], adjoins: bool) -> bool:
    """Tells a header from amounts that look like years: it holds no other number, and fits the `earlier` header."""
    if any(re.fullmatch(r"[-(]?[0-9][0-9 .,e)]*", row[position]) for position in earlier if position not in periods):
        return False
    named = {heading.period for heading in periods.values()}
    if not adjoins or named & {heading.period for heading in earlier.values()}:
        return True
    years = sorted(int(period.year) for period in named if period and period.year)
    return not years or (len(years) > 1 and years[-1] - years[0] == len(years) - 1)


def _check_block(block: _Block, vocabulary: Vocabulary) -> None:
    """Refuses the file if the block has gross and net columns, or an item with too few or too many cells."""
    sheet = block.sheet
    for line, row in sheet.cells.loc[block.line - 1 : block.line + 2].iterrows():
        if _GROSS.search(folded(" ".join(row.iloc[block.label_column + 1 :]))):
            raise UnreadableFile(
                f"{sheet.origin}, {sheet.place(line)}: the table has gross and net columns, but is no statutory form "
                "that is known. Keep one column of net values for each year."
            )
    if sheet.widths is not None:
        widths = sheet.widths[block.body.index[_is_item(block.body[block.label_column], vocabulary)]]
        header_width = sheet.widths[block.line]
        too_long = block.body.loc[widths.index].iloc[:, header_width:].ne("").any(axis=1)
        too_short = widths.between(block.label_column + 2, max(block.periods))
        for line, width in widths[too_long | too_short].items():
            error_type = CutOffFile if sheet.unfinished and line == sheet.cells.index[-1] else UnreadableFile
            raise error_type(
                f"{sheet.origin}, line {line}: the row has {width} cells and the header {header_width}. "
                "Give every row all its cells, and quote those that hold the delimiter."
            )


def _add_block(block: _Block, earlier: Titles, vocabulary: Vocabulary, layout: Layout) -> Titles:
    """Adds a table for each of the block's periods. Returns the block's titles, which the next block inherits."""
    sheet, label_column = block.sheet, block.label_column
    header = [vocabulary.heading(cell) for cell in sheet.cells.loc[block.line]]
    is_item = _is_item(block.body[label_column], vocabulary)
    filled = block.body[list(block.periods)].ne("").any(axis=1)
    items = block.body[is_item & filled]
    others = block.body[~is_item]
    descriptions, title_rows = _split_other_lines(block, others, vocabulary)
    corner = [heading.text for position, heading in enumerate(header) if position not in block.periods]
    title_rows[block.line] = [] if header[label_column].field else corner
    titles = read_titles(sheet, title_rows, vocabulary).after(earlier)
    unknown = others[filled[others.index] & ~others.index.isin([*descriptions, *title_rows])]
    layout.ignored_rows += [" ".join(text.split()) or f"line {line}" for line, text in unknown[label_column].items()]
    layout.understood.append((sheet.place(block.line), "the header: items run down, and periods across"))

    keys = _key_columns(header, label_column, vocabulary)
    used = (*keys, *block.periods, label_column)
    layout.ignored += [
        heading.title or f"unnamed column {position + 1}"
        for position, heading in enumerate(header)
        if position not in used and items[position].ne("").any() and not is_note_header(heading.text)
    ]
    companies = items.groupby(list(keys), sort=False).ngroup() if keys else pd.Series(0, items.index)
    first_rows = items[~companies.duplicated()]
    lines_by_field = _lines_by_field(block, items, vocabulary, layout)
    headers_repeat = len({heading.text for heading in block.periods.values()}) < len(block.periods)
    for position, period in block.periods.items():
        label = f"column {position + 1} ({period.title})" if headers_repeat else f"column {period.title}"
        table = Table(sheet, first_rows.index.to_numpy(), {}, titles, period_label=label, transposed=True)
        candidates = [Column(heading, first_rows[key], f"column '{heading.title}'") for key, heading in keys.items()]
        for line, row in descriptions.items():
            heading = vocabulary.heading(row[label_column])
            cells = pd.Series(row[position], np.full(len(first_rows), line), dtype="str")
            candidates.append(Column(heading, cells, f"row '{heading.title}'"))
        table.columns = best_columns(sheet, candidates)[0]
        for name, (heading, lines) in lines_by_field.items():
            scaled = heading if any(heading.scale) else Heading(heading.text, name, heading.rank, period.scale)
            cells = _cell_per_company(table, name, items.loc[lines, position], companies[lines], layout)
            table.columns[name] = Column(scaled, cells, f"row '{heading.title}'")
        table.set_period(period.period, block.line)
        layout.tables.append(table)
    return titles


def _key_columns(header: list[Heading], label_column: int, vocabulary: Vocabulary) -> dict[int, Heading]:
    """Returns the columns that identify each line's company. Without an id beside it, 'Name' names the item."""
    keys = {
        position: heading
        for position, heading in enumerate(header)
        if heading.field and heading.field not in vocabulary.figures and position != label_column
    }
    has_id = any(heading.field in ID_FIELDS for heading in keys.values())
    return {position: heading for position, heading in keys.items() if has_id or heading.field != "name"}


def _split_other_lines(
    block: _Block, others: pd.DataFrame, vocabulary: Vocabulary
) -> tuple[dict[int, list[str]], dict[int, list[str]]]:
    """Splits the lines that are not items into descriptions of each column, such as its currency, and titles."""
    rows = block.above | rows_by_line(others)
    fields = {line: vocabulary.heading(row[block.label_column]).field for line, row in rows.items()}
    counts = {line: sum(bool(row[position]) for position in block.periods) for line, row in rows.items()}
    several_companies = any(name in ID_FIELDS and counts[line] > 1 for line, name in fields.items())
    descriptions, title_rows = {}, {}
    for line, row in rows.items():
        values = [row[position] for position in block.periods if row[position]]
        names_a_field = any(vocabulary.heading(value).field for value in values)
        gives_period = fields[line] in (*PERIOD_FIELDS, "months") and line > block.line
        if fields[line] and values and not names_a_field and (len(values) > 1 or several_companies or gives_period):
            descriptions[line] = row
        elif values and all(_is_unit(vocabulary.heading(value)) for value in values):
            if len(values) == 1:
                title_rows[line] = row[block.label_column + 1 :]
            else:
                descriptions[line] = [*row[: block.label_column], "unit", *row[block.label_column + 1 :]]
        elif fields[line] or line < block.line or (not values and is_note(" ".join(filter(None, row)))):
            title_rows[line] = row
    return descriptions, title_rows


def _is_unit(heading: Heading) -> bool:
    return heading.is_qualifier and not heading.period and not re.fullmatch("[0-9 ,.]+", heading.text)


def _lines_by_field(
    block: _Block, items: pd.DataFrame, vocabulary: Vocabulary, layout: Layout
) -> dict[str, tuple[Heading, pd.Index]]:
    """Returns each item's best label, and the lines whose labels have the same rank."""
    labels = items[block.label_column]
    best: dict[str, list[Heading]] = {}
    for heading in sorted(map(vocabulary.heading, labels.unique()), key=lambda heading: heading.rank):
        ties = best.setdefault(heading.field, [])
        if heading.period or (ties and ties[0].rank < heading.rank):
            layout.ignored_rows.append(heading.title)
        elif ties and ties[0].scale != heading.scale:
            raise UnreadableFile(
                f"{block.sheet.origin}: {heading.field} is there twice, as '{ties[0].title}' and "
                f"'{heading.title}'. Remove one, or give the unit in a column."
            )
        else:
            ties.append(heading)
    return {
        name: (ties[0], labels.index[labels.isin([heading.text for heading in ties])])
        for name, ties in best.items()
        if ties
    }


def _cell_per_company(table: Table, name: str, cells: pd.Series, companies: pd.Series, layout: Layout) -> pd.Series:
    """Returns an item's cell for each company. A company with two different cells is refused, as a problem."""
    filled = pd.DataFrame({"company": companies, "cell": cells})[cells != ""].drop_duplicates()
    clashing = filled[filled.duplicated("company", keep=False)]
    for row, lines in clashing.groupby("company").groups.items():
        listed = " and ".join(map(str, lines))
        message = f"lines {listed} give different figures for {name} in {table.period_label}. Keep one."
        layout.problems.append(table.sheet.problem(lines[0], "", message))
        table.refused.add(row)
    filled = filled.drop_duplicates("company")
    texts = np.full(len(table.lines), "", dtype=object)
    texts[filled["company"]] = filled["cell"]
    lines = table.lines.copy()
    lines[filled["company"]] = filled.index
    return pd.Series(texts, lines, dtype="str")
