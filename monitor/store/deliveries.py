"""Stores deliveries, and the notifications that wait for a digest."""

import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, delete, func, select, update

from monitor.store import markers
from monitor.store.db.bulk import among, insert_rows, reserve_ids
from monitor.store.db.paging import Page, equal_to, paged
from monitor.store.schema import deliveries, delivery_items, digest_items

STATES = ("pending", "failed", "dead", "sent", "cancelled")


@dataclass(frozen=True, kw_only=True)
class DeliveryFilter:
    """Chooses the deliveries of a listing. A field that is not set matches every delivery."""

    state: str | None = None
    channel: str | None = None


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
    """Adds a delivery for each message. A message is a list of notification ids, in the order to show them."""
    if not messages:
        return
    ids = reserve_ids(connection, deliveries.c.id, len(messages))
    shared = {"channel": channel, "kind": kind, "addressee": addressee, "state": "pending", "attempts": 0}
    separate = {"id": ids, "message_id": [f"msg_{uuid.uuid4().hex}" for _ in ids], "overview": [overview] * len(ids)}
    insert_rows(connection, deliveries, {**separate, **shared, "created_at": now, "due_at": now})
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
    query = select(func.count()).where(deliveries.c.due_at > now, deliveries.c.state == "failed")
    return connection.execute(query).scalar_one()


def due(connection: Connection, channel: str, now: datetime) -> list[Delivery]:
    """Returns the due deliveries, oldest first. Those that keep failing come last, so that they delay no others."""
    columns = [deliveries.c[name] for name in Delivery.__dataclass_fields__]
    query = select(*columns).where(deliveries.c.channel == channel, deliveries.c.due_at <= now)
    return [Delivery(*row) for row in connection.execute(query.order_by(deliveries.c.attempts, deliveries.c.id))]


def notification_ids(connection: Connection, ids: Iterable[int]) -> dict[int, list[int]]:
    by_delivery: dict[int, list[int]] = {}
    query = select(delivery_items).where(among(connection, delivery_items.c.delivery_id, ids))
    for delivery_id, notification_id, _ in connection.execute(query.order_by(delivery_items.c.place)):
        by_delivery.setdefault(delivery_id, []).append(notification_id)
    return by_delivery


def first_recipients(connection: Connection, notification_ids: Iterable[int]) -> dict[tuple[str, str | None], set[int]]:
    """Returns which of the notifications each channel and addressee got when they were new."""
    query = select(deliveries.c.channel, deliveries.c.addressee, delivery_items.c.notification_id).join(delivery_items)
    query = query.where(among(connection, delivery_items.c.notification_id, notification_ids))
    received: dict[tuple[str, str | None], set[int]] = {}
    for channel, addressee, notification_id in connection.execute(query.where(deliveries.c.kind == "alerts")):
        received.setdefault((channel, addressee), set()).add(notification_id)
    return received


def refusal(connection: Connection, channel: str) -> dict[str, Any] | None:
    """Returns the receiver's last request to pause `until` some time, or to stop for good if that is None."""
    return markers.get(connection, f"refusal {channel}")


def record_refusal(connection: Connection, channel: str, refused: dict[str, Any] | None) -> None:
    markers.put(connection, f"refusal {channel}", refused)


def record_attempt(connection: Connection, ids: Iterable[int], **values: Any) -> None:
    query = update(deliveries).where(among(connection, deliveries.c.id, ids), deliveries.c.state != "sent")
    connection.execute(query.values(attempts=deliveries.c.attempts + 1, **values))


def cancel(connection: Connection, ids: Sequence[int]) -> None:
    """Cancels deliveries whose alerts have all been withdrawn."""
    if ids:
        query = update(deliveries).where(among(connection, deliveries.c.id, ids))
        connection.execute(query.values(state="cancelled", due_at=None, error="its alerts were withdrawn"))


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


def search(connection: Connection, filters: DeliveryFilter, page: Page) -> tuple[list[dict[str, Any]], int]:
    """Returns one page of the deliveries that match, and how many match in all."""
    size = select(func.count()).where(delivery_items.c.delivery_id == deliveries.c.id).scalar_subquery()
    query = select(*(column for column in deliveries.c if column.name != "overview"), size.label("notifications"))
    query = query.where(*equal_to([(deliveries.c.state, filters.state), (deliveries.c.channel, filters.channel)]))
    query, total = paged(connection, query, page, {"id": deliveries.c.id})
    return [row._asdict() for row in connection.execute(query)], total


def count_due(connection: Connection, now: datetime) -> tuple[int, datetime | None]:
    """Returns how many deliveries are due, and since when the first of them is."""
    due_at = deliveries.c.due_at
    count, first = connection.execute(select(func.count(), func.min(due_at)).where(due_at <= now)).one()
    return count, first


def summary(connection: Connection) -> dict[str, dict[str, Any]]:
    """Returns each channel's count of deliveries by state, its last success and its last error."""
    by_channel: dict[str, dict[str, Any]] = {}
    group = deliveries.c.channel, deliveries.c.state
    query = select(*group, func.count(), func.max(deliveries.c.sent_at), func.max(deliveries.c.id)).group_by(*group)
    for channel, state, count, sent_at, newest in connection.execute(query).all():
        entry = by_channel.setdefault(channel, {})
        entry[state] = count
        if state == "sent":
            entry["last_success"] = sent_at
        elif state in ("failed", "dead"):
            entry["error"] = connection.scalar(select(deliveries.c.error).where(deliveries.c.id == newest))
    return by_channel


def add_to_digest(connection: Connection, channel: str, notification_ids: Sequence[int]) -> None:
    if notification_ids:
        insert_rows(connection, digest_items, {"channel": channel, "notification_id": list(notification_ids)})


def take_digest(connection: Connection, channel: str) -> list[int]:
    taken = delete(digest_items).where(digest_items.c.channel == channel).returning(digest_items.c.notification_id)
    return list(connection.scalars(taken))
