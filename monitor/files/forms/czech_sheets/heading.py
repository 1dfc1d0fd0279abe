"""What a Czech form's heading says: the company, the period and the unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from datetime import date
from itertools import pairwise

from monitor.files.forms.czech_sheets.heading_dates import stated_period
from monitor.files.forms.czech_sheets.rows import Row
from monitor.files.forms.filing import Period, month_end
from monitor.files.values.units import find_scale
from monitor.files.values.words import folded

_ICO = r"(?<![a-z])(?:i\.? ?c\.? ?o?\.?|(?<!danove )identifikacni cislo(?: osoby)?)(?: ?/ ?dic)?(?![a-z])"
_TAX_NUMBER = r"(?<![a-z])(?:dic|danove identifikacni cislo)(?![a-z])"
_LEGAL_FORM = re.compile(
    r"\w.*[ ,](?:a\. ?s|s\. ?r\. ?o|spol\. s r\. ?o|k\. ?s|v\. ?o\. ?s|s\. ?p|se$|(?:statni|narodni) podnik)\b"
    r"|\w.* druzstvo\b"
)
_SPACED = re.compile(r"(?<![\d.])\d(?: +[\d.]){3,}(?!\d)")
_NAME_LABEL = re.compile(r"(?i)^[^:]*(?:n[aá]zev|firma|jednotk[ay]|spole[cč]nost)[^:]*:\s*")
_BOX = re.compile(r"[\d.CZ]")
_BOXES = 8
_PREPARER = re.compile(r"\b(?:zpracoval|sestavil|vyhotovil|auditor)\w* ?:")
# A year beside such a header belongs to a column, not to the form.
_COLUMN_HEADER = re.compile(r"\b(?:bezn|sledovan)[^|\d]*(?=\| )|\b(?:minul|predchoz)[^|]*")


@dataclass(frozen=True)
class Heading:
    ico: str | None = None
    ico_in_tax_number: str | None = None
    name: str | None = None
    period: Period | None = None
    year: int | None = None  # where that is all that it says of the period
    unit: float | None = None
    currency: str | None = None
    whole: bool | None = None  # it promises whole numbers
    kind: str | None = None  # 'interim' or 'consolidated'

    @property
    def filer(self) -> str | None:
        return self.ico or self.ico_in_tax_number

    def over(self, other: "Heading") -> "Heading":
        """This heading, with what it leaves open taken from another, unless that is about something else."""
        if self.filer and other.filer and self.filer != other.filer:
            return self
        merged = {field.name: getattr(self, field.name) or getattr(other, field.name) for field in fields(self)}
        if self.year and not self.period and other.period and other.period.end.year != self.year:
            merged["period"] = None
        return Heading(**merged)


def read_heading(rows: Sequence[Row], sheet_name: str = "") -> Heading:
    rows = [_unboxed(_without_preparer(row)) for row in rows]
    lines = [_line(row) for row in rows]
    text = "\n".join(lines)
    ico = _labelled(rows, _ICO, r"(?:cz)?(\d(?: ?\d){2,7})(?!\.?\d| \d\b)")
    # A company's tax number is CZ and its IČO. That of a person or of a VAT group is longer.
    tax_number = _labelled(rows, _TAX_NUMBER, r"(?:\d{3} ?- ?(?=\d{8})|cz[ |-]*)?(\d{8})(?! ?\d)")
    year = _labelled(rows, r"\b(?:rok|roku|obdobi)\b", r"(?:20\d\d ?/ ?)?((?:19|20)\d\d)\b(?![-/.]\d)")
    titled = re.search(r"(?:^|rozvaha |ztrat\w* |vysledovka |vzz )((?:19|20)\d\d)\b(?![-/.]\d)", text)
    year = year or next(iter(re.findall(r"(?<!\d)20\d\d(?!\d)", sheet_name)), titled[1] if titled else None)
    month = _labelled(rows, r"\bmesic\b", r"(0?[1-9]|1[0-2])\b")
    labelled = [_with_labels(row, above) for above, row in zip([None, *rows], rows, strict=False)]
    period = stated_period(labelled, int(year) if year else None)
    months = re.search(r"\b(?:obdobi|mesice?)[ :|]*(0?[1-9]|1[0-2]) ?(?:[-–]|az) ?(0?[1-9]|1[0-2])\b(?![./])", text)
    if not period and year and months and int(months[1]) <= int(months[2]):
        period = Period(month_end(int(year), int(months[2])), date(int(year), int(months[1]), 1))
    if not period and year and month:
        period = Period(month_end(int(year), int(month)))
    scales = [find_scale(line.replace(" | ", " ")) for line in lines if not re.search(r"kapital|\d ?(?:tis|mil)", line)]
    scales = [find_scale(cell) for row in rows for cell in row.cells.values() if not _has_amount(cell)] + scales
    plain = re.search(
        r"\bv (?:jednotkach )?(?:kc|czk|eur|korunach)\b|(?:^|[(\[]|\| )(?:kc|czk)(?:$|[)\]]| \|)", text, re.MULTILINE
    )
    rounded = re.search(r"\bna (?:cele )?tisice\b", text)
    scale = next((scale for scale in scales if scale.unit), None)
    kind = re.search(r"\b(?:(mezitimni)|konsolidovan\w+) (?:ucetni zaverk|rozvah|vykaz)", text)
    return Heading(
        ico and ico.replace(" ", "").zfill(8),
        tax_number,
        next(_names(rows), None),
        period,
        int(year) if year else None,
        scale.unit if scale else 1000 if rounded else 1 if plain else None,
        (scale and scale.currency) or next((other.currency for other in scales if other.currency), None),
        "celych" in text or None,
        ("interim" if kind[1] else "consolidated") if kind else None,
    )


def _without_preparer(row: Row) -> Row:
    """An accountant's name and number are not the company's."""
    start = next((column for column, text in row.cells.items() if _PREPARER.match(folded(text))), None)
    if start is None:
        return row
    return replace(row, cells={column: text for column, text in row.cells.items() if column < start})


def _has_amount(cell: str) -> bool:
    return bool(re.search(r"(?<![\d.])(?!20\d\d)\d+ ?(?:tis|mil)|kapital", folded(cell)))


def _unboxed(row: Row) -> Row:
    """The row, with digits that stand in a box each put together."""
    cells: dict[int, str] = {}
    run: list[int] = []
    for column, text in row.cells.items():
        # The boxes of one number are equally far apart.
        in_step = len(run) == 1 or (len(run) > 1 and column - run[-1] == run[1] - run[0])
        if not _BOX.fullmatch(text):
            cells[column], run = text, []
        elif in_step:
            cells[run[0]] += text
            run.append(column)
        else:
            cells[column], run = text, [column]
    return replace(row, cells={column: _SPACED.sub(_unspaced, text) for column, text in cells.items()})


def _unspaced(digits: re.Match[str]) -> str:
    return digits[0].replace(" ", "")


def _line(row: Row) -> str:
    return " | ".join(map(folded, row.cells.values()))


def _with_labels(row: Row, above: Row | None) -> str:
    """The row's text, where a date that stands alone gets the label above it."""
    cells = above.cells if above and not row.label else {}
    labels = {column: text for column, text in cells.items() if not re.search(r"\d", text)}
    return " | ".join(folded(f"{labels.get(column, '')} {text}") for column, text in row.cells.items())


