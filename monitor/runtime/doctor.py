"""Checks each part of an installation. It sends no message and stores no statement."""

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import timedelta
from functools import partial

from monitor.errors import MonitorError
from monitor.pipeline.context import Context, open_store
from monitor.pipeline.pull import check_source
from monitor.runtime.backlog import backlog
from monitor.runtime.executors import WorkerExecutor
from monitor.settings.schema import Settings
from monitor.store import deliveries, events, sources
from monitor.store.db.database import Store, explain_outage
from monitor.text import counted

_LONG_WAIT = timedelta(minutes=30)


@dataclass(frozen=True)
class Finding:
    check: str
    state: str  # ok, warning or failing
    detail: str


class _Warning(MonitorError):
    """Something that works, but probably not as meant."""


def examine(read_settings: Callable[[], Settings]) -> Iterator[Finding]:
    """A fault stops only the checks that depend on the faulty part."""
    try:
        settings = read_settings()
    except MonitorError as error:
        yield from (Finding("settings", "failing", line) for line in str(error).splitlines())
        return
    yield Finding("settings", "ok", "valid")
    context = None
    try:
        context = Context(settings, open_store(settings))
    except Exception as error:
        yield _fault("database", error)
    if context:
        with closing(context.store):
            yield from _with_database(context)
    if settings.broker:
        yield _finding("broker", partial(_broker, settings))
    for name in settings.channels:
        yield _finding(f"channel {name}", partial(_channel, settings, name))
    if not settings.channels:
        yield Finding("channels", "warning", "none is set, so nobody is told of alerts. Add a [channels.NAME] table.")


def _with_database(context: Context) -> Iterator[Finding]:
    yield _finding("database", partial(_database, context.store))
    yield _finding("models and rules", lambda: f"valid; the headline is {context.policy.headline.id}")
    if context.settings.broker and not context.store.file:
        yield _finding("workers", partial(_workers, context))
    yield _finding("backlog", partial(_backlog, context))
    yield _finding("events", partial(_events, context.store))
    yield _finding("deliveries", partial(_deliveries, context.store))
    for name in context.settings.sources:
        yield _finding(f"source {name}", partial(_source, context, name))


def _finding(name: str, check: Callable[[], str]) -> Finding:
    try:
        return Finding(name, "ok", check())
    except Exception as error:
        return _fault(name, error)


def _fault(name: str, error: Exception) -> Finding:
    known = str(error) if isinstance(error, MonitorError | OSError) else explain_outage(error)
    state = "warning" if isinstance(error, _Warning) else "failing"
    return Finding(name, state, known or f"unexpected {type(error).__name__}. 'monitor run' logs the details.")


def _database(store: Store) -> str:
    with store.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = version_num")
    if store.file:
        with store.read() as connection:
            if connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
                raise MonitorError(f"{store.name} is damaged. Move it away, and use 'monitor restore'.")
    return f"{store.name} is up to date and can be written"


def _broker(settings: Settings) -> str:
    from monitor.runtime.broker import Broker

    broker = Broker(settings)
    broker.check()
    return f"{broker.name} answers"


def _workers(context: Context) -> str:
    executor = WorkerExecutor(context)
    executor.require_workers()
    return ", ".join(f"{count} for {queue}" for queue, count in executor.count().items())


def _backlog(context: Context) -> str:
    with context.store.read() as connection:
        waiting = backlog(connection, context.now())
    for step, work in waiting.items():
        if work.age > _LONG_WAIT:
            waited = counted(work.age // timedelta(minutes=1), "minute")
            raise _Warning(f"work to {step} has waited for {waited}. Start 'monitor serve', or run 'monitor run'.")
    return "nothing has waited long"


def _events(store: Store) -> str:
    with store.read() as connection:
        failed = events.failed(connection)
    if failed:
        remedy = "'monitor events list' says why, and 'monitor events retry --all' tries again."
        raise MonitorError(f"{counted(len(failed), 'event')} failed. {remedy}")
    return "none has failed"


def _deliveries(store: Store) -> str:
    with store.read() as connection:
        found = deliveries.summary(connection).values()
    if stuck := sum(channel.get("failed", 0) + channel.get("dead", 0) for channel in found):
        remedy = "'monitor deliveries list' says why, and 'monitor deliveries retry --all' tries again."
        raise _Warning(f"{counted(stuck, 'delivery', 'deliveries')} failed. {remedy}")
    return "none has failed"


def _source(context: Context, name: str) -> str:
    untried = check_source(context, name)
    with context.store.read() as connection:
        last = sources.summary(connection).get(name, {})
    if problem := last.get("error") or next(iter(last.get("problems", ())), None):
        raise _Warning(f"it answers, but its last pull had a fault ('monitor status' has them all): {problem}")
    return untried or "it answers"


def _channel(settings: Settings, name: str) -> str:
    settings.channels[name].check(settings.smtp)
    return "it answers; no message was sent"
