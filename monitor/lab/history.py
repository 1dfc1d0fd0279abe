"""Statements together with what became of their companies."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np
import pandas as pd

from monitor.errors import MonitorError, nearest
from monitor.scoring.score_sheet import ScoreSheet
from monitor.statements.columns import Floats, Mask, Rows
from monitor.text import counted

LABEL_COLUMNS = ["failed", "failed_in", "horizon_years", "sector"]
LONGEST_HORIZON = 5


@dataclass(frozen=True)
class Sample:
    """The rows of a sheet whose outcome at one horizon is known."""

    rows: Rows
    failed: Mask
    companies: Rows

    def __len__(self) -> int:
        return len(self.rows)

    def where(self, chosen: Mask) -> "Sample":
        return Sample(self.rows[chosen], self.failed[chosen], self.companies[chosen])


@dataclass(frozen=True)
class History:
    """Arrays have one entry per row of the sheet."""

    sheet: ScoreSheet
    years_left: Floats  # from the period's end to the failure; infinite where none is recorded
    judged: np.ndarray  # a column per horizon, from one year up: the outcome is known
    chosen: Mask  # other rows only serve as earlier years

    @cached_property
    def companies(self) -> Rows:
        codes: Rows = pd.factorize(self.sheet.statements["company_id"])[0]
        return codes

    @cached_property
    def sectors(self) -> np.ndarray:
        """A file's own `sector`, else the NACE section; empty where there is neither."""
        own = self.sheet.statements.get("sector")
        return self.sheet.sectors if own is None else np.where(own.isna(), self.sheet.sectors, own.to_numpy(object))

    @property
    def first_horizon(self) -> int:
        return int(self.judged.any(axis=0).argmax()) + 1

    def sample(self, horizon: int) -> Sample:
        """Statements from `horizon` years before a failure, against those with no failure by then."""
        if not isinstance(horizon, int | np.integer) or not 1 <= horizon <= LONGEST_HORIZON:
            raise MonitorError(f"the horizon is a whole number of years from 1 to {LONGEST_HORIZON}.")
        ahead = np.ceil(self.years_left)
        rows = np.flatnonzero(self.judged[:, horizon - 1] & self.chosen & (ahead >= horizon))
        return Sample(rows, ahead[rows] == horizon, self.companies[rows])

    def contrast(self, horizon: int) -> Sample:
        """The sample, which must hold both outcomes."""
        sample, ahead = self.sample(horizon), counted(horizon, "year")
        if not len(sample):
            raise MonitorError(
                f"no statement's outcome is known {ahead} ahead. Choose another --horizon; a `failed` column "
                "is taken to look one year ahead, unless a `horizon_years` column says otherwise."
            )
        if not sample.failed.any():
            raise MonitorError(
                f"no statement is from {ahead} before a failure. Label more failures, in a file's column failed_in or "
                "with 'monitor failures add', or choose another --horizon."
            )
        if sample.failed.all():
            raise MonitorError("every labelled statement is of a failure. Add sound companies to compare them with.")
        return sample

    def only(self, chosen: Mask) -> "History":
        return replace(self, chosen=self.chosen & chosen)

    def since(self, year: int | None) -> "History":
        if year is None:
            return self
        if (self.sheet.years < year).all():
            raise MonitorError(f"no statement is from {year} or later. Give --since an earlier year.")
        return self.only(~(self.sheet.years < year))

    def of_sector(self, name: str | None) -> "History":
        if name is None:
            return self
        if name not in (names := self.sector_names()):
            raise MonitorError(f"no company is of the sector '{name}'. {nearest(name, names)}")
        return self.only(self.sectors == name)

    def sector_names(self) -> list[str]:
        if not (names := sorted(set(self.sectors.tolist()) - {""})):
            raise MonitorError("no company has a sector. Give a `nace` or a `sector` column.")
        return names

    def remarks(self, horizon: int) -> list[str]:
        """Signs that the labels do not mean what they are taken to."""
        sample, found = self.sample(horizon), []
        years = self.sheet.years[sample.rows]
        first = np.min(years[sample.failed], initial=np.inf)
        # By the failure rate, at least ten of the earlier statements should have been followed by one.
        if np.isfinite(first) and (years < first).sum() * sample.failed.mean() >= 10:
            found.append(
                f"no failure follows any of the {(years < first).sum():,} statements before {first:.0f}. "
                f"If failures were not collected for those years, add --since {first:.0f}."
            )
        failures = np.unique(sample.companies[sample.failed], return_counts=True)[1]
        if "failed" in self.sheet.statements and (failures > 1).sum() > len(failures) / 2:
            found.append(
                "most failed companies have `failed` on several statements, and each counts as a failure of its own. "
                "If the column marks the company, give the year of its failure as `failed_in` instead."
            )
        return found


