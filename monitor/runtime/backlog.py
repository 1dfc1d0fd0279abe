"""Measures the work that is due and not yet done."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection, func, select

from monitor.pipeline.events import TO_ASSESS, TO_ROUTE
from monitor.store import events
from monitor.store.schema import deliveries


@dataclass(frozen=True)
class Waiting:
    count: int  # events or deliveries
    age: timedelta  # of the oldest


def backlog(connection: Connection, now: datetime) -> dict[str, Waiting]:
    """Returns the waiting work of the steps assess, route and deliver."""
    due_at = deliveries.c.due_at
    to_deliver, first_due = connection.execute(select(func.count(), func.min(due_at)).where(due_at <= now)).one()
    due = {
        "assess": events.count_due(connection, TO_ASSESS, now),
        "route": events.count_due(connection, TO_ROUTE, now),
        "deliver": (to_deliver, first_due),
    }
    return {step: Waiting(count, max(now - (oldest or now), timedelta())) for step, (count, oldest) in due.items()}
