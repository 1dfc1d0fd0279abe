"""Splits a sheet into the assets, the liabilities and the income statement, each with what stands above it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from monitor.files.forms.czech import ASSETS, CURRENT, FORMER, INCOME, LIABILITIES, Extent
from monitor.files.forms.czech_sheets.matching import Match, likeness, match
from monitor.files.forms.czech_sheets.rows import TITLE, Row, form_rows
from monitor.files.sheet import Sheet
from monitor.files.values.words import folded

# Lines that can come first, and that no other part has.
_OPENERS = {
    ASSETS: ["aktiva celkem", "celkova aktiva", "aktiva", "pohledavky za upsany zakladni kapital", "stala aktiva",
             "dlouhodoby majetek", "obezna aktiva"],
    LIABILITIES: ["pasiva celkem", "celkova pasiva", "pasiva", "vlastni kapital"],
    INCOME: ["trzby z prodeje vyrobku a sluzeb", "trzby z prodeje vlastnich vyrobku a sluzeb", "trzby za prodej zbozi",
             "vykony", "vykonova spotreba", "osobni naklady", "ostatni provozni vynosy", "ostatni provozni naklady"],
}  # fmt: skip
_OTHER_TITLE = re.compile(r"penezni\w* to[kc]|cash.?flow|zmenach vlastniho kap|^priloha (?:k|v|ucetni) ")
_HEADER = re.compile(
    r"(?:oznac\w*|text|polozka|brutto|korekce|netto|(?:cislo )?rad\w*|(?:stav v )?(?:bezn|minul)\w*)\b"
)
_FORM_HEADER = re.compile(r"netto|\bbezn|\bminul")
_ANALYSTS = re.compile(r"(?:celkove )?(?:trzby|vynosy)(?: celkem)?|ebit(?:da)?")
_SLOVAK = re.compile(r"spolu majetok|vlastne imanie|vykaz ziskov|trzby z predaja")
_LONGEST_SHEET, _LONGEST_SECTION, _LOOKED_AT = 5000, 300, 120
_MANY_LINES = 12


@dataclass(frozen=True)
class Section:
    sheet: Sheet
    above: list[Row]  # the heading and the columns' headers
    match: Match
    strays: list[Row]  # rows of figures that are none of the form's lines

    @property
    def line(self) -> int:
        return min(row.line for row in self.match.rows.values())

    @property
    def last_line(self) -> int:
        return max(row.line for row in self.match.rows.values())

    @property
    def place(self) -> str:
        return self.sheet.place(self.line)

    @property
    def headers(self) -> list[Row]:
        near = self.above[-6:]
        return next((near[index:] for index, row in enumerate(near) if _is_header(row)), near[-1:])

    @property
    def blank(self) -> set[str]:
        """The lines that are surely 0 if they have no amount: those printed, and the main ones of a whole form."""
        lines, rows = self.match.form.lines, self.match.rows
        overlooked = any(
            not row.code or not row.code[-1].isdigit() for row in self.strays if row.line <= self.last_line
        )
        if overlooked or self.match.coded < _MANY_LINES:
            return set(rows)
        # A form that is cut off at either end says nothing of what lay beyond.
        found = [index for index, line in enumerate(lines) if line.code in rows]
        between = lines[found[0] : found[-1]]
        parts = {line.code for line in between if line.extent <= Extent.SMALL and not line.code.islower()}
        return parts | set(rows)

    @property
    def titled(self) -> bool:
        return bool(TITLE.search(folded(self.sheet.name) + " " + " ".join(map(text_of, self.above))))

    @property
    def summary(self) -> bool:
        """Whether it has no codes, and rows that analysts write and no form does."""
        rows = (row for row in (*self.above, *self.strays) if row.has_numbers)
        return self.match.coded < 2 and any(_ANALYSTS.fullmatch(row.label) for row in rows)

    @property
    def evident(self) -> bool:
        """Whether this is a form, and not a table of chosen items that borrows its labels."""
        headed = any(_FORM_HEADER.search(text_of(row)) for row in self.headers)
        return self.match.coded >= 2 or headed or len(self.match.rows) >= _MANY_LINES


def text_of(row: Row) -> str:
    return " | ".join(map(folded, row.cells.values()))


def may_be_form(sheet: Sheet) -> bool:
    if len(sheet.cells) > _LONGEST_SHEET:
        return False
    cells = {text for row in sheet.rows(_LOOKED_AT).values() for text in row[:100] if not text[-1:].isdigit()}
    text = " ".join(folded(cell[:80]) for cell in cells)
    return bool(re.search("aktiva|pasiva|trzby|vykon|vykaz zisk", text)) and not _SLOVAK.search(text)


def is_translation(sheet: Sheet) -> bool:
    """Whether it is a Czech balance sheet in English. No other country's has a line coded B.+C."""
    if len(sheet.cells) > _LONGEST_SHEET:
        return False
    cells = [cell[:80].lower() for row in sheet.rows(_LONGEST_SECTION).values() for cell in row[:12] if cell]
    coded = any(re.match(r"b\. ?\+ ?c\b", cell) for cell in cells)
    return coded and any(cell.startswith(("total liabilities", "total equity and liabilities")) for cell in cells)