def from_columns(sheet: ScoreSheet, today: date) -> History:
    """Labels from `failed_in`, the year of a company's failure, or else from each row's `failed`."""
    rows = sheet.statements
    blank = pd.Series(np.nan, index=rows.index)
    failed, failed_in, horizons = (rows.get(name, blank) for name in ("failed", "failed_in", "horizon_years"))
    _refuse(rows, "failed", failed.notna() & ~failed.isin([0, 1]), "write 0 or 1")
    _refuse(rows, "failed_in", failed_in.notna() & ~failed_in.isin(range(1900, 3000)), "write a year, such as 2021")
    odd = horizons.notna() & ~horizons.isin(range(1, LONGEST_HORIZON + 1))
    _refuse(rows, "horizon_years", odd, f"write a whole number from 1 to {LONGEST_HORIZON}")
    year = failed_in.groupby(rows["company_id"]).transform("first")
    _refuse(rows, "failed_in", failed_in.notna() & (failed_in != year), "the company's rows differ; give one year")

    # Among several files, each may be labelled in its own way.
    dated = (failed_in.notna() & rows["period_end"].notna()).groupby(rows["origin"]).transform("any")
    flagged = failed.notna().groupby(rows["origin"]).transform("any") & ~dated
    undated = ~flagged & rows["period_end"].isna() & year.notna()
    _refuse(rows, "fiscal_year", undated, "`failed_in` needs the statement's year; give it, or use `failed`")
    by_year = _dated(sheet, (year - sheet.years).fillna(np.inf).to_numpy(), year.max(), today)
    horizons = horizons.fillna(1).to_numpy()
    stated = failed.notna().to_numpy()[:, None] & (horizons[:, None] == np.arange(1, LONGEST_HORIZON + 1))
    return History(
        sheet,
        np.where(flagged, np.where(failed == 1, horizons, np.inf), by_year.years_left),
        np.where(flagged.to_numpy()[:, None], stated, by_year.judged),
        by_year.chosen,
    )


def from_dates(sheet: ScoreSheet, failed_on: pd.Series, today: date) -> History:
    """Labels from the day of each failure, by company id."""
    rows = sheet.statements
    days, ends = failed_on.reindex(rows["company_id"]).reset_index(drop=True), rows["period_end"]
    # By the calendar, so that a failure on the next balance date is exactly one year on.
    months = 12 * (days.dt.year - ends.dt.year) + days.dt.month - ends.dt.month
    months += days.dt.day / days.dt.days_in_month - ends.dt.day / ends.dt.days_in_month
    return _dated(sheet, (months / 12).fillna(np.inf).to_numpy(), days.dt.year.max(), today)


def _dated(sheet: ScoreSheet, years_left: Floats, last_failure: float, today: date) -> History:
    # A company is not known to have survived a year that is still to come.
    last_year = np.fmax(today.year - 1, last_failure)
    judged = sheet.years[:, None] + np.arange(1, LONGEST_HORIZON + 1) <= last_year
    return History(sheet, years_left, judged, np.ones(sheet.size, dtype=bool))


def _refuse(rows: pd.DataFrame, column: str, bad: pd.Series, remedy: str) -> None:
    if bad.any():
        first = rows[bad].iloc[0]
        place = first["place"] if pd.notna(first.get("place")) else f"line {first['line']}"
        more = f" (and on {counted(int(bad.sum()) - 1, 'more line')})" if bad.sum() > 1 else ""
        raise MonitorError(f"{first['origin']}, {place}{more}, column {column}: {remedy}.")
