"""News from registers."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

import pandas as pd
from sqlalchemy import Connection, func, select, update

from monitor.alerting.notices import Notice
from monitor.store.db.bulk import among
from monitor.store.schema import notices


def add(
    connection: Connection, source: str, found: Sequence[Notice], keys: Mapping[str, int], now: datetime
) -> list[int]:
    """Stores the notices that are new, given their companies' keys by id, and returns those companies' keys."""
    chosen = (notices.c.source == source) & among(connection, notices.c.company_key, keys.values())
    stored = {tuple(row) for row in connection.execute(select(notices.c.company_key, notices.c.key).where(chosen))}
    new = {place: notice for notice in found if (place := (keys[notice.company_id], notice.key)) not in stored}
    rows = [
        {name: getattr(notice, name) for name in ("key", "kind", "text", "day", "url", "period_end")}
        | {"company_key": key, "source": source, "received_at": now, "untold": not notice.old}
        for (key, _), notice in new.items()
    ]
    if rows:
        connection.execute(notices.insert(), rows)
    return sorted({key for key, _ in new})


def by_company(connection: Connection, keys: pd.Series) -> dict[str, pd.Series]:
    """For each of `keys`: JSON of the notices that no assessment has seen, and the latest period known to be filed."""
    chosen = among(connection, notices.c.company_key, keys)
    untold: dict[int, list[dict[str, Any]]] = {}
    for row in connection.execute(select(notices).where(chosen, notices.c.untold).order_by(notices.c.id)):
        fields = ("source", "kind", "text", "day", "url", "period_end")
        untold.setdefault(row.company_key, []).append({name: getattr(row, name) for name in fields})
    latest = select(notices.c.company_key, func.max(notices.c.period_end)).group_by(notices.c.company_key)
    filed = connection.execute(
        latest.where(chosen, notices.c.kind == "statement-filed", notices.c.period_end.is_not(None))
    )
    return {
        "notices": keys.map({key: json.dumps(found, default=str) for key, found in untold.items()}),
        "filed_period": pd.to_datetime(keys.map({key: day.isoformat() for key, day in filed})),
    }


def mark_assessed(connection: Connection, keys: pd.Series) -> None:
    if len(keys):
        connection.execute(update(notices).where(among(connection, notices.c.company_key, keys)).values(untold=False))


def mark_unassessed(connection: Connection, keys: pd.Series, kind: str) -> None:
    """Makes each company's latest notice of a kind news to its next assessment."""
    chosen = among(connection, notices.c.company_key, keys), notices.c.kind == kind
    latest = connection.scalars(select(func.max(notices.c.id)).where(*chosen).group_by(notices.c.company_key)).all()
    connection.execute(update(notices).where(among(connection, notices.c.id, latest)).values(untold=True))
