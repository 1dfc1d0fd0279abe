"""Works through the due events, so that an event that fails is not lost and delays no others."""

import logging
import time
from collections.abc import Callable, Collection
from contextlib import ExitStack, suppress
from datetime import timedelta
from itertools import pairwise

from sqlalchemy import Connection

from monitor.errors import Remark
from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.store import events
from monitor.store.db.database import explain_outage, is_lock_conflict, limit_lock_wait

Handler = Callable[[Context, Connection, list[int]], Tally]

# Routing waits for assessment so that one email holds a whole import, but no longer than this.
TURN_SECONDS = 120.0
_MOST_ATTEMPTS = 5
# A process can die once by chance. Each crash costs a restart, so the batch is then cut into many parts at once.
_MOST_CRASHES_OF_A_BATCH = 2
_PARTS_AFTER_CRASH = 20
_DIED = "the process died while handling it, perhaps for lack of memory"
log = logging.getLogger(__name__)


class Interrupted(Exception):
    """Raised by a handler to put its events back untouched."""


def drain(context: Context, kinds: Collection[str], handle: Handler, batch: int | None = None) -> Tally:
    """Handles due events until none is left or TURN_SECONDS have passed. `batch` limits a transaction's subjects."""
    tally = Tally()
    end = time.monotonic() + TURN_SECONDS
    while not context.stopping.is_set():
        with ExitStack() as claiming:
            # Between the two transactions nothing else keeps another worker from taking and counting the same events.
            claiming.enter_context(context.store.lock("claim"))
            with context.store.write() as connection:
                taken = events.take(connection, kinds, context.now(), batch)
                if not taken:
                    break
                if _kept_crashing(taken):
                    tally.errors += _isolate(context, connection, taken, _DIED, _PARTS_AFTER_CRASH)
                    continue
                # The attempt is committed before the work, because the work may kill this process.
                events.count_attempt(connection, taken)
            try:
                tally.add(_attempt(context, taken, handle, on_claimed=claiming.close))
            except BaseException:
                # An outage or Ctrl-C is no fault of the events.
                with suppress(Exception), context.store.write() as connection:
                    events.uncount_attempt(connection, taken)
                raise
        if time.monotonic() >= end:
            break
    return tally


def _kept_crashing(taken: list[events.Event]) -> bool:
    """Says whether the attempts killed their processes. An ordinary error would have split or set aside the events."""
    limit = _MOST_ATTEMPTS if _is_single(taken) else _MOST_CRASHES_OF_A_BATCH
    return any(event.attempts >= limit for event in taken)


def _attempt(context: Context, counted: list[events.Event], handle: Handler, on_claimed: Callable[[], None]) -> Tally:
    with context.store.write() as connection:
        taken = events.take_again(connection, counted, context.now())
        on_claimed()
        if not taken:
            return Tally()
        # The claim outlasts an error, so no other worker takes the events while they are being split.
        savepoint = connection.begin_nested()
        try:
            limit_lock_wait(connection)
            done = handle(context, connection, _subjects(taken))
        except Exception as error:
            if isinstance(error, Interrupted) or (explain_outage(error) and not is_lock_conflict(error)):
                raise
            savepoint.rollback()
            if is_lock_conflict(error):
                events.uncount_attempt(connection, taken)
                return Tally()
            if _is_single(taken):
                log.error("event %s (%s) failed", taken[0].id, taken[0].kind, exc_info=error)
            cause = f"{type(error).__name__}: {str(error)[:300]}"
            return Tally(errors=_isolate(context, connection, taken, cause, parts=2))
        savepoint.commit()
        events.remove(connection, taken)
        return done


def _isolate(context: Context, connection: Connection, failed: list[events.Event], cause: str, parts: int) -> list[str]:
    """Splits a failed batch. A single subject is retried and in the end set aside, and its error is returned."""
    now = context.now()
    event = failed[0]
    if not _is_single(failed):
        events.remove(connection, failed)
        subjects = _subjects(failed)
        for start, stop in pairwise(len(subjects) * part // parts for part in range(parts + 1)):
            events.add(connection, event.kind, subjects[start:stop], now, alone=True)
        return []
    attempts = min(event.attempts + 1, _MOST_ATTEMPTS)
    later = now + timedelta(minutes=4 ** (attempts - 1))
    aside = now if attempts == _MOST_ATTEMPTS else None
    events.change(connection, event, alone=True, attempts=attempts, error=cause, due_at=later, set_aside_at=aside)
    next_step = "is set aside" if aside else "will be retried"
    return [
        Remark(f"event {event.id} ({event.kind}) failed and {next_step}: {cause}.", hint="See 'monitor events list'.")
    ]


def _subjects(taken: list[events.Event]) -> list[int]:
    return sorted({subject for event in taken for subject in event.subjects})


def _is_single(taken: list[events.Event]) -> bool:
    return len(taken) == 1 and len(taken[0].subjects) == 1
