"""When scheduled work is due."""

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
    """Whether a scheduled time has passed between the start of the last finished `job` and `moment`."""
    with context.store.read() as connection:
        last = markers.get_time(connection, _name(job))
    return last is None or context.settings.schedule.next_pull(last) <= moment


@contextmanager
def once(context: Context, job: str, moment: datetime) -> Iterator[bool]:
    """Says whether this process is to do `job` for the scheduled times up to `moment`. Many missed ones count as one.

    The job counts as done only if the block ends in the usual way, so after a crash it is due again.
    """
    with context.store.lock(_name(job), wait=False) as held:
        due = held and is_due(context, job, moment)
        began = context.now()
        yield due
        if due and not context.stopping.is_set():
            with context.store.write() as connection:
                markers.put(connection, _name(job), began.isoformat())


def _name(job: str) -> str:
    return f"scheduled {job}"
