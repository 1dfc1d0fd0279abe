"""Stores the notices that registers report."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

import pandas as pd
from sqlalchemy import Connection, func, select, update

from monitor.alerting.notices import Notice
from monitor.store.db.bulk import among
from monitor.store.schema import notices

_CONTENT = ("kind", "text", "day", "url", "period_end")


def add(
    connection: Connection, source: str, received: Sequence[Notice], keys: Mapping[str, int], now: datetime
) -> list[int]:
    """Stores the notices that are new, and returns their companies' keys. `keys` holds the keys by company id."""
    query = select(notices.c.company_key, notices.c.key).where(notices.c.source == source)
    query = query.where(among(connection, notices.c.company_key, keys.values()))
    stored = {tuple(row) for row in connection.execute(query)}
    by_identity = {(keys[notice.company_id], notice.key): notice for notice in received}
    rows = [
        {name: getattr(notice, name) for name in ("key", "old", *_CONTENT)}
        | {"company_key": company_key, "untold": not notice.old}
        for (company_key, key), notice in by_identity.items()
        if (company_key, key) not in stored
    ]
    if rows:
        connection.execute(notices.insert().values(source=source, received_at=now), rows)
    return sorted({row["company_key"] for row in rows})


def by_company(connection: Connection, keys: pd.Series) -> dict[str, pd.Series]:
    """Returns the columns `notices` and `filed_period` of a company frame, for the companies with these keys."""
    of_companies = among(connection, notices.c.company_key, keys)
    unassessed: dict[int, list[dict[str, Any]]] = {}
    for row in connection.execute(select(notices).where(of_companies, notices.c.untold).order_by(notices.c.id)):
        unassessed.setdefault(row.company_key, []).append({name: getattr(row, name) for name in ("source", *_CONTENT)})
    latest = select(notices.c.company_key, func.max(notices.c.period_end)).group_by(notices.c.company_key)
    latest = latest.where(of_companies, notices.c.kind == "statement-filed", notices.c.period_end.is_not(None))
    return {
        "notices": keys.map({key: json.dumps(waiting, default=str) for key, waiting in unassessed.items()}),
        "filed_period": pd.to_datetime(keys.map({key: day.isoformat() for key, day in connection.execute(latest)})),
    }


def mark_assessed(connection: Connection, keys: pd.Series) -> None:
    if len(keys):
        connection.execute(update(notices).where(among(connection, notices.c.company_key, keys)).values(untold=False))


def mark_unassessed(connection: Connection, keys: pd.Series, kind: str) -> None:
    """Makes the next assessment see each company's latest notice of a kind again."""
    query = select(func.max(notices.c.id)).where(among(connection, notices.c.company_key, keys), notices.c.kind == kind)
    latest = connection.scalars(query.group_by(notices.c.company_key)).all()
    connection.execute(update(notices).where(among(connection, notices.c.id, latest)).values(untold=True))
