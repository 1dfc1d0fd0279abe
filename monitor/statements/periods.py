"""Finds each period's earlier periods, and each company's latest period."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from monitor.statements.columns import Floats, Rows

WINDOW_YEARS = 5

_DAYS_A_MONTH = 365.25 / 12
_SLACK_DAYS = 16  # 52/53-week years drift


def previous_rows(statements: pd.DataFrame) -> Rows:
    """Finds, for each row of a statement frame, the row of the company's previous period, or -1."""
    previous = np.full(len(statements), -1, dtype=np.intp)
    dated = np.flatnonzero(statements["period_end"].notna().to_numpy())
    if not len(dated):
        return previous
    # One sortable number per company and day, spaced so that companies never come near each other.
    days = statements["period_end"].to_numpy()[dated].astype("datetime64[D]").astype(np.int64)
    keys = pd.factorize(statements["company_id"])[0][dated] * 10_000_000 + days
    order = np.argsort(keys, kind="stable")
    ordered = keys[order]
    period_length = statements["months"].fillna(12).to_numpy()[dated] * _DAYS_A_MONTH
    # A year earlier is the fallback; the period that ends where this one starts wins.
    for length in (12 * _DAYS_A_MONTH, period_length):
        candidates = np.searchsorted(ordered, keys - length - _SLACK_DAYS).clip(max=len(keys) - 1)
        close = np.abs(ordered[candidates] - (keys - length)) <= _SLACK_DAYS
        previous[dated[close]] = dated[order[candidates[close]]]
    return previous


def latest_rows(companies: Rows, size: int, among: np.ndarray | None = None) -> Rows:
    """Finds the last row (of `among`, if given) of each of `size` companies, or -1. Rows must be in period order."""
    latest = np.full(size, -1, dtype=np.intp)
    rows = np.arange(len(companies)) if among is None else np.flatnonzero(among)
    np.maximum.at(latest, companies[rows], rows)
    return latest


def join_fiscal_years(incoming: pd.DataFrame, stored: pd.DataFrame) -> pd.Series:
    """Returns the period ends of `incoming`. A `year_only` row takes its company's only stored period of that year.

    Both frames need `company_id` and `period_end`.
    """
    periods = stored[["company_id", "period_end"]].drop_duplicates()
    periods = periods.assign(year=periods["period_end"].dt.year).drop_duplicates(["company_id", "year"], keep=False)
    years = pd.DataFrame({"company_id": incoming["company_id"], "year": incoming["period_end"].dt.year})
    stored_ends = years.merge(periods, how="left", on=["company_id", "year"])["period_end"].set_axis(incoming.index)
    return stored_ends.where(incoming["year_only"] & stored_ends.notna(), incoming["period_end"])


@dataclass(frozen=True)
class Window:
    """Points to each row's own period and those of the four years before. It reaches past a missing year."""

    rows: Rows  # one line per step back; -1 where there is none
    years: Floats  # how long before the row's own period, as a negative number


def window(statements: pd.DataFrame) -> Window:
    """Finds the window of each row of a statement frame."""
    days = (statements["period_end"].to_numpy() - np.datetime64(0, "D")) / np.timedelta64(1, "D")
    companies = pd.factorize(statements["company_id"])[0]
    order = np.lexsort((days, companies))
    before = np.full(len(order), -1, dtype=np.intp)
    same = companies[order[1:]] == companies[order[:-1]]
    before[order[1:][same]] = order[:-1][same]

    rows, years = [np.arange(len(order))], [np.zeros(len(order))]
    while True:
        earlier = np.where(rows[-1] >= 0, before[rows[-1]], -1)
        # In whole months, so that leap years and 52/53-week years count alike.
        age = np.rint((days[earlier] - days) / _DAYS_A_MONTH) / 12
        inside = (earlier >= 0) & (age >= 1 - WINDOW_YEARS)
        if not inside.any():
            return Window(np.array(rows), np.array(years))
        rows.append(np.where(inside, earlier, -1))
        years.append(np.where(inside, age, 0))