def _labelled(rows: Sequence[Row], label: str, value: str) -> str | None:
    """The value that follows a label, or stands below it."""
    for row in rows:
        if found := re.search(rf"{label}[ :|)]*{value}", _COLUMN_HEADER.sub("", _line(row))):
            return found[1]
    for row, below in pairwise(rows):
        for column, text in row.cells.items():
            if re.fullmatch(rf"{label}\W*", folded(text)) and (found := re.match(value, _under(row, column, below))):
                return found[1]
    return None


def _under(row: Row, column: int, below: Row) -> str:
    """The cell under a label. One that stands alone over a run of boxes need not stand over the first."""
    if column in below.cells:
        return folded(below.cells[column])
    near = [place for place in below.cells if abs(place - column) < _BOXES and place not in row.cells]
    nearest = min(near, key=lambda place: abs(place - column), default=None)
    return (
        ""
        if nearest is None or not re.fullmatch(r"(?:CZ)?\d{8}", below.cells[nearest])
        else folded(below.cells[nearest])
    )


def _names(rows: Sequence[Row]) -> Iterator[str]:
    for row in rows:
        for cell in row.cells.values():
            for text in cell.splitlines():
                name = re.split(r"(?i)[,;]?\s+I[ČC]O?\b", _NAME_LABEL.sub("", text))[0]
                if _LEGAL_FORM.match(folded(name)) and not re.search("forma|rozvaha|vykaz|program|©", folded(name)):
                    yield " ".join(name.split())
