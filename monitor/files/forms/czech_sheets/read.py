"""Reads the Czech rozvaha and výkaz zisku a ztráty from sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import accumulate

from monitor.files.forms.czech import ASSETS, INCOME, LIABILITIES, PARTS
from monitor.files.forms.czech_sheets.amounts import form_decimal, read_amounts
from monitor.files.forms.czech_sheets.columns import amount_columns, both_years, dated_columns
from monitor.files.forms.czech_sheets.heading import Heading, read_heading
from monitor.files.forms.czech_sheets.rows import form_rows
from monitor.files.forms.czech_sheets.sections import Section, is_translation, may_be_form, sections
from monitor.files.forms.filing import Filing, Period, filed_reading, filer_id, month_end, with_figures
from monitor.files.forms.layout import Amounts, Table
from monitor.files.options import ReadOptions, remedy
from monitor.files.reading import CutOffFile, Reading, UnreadableFile
from monitor.files.sheet import Sheet

_LONGEST_COVER = 60


@dataclass(frozen=True)
class _Part:
    """A section that has been read."""

    section: Section
    company: str
    name: str | None
    currency: str
    period: Period
    stated: Period | None  # by the heading, which the columns' own dates overrule
    tables: dict[Period | None, Table]  # None for last year's column, where its header gives no date


def read_forms(origin: str, sheets: Sequence[Sheet], options: ReadOptions) -> Reading | None:
    """None if the sheets are no statutory form."""
    found, spare = _forms(sheets)
    if not found:
        if any(map(is_translation, sheets)):
            # Read as a table of items, its 'total liabilities' would include equity.
            raise UnreadableFile(
                f"{origin}: this is a Czech statutory form in English, which is not read. Import the Czech original, "
                "or type the figures into the workbook that 'monitor template' writes."
            )
        return None
    headings = _headings(found, spare)
    columns = [amount_columns(section) for section in found]
    mark, reason = form_decimal(list(zip(found, columns, strict=True)), all(h.whole for h in headings), options)
    parts: list[_Part] = []
    for section, heading, headers in zip(found, headings, columns, strict=True):
        if headers:
            amounts = read_amounts(section, list(headers), mark)
            parts.append(_part(section, heading, headers, amounts, parts[-1] if parts else None, options))
    filings: dict[object, list[_Part]] = {}
    for part in parts:
        filings.setdefault((part.company, part.period.end), []).append(part)
    reading = with_figures(filed_reading(origin, [_filing(origin, own) for own in filings.values()]))
    unread = [sheet.name for sheet in sheets if all(section.sheet is not sheet for section in found)]
    remarks = [remark for own in filings.values() for remark in _remarks(own, options)]
    remarks += [f"sheets that are no part of the form were passed over: {', '.join(unread)}."] * bool(unread)
    return replace(
        reading,
        remarks=reading.remarks + [f"{origin}: {remark}" for remark in dict.fromkeys(remarks)],
        understood=[("numbers", reason), *map(_understood, parts), *reading.understood],
    )


def _forms(sheets: Sequence[Sheet]) -> tuple[list[Section], list[Heading]]:
    """The sections of forms, and what footers and cover sheets say."""
    split = [(sheet, *sections(sheet)) if may_be_form(sheet) else (sheet, [], []) for sheet in sheets]
    every = [section for _, own, _ in split for section in own]
    plain = any(section.titled for section in every) and not any(section.strays for section in every)
    if not plain and not any(section.evident for section in every):
        return [], []
    if all(section.match.coded < 2 for section in every) and any(s.summary for s in every):
        return [], []
    found, spare = [], []
    for sheet, own, rest in split:
        if plain or any(section.evident or section.titled for section in own):
            found += own
            spare.append(read_heading(rest[:_LONGEST_COVER]))
        elif len(sheet.cells) <= _LONGEST_COVER:
            spare.append(read_heading(form_rows(sheet)))
    return found, spare


def _headings(found: Sequence[Section], spare: Sequence[Heading]) -> list[Heading]:
    """What a section's heading leaves open is as in the section before it, else as anywhere else in the file."""
    own = [read_heading(section.above[-_LONGEST_COVER:], section.sheet.name) for section in found]
    general = reduce(Heading.over, [*own, *spare])
    if len({heading.filer for heading in own} - {None}) > 1:
        general = Heading()
    chained = accumulate(own, lambda earlier, heading: heading.over(earlier))
    return [heading.over(replace(general, kind=None)) for heading in chained]


