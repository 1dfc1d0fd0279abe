"""Measures the work that is due and not yet done."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection

from monitor.pipeline.events import TO_ASSESS, TO_ROUTE
from monitor.store import deliveries, events


@dataclass(frozen=True)
class Waiting:
    count: int  # events or deliveries
    age: timedelta  # of the oldest


def backlog(connection: Connection, now: datetime) -> dict[str, Waiting]:
    """Returns the waiting work of the steps assess, route and deliver."""
    due = {
        "assess": events.count_due(connection, TO_ASSESS, now),
        "route": events.count_due(connection, TO_ROUTE, now),
        "deliver": deliveries.count_due(connection, now),
    }
    return {step: Waiting(count, max(now - (oldest or now), timedelta())) for step, (count, oldest) in due.items()}
