"""Works out which companies' statements are awaited or overdue."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from monitor.alerting.policy import Policy
from monitor.statements.columns import Floats, Mask


@dataclass(frozen=True)
class Deadlines:
    awaited: Mask  # watched long enough, and still no statement
    missing_periods: Floats
    review_on: np.ndarray  # the next day on which either changes


def deadlines(policy: Policy, companies: pd.DataFrame, last_period: np.ndarray, today: np.ndarray) -> Deadlines:
    """`companies` needs `company_id` and `watched_on`. `last_period` is each one's latest filed period, or NaT."""
    never_filed = np.isnat(last_period)
    first_due = companies["watched_on"].to_numpy().astype("datetime64[D]") + policy.first_statement_days
    awaited = never_filed & (today >= first_due)

    limits = np.full(len(companies), policy.overdue_months.default)
    for prefix, months in policy.overdue_months:
        if prefix != "default" and months:
            limits[companies["company_id"].str.startswith(f"{prefix}:").to_numpy()] = months
    start = np.where(never_filed, today, last_period.astype("datetime64[D]"))
    elapsed = (today.astype("datetime64[M]") - start.astype("datetime64[M]")).astype(int)
    elapsed -= today <= _months_later(start, elapsed)
    missing = np.where(elapsed >= limits, (elapsed - limits) // 12 + 1, 0)

    next_overdue = _months_later(start, limits + 12 * missing) + 1
    review_on = np.where(never_filed, np.where(awaited, np.datetime64("NaT", "D"), first_due), next_overdue)
    return Deadlines(awaited, missing.astype(np.float64), review_on)


def _months_later(days: np.ndarray, months: np.ndarray) -> np.ndarray:
    """Adds months to days. The last day of a month stays the last day of its month."""
    month = days.astype("datetime64[M]")
    last_day = (month + months + 1).astype("datetime64[D]") - 1
    same_day = (month + months).astype("datetime64[D]") + (days - month.astype("datetime64[D]"))
    at_month_end = (days + 1).astype("datetime64[M]") != month
    return np.where(at_month_end, last_day, np.minimum(same_day, last_day))
