"""Pairs statements with their labels, which say whether and when each company failed."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np
import pandas as pd

from monitor.errors import InvalidInput, MonitorError, NotFound, nearest
from monitor.scoring.score_sheet import ScoreSheet
from monitor.statements.columns import Floats, Mask, Rows
from monitor.text import counted

LABEL_COLUMNS = ["failed", "failed_in", "horizon_years", "sector"]
LONGEST_HORIZON = 5


@dataclass(frozen=True)
class Sample:
    """Holds the rows of a sheet whose outcome at one horizon is known."""

    rows: Rows
    failed: Mask
    companies: Rows

    def __len__(self) -> int:
        return len(self.rows)

    def where(self, mask: Mask) -> "Sample":
        return Sample(self.rows[mask], self.failed[mask], self.companies[mask])


@dataclass(frozen=True)
class History:
    """Holds a sheet and its labels. Each array has one entry per row of the sheet."""

    sheet: ScoreSheet
    years_left: Floats  # from the period's end to the failure; infinite where none is recorded
    outcome_known: np.ndarray  # a column for each horizon, from one year up
    included: Mask  # the rows to evaluate; the others only serve as earlier years

    @cached_property
    def companies(self) -> Rows:
        return pd.factorize(self.sheet.statements["company_id"])[0]

    @cached_property
    def sectors(self) -> np.ndarray:
        """Returns each row's `sector` column, or else its NACE section, or else ''."""
        stated = self.sheet.statements.get("sector")
        if stated is None:
            return self.sheet.sectors
        return np.where(stated.isna(), self.sheet.sectors, stated.to_numpy(object))

    @property
    def first_horizon(self) -> int:
        return int(self.outcome_known.any(axis=0).argmax()) + 1

    def sample(self, horizon: int) -> Sample:
        """Selects the statements from `horizon` years before a failure, and those with no failure by then."""
        if not isinstance(horizon, int | np.integer) or not 1 <= horizon <= LONGEST_HORIZON:
            raise InvalidInput(f"the horizon is a whole number of years from 1 to {LONGEST_HORIZON}.", field="horizon")
        ahead = np.ceil(self.years_left)
        rows = np.flatnonzero(self.outcome_known[:, horizon - 1] & self.included & (ahead >= horizon))
        return Sample(rows, ahead[rows] == horizon, self.companies[rows])

    def contrast(self, horizon: int) -> Sample:
        """Returns the sample, and raises an error unless it holds both failed and sound statements."""
        sample = self.sample(horizon)
        ahead = counted(horizon, "year")
        if not len(sample):
            raise MonitorError(
                f"no statement's outcome is known {ahead} ahead.",
                hint="Choose another --horizon; a `failed` column is taken to look one year ahead, "
                "unless a `horizon_years` column says otherwise.",
            )
        if not sample.failed.any():
            raise MonitorError(
                f"no statement is from {ahead} before a failure.",
                hint="Label more failures, in a file's column failed_in or with 'monitor failures add', "
                "or choose another --horizon.",
            )
        if sample.failed.all():
            raise MonitorError("every labelled statement is of a failure. Add sound companies to compare them with.")
        return sample

    def only(self, mask: Mask) -> "History":
        return replace(self, included=self.included & mask)

    def since(self, year: int | None) -> "History":
        if year is None:
            return self
        if (self.sheet.years < year).all():
            raise MonitorError(f"no statement is from {year} or later.", hint="Give --since an earlier year.")
        return self.only(~(self.sheet.years < year))

    def of_sector(self, name: str | None) -> "History":
        if name is None:
            return self
        names = self.sector_names()
        if name not in names:
            raise NotFound(f"no company is of the sector '{name}'. {nearest(name, names)}")
        return self.only(self.sectors == name)

    def sector_names(self) -> list[str]:
        names = sorted(set(self.sectors.tolist()) - {""})
        if not names:
            raise MonitorError("no company has a sector. Give a `nace` or a `sector` column.")
        return names

    def remarks(self, horizon: int) -> list[str]:
        """Warns of signs that the labels do not mean what they are taken to mean."""
        remarks = []
        sample = self.sample(horizon)
        years = self.sheet.years[sample.rows]
        first = np.min(years[sample.failed], initial=np.inf)
        # By the failure rate, at least ten of the earlier statements should have been followed by one.
        if np.isfinite(first) and (years < first).sum() * sample.failed.mean() >= 10:
            remarks.append(
                f"no failure follows any of the {(years < first).sum():,} statements before {first:.0f}. "
                f"If failures were not collected for those years, add --since {first:.0f}."
            )
        failures = np.unique(sample.companies[sample.failed], return_counts=True)[1]
        if "failed" in self.sheet.statements and (failures > 1).sum() > len(failures) / 2:
            remarks.append(
                "most failed companies have `failed` on several statements, and each counts as a failure of its own. "
                "If the column marks the company, give the year of its failure as `failed_in` instead."
            )
        return remarks