def sections(sheet: Sheet) -> tuple[list[Section], list[Row]]:
    """The sheet's sections, and its rows that belong to none."""
    found, above = [], list[Row]()
    for part, run in _runs(form_rows(sheet)):
        rows = list(_as_on_first_page(run, above[-6:])) if part else run
        years = re.findall(r"\b20[0-4]\d\b", " ".join(map(text_of, above)))
        likely = FORMER if years and max(years) <= "2016" else CURRENT
        matched = match([row for row in rows[:_LONGEST_SECTION] if not _is_header(row)], part, likely) if part else None
        if not matched or len(matched.rows) < 2 or not any(row.has_numbers for row in matched.rows.values()):
            above += rows
            continue
        places = [rows.index(row) for row in matched.rows.values()]
        first, last = min(places), max(places)
        strays = [row for row in rows[first:] if row.label and row.has_numbers and row not in matched.rows.values()]
        found.append(Section(sheet, [row for row in above + rows[:first] if not _is_line(row)], matched, strays))
        above = rows[last + 1 :]
    return found, [row for row in above if not _is_line(row)]


def _as_on_first_page(rows: list[Row], above: list[Row]) -> Iterator[Row]:
    """The rows, with their amounts moved back where a repeated header shows that a later page has other columns."""
    first = {tuple(row.cells.values()): list(row.cells) for row in above if _is_header(row)}
    moved: dict[int, int] = {}
    for row in rows:
        if _is_header(row):
            moved |= zip(row.cells, first.setdefault(tuple(row.cells.values()), list(row.cells)), strict=True)
            yield row
            continue
        values = {moved[column]: text for column, text in row.values.items() if moved.get(column, -1) > row.column}
        if row.label and len(values) == len(row.values):
            yield replace(row, cells={at: text for at, text in row.cells.items() if at <= row.column} | values)
        else:
            yield row


def _is_line(row: Row) -> bool:
    return bool(row.code) and row.has_numbers and not _is_header(row) and len(row.values) > 1


def _is_header(row: Row) -> bool:
    cells = [folded(text) for text in row.cells.values()]
    years = [int(cell[-4:]) for cell in cells if re.fullmatch(r"(?:.*[. ])?(?:19|20)\d\d", cell)]
    dated = len(set(years)) == len(years) > 1 and max(years) - min(years) == len(years) - 1
    named = row.label in ("aktiva", "pasiva") and (dated or any(re.search(r"\d[./-]\d+[./-]\d", c) for c in cells))
    return named or any(_HEADER.match(cell) for cell in cells)


def _runs(rows: list[Row]) -> Iterator[tuple[str | None, list[Row]]]:
    """Runs of rows, each with the part that it opens with, or None."""
    part, run, first, elsewhere = None, list[Row](), None, False
    for row in rows:
        opener, own = _opener(row)
        if not opener and not row.code and _OTHER_TITLE.search(text := text_of(row)) and not TITLE.search(text):
            # Other statements reuse the labels.
            yield part, run
            part, run, elsewhere = None, [], True
        elif not opener and TITLE.search(text_of(row)):
            elsewhere = False
        elif opener and (not elsewhere or opener.endswith("celkem")) and (own != part or opener == first):
            yield part, run
            part, run, first, elsewhere = own, [], None, False
        if opener and row.has_numbers:
            first = first or opener
        run.append(row)
    yield part, run


def _opener(row: Row) -> tuple[str | None, str | None]:
    if row.label and not _is_header(row):
        for part, labels in _OPENERS.items():
            for label in labels:
                if likeness(row.label, label) == 1:
                    return label, part
    return None, None