def _part(
    section: Section,
    heading: Heading,
    headers: dict[int, str],
    amounts: dict[int, Amounts],
    earlier: _Part | None,
    options: ReadOptions,
) -> _Part:
    where = f"{section.sheet.origin}, {section.place}"
    if heading.kind == "interim":
        raise UnreadableFile(f"{where}: this is an interim statement. Import the annual one.")
    if heading.kind and not options.company:
        raise UnreadableFile(
            f"{where}: this statement is consolidated, and must not join the company's own. "
            f"To keep it under an id of the group's, {remedy('company', 'GROUP')}."
        )
    ico = heading.ico if options.company else heading.filer
    company = filer_id(where, "cz", None if heading.kind else ico, options.company)
    if not (unit := heading.unit or options.unit):
        raise UnreadableFile(f"{where}: the heading gives no unit. If it is thousands, {remedy('unit', '1000')}.")

    columns: dict[int, Period | None] = dict(dated_columns(headers, heading.period) or {})
    unheaded = not any(header.strip("0123456789 ") or len(header) > 3 for header in headers.values())
    if unheaded and earlier and earlier.section.sheet is section.sheet and len(earlier.tables) == len(headers):
        columns = dict(zip(headers, earlier.tables, strict=True)) if None not in earlier.tables else {}
    if not columns:
        undated = earlier.period if earlier and not heading.year else None
        if not (stated := heading.period or (Period(month_end(heading.year, 12)) if heading.year else undated)):
            raise UnreadableFile(f"{where}: the heading gives no date. Write it above the table: 'ke dni 31.12.2024'.")
        columns = dict(zip(both_years(section, headers, amounts), (stated, None), strict=False))
    period = max(filter(None, columns.values()), key=lambda period: period.end)
    if heading.period and heading.period.end == period.end and heading.period.start:
        period = heading.period

    form, rows = section.match.form, section.match.rows
    if form.part == INCOME and not any(line.startswith("result") for line in rows):
        raise CutOffFile(f"{where}: the income statement ends before its result. Get the whole form.")
    extent = form.within(max(line.extent for line in form.lines if line.code in rows))
    tables = {key: Table(form.layout, amounts[column], unit, extent, section.blank) for column, key in columns.items()}
    return _Part(
        section, company, heading.name, heading.currency or options.currency or "CZK", period, heading.period, tables
    )


def _filing(origin: str, parts: list[_Part]) -> Filing:
    period = next((part.period for part in parts if part.period.start), parts[0].period)
    if len({part.currency for part in parts}) > 1:
        raise UnreadableFile(f"{origin}: the parts of one statement name different currencies. Correct the headings.")
    dated = sorted({key.end for part in parts for key in part.tables if key and key.end < period.end})
    before = Period(dated[-1]) if dated else period.before()
    periods, tables = {period.end: period}, dict[tuple[object, str], tuple[_Part, Table]]()
    for part in sorted(parts, key=lambda part: PARTS.index(part.section.match.form.part)):
        for key, table in part.tables.items():
            end = periods.setdefault((key or before).end, key or before).end
            first, known = tables.setdefault((end, part.section.match.form.part), (part, table))
            if known is not table and known.read()[0] != table.read()[0]:
                raise UnreadableFile(
                    f"{origin}: {first.section.place} and {part.section.place} give different figures for "
                    f"{part.company} and the period ending {end}. Keep one, or correct its heading."
                )
    columns = [(own, [table for key, (_, table) in tables.items() if key[0] == end]) for end, own in periods.items()]
    name = next((part.name for part in parts if part.name), None)
    return Filing(parts[0].company, parts[0].currency, columns, name, line=parts[0].section.line)


def _remarks(parts: list[_Part], options: ReadOptions) -> Iterator[str]:
    present, first = {part.section.match.form.part for part in parts}, parts[0]
    if len(missing := {ASSETS, LIABILITIES} - present) == 1:
        yield f"the balance sheet for {first.period.end} has no {missing.pop()}. Check that the file is whole."
    if first.period.end != month_end(first.period.end.year, 12) and not any(part.period.start for part in parts):
        yield f"{first.period.end} was taken as the end of a year of 12 months. If it is not, write 'od … do …' above."
    if first.stated and first.stated.end != first.period.end:
        yield f"the heading says {first.stated.end}, but the columns' own dates, up to {first.period.end}, were taken."
    stated = {"company": first.company, "unit": next(iter(first.tables.values())).unit, "currency": first.currency}
    for option, value in stated.items():
        if getattr(options, option) not in (None, value):
            yield f"the form's own {option} was taken, not the one given."


def _understood(part: _Part) -> tuple[str, str]:
    match, unit = part.section.match, next(iter(part.tables.values())).unit
    periods = ", ".join(str(key.end) if key else "the year before" for key in part.tables)
    return (
        part.section.place,
        f"{match.form.layout.name} of {part.company} for {periods}, in {unit:,.0f} {part.currency}",
    )
