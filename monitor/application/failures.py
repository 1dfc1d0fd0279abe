"""Records which companies failed, and gives the lab the stored history with those labels."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import pandas as pd

from monitor.alerting.portfolio import WATCH_FIELDS, Portfolio
from monitor.errors import MonitorError
from monitor.lab.history import History, from_dates
from monitor.pipeline.companies import require
from monitor.pipeline.context import Context
from monitor.scoring.catalogue import Catalogue
from monitor.store import companies, failures, statements


def record(context: Context, ids: Sequence[str], day: date | None, note: str | None) -> None:
    if day and day > context.today():
        raise MonitorError(f"{day} is in the future. Give the day on which the company failed.")
    with context.store.write() as connection:
        keys = require(connection, ids)["key"].tolist()
        failures.add(connection, keys, day or context.today(), note, context.now())


def take_back(context: Context, ids: Sequence[str]) -> None:
    with context.store.write() as connection:
        known = require(connection, ids)
        failed = {failure["company_id"] for failure in failures.in_force(connection)}
        if sound := sorted(set(known["company_id"]) - failed):
            raise MonitorError(f"no failure is recorded for {', '.join(sound)}. 'monitor failures list' shows them.")
        failures.add(connection, known["key"].tolist(), None, None, context.now())


def recorded(context: Context) -> list[dict[str, Any]]:
    with context.store.read() as connection:
        return failures.in_force(connection)


def stored_history(context: Context, catalogue: Catalogue) -> History:
    """Removed companies count too: one that fails is soon taken off the watchlist."""
    with context.store.read() as connection:
        everyone = companies.load(connection, removed=True)
        versions, failed = statements.versions(connection, everyone), failures.in_force(connection)
    if versions.empty:
        raise MonitorError("the store holds no statements. Import some, or name a file of labelled ones.")
    days = pd.Series({failure["company_id"]: failure["failed_on"] for failure in failed}, dtype="datetime64[s]")
    return from_dates(Portfolio(everyone, versions, catalogue).sheet, days, context.today())


def stored_watchlist(context: Context) -> pd.DataFrame:
    """What rules can ask of each company, without the standing that assessments have left."""
    with context.store.read() as connection:
        return companies.load(connection, removed=True)[["company_id", "answers", *WATCH_FIELDS]]
