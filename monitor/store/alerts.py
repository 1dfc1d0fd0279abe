"""Notifications and their alerts."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

import pandas as pd
from sqlalchemy import ColumnElement, Connection, bindparam, case, func, select, update

from monitor.alerting.notification import Alert, Notification
from monitor.statements.companies import countries
from monitor.store.db.bulk import among, id_of, insert_rows, read_frame, reserve_ids
from monitor.store.schema import alerts, companies, notifications, wordings

OPEN = alerts.c.resolved_at.is_(None)
_STATE = case((~OPEN, "resolved"), (alerts.c.acknowledged_at.is_not(None), "acknowledged"), else_="open")
_PAGE = 5000


def add(
    connection: Connection, raised: Sequence[Notification], keys: Mapping[Any, int], now: datetime
) -> Sequence[int]:
    """Stores notifications, given their companies' keys by id, and returns the ids that they got."""
    if not raised:
        return []
    ids = reserve_ids(connection, notifications.c.id, len(raised))
    insert_rows(
        connection,
        notifications,
        {
            "id": ids,
            "company_key": [keys.get(notification.company_id) for notification in raised],
            "serial": [notification.serial for notification in raised],
            "version": [notification.version for notification in raised],
            "import_id": [notification.import_id for notification in raised],
            "raised_at": now,
            "severity": [notification.severity for notification in raised],
            "evidence": [notification.evidence for notification in raised],
        },
    )
    fired = [alert for notification in raised for alert in notification.alerts]
    by_rule = {alert.rule: alert.wording for alert in fired}
    wording_ids = {rule: _wording_id(connection, by_rule[rule]) for rule in sorted(by_rule)}
    insert_rows(
        connection,
        alerts,
        {
            "notification_id": [i for i, notification in zip(ids, raised, strict=True) for _ in notification.alerts],
            "rule": [alert.rule for alert in fired],
            "severity": [alert.severity for alert in fired],
            "wording_id": [wording_ids[alert.rule] for alert in fired],
            "details": [alert.details for alert in fired],
        },
    )
    return ids


def _wording_id(connection: Connection, wording: dict[str, Any]) -> int:
    digest = hashlib.sha256(json.dumps(wording, sort_keys=True).encode()).hexdigest()
    return id_of(connection, wordings.c.digest, digest, wording=wording)


def open_alerts(connection: Connection, keys: Iterable[int]) -> pd.DataFrame:
    query = select(alerts.c.id, alerts.c.rule, notifications.c.company_key).join(notifications)
    return read_frame(connection, query.where(OPEN, among(connection, notifications.c.company_key, keys)))


def resolve(connection: Connection, ids: Iterable[int], now: datetime) -> None:
    connection.execute(update(alerts).where(among(connection, alerts.c.id, ids), OPEN).values(resolved_at=now))


def resolve_by_figures(connection: Connection, ended: pd.DataFrame, now: datetime) -> None:
    """Resolves each `id`, noting the statement `version` that did it, so that withdrawing that can undo it."""
    if rows := [
        {"chosen": int(i), "resolved_version": int(v)} for i, v in zip(ended["id"], ended["version"], strict=True)
    ]:
        connection.execute(update(alerts).where(alerts.c.id == bindparam("chosen"), OPEN).values(resolved_at=now), rows)


def change(connection: Connection, ids: Iterable[int], **values: Any) -> None:
    connection.execute(update(alerts).where(among(connection, alerts.c.id, ids)).values(values))


def load(connection: Connection, ids: Iterable[int]) -> dict[int, Notification]:
    chosen = among(connection, notifications.c.id, ids)
    query = select(notifications, companies.c.company_id).outerjoin(companies).where(chosen)
    found = {
        row.id: Notification(
            row.company_id, [], row.evidence, row.serial, row.version, row.import_id, row.id, row.raised_at
        )
        for row in connection.execute(query)
    }
    worded = dict(connection.execute(select(wordings.c.id, wordings.c.wording)).all())
    for row in connection.execute(select(alerts).join(notifications).where(chosen).order_by(alerts.c.id)):
        alert = Alert(
            row.rule,
            row.severity,
            worded[row.wording_id],
            row.details,
            row.id,
            row.acknowledged_at,
            row.resolved_at,
            bool(row.silence_id),
        )
        found[row.notification_id].alerts.append(alert)
    return found


