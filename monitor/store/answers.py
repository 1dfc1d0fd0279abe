"""Analysts' dated answers about companies."""

import json
from collections.abc import Sequence
from datetime import date, datetime

import pandas as pd
from sqlalchemy import Connection, select

from monitor.store.db.bulk import among
from monitor.store.schema import answers


def by_company(connection: Connection, keys: pd.Series) -> pd.Series:
    """For each of `keys`, JSON of the company's answers by day; absent where it has none."""
    found: dict[int, dict[str, dict[str, bool]]] = {}
    query = select(answers).where(among(connection, answers.c.company_key, keys)).order_by(answers.c.id)
    for row in connection.execute(query):
        found.setdefault(row.company_key, {}).setdefault(row.answered_on.isoformat(), {}).update(row.answers)
    return keys.map({key: json.dumps(days) for key, days in found.items()}).astype("str")


def add(connection: Connection, given: Sequence[tuple[int, date, dict[str, bool]]], now: datetime) -> None:
    """Each entry is a company's key, a day, and answers by question."""
    rows = [{"company_key": key, "answered_on": day, "answers": said, "recorded_at": now} for key, day, said in given]
    if rows:
        connection.execute(answers.insert(), rows)
