"""Builds the statements of a table, with a row for each company and period."""

import numpy as np
import pandas as pd

from monitor.files.tables.amounts import read_amounts
from monitor.files.tables.cells import Cells
from monitor.files.tables.ids import normalised_ids, raw_ids, resolve_company_column
from monitor.files.tables.table import PERIOD_FIELDS
from monitor.files.tables.totals import find_totals
from monitor.files.tables.vocabulary import SALES_PARTS
from monitor.files.text_columns import cells_matching, map_distinct
from monitor.files.values.dates import parse_date, parse_year
from monitor.files.values.numbers import ABSENT
from monitor.statements.items import ITEMS

_BOOLEANS = {"true": "1", "false": "0"}


def statement_rows(cells: Cells, extras: list[str]) -> pd.DataFrame:
    resolve_company_column(cells)
    items = [name for name in (*ITEMS, *SALES_PARTS) if name in cells]
    amounts, currencies = read_amounts(cells, items, "currency")
    _add_up_sales(cells, amounts)
    extra_columns = {name: _extra_column(cells, name) for name in extras if name in cells}
    period_end, year_only = _period_ends(cells)
    countries = cells.countries()
    ids = raw_ids(cells)
    rows = {
        "company_id": normalised_ids(cells, ids, countries, currencies),
        "period_end": period_end,
        "year_only": year_only,
        "months": cells.whole_numbers("months", 1, 24),
        "currency": currencies,
        "name": cells.text("name"),
        "country": countries.fillna(cells.options.country) if cells.options.country else countries,
        "nace": cells.nace(),
    }
    # One column stands for all the items that the file lacks, until something writes to one.
    missing_items = dict.fromkeys(ITEMS, pd.Series(np.nan, cells.index))
    frame = pd.DataFrame(rows | missing_items | amounts | extra_columns, copy=False)
    is_total = None
    if not cells.table.transposed:
        columns = cells.table.columns
        other_columns = [cells.raw(name) for name in columns if name not in items]
        has_period_column = any(columns[name].heading.text for name in PERIOD_FIELDS if name in columns)
        is_total = find_totals(ids, other_columns, period_end if has_period_column else None, list(amounts.values()))
    return cells.good_rows(frame, is_total, _find_fillers(cells, frame, items or list(extra_columns)))


def _add_up_sales(cells: Cells, amounts: dict[str, pd.Series]) -> None:
    """Adds up the two lines in which Czech accounts give sales. One line alone is ignored, as it may be a part."""
    parts = {name: amounts.pop(name) for name in SALES_PARTS if name in amounts}
    if "sales" not in amounts and len(parts) == len(SALES_PARTS):
        amounts["sales"] = pd.DataFrame(parts).sum(axis=1, min_count=1)
        cells.explain("sales", " + ".join(parts))
    else:
        ignored = cells.layout.ignored_rows if cells.table.transposed else cells.layout.ignored
        ignored += [cells.table.columns[name].heading.title for name in parts]


def _find_fillers(cells: Cells, rows: pd.DataFrame, figures: list[str]) -> np.ndarray:
    """Marks the rows without figures that vendors add for a missing year, or for a second owner or activity."""
    anonymous = rows["company_id"].isna() & rows["name"].isna() & rows["period_end"].isna()
    is_filler: np.ndarray = anonymous.to_numpy() | bool(cells.table.period_label)
    if is_filler.any():
        for name in figures:
            is_filler &= cells.raw(name).str.fullmatch(ABSENT).to_numpy()
    return is_filler


def _extra_column(cells: Cells, name: str) -> pd.Series:
    if name == "sector":
        return cells.text(name)
    words = cells.raw(name).str.lower()
    if words.isin([*_BOOLEANS, ""]).all():
        return words.map(_BOOLEANS).astype("float64")
    return cells.numbers(name)


def _period_ends(cells: Cells) -> tuple[pd.Series, pd.Series]:
    """Returns each row's period end, and a mask of the rows that gave only a year."""
    end_dates, end_years = _dates_and_years(cells, "period_end")
    fiscal_dates, fiscal_years = _dates_and_years(cells, "fiscal_year")
    dates = end_dates.fillna(fiscal_dates)
    year = fiscal_years.fillna(end_years)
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


def _dates_and_years(cells: Cells, name: str) -> tuple[pd.Series, pd.Series]:
    """Parses a column both as dates and as years, because people put years under 'Period' and dates under 'Year'."""
    text = cells.stated(name)
    years = map_distinct(text, parse_year, "float64")
    # Under 'Year', five digits are a typing error rather than a spreadsheet's count of days.
    datelike = text if name == "period_end" else text.where(~cells_matching(text, "[0-9]{5}"))
    dates = map_distinct(datelike, lambda cell: parse_date(cell, cells.conventions.date_order), "datetime64[s]")
    expected = "a date. Write it like 2024-12-31" if name == "period_end" else "a year. Write it like 2024"
    cells.refuse(name, text.notna() & years.isna() & dates.isna(), f"is not {expected}")
    # The column gives the latest period, unless its own header counts back too.
    header_period = cells.table.columns[name].heading.period if name in cells else None
    years_back = cells.table.years_back
    if years_back and not (header_period and header_period.years_back):
        return (dates - pd.DateOffset(years=years_back)).astype(dates.dtype), years - years_back
    return dates, years
