"""Records which companies failed, and gives the lab the stored statements with those labels."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import pandas as pd

from monitor.alerting.portfolio import WATCH_FIELDS, Portfolio
from monitor.errors import Conflict, InvalidInput, NotFound
from monitor.lab.history import History, from_dates
from monitor.pipeline.companies import require_companies, require_keys
from monitor.pipeline.context import Context
from monitor.scoring.catalogue import Catalogue
from monitor.store import companies, failures, statements


def add(context: Context, ids: Sequence[str], day: date | None, *, by: str, note: str | None = None) -> None:
    if day and day > context.today():
        raise InvalidInput(f"{day} is in the future. Give the day on which the company failed.", field="day")
    with context.store.write() as connection:
        failures.add(connection, require_keys(connection, ids), day or context.today(), note, context.now(), by)


def remove(context: Context, ids: Sequence[str], *, by: str) -> None:
    """Takes back the companies' failures, whoever reported them."""
    with context.store.write() as connection:
        stored = require_companies(connection, ids)
        failed = {failure["company_id"] for failure in failures.in_force(connection)}
        if sound := sorted(set(stored["company_id"]) - failed):
            message = f"no failure is recorded for {', '.join(sound)}."
            raise NotFound(message, hint="'monitor failures list' shows them.")
        failures.add(connection, stored["key"].tolist(), None, None, context.now(), by)


def search(context: Context) -> list[dict[str, Any]]:
    with context.store.read() as connection:
        return failures.in_force(connection)


def stored_history(context: Context, catalogue: Catalogue) -> History:
    """Returns every stored statement with its label. Removed companies count, since one that fails is soon removed."""
    with context.store.read() as connection:
        everyone = companies.load(connection, context.today(), include_removed=True)
        versions = statements.versions(connection, everyone)
        failed = failures.in_force(connection)
    if versions.empty:
        raise Conflict("the store holds no statements. Import some, or name a file of labelled ones.")
    days = pd.Series({failure["company_id"]: failure["failed_on"] for failure in failed}, dtype="datetime64[s]")
    return from_dates(Portfolio(everyone, versions, catalogue).sheet, days, context.today())


def stored_watchlist(context: Context) -> pd.DataFrame:
    """Returns each company's watchlist fields and answers, without its standing, so that rules can be replayed."""
    with context.store.read() as connection:
        everyone = companies.load(connection, context.today(), include_removed=True)
    return everyone[["company_id", "answers", *WATCH_FIELDS]]