def from_columns(sheet: ScoreSheet, today: date) -> History:
    """Labels the sheet from `failed_in`, the year of a company's failure, or else from each row's `failed`.

    The statements need `origin`, and `line` or `place`, for error messages.
    """
    rows = sheet.statements
    blank = pd.Series(np.nan, index=rows.index)
    failed, failed_in, horizons = (rows.get(name, blank) for name in ("failed", "failed_in", "horizon_years"))
    _refuse(rows, "failed", failed.notna() & ~failed.isin([0, 1]), "write 0 or 1")
    _refuse(rows, "failed_in", failed_in.notna() & ~failed_in.isin(range(1900, 3000)), "write a year, such as 2021")
    bad_horizons = horizons.notna() & ~horizons.isin(range(1, LONGEST_HORIZON + 1))
    _refuse(rows, "horizon_years", bad_horizons, f"write a whole number from 1 to {LONGEST_HORIZON}")
    year = failed_in.groupby(rows["company_id"]).transform("first")
    _refuse(rows, "failed_in", failed_in.notna() & (failed_in != year), "the company's rows differ; give one year")

    # Among several files, each may be labelled in its own way.
    dated = (failed_in.notna() & rows["period_end"].notna()).groupby(rows["origin"]).transform("any")
    flagged = failed.notna().groupby(rows["origin"]).transform("any") & ~dated
    undated = ~flagged & rows["period_end"].isna() & year.notna()
    _refuse(rows, "fiscal_year", undated, "`failed_in` needs the statement's year; give it, or use `failed`")
    by_year = _from_years_left(sheet, (year - sheet.years).fillna(np.inf).to_numpy(), year.max(), today)
    horizons = horizons.fillna(1).to_numpy()
    stated = failed.notna().to_numpy()[:, None] & (horizons[:, None] == np.arange(1, LONGEST_HORIZON + 1))
    return History(
        sheet,
        np.where(flagged, np.where(failed == 1, horizons, np.inf), by_year.years_left),
        np.where(flagged.to_numpy()[:, None], stated, by_year.outcome_known),
        by_year.included,
    )


def from_dates(sheet: ScoreSheet, failed_on: pd.Series, today: date) -> History:
    """Labels the sheet from `failed_on`, the day of each failure by company id."""
    days = failed_on.reindex(sheet.statements["company_id"]).reset_index(drop=True)
    ends = sheet.statements["period_end"]
    # By the calendar, so that a failure on the next balance date is exactly one year on.
    months = 12 * (days.dt.year - ends.dt.year) + days.dt.month - ends.dt.month
    months += days.dt.day / days.dt.days_in_month - ends.dt.day / ends.dt.days_in_month
    return _from_years_left(sheet, (months / 12).fillna(np.inf).to_numpy(), days.dt.year.max(), today)


def _from_years_left(sheet: ScoreSheet, years_left: Floats, last_failure: float, today: date) -> History:
    # A company is not known to have survived a year that is still to come.
    last_year = np.fmax(today.year - 1, last_failure)
    outcome_known = sheet.years[:, None] + np.arange(1, LONGEST_HORIZON + 1) <= last_year
    return History(sheet, years_left, outcome_known, np.ones(sheet.size, dtype=bool))


def _refuse(rows: pd.DataFrame, column: str, bad: pd.Series, remedy: str) -> None:
    if bad.any():
        first = rows[bad].iloc[0]
        place = first["place"] if pd.notna(first.get("place")) else f"line {first['line']}"
        more = f" (and on {counted(int(bad.sum()) - 1, 'more line')})" if bad.sum() > 1 else ""
        raise MonitorError(f"{first['origin']}, {place}{more}, column {column}: {remedy}.")
