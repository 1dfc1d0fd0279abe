"""The record of what people did, and of what befell alerts."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, select

from monitor.store.db.bulk import among, insert_rows
from monitor.store.schema import actions, alerts, notifications


def on_companies(connection: Connection, keys: Iterable[int], kind: str, now: datetime, **said: Any) -> None:
    """`said` holds any of `by`, `note` and `details`."""
    if rows := [{"company_key": key, "kind": kind, "at": now, **said} for key in keys]:
        connection.execute(actions.insert(), rows)


def with_details(connection: Connection, details: Mapping[int, Any], kind: str, now: datetime) -> None:
    """One action for each company key in `details`."""
    if details:
        insert_rows(
            connection,
            actions,
            {"company_key": list(details), "kind": kind, "at": now, "details": list(details.values())},
        )


def details_of(connection: Connection, keys: Iterable[int], kind: str) -> dict[int, Any]:
    """The details of each company's last action of a kind."""
    query = select(actions.c.company_key, actions.c.details).where(actions.c.kind == kind).order_by(actions.c.id)
    return dict(connection.execute(query.where(among(connection, actions.c.company_key, keys))).all())


def on_alerts(connection: Connection, ids: Iterable[int], kind: str, now: datetime, **said: str | None) -> None:
    query = select(alerts.c.id, notifications.c.company_key).join(notifications).order_by(alerts.c.id)
    if rows := connection.execute(query.where(among(connection, alerts.c.id, ids))).all():
        about = {"alert_id": [row.id for row in rows], "company_key": [row.company_key for row in rows]}
        insert_rows(connection, actions, {**about, "kind": kind, "at": now, **said})


def retracted(connection: Connection, alert_ids: Iterable[int]) -> set[int]:
    """Those of the alerts that rested on an import since withdrawn."""
    query = select(actions.c.alert_id).where(among(connection, actions.c.alert_id, alert_ids))
    return set(connection.scalars(query.where(actions.c.kind == "retracted")))
