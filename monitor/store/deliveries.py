"""Deliveries: one message for one channel, kept until it has arrived."""

import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, delete, func, select, update

from monitor.store import markers
from monitor.store.db.bulk import among, insert_rows, reserve_ids
from monitor.store.schema import deliveries, delivery_items, digest_items

STATES = ("pending", "failed", "dead", "sent", "cancelled")


@dataclass(frozen=True)
class Delivery:
    id: int
    message_id: str
    created_at: datetime
    attempts: int
    failing_since: datetime | None
    kind: Any
    addressee: str | None
    recipients: list[str] | None
    overview: dict[str, Any] | None


def add(
    connection: Connection,
    channel: str,
    messages: Sequence[Sequence[int]],
    now: datetime,
    *,
    kind: str,
    addressee: str | None = None,
    overview: dict[str, Any] | None = None,
) -> None:
    """One delivery for each of `messages`, which are lists of notification ids in the order to tell them."""
    if not messages:
        return
    ids = reserve_ids(connection, deliveries.c.id, len(messages))
    fixed = {"channel": channel, "kind": kind, "addressee": addressee, "state": "pending", "attempts": 0}
    own = {"id": ids, "message_id": [f"msg_{uuid.uuid4().hex}" for _ in ids], "overview": [overview] * len(ids)}
    insert_rows(connection, deliveries, {**own, **fixed, "created_at": now, "due_at": now})
    items = {
        "delivery_id": [i for i, message in zip(ids, messages, strict=True) for _ in message],
        "notification_id": [notification for message in messages for notification in message],
        "place": [place for message in messages for place in range(len(message))],
    }
    insert_rows(connection, delivery_items, items)


def due_channels(connection: Connection, now: datetime) -> dict[str, int]:
    query = select(deliveries.c.channel, func.count()).where(deliveries.c.due_at <= now).group_by(deliveries.c.channel)
    return dict(connection.execute(query).all())


def awaiting_retry(connection: Connection, now: datetime) -> int:
    later = deliveries.c.due_at > now, deliveries.c.state == "failed"
    return connection.execute(select(func.count()).where(*later)).scalar_one()


def due(connection: Connection, channel: str, now: datetime) -> list[Delivery]:
    """Oldest first, but those that keep failing last, so that they hold up no other."""
    columns = [deliveries.c[name] for name in Delivery.__dataclass_fields__]
    query = select(*columns).where(deliveries.c.channel == channel, deliveries.c.due_at <= now)
    return [Delivery(*row) for row in connection.execute(query.order_by(deliveries.c.attempts, deliveries.c.id))]


def notification_ids(connection: Connection, ids: Iterable[int]) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {}
    query = select(delivery_items).where(among(connection, delivery_items.c.delivery_id, ids))
    for delivery_id, notification_id, _ in connection.execute(query.order_by(delivery_items.c.place)):
        found.setdefault(delivery_id, []).append(notification_id)
    return found


def first_recipients(connection: Connection, notification_ids: Iterable[int]) -> dict[tuple[str, str | None], set[int]]:
    """Which of the notifications went to each channel and addressee when they were new."""
    query = select(deliveries.c.channel, deliveries.c.addressee, delivery_items.c.notification_id).join(delivery_items)
    chosen = among(connection, delivery_items.c.notification_id, notification_ids)
    found: dict[tuple[str, str | None], set[int]] = {}
    for channel, addressee, notification_id in connection.execute(query.where(chosen, deliveries.c.kind == "alerts")):
        found.setdefault((channel, addressee), set()).add(notification_id)
    return found


def refusal(connection: Connection, channel: str) -> dict[str, Any] | None:
    """What the channel's receiver last asked for: a rest `until` some time, or no more at all."""
    return markers.get(connection, f"refusal {channel}")


def record_refusal(connection: Connection, channel: str, refused: dict[str, Any] | None) -> None:
    markers.put(connection, f"refusal {channel}", refused)


def record_attempt(connection: Connection, ids: Iterable[int], **values: Any) -> None:
    chosen = update(deliveries).where(among(connection, deliveries.c.id, ids), deliveries.c.state != "sent")
    connection.execute(chosen.values(attempts=deliveries.c.attempts + 1, **values))


def cancel(connection: Connection, ids: Sequence[int]) -> None:
    """Ends deliveries that have nothing left to tell."""
    if ids:
        chosen = update(deliveries).where(among(connection, deliveries.c.id, ids))
        connection.execute(chosen.values(state="cancelled", due_at=None, error="its alerts were withdrawn"))


def retry(connection: Connection, ids: Sequence[int] | None, now: datetime) -> list[int]:
    """Makes failed and dead deliveries due, with three more days of attempts. None means all."""
    query = update(deliveries).where(deliveries.c.state.in_(["failed", "dead"]))
    if ids is not None:
        query = query.where(among(connection, deliveries.c.id, ids))
    query = query.values(state="failed", due_at=now, failing_since=None)
    retried = connection.execute(query.returning(deliveries.c.id, deliveries.c.channel)).all()
    for channel in {row.channel for row in retried}:
        record_refusal(connection, channel, None)
    return [row.id for row in retried]


def search(connection: Connection, state: str | None, channel: str | None) -> list[dict[str, Any]]:
    size = select(func.count()).where(delivery_items.c.delivery_id == deliveries.c.id).scalar_subquery()
    own = [column for column in deliveries.c if column.name != "overview"]
    query = select(*own, size.label("notifications")).order_by(deliveries.c.id)
    for column, value in ((deliveries.c.state, state), (deliveries.c.channel, channel)):
        query = query if value is None else query.where(column == value)
    return [row._asdict() for row in connection.execute(query)]


def summary(connection: Connection) -> dict[str, dict[str, Any]]:
    """For each channel that has deliveries: their count by state, the last success and the last error."""
    found: dict[str, dict[str, Any]] = {}
    by = deliveries.c.channel, deliveries.c.state
    query = select(*by, func.count(), func.max(deliveries.c.sent_at), func.max(deliveries.c.id)).group_by(*by)
    for channel, state, count, sent_at, newest in connection.execute(query).all():
        entry = found.setdefault(channel, {})
        entry[state] = count
        if state == "sent":
            entry["last_success"] = sent_at
        elif state in ("failed", "dead"):
            entry["error"] = connection.scalar(select(deliveries.c.error).where(deliveries.c.id == newest))
    return found


def add_to_digest(connection: Connection, channel: str, notification_ids: Sequence[int]) -> None:
    if notification_ids:
        insert_rows(connection, digest_items, {"channel": channel, "notification_id": list(notification_ids)})


def take_digest(connection: Connection, channel: str) -> list[int]:
    taken = delete(digest_items).where(digest_items.c.channel == channel).returning(digest_items.c.notification_id)
    return list(connection.scalars(taken))
