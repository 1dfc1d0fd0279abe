"""Works through events so that a failing one is neither lost nor in the way."""

import logging
import time
from collections.abc import Callable, Collection
from contextlib import ExitStack, suppress
from datetime import timedelta
from itertools import pairwise

from sqlalchemy import Connection

from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.store import events
from monitor.store.db.database import explain_outage, gave_way, give_way

Handler = Callable[[Context, Connection, list[int]], Tally]

# Routing waits for assessment so that one email holds a whole import, but no longer than this.
TURN_SECONDS = 120.0
_MOST_ATTEMPTS = 5
# One death can be chance. Each costs a restart, so the batch is then cut finer than in halves.
_MOST_DEATHS_OF_A_BATCH, _PARTS_AFTER_DEATH = 2, 20
_DIED = "the process died while handling it, perhaps for lack of memory"
log = logging.getLogger(__name__)


class Interrupted(Exception):
    """Raised by a handler to put its events back untouched."""


def drain(context: Context, kinds: Collection[str], handle: Handler, batch: int | None = None) -> Tally:
    """Handles due events until there are none or its turn is over: `batch` subjects to a transaction, or else all."""
    tally, end = Tally(), time.monotonic() + TURN_SECONDS
    while not context.stopping.is_set():
        with ExitStack() as claiming:
            # Between the two transactions nothing else keeps another worker from taking and counting the same events.
            claiming.enter_context(context.store.lock("claim"))
            with context.store.write() as connection:
                if not (taken := events.take(connection, kinds, context.now(), batch)):
                    break
                if _kept_dying(taken):
                    tally.errors += _isolate(context, connection, taken, _DIED, _PARTS_AFTER_DEATH)
                    continue
                # Committed before the work, as nothing can be written once the work has killed this process.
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


def _kept_dying(taken: list[events.Event]) -> bool:
    """A batch that fails is split, and a last attempt sets its event aside. So these attempts never ended."""
    limit = _MOST_ATTEMPTS if _is_single(taken) else _MOST_DEATHS_OF_A_BATCH
    return any(event.attempts >= limit for event in taken)


def _attempt(context: Context, counted: list[events.Event], handle: Handler, on_claimed: Callable[[], None]) -> Tally:
    with context.store.write() as connection:
        taken = events.take_again(connection, counted, context.now())
        on_claimed()
        if not taken:
            return Tally()
        # The claim outlasts a failure, so no other worker takes the events while they are being split.
        savepoint = connection.begin_nested()
        try:
            give_way(connection)
            done = handle(context, connection, _subjects(taken))
        except Exception as error:
            if isinstance(error, Interrupted) or (explain_outage(error) and not gave_way(error)):
                raise
            savepoint.rollback()
            if gave_way(error):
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
    """Splits a failed batch until the one subject at fault stands alone; that one is retried, then set aside."""
    now, event = context.now(), failed[0]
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
    fate = "is set aside" if aside else "will be retried"
    return [f"event {event.id} ({event.kind}) failed and {fate}: {cause}. See 'monitor events list'."]


def _subjects(taken: list[events.Event]) -> list[int]:
    return sorted({subject for event in taken for subject in event.subjects})


def _is_single(taken: list[events.Event]) -> bool:
    return len(taken) == 1 and len(taken[0].subjects) == 1
