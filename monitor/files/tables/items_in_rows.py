"""Finds the headers of periods on a sheet whose items run down."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet, by_line
from monitor.files.tables.header_rows import SEARCHED_ROWS
from monitor.files.tables.panel import PERIOD_FIELDS, Column, Layout, Panel, best_columns
from monitor.files.tables.titles import Titles, is_note, read_titles
from monitor.files.tables.vocabulary import IDENTITIES, Heading, Vocabulary, is_remarks
from monitor.files.values.dates import parse_date, parse_year
from monitor.files.values.periods import Period
from monitor.files.values.words import folded

_AMOUNT = re.compile(r"(?!(?:19|20)[0-9]{2}$)-?[0-9 ]*(?:[.,][0-9]{1,3}(?:e0)?)?")
_GROSS = re.compile(r"\b(?:brutto|korekce|korekcia)\b|\bgross\b.*\bnet\b")


@dataclass(frozen=True)
class Block:
    """A header of periods, the lines above it that belong to it, and those below."""

    sheet: Sheet
    label: int  # the column that names the items
    line: int
    periods: dict[int, Heading]
    above: dict[int, list[str]]
    body: pd.DataFrame


def names_item(labels: pd.Series, vocabulary: Vocabulary) -> pd.Series:
    return labels.isin([text for text in labels.unique() if vocabulary.heading(text).field in vocabulary.figures])


def _periods(row: list[str], label: int, vocabulary: Vocabulary) -> dict[int, Heading]:
    named = vocabulary.heading(row[label]).field in PERIOD_FIELDS
    found = {}
    for place, cell in list(enumerate(row))[label + 1 :]:
        if not named and _AMOUNT.fullmatch(cell):
            continue
        heading = vocabulary.heading(cell)
        if heading.bare and heading.period:
            found[place] = heading
        elif named and (year := parse_year(cell)):
            found[place] = Heading(cell, period=Period(year=str(year)))
        elif named and (parse_date(cell, "dmy") or parse_date(cell, "mdy")):
            found[place] = Heading(cell, period=Period(date=cell))
    return found


def find_blocks(sheet: Sheet, label: int, vocabulary: Vocabulary) -> list[Block]:
    cells = sheet.cells
    is_item = names_item(cells[label], vocabulary)
    items = cells.index[is_item & cells.iloc[:, label + 1 :].ne("").any(axis=1)]
    if items.empty:
        return []
    if not any(_periods(row, label, vocabulary) for row in cells.loc[: items[0] - 1].to_numpy().tolist()):
        return []
    others = cells[~is_item]
    rows = by_line(others)
    dated = {line: periods for line, row in rows.items() if (periods := _periods(row, label, vocabulary))}
    before = [line for line in dated if line < items[0]]
    starts = [max(before, key=lambda line: (len(dated[line]), line))]
    for line, periods in dated.items():
        after_items = items.searchsorted(line) > items.searchsorted(starts[-1])
        if (
            after_items
            and line < items[-1]
            and _is_header(rows[line], periods, dated[starts[-1]], line - 1 in cells.index)
        ):
            starts.append(line)
    # The lines above a later header are its own, back to a blank line or the last item.
    tops = [cells.index[0]]
    for start in starts[1:]:
        between = cells.loc[items[items < start][-1] : start].index
        gaps = between[1:][np.diff(between) > 1]
        tops.append(gaps[0] if len(gaps) else between[1])
    return [
        Block(
            sheet,
            label,
            start,
            dated[start],
            {line: rows[line] for line in others.loc[top : start - 1].index},
            cells.loc[start + 1 : end and end - 1],
        )
        for top, start, end in zip(tops, starts, [*tops[1:], None], strict=True)
    ]


def _is_header(row: list[str], periods: dict[int, Heading], earlier: dict[int, Heading], adjoins: bool) -> bool:
    """An amount can look like a year, so a later header must hold no other number, and fit the earlier one."""
    if any(re.fullmatch(r"[-(]?[0-9][0-9 .,e)]*", row[place]) for place in earlier if place not in periods):
        return False
    named = {heading.period for heading in periods.values()}
    return not adjoins or bool(named & {heading.period for heading in earlier.values()}) or _are_a_run(named)


def _are_a_run(periods: set[Period | None]) -> bool:
    years = sorted(int(period.year) for period in periods if period and period.year)
    return not years or (len(years) > 1 and years[-1] - years[0] == len(years) - 1)


def refuse_misfits(block: Block, vocabulary: Vocabulary) -> None:
    sheet = block.sheet
    for line, row in sheet.cells.loc[block.line - 1 : block.line + 2].iterrows():
        if _GROSS.search(folded(" ".join(row.iloc[block.label + 1 :]))):
            raise UnreadableFile(
                f"{sheet.origin}, {sheet.place(line)}: the table has gross and net columns, but is no statutory form "
                "that is known. Keep one column of net values for each year."
            )
    if sheet.widths is not None:
        widths = sheet.widths[block.body.index[names_item(block.body[block.label], vocabulary)]]
        own = sheet.widths[block.line]
        surplus = block.body.loc[widths.index].iloc[:, own:].ne("").any(axis=1)
        for line, width in widths[surplus | widths.between(block.label + 2, max(block.periods))].head(1).items():
            kind = CutOffFile if sheet.unfinished and line == sheet.cells.index[-1] else UnreadableFile
            raise kind(
                f"{sheet.origin}, line {line}: the row has {width} cells and the header {own}. "
                "Give every row all its cells, and quote those that hold the delimiter."
            )


_LABEL_COLUMNS = 12


def lay_out_across(sheet: Sheet, vocabulary: Vocabulary, layout: Layout) -> bool:
    """Whether the sheet has this shape."""
    head = sheet.cells.head(3 * SEARCHED_ROWS).iloc[:, :_LABEL_COLUMNS]
    counts = {place: names_item(head[place], vocabulary).sum() for place in head}
    label = max(counts, key=lambda place: counts[place])
    blocks = find_blocks(sheet, label, vocabulary) if counts[label] else []
    titles = Titles()
    for block in blocks:
        refuse_misfits(block, vocabulary)
        titles = _lay_out(block, titles, vocabulary, layout)
    return bool(blocks)


def _lay_out(block: Block, earlier: Titles, vocabulary: Vocabulary, layout: Layout) -> Titles:
    sheet, label, places = block.sheet, block.label, list(block.periods)
    header = [vocabulary.heading(cell) for cell in sheet.cells.loc[block.line]]
    is_item = names_item(block.body[label], vocabulary)
    filled = block.body[places].ne("").any(axis=1)
    items = block.body[is_item & filled]
    rest = block.body[~is_item]
    described, around = _descriptions(block, rest, vocabulary)
    around[block.line] = [heading.text for place, heading in enumerate(header) if place not in places]
    if header[label].field:
        around[block.line] = []
    titles = read_titles(sheet, around, vocabulary).after(earlier)
    unknown = rest[filled[rest.index] & ~rest.index.isin([*described, *around])]
    layout.ignored_rows += [" ".join(text.split()) or f"line {line}" for line, text in unknown[label].items()]
    layout.understood.append((sheet.place(block.line), "the header: items run down, and periods across"))

    keys = _key_columns(header, label, vocabulary)
    layout.ignored += [
        heading.title or f"unnamed column {place + 1}"
        for place, heading in enumerate(header)
        if place not in (*keys, *places, label) and items[place].ne("").any() and not is_remarks(heading.text)
    ]
    owner = items.groupby(list(keys), sort=False).ngroup() if keys else pd.Series(0, items.index)
    firsts = items[~owner.duplicated()]
    by_field = _by_field(block, items, vocabulary, layout)
    for place, period in block.periods.items():
        panel = Panel(sheet, firsts.index.to_numpy(), {}, titles, part=f"column {period.title}", turned=True)
        if len({heading.text for heading in block.periods.values()}) < len(places):
            panel.part = f"column {place + 1} ({period.title})"
        candidates = [Column(heading, firsts[key], f"column '{heading.title}'") for key, heading in keys.items()]
        for line, row in described.items():
            heading = vocabulary.heading(row[label])
            cells = pd.Series(row[place], np.full(len(firsts), line), dtype="str")
            candidates.append(Column(heading, cells, f"row '{heading.title}'"))
        panel.columns = best_columns(sheet, candidates)[0]
        for name, (heading, lines) in by_field.items():
            scaled = heading if any(heading.scale) else Heading(heading.text, name, heading.rank, period.scale)
            cells = _one_each(panel, name, items.loc[lines, place], owner[lines], layout)
            panel.columns[name] = Column(scaled, cells, f"row '{heading.title}'")
        panel.set_period(period.period, block.line)
        layout.panels.append(panel)
    return titles


def _key_columns(header: list[Heading], label: int, vocabulary: Vocabulary) -> dict[int, Heading]:
    """The columns that say whose each line is. Without an id beside it, 'Name' is the name of the item."""
    keys = {
        place: heading
        for place, heading in enumerate(header)
        if heading.field and heading.field not in vocabulary.figures and place != label
    }
    identified = any(heading.field in IDENTITIES for heading in keys.values())
    return {place: heading for place, heading in keys.items() if identified or heading.field != "name"}


def _descriptions(
    block: Block, rest: pd.DataFrame, vocabulary: Vocabulary
) -> tuple[dict[int, list[str]], dict[int, list[str]]]:
    """The lines that describe each column, such as its currency, and the lines that speak of the whole table."""
    rows = block.above | by_line(rest)
    fields = {line: vocabulary.heading(row[block.label]).field for line, row in rows.items()}
    counts = {line: sum(bool(row[place]) for place in block.periods) for line, row in rows.items()}
    several = any(name in IDENTITIES and counts[line] > 1 for line, name in fields.items())
    described, around = {}, {}
    for line, row in rows.items():
        values = [row[place] for place in block.periods if row[place]]
        pairs = any(vocabulary.heading(value).field for value in values)
        timely = fields[line] in (*PERIOD_FIELDS, "months") and line > block.line
        if fields[line] and values and not pairs and (len(values) > 1 or several or timely):
            described[line] = row
        elif values and _are_units([vocabulary.heading(value) for value in values]):
            described[line] = [*row[: block.label], "unit", *row[block.label + 1 :]]
            if len(values) == 1:
                around[line] = described.pop(line)[block.label + 1 :]
        elif fields[line] or line < block.line or (not values and is_note(" ".join(filter(None, row)))):
            around[line] = row
    return described, around


def _are_units(headings: list[Heading]) -> bool:
    return all(h.bare and not h.period and not re.fullmatch("[0-9 ,.]+", h.text) for h in headings)


def _by_field(
    block: Block, items: pd.DataFrame, vocabulary: Vocabulary, layout: Layout
) -> dict[str, tuple[Heading, pd.Index]]:
    """For each item, its best label, and the lines that have a label as good."""
    labels = items[block.label]
    best: dict[str, list[Heading]] = {}
    for heading in sorted(map(vocabulary.heading, labels.unique()), key=lambda heading: heading.rank):
        equals = best.setdefault(heading.field, [])
        if heading.period or (equals and equals[0].rank < heading.rank):
            layout.ignored_rows.append(heading.title)
        elif equals and equals[0].scale != heading.scale:
            raise UnreadableFile(
                f"{block.sheet.origin}: {heading.field} is there twice, as '{equals[0].title}' and "
                f"'{heading.title}'. Remove one, or give the unit in a column."
            )
        else:
            equals.append(heading)
    return {
        name: (equals[0], labels.index[labels.isin([heading.text for heading in equals])])
        for name, equals in best.items()
        if equals
    }


def _one_each(panel: Panel, name: str, cells: pd.Series, owner: pd.Series, layout: Layout) -> pd.Series:
    """One cell for each row of the panel. Two that differ refuse the row."""
    given = pd.DataFrame({"owner": owner, "cell": cells})[cells != ""].drop_duplicates()
    clashing = given[given.duplicated("owner", keep=False)]
    for row, lines in clashing.groupby("owner").groups.items():
        message = f"lines {' and '.join(map(str, lines))} give different figures for {name} in {panel.part}. Keep one."
        layout.problems.append(panel.sheet.problem(lines[0], "", message))
        panel.refused.add(row)
    given = given.drop_duplicates("owner")
    texts, lines = np.full(len(panel.lines), "", dtype=object), panel.lines.copy()
    texts[given["owner"]], lines[given["owner"]] = given["cell"], given.index
    return pd.Series(texts, lines, dtype="str")
