"""Statements from a panel: one row per company and period."""

import numpy as np
import pandas as pd

from monitor.files.tables.amounts import read_amounts
from monitor.files.tables.cells import Cells
from monitor.files.tables.ids import name_the_company, stored_ids, typed_ids
from monitor.files.tables.panel import PERIOD_FIELDS
from monitor.files.tables.totals import totals
from monitor.files.tables.vocabulary import SALES_PARTS
from monitor.files.text_columns import each, matching
from monitor.files.values.dates import parse_date, parse_year
from monitor.files.values.numbers import ABSENT
from monitor.statements.items import ITEMS

_TRUTHS = {"true": "1", "false": "0"}


def statement_rows(cells: Cells, kept: list[str]) -> pd.DataFrame:
    name_the_company(cells)
    items = [name for name in (*ITEMS, *SALES_PARTS) if name in cells]
    amounts, currencies = read_amounts(cells, items, "currency")
    _add_up_sales(cells, amounts)
    own = {name: _kept(cells, name) for name in kept if name in cells}
    period_end, year_only = _periods(cells)
    countries, typed = cells.countries(), typed_ids(cells)
    rows = {
        "company_id": stored_ids(cells, typed, countries, currencies),
        "period_end": period_end,
        "year_only": year_only,
        "months": cells.whole_numbers("months", 1, 24),
        "currency": currencies,
        "name": cells.text("name"),
        "country": countries.fillna(cells.options.country) if cells.options.country else countries,
        "nace": cells.nace(),
    }
    # One column stands for all the items that the file lacks, until something writes to one.
    lacking = dict.fromkeys(ITEMS, pd.Series(np.nan, cells.index))
    frame = pd.DataFrame(rows | lacking | amounts | own, copy=False)
    summed = np.zeros(len(frame), dtype=bool)
    if not cells.panel.turned:
        columns = cells.panel.columns
        beside = [cells.raw(name) for name in columns if name not in items]
        by_row = any(columns[name].heading.text for name in PERIOD_FIELDS if name in columns)
        summed = totals(typed, beside, period_end if by_row else None, list(amounts.values()))
    return cells.good_rows(frame, summed, _void(cells, frame, items or list(own)))


def _add_up_sales(cells: Cells, amounts: dict[str, pd.Series]) -> None:
    """Czech accounts give sales in two lines. One of them alone may be only a part."""
    parts = {name: amounts.pop(name) for name in SALES_PARTS if name in amounts}
    if "sales" not in amounts and len(parts) == len(SALES_PARTS):
        amounts["sales"] = pd.DataFrame(parts).sum(axis=1, min_count=1)
        cells.explain("sales", " + ".join(parts))
    else:
        ignored = cells.layout.ignored_rows if cells.panel.turned else cells.layout.ignored
        ignored += [cells.panel.columns[name].heading.title for name in parts]


def _void(cells: Cells, rows: pd.DataFrame, figures: list[str]) -> np.ndarray:
    """A vendor lists every year for every company, and adds lines for a second owner or activity."""
    anonymous = rows["company_id"].isna() & rows["name"].isna() & rows["period_end"].isna()
    void: np.ndarray = anonymous.to_numpy() | bool(cells.panel.part)
    for name in figures if void.any() else ():
        void &= cells.raw(name).str.fullmatch(ABSENT).to_numpy()
    return void


def _kept(cells: Cells, name: str) -> pd.Series:
    if name == "sector":
        return cells.text(name)
    truths = cells.raw(name).str.lower()
    if truths.isin([*_TRUTHS, ""]).all():
        return truths.map(_TRUTHS).astype("float64")
    return cells.numbers(name)


def _periods(cells: Cells) -> tuple[pd.Series, pd.Series]:
    """Each row's period end, and whether it gave only a year."""
    order = cells.conventions.date_order
    ends, years = (_dates_and_years(cells, name, order) for name in PERIOD_FIELDS)
    dates, year = ends[0].fillna(years[0]), years[1].fillna(ends[1])
    if "fiscal_year" in cells:
        cells.refuse("fiscal_year", (year - dates.dt.year).abs() > 1, "does not agree with period_end")
    if "quarter" in cells and "months" not in cells:
        quarters = cells.stated("quarter")
        interim = quarters.str.fullmatch(r"(?i)q?[123]\.? ?q?")
        cells.refuse("quarter", interim, "is not the end of a year. Add the columns period_end and months")
    if year.isna().all():
        return dates, year.notna()
    year_ends = (year.to_numpy() - 1969).astype("datetime64[Y]").astype("datetime64[D]") - 1
    return dates.fillna(pd.Series(year_ends, cells.index).astype(dates.dtype)), dates.isna() & year.notna()


def _dates_and_years(cells: Cells, name: str, order: str | None) -> tuple[pd.Series, pd.Series]:
    """People put years under 'Period' and dates under 'Year', so either column may hold either."""
    text = cells.stated(name)
    years = each(text, parse_year, "float64")
    # Under 'Year', five digits are a slip of the finger rather than a spreadsheet's count of days.
    datelike = text if name == "period_end" else text.where(~matching(text, "[0-9]{5}"))
    dates = each(datelike, lambda cell: parse_date(cell, order), "datetime64[s]")
    expected = "a date. Write it like 2024-12-31" if name == "period_end" else "a year. Write it like 2024"
    cells.refuse(name, text.notna() & years.isna() & dates.isna(), f"is not {expected}")
    # Such a column speaks of the last period, unless its own header goes back too.
    own = cells.panel.columns[name].heading.period if name in cells else None
    if (back := cells.panel.years_back) and not (own and own.years_back):
        return (dates - pd.DateOffset(years=back)).astype(dates.dtype), years - back
    return dates, years
