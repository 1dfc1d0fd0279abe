"""The first step: asks a source what is new, and stores it."""

import logging
from collections import UserDict, deque
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from functools import cached_property, partial
from typing import Any

from monitor.errors import MonitorError
from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.sources.source import Company, Deferred, Page, Pull, PullResult
from monitor.statements.frame import PROFILE
from monitor.store import events, markers, sources
from monitor.store.db.database import Store, explain_outage, hold

# Years that one pull brings in several files are assessed together, but a long pull delays no alert for long.
_HOLD = timedelta(minutes=2)
# A company is not begun under a hold that ends sooner than this, or its first years would be assessed alone.
_LEAST_HOLD = timedelta(seconds=30)
_MOST_REMEMBERED = 5
_MOST_QUIET = 100
log = logging.getLogger(__name__)


def pull(context: Context, name: str) -> Tally:
    """Pulls one source. Its failure is recorded and reported, never raised."""
    tally, error, learned = Tally(), None, True
    with context.store.lock(f"pull {name}"):
        results = _PullRecorder(context, name, tally)
        try:
            results.gather()
        except Deferred as reason:
            tally.remarks.append(f"source {name}: {reason}")
            learned = results.any
        except Exception as failure:
            error = _explain(name, failure)
            tally.errors.append(error)
        with context.store.write() as connection:
            if learned:
                sources.record_pull(connection, name, context.now(), error)
            else:
                sources.record_attempt(connection, name, context.now())
            sources.forget_errors_of_removed(connection, name)
            events.release(connection, name)
    tally.errors = [f"source {name}: {failure}" for failure in tally.errors]
    return tally


class _PullRecorder:
    """Stores what one pull brings."""

    def __init__(self, context: Context, name: str, tally: Tally) -> None:
        self.context, self.name, self.tally = context, name, tally
        self.any = False
        self.held_until, self.held_key = context.now(), ""
        # Hauls that bring only a memo share a transaction.
        self.quiet: list[sources.Entry] = []
        # A key's memo sums up its hauls, so a later one would mark a lost one as done.
        self.unstored: set[str] = set()

    def gather(self) -> None:
        context, name = self.context, self.name
        with context.store.read() as connection:
            failing = sources.failing_keys(connection, name)
        try:
            for result in context.settings.sources[name].pull(prepare_pull(context, name)):
                if result.key not in self.unstored and (not result.gone or result.key in failing):
                    self._take(result)
                context.progress(f"Pulling {name}", 1, None)
                if context.stopping.is_set():
                    break
        finally:
            self._store_quiet()

    def _take(self, result: PullResult) -> None:
        now, tally = self.context.now(), self.tally
        self.any |= not result.gone
        tally.remarks += [f"source {self.name}: {remark}" for remark in result.remarks]
        if result.postponed:
            tally.counts["postponed"] += 1
            tally.remarks.append(f"source {self.name}: {result.key} is not complete yet, and is left for later.")
        elif result.reading or result.notices or result.profile:
            self._store_quiet()
            self._hold(result.key, now)
            tally.add(self._store(result))
        else:
            tally.errors += [result.error] if result.error else []
            self.quiet.append(sources.Entry(result.key, result.memo, result.error, now))
            if len(self.quiet) >= _MOST_QUIET:
                self._store_quiet()

    def _hold(self, key: str, now: datetime) -> None:
        needed = timedelta(0) if key == self.held_key else _LEAST_HOLD
        if self.held_until <= now + needed:
            self.held_until = now + _HOLD
        self.held_key = key

    def _store_quiet(self) -> None:
        if self.quiet:
            with self.context.store.write() as connection:
                sources.remember(connection, self.name, self.quiet)
            self.quiet = []

    def _store(self, result: PullResult) -> Tally:
        # A cycle with nothing new loads none of the code that stores statements.
        from monitor.pipeline.ingest import store_pull_result

        context, name = self.context, self.name
        try:
            with context.store.write() as connection:
                tally = store_pull_result(context, connection, name, result, held_by=name, due_at=self.held_until)
                entry = sources.Entry(result.key, result.memo, _abridged(tally.errors), context.now())
                sources.remember(connection, name, [entry])
            return tally
        except Exception as failure:
            # Without its memo the haul is tried again; the others go on.
            self.unstored.add(result.key)
            error = f"{result.key}: {_explain(name, failure)}"
            with context.store.write() as connection:
                sources.remember(connection, name, [sources.Entry(result.key, None, error, context.now())])
            return Tally(errors=[error])


def _explain(name: str, failure: Exception) -> str:
    if explain_outage(failure):
        # Not the source's fault, and nothing could be recorded.
        raise failure
    if isinstance(failure, MonitorError):
        return str(failure)
    log.error("source %s failed", name, exc_info=failure)
    return f"unexpected {type(failure).__name__}; the log has the details."


def _abridged(failures: list[str]) -> str | None:
    more = [f"… and {len(failures) - _MOST_REMEMBERED:,} more"] if len(failures) > _MOST_REMEMBERED else []
    return "\n".join([*failures[:_MOST_REMEMBERED], *more]) or None


_PAGE_SIZE = 100


def prepare_pull(context: Context, name: str) -> Pull:
    store, home = context.store, context.settings.home
    return Pull(
        clock=context.now,
        home=home,
        memos=_Memos(store, name),
        read_options=context.settings.read_options,
        companies=partial(_Queue, store, name),
        usage=partial(_usage, store),
        stopping=context.stopping,
    )


def check_source(context: Context, name: str) -> str | None:
    """Raises MonitorError, with the remedy, if the source could not be pulled. If nothing was tried, says why."""
    return context.settings.sources[name].check(prepare_pull(context, name))


class _Memos(UserDict[str, Any]):
    """Read at first use, as a register has one for each company and takes them from its queue instead."""

    def __init__(self, store: Store, source: str) -> None:
        self.store, self.source = store, source

    @cached_property
    def data(self) -> dict[str, Any]:  # type: ignore[override]
        with self.store.read() as connection:
            return sources.recall(connection, self.source)


class _Queue:
    """A pull can last for days. So each page is read when its turn comes, and companies added meanwhile go first."""

    def __init__(self, store: Store, source: str, prefix: str) -> None:
        self.store, self.source, self.prefix = store, source, prefix
        self.waiting: deque[int] = deque()
        self.size = self.last_key = 0
        self._admit_new()

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Page]:
        while self.waiting:
            keys = [self.waiting.popleft() for _ in range(min(_PAGE_SIZE, len(self.waiting)))]
            with self.store.read() as connection:
                rows = sources.describe(connection, self.source, keys)
            yield [(_company(row), row.memo) for row in rows]
            self._admit_new()

    def _admit_new(self) -> None:
        with self.store.read() as connection:
            keys = sources.queue(connection, self.source, self.prefix, after=self.last_key)
            self.last_key = sources.last_key(connection)
        self.waiting.extendleft(reversed(keys))
        self.size += len(keys)


def _company(row: Any) -> Company:
    return Company(row.company_id, row.watched_on, {field: getattr(row, field) for field in PROFILE}, row.latest_period)


@contextmanager
def _usage(store: Store, service: str) -> Iterator[dict[str, Any]]:
    marker = f"usage of {service}"
    with store.write() as connection:
        hold(connection, marker)
        record = markers.get(connection, marker) or {}
        yield record
        markers.put(connection, marker, record)
