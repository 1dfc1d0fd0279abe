"""What is decided once for a whole file, from all its tables."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from monitor.files.options import ReadOptions
from monitor.files.reading import Problem
from monitor.files.tables.panel import PERIOD_FIELDS, Layout, Panel
from monitor.files.tables.vocabulary import Vocabulary
from monitor.files.text_columns import distinct, each, has_any, highest_byte, matching
from monitor.files.values.dates import date_order
from monitor.files.values.decimal_marks import decimal_mark
from monitor.files.values.nace import mended_codes
from monitor.files.values.numbers import ABSENT, LARGEST, currency_signs
from monitor.files.values.units import currency_code
from monitor.files.values.words import squeezed


@dataclass(frozen=True)
class Conventions:
    options: ReadOptions
    decimal: str
    date_order: str | None
    multiple: str  # where a unit other than 1 is stated, if anywhere


def decide_conventions(layout: Layout, vocabulary: Vocabulary, options: ReadOptions) -> Conventions:
    columns = [(name, panel.sheet, column) for panel in layout.panels for name, column in panel.columns.items()]
    numeric = (vocabulary.figures | {"unit", "months"}) - {"sector"}
    numbers = [(sheet, column.numerals) for name, sheet, column in columns if name in numeric]
    dates = [(sheet, column.cells) for name, sheet, column in columns if name in PERIOD_FIELDS]
    decimal, why_decimal = decimal_mark(numbers, options)
    order, why_order = date_order(dates, options)
    layout.understood += [("numbers", why_decimal), *([("dates", why_order)] if order else [])]
    units = [(column.heading.scale.unit, column.source) for _, _, column in columns]
    units += [
        *layout.units_elsewhere.items(),
        *(unit for panel in layout.panels for unit in panel.titles.units.items()),
    ]
    return Conventions(options, decimal, order, next((place for unit, place in units if unit and unit != 1), ""))


# In UTF-8, every letter that can join the one before it starts with this byte or a higher one.
_FIRST_COMBINING = 0xCC
_MOST_NAMED = 8
_COUNTRIES = {"cze": "CZ", "cr": "CZ", "czechrepublic": "CZ", "ceskarepublika": "CZ", "svk": "SK", "pol": "PL"} | {
    "slovakrepublic": "SK",
    "slovenskarepublika": "SK",
    "usa": "US",
}


class Cells:
    """Columns come indexed by the panel's rows, from 0."""

    def __init__(self, panel: Panel, conventions: Conventions, layout: Layout) -> None:
        self.panel, self.conventions, self.options, self.layout = panel, conventions, conventions.options, layout
        self.index = pd.RangeIndex(len(panel.lines))
        self._faults: list[tuple[int, Problem]] = []
        self._texts: dict[str, pd.Series] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.panel.columns

    def raw(self, name: str) -> pd.Series:
        return self.panel.columns[name].cells.set_axis(self.index)

    def text(self, name: str) -> pd.Series:
        """Absent where a cell is empty or there is no such column."""
        if name not in self._texts:
            self._texts[name] = self._tidied(name) if name in self else pd.Series(index=self.index, dtype="str")
        return self._texts[name]

    def _tidied(self, name: str) -> pd.Series:
        column = self.raw(name)
        if has_any(column, b"="):
            # How programs keep a spreadsheet from dropping leading zeros.
            column = column.str.replace(r'^="(.*)"$', r"\1", regex=True)
        if not self.panel.sheet.delimiter:
            # PostgreSQL stores no NUL.
            column = column.str.replace(r"^(-?[0-9]+\.[0-9]+)e0$", r"\1", regex=True).str.replace("\0", "")
        if highest_byte(column) >= _FIRST_COMBINING:
            column = each(column, lambda text: unicodedata.normalize("NFC", text), "str")
        return _absent_where(column, column == "")

    def stated(self, name: str) -> pd.Series:
        """The text, absent also where a cell is a dash or 'n.a.'."""
        text = self.text(name)
        return _absent_where(text, matching(text, ABSENT)) if name in self else text

    def numbers(self, name: str) -> pd.Series:
        if name not in self:
            return pd.Series(np.nan, self.index)
        parsed = self.panel.columns[name].numerals.parsed(self.conventions.decimal)
        values, bad = (column.set_axis(self.index) for column in parsed)
        example = f"-1234{self.conventions.decimal}5"
        self.refuse(name, bad, f"is not a number. Write it like {example}, or leave the cell empty")
        self.refuse(name, (values > LARGEST) | (values < -LARGEST), "is too large to be real")
        return values

    def currency_signs(self, name: str) -> pd.Series | None:
        """The currencies that stand beside a column's numbers, if any do."""
        if self.panel.columns[name].numerals.is_plain(self.conventions.decimal):
            return None
        signs = currency_signs(self.raw(name))
        return signs.reindex(self.index) if len(signs) else None

    def whole_numbers(self, name: str, lowest: int, highest: int) -> pd.Series:
        values = self.numbers(name)
        if name not in self:
            return values
        bad = values.notna() & (~values.between(lowest, highest) | (values != np.floor(values)))
        self.refuse(name, bad, f"is not a whole number from {lowest} to {highest}")
        return values.where(~bad)

    def currencies(self, name: str) -> pd.Series:
        return self._coded(name, self.stated(name), currency_code, "a currency code such as CZK or EUR")

    def countries(self) -> pd.Series:
        # NA is Namibia.
        text = self.text("country")
        text = _absent_where(text, matching(text, ABSENT) & (text != "NA"))
        return self._coded("country", text, _country_code, "a country code such as CZ or SK")

    def nace(self) -> pd.Series:
        typed = each(self.stated("nace"), lambda text: re.sub(r"^([0-9]{1,2}),([0-9]+)$", r"\1.\2", text), "str")
        mended = mended_codes(distinct(typed).tolist())
        if not mended:
            return typed
        changes = [
            f"{code} as {now or 'unknown'}" for code, now in sorted(mended.items(), key=lambda pair: bool(pair[1]))
        ]
        self.remark(
            "a spreadsheet seems to have turned NACE codes into numbers or dates, so these were read otherwise: "
            f"{', '.join(changes[:_MOST_NAMED])}{', …' * (len(changes) > _MOST_NAMED)}. "
            "Format the column as text, and type them again."
        )
        return each(typed, lambda code: mended.get(code, code), "str")

    def _coded(self, name: str, text: pd.Series, code: Callable[[str], str | None], expected: str) -> pd.Series:
        codes = each(text, code, "str")
        self.refuse(name, text.notna() & codes.isna(), f"is not {expected}")
        return codes

    def refuse(self, name: str, bad: pd.Series, complaint: str) -> None:
        if bad.any():
            for row, text in self.raw(name)[bad].items():
                self.note(row, name, f"'{text[:40]}' {complaint}.")

    def note(self, row: int, name: str, message: str) -> None:
        panel, column = self.panel, self.panel.columns.get(name)
        line = (column and column.cells.index[row]) or panel.lines[row]
        title = (column and column.heading.title) or name
        if panel.turned:
            title = f"{panel.part.removeprefix('column ')}, {title}"
        self._faults.append((row, panel.sheet.problem(line, title, message)))

    def explain(self, subject: str, meaning: str) -> None:
        sheet = self.panel.sheet.name
        self.layout.understood.append((f"sheet {sheet}, {subject}" if sheet else subject, meaning))

    def remark(self, text: str) -> None:
        self.layout.remarks.append(f"{self.panel.sheet.origin}: {text}")

    def faulty(self) -> np.ndarray:
        found = np.zeros(len(self.index), dtype=bool)
        found[[*self.panel.refused, *(row for row, _ in self._faults)]] = True
        return found

    def good_rows(
        self, rows: pd.DataFrame, totals: np.ndarray | None = None, void: np.ndarray | None = None
    ) -> pd.DataFrame:
        """`rows` with their lines, less those with a problem, which is reported, and those that are no rows at all."""
        panel, sheet = self.panel, self.panel.sheet
        totals, void = (np.zeros(len(rows), dtype=bool) if mask is None else mask for mask in (totals, void))
        self.layout.problems += [problem for row, problem in self._faults if not totals[row] and not void[row]]
        for line in panel.lines[totals][:5]:
            self.remark(f"{sheet.place(line)} is a row of totals, and was left out.")
        for name, column in panel.columns.items():
            if name not in ("unit", "currency") and column.source != "the headers":
                self.explain(column.source, name)
        rows = rows.assign(line=panel.lines)
        if panel.turned or panel.part or sheet.name or sheet.numbered != "line":
            starts = pd.Series(panel.lines).astype("str")
            rows["place"] = sheet.place(0).removesuffix("0") + starts + (panel.part and f", {panel.part}")
        left_out = self.faulty() | totals | void
        return rows[~left_out].reset_index(drop=True) if left_out.any() else rows


def _absent_where(text: pd.Series, absent: pd.Series) -> pd.Series:
    return text.where(~absent) if absent.any() else text


def _country_code(text: str) -> str | None:
    if len(text) == 2 and text.isascii() and text.isalpha():
        return text.upper()
    return _COUNTRIES.get(squeezed(text)) or _country_names().get(squeezed(text))


@cache
def _country_names() -> dict[str, str]:
    from babel import Locale

    return {
        squeezed(name): code
        for language in ("pl", "sk", "cs", "en")
        for code, name in Locale(language).territories.items()
        if code.isalpha()
    }
