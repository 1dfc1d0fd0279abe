"""Checks that hold for statements from any kind of file or source."""

from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from monitor.files.reading import Problem, Reading, places
from monitor.statements.checks import doubts
from monitor.statements.frame import PROFILE
from monitor.statements.items import ITEMS
from monitor.statements.notes import describe
from monitor.statements.versions import FIGURES, PERIOD, present
from monitor.text import counted


def scorable(reading: Reading, today: date) -> Reading:
    """Leaves out periods that have not ended, and rows that contradict each other."""
    for column, by_year in (("period_end", False), ("fiscal_year", True)):
        bad = (reading.rows["period_end"] > pd.Timestamp(today)) & (reading.rows["year_only"] == by_year)
        reading = reading.without(bad, column, "the period ends in the future. Give the date on which it ended.")
    return _without_doubles(reading)


def storable(reading: Reading, today: date) -> Reading:
    undated = reading.rows["period_end"].isna()
    reading = reading.without(undated, "period_end", "the period is missing. Give period_end or fiscal_year.")
    reading = reading.without(_figureless(reading.rows), "", "the row holds no figures.")
    return scorable(reading, today)


def _figureless(rows: pd.DataFrame) -> pd.Series:
    empty = pd.Series(True, rows.index)
    for name in ITEMS:
        if empty.any():
            empty &= rows[name].isna()
    return empty


def _has_doubles(rows: pd.DataFrame) -> bool:
    """Far quicker than `duplicated`, which must also say which they are."""
    companies, _ = pd.factorize(rows["company_id"])
    periods, ends = pd.factorize(rows["period_end"], use_na_sentinel=False)
    return bool((np.diff(np.sort(companies * len(ends) + periods)) == 0).any())


def _without_doubles(reading: Reading) -> Reading:
    rows = reading.rows
    if not _has_doubles(rows):
        return reading
    # One source may bring a period twice, from two filings.
    period = [*PERIOD, "filed"]
    doubled = rows[rows.duplicated(period, keep=False) & rows["period_end"].notna()]
    if doubled.empty:
        return reading
    distinct = doubled.drop_duplicates([*period, *FIGURES])
    clashing = distinct[distinct.duplicated(period, keep=False)]
    problems = [
        Problem(
            reading.origin,
            int(group["line"].iloc[0]),
            "",
            f"{_both(group)} give different figures for {company} and the period ending {end:%Y-%m-%d}. "
            "Keep one; neither was taken.",
            places(group)[0],
        )
        for (company, end), group in clashing[clashing.columns.intersection([*PERIOD, "line", "place"])].groupby(PERIOD)
    ]
    kept = distinct.index.difference(clashing.index)
    rows = rows.drop(doubled.index.difference(kept)).reset_index(drop=True)
    return replace(reading, rows=rows, problems=sorted([*reading.problems, *problems]))


def _both(rows: pd.DataFrame) -> str:
    return " and ".join(places(rows)) if all(places(rows)) else f"lines {' and '.join(map(str, rows['line']))}"


def one_history(readings: list[Reading]) -> pd.DataFrame:
    """The readings' statements in their own order, with versions of one period folded as the store would."""
    rows = pd.concat([reading.rows for reading in readings], ignore_index=True)
    rows = rows.assign(id=rows.index, replaces=False)
    revised = rows.duplicated(PERIOD, keep=False) & rows["period_end"].notna()
    if revised.any():
        rows = pd.concat([rows[~revised], present(rows[revised])]).sort_values("id", ignore_index=True)
    # As on the watchlist, what one row says of a company holds for its other rows.
    said = [name for name in PROFILE if rows[name].notna().any() and rows[name].isna().any()]
    return rows.fillna(rows.groupby("company_id")[said].transform("last")) if said else rows


_NAMED = 5


def doubtful_rows(reading: Reading) -> list[str]:
    """Remarks on the first few rows whose figures contradict each other, and a count of the rest."""
    rows = reading.rows
    found = doubts(rows, previous=np.full(len(rows), -1))
    doubted = np.flatnonzero(np.any(list(found.values()), axis=0)) if found else np.arange(0)
    named, remarks = rows.iloc[doubted[:_NAMED]], []
    for row, place, (_, statement) in zip(doubted, places(named), named.iterrows(), strict=False):
        why = "; ".join(describe(note for note, mask in found.items() if mask[row]))
        about = f"{statement['company_id']} at {statement['period_end']:%Y-%m-%d}"
        remarks.append(
            str(Problem(reading.origin, statement["line"], "", f"check the figures of {about}: {why}.", place))
        )
    if others := len(doubted) - len(named):
        remarks.append(f"{reading.origin}: check {counted(others, 'more row')} too. 'monitor score' names them all.")
    return remarks