def search(
    connection: Connection,
    *,
    key: int | None = None,
    rule: str | None = None,
    severities: Sequence[str] | None = None,
    only_open: bool = False,
    state: str | None = None,
    since: datetime | None = None,
) -> Iterator[tuple[Notification, Alert]]:
    """Matching alerts, oldest first."""
    conditions: list[ColumnElement[bool] | None] = [
        None if key is None else notifications.c.company_key == key,
        None if rule is None else alerts.c.rule == rule,
        None if severities is None else alerts.c.severity.in_(severities),
        None if since is None else notifications.c.raised_at >= since,
        OPEN if only_open else None,
        None if state is None else _STATE.in_([state]),
    ]
    query = select(alerts.c.notification_id, alerts.c.id).join(notifications).order_by(alerts.c.id)
    matches = connection.execute(query.where(*(c for c in conditions if c is not None))).all()
    for start in range(0, len(matches), _PAGE):
        page = matches[start : start + _PAGE]
        loaded = load(connection, {notification_id for notification_id, _ in page})
        for notification_id, alert_id in page:
            notification = loaded[notification_id]
            yield notification, next(alert for alert in notification.alerts if alert.id == alert_id)


def routing_facts(connection: Connection, ids: Iterable[int]) -> pd.DataFrame:
    """A row for each unsilenced alert of the notifications, with what decides where it goes and in which order."""
    about = [companies.c[name] for name in ("company_id", "exposure", "exposure_currency", "tags", "owner", "country")]
    query = select(notifications.c.id, alerts.c.id.label("alert_id"), alerts.c.rule, alerts.c.severity, *about)
    query = query.select_from(alerts).join(notifications).outerjoin(companies).where(alerts.c.silence_id.is_(None))
    facts = read_frame(connection, query.where(among(connection, notifications.c.id, ids)))
    return facts.assign(country=countries(facts["company_id"], facts["country"]))


def states(connection: Connection, ids: Iterable[int]) -> dict[int, str]:
    query = select(alerts.c.id, _STATE).where(among(connection, alerts.c.id, ids)).with_for_update()
    return dict(connection.execute(query).all())


def unacknowledged(connection: Connection, unset: str, raised_before: datetime) -> pd.DataFrame:
    """Open critical alerts that nobody has acknowledged, and whose column `unset` is empty."""
    query = select(alerts.c.id, alerts.c.notification_id).join(notifications).where(_STATE == "open")
    chosen = alerts.c.severity == "critical", alerts.c[unset].is_(None), notifications.c.raised_at <= raised_before
    return read_frame(connection, query.where(*chosen))


def count_open(connection: Connection) -> dict[str, int]:
    return dict(connection.execute(select(alerts.c.severity, func.count()).where(OPEN).group_by("severity")).all())


def with_open_alerts(connection: Connection, keys: Iterable[int] | None) -> Iterable[Notification]:
    """The companies' notifications that hold an open alert; for None, those about the whole portfolio."""
    key = notifications.c.company_key
    query = select(notifications.c.id).join(alerts).where(OPEN)
    ids = set(connection.scalars(query.where(key.is_(None) if keys is None else among(connection, key, keys))))
    return load(connection, ids).values()


def alerts_with_versions(connection: Connection, keys: Iterable[int]) -> pd.DataFrame:
    """The companies' alerts, with the import and the statement versions that raised and resolved them."""
    own = alerts.c.id, alerts.c.rule, alerts.c.severity, alerts.c.resolved_at, alerts.c.resolved_version
    query = select(*own, notifications.c.company_key, notifications.c.version, notifications.c.import_id)
    return read_frame(connection, query.join(notifications).where(among(connection, notifications.c.company_key, keys)))
