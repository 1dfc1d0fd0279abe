"""A table of any shape, brought to one: a column for each field, and a row for each company and period."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from monitor.files.options import REGISTER_NUMBERS, column_remedy
from monitor.files.reading import Problem, Reading, UnreadableFile
from monitor.files.sheet import Sheet
from monitor.files.tables.titles import Titles
from monitor.files.tables.vocabulary import IDENTITIES, LOOSE, Heading
from monitor.files.values.numbers import Numerals
from monitor.files.values.periods import Period

PERIOD_FIELDS = ("period_end", "fiscal_year")


@dataclass(frozen=True)
class Column:
    heading: Heading
    cells: pd.Series  # one for each row of the panel; the index is the line of the sheet that each came from
    source: str  # such as "column 'Tržby'"

    @cached_property
    def numerals(self) -> Numerals:
        return Numerals(self.cells)


@dataclass
class Panel:
    sheet: Sheet
    lines: np.ndarray
    columns: dict[str, Column]
    titles: Titles
    years_back: int = 0  # from the period that the columns give
    part: str = ""  # which of a sheet's several periods it holds, such as 'column 2023'
    turned: bool = False  # a statement runs down a column of the sheet, not along a line
    refused: set[int] = field(default_factory=set)  # rows whose problem is known already

    def add_constant(self, name: str, text: str, line: int, source: str) -> None:
        cells = pd.Series(text, np.full(len(self.lines), line), dtype="str")
        self.columns[name] = Column(Heading("", name), cells, source)

    def set_period(self, period: Period | None, line: int) -> None:
        if period and period.years_back is not None:
            self.years_back = period.years_back
        elif period and (name := "period_end" if period.date else "fiscal_year") not in self.columns:
            self.add_constant(name, period.date or period.year, line, "the headers")

    def take_from_titles(self, titles: Titles) -> None:
        """A title fills in what no column gives. Above a list of companies, it may well name their lender."""
        listed = self.has(IDENTITIES)
        dated = self.has(PERIOD_FIELDS)
        for name, (text, line) in titles.facts.items():
            foreign = listed if name in (*IDENTITIES, "name", "country", "nace") else dated and name in PERIOD_FIELDS
            if name not in self.columns and not foreign:
                self.add_constant(name, text, line, f"the title '{text[:40]}'")

    def has(self, names: Iterable[str]) -> bool:
        return any(name in self.columns for name in names)


def best_columns(sheet: Sheet, candidates: Iterable[Column]) -> tuple[dict[str, Column], list[Column]]:
    """For each field its best column, and the columns that lost."""
    best: dict[str, Column] = {}
    lost = []
    for column in sorted(candidates, key=lambda column: column.heading.rank):
        name = column.heading.field
        rival = best.setdefault(name, column)
        if rival is column:
            continue
        lost.append(column)
        same = rival.heading.scale == column.heading.scale and rival.cells.array.equals(column.cells.array)
        if rival.heading.rank == column.heading.rank and not same:
            first, second = rival.heading.title, column.heading.title
            other_way = "" if first.casefold() == second.casefold() else f", or {column_remedy(second, 'ignore')}"
            raise UnreadableFile(
                f"{sheet.origin}: {name} is there twice, as '{first}' and '{second}'. Remove one{other_way}."
            )
    # 'ID' and 'Date' could be anything, so they yield to a column that says what it is.
    for name, betters in (("company_id", REGISTER_NUMBERS), ("period_end", ["fiscal_year"])):
        if name in best and best[name].heading.rank >= LOOSE and best.keys() & set(betters):
            lost.append(best.pop(name))
    return best, lost


_MOST_NAMED = 40


@dataclass
class Layout:
    panels: list[Panel] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    understood: list[tuple[str, str]] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)  # headers of columns
    ignored_rows: list[str] = field(default_factory=list)
    units_elsewhere: dict[float, str] = field(default_factory=dict)  # stated on sheets without a table
    cut_off: bool = False

    def reading(self, origin: str, rows: pd.DataFrame) -> Reading:
        remarks, understood = list(self.remarks), list(self.understood)
        if rows.empty and not self.problems:
            remarks.append(f"{origin}: nothing is filled in below the header.")
        for kind, titles in (("column", self.ignored), ("row", self.ignored_rows)):
            if distinct := list(dict.fromkeys(titles)):
                more = f" and {len(distinct) - _MOST_NAMED:,} more" if len(distinct) > _MOST_NAMED else ""
                remarks.append(f"{origin}: ignored {kind}s: {', '.join(distinct[:_MOST_NAMED])}{more}.")
                understood += [(f"{kind} '{title}'", "ignored") for title in distinct]
        return Reading(
            origin,
            rows,
            sorted(set(self.problems)),
            list(dict.fromkeys(remarks)),
            self.cut_off,
            list(dict.fromkeys(understood)),
        )
