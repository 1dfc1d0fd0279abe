"""Decides when scheduled work is due, and which process does it."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from apscheduler.triggers.base import BaseTrigger

from monitor.pipeline.context import Context
from monitor.settings.schema import Schedule
from monitor.store import markers


class Cron(BaseTrigger):  # type: ignore[misc]
    """Fires as cron does. APScheduler's own trigger numbers weekdays otherwise, and fires twice as clocks go back."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule

    def get_next_fire_time(self, previous_fire_time: datetime | None, now: datetime) -> datetime:
        return self.schedule.next_pull(max(previous_fire_time or now, now))


def is_due(context: Context, job: str, moment: datetime) -> bool:
    """Says whether a scheduled time has passed between the start of the last finished `job` and `moment`."""
    with context.store.read() as connection:
        last = markers.get_time(connection, _marker_name(job))
    return last is None or context.settings.schedule.next_pull(last) <= moment


@contextmanager
def claim_if_due(context: Context, job: str, moment: datetime) -> Iterator[bool]:
    """Yields whether this process should run `job` for the scheduled times up to `moment`. Missed times count as one.

    The job is recorded as done only if the block ends normally, so after a crash it is due again.
    """
    with context.store.lock(_marker_name(job), wait=False) as held:
        due = held and is_due(context, job, moment)
        started_at = context.now()
        yield due
        if due and not context.stopping.is_set():
            with context.store.write() as connection:
                markers.put(connection, _marker_name(job), started_at.isoformat())


def _marker_name(job: str) -> str:
    return f"scheduled {job}"
