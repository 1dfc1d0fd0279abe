"""The order of the steps, whoever does them."""

import threading
from concurrent.futures import Future, wait

from monitor.pipeline.assess import queue_passed_deadlines
from monitor.pipeline.context import Context, Progress, no_progress
from monitor.pipeline.events import TO_ASSESS, TO_ROUTE
from monitor.pipeline.tally import Tally
from monitor.runtime.executors import PATIENCE_SECONDS, LocalExecutor, executor_for
from monitor.runtime.heartbeat import record_cycle
from monitor.store import deliveries, events
from monitor.text import counted

# Sources are pulled in the order of the settings, but one that takes longer than this holds up nothing else.
HEAD_START_SECONDS = 10.0
# A register can take hours, so what it has brought is told this often.
WHILE_PULLING_SECONDS = 30.0
_CLAIMED_ELSEWHERE_SECONDS = 0.2


def run_cycle(context: Context, progress: Progress = no_progress) -> Tally:
    executor, tally = executor_for(context, progress), Tally()
    pulls: list[Future[Tally]] = []
    executor.require_workers(PATIENCE_SECONDS)
    try:
        for name in context.settings.sources:
            pulls.append(_begin(executor, f"pull {name}"))
            if wait(pulls[-1:], HEAD_START_SECONDS).done:
                pulls[-1].result()  # raises what the pull raised
        while not all(pull.done() for pull in pulls):
            tally.add(assess_and_route(executor))
            tally.add(deliver_all(executor))
            wait(pulls, WHILE_PULLING_SECONDS)
        tally.add(_gather(pulls))
        return finish_cycle(executor, tally)
    except KeyboardInterrupt:
        context.stopping.set()
        raise


def finish_cycle(executor: LocalExecutor, tally: Tally) -> Tally:
    """All that follows the pulls, whose tally is given."""
    context = executor.context
    queue_passed_deadlines(context)
    tally.add(assess_and_route(executor))
    tally.add(executor.perform("upkeep"))
    tally.add(deliver_all(executor))
    if not tally.counts["failed"]:
        tally.remarks += _still_waiting(context)
    if context.settings.report.out and not context.stopping.is_set():
        from monitor.application.report import refresh_report

        # Here and not on a worker: the report's folder is this host's.
        tally.add(refresh_report(context, executor.progress))
    if not context.stopping.is_set():
        tally.add(record_cycle(context, failed=bool(tally.errors)))
    return tally


def assess_and_route(executor: LocalExecutor) -> Tally:
    """Handles every due event. Workers share the batches, and routing waits for them all."""
    context, tally = executor.context, Tally()
    # Under one lock, so that another process does not send half of this one's news in an email of its own.
    with context.store.lock("assess"):
        while not context.stopping.is_set():
            hands = max(1, min(executor.assessors(), _due(context, TO_ASSESS)))
            tally.add(_together(executor, ["assess"] * hands))
            if _due(context, TO_ROUTE):
                tally.add(executor.perform("route"))
            if not _due(context, (*TO_ASSESS, *TO_ROUTE)):
                break
            context.stopping.wait(_CLAIMED_ELSEWHERE_SECONDS)
    return tally


def deliver_all(executor: LocalExecutor) -> Tally:
    """All channels at once, so that one that hangs delays no other."""
    with executor.context.store.read() as connection:
        names = list(deliveries.due_channels(connection, executor.context.now()))
    return _together(executor, [f"deliver {name}" for name in names])


def _still_waiting(context: Context) -> list[str]:
    """A cycle between two attempts must not look as if all had arrived."""
    with context.store.read() as connection:
        waiting = deliveries.awaiting_retry(connection, context.now())
    found = counted(waiting, "failed delivery", "failed deliveries")
    return [f"{found} will be tried again later. See 'monitor deliveries list --state failed'."] if waiting else []


def _due(context: Context, kinds: tuple[str, ...]) -> int:
    with context.store.read() as connection:
        return events.count_due(connection, kinds, context.now())[0]


def _together(executor: LocalExecutor, steps: list[str]) -> Tally:
    return executor.perform(steps[0]) if len(steps) == 1 else _gather([_begin(executor, step) for step in steps])


def _begin(executor: LocalExecutor, step: str) -> Future[Tally]:
    future = Future[Tally]()

    def perform() -> None:
        try:
            future.set_result(executor.perform(step))
        except BaseException as error:
            future.set_exception(error)

    # Not an executor's thread, for which the program would wait after Ctrl-C.
    threading.Thread(target=perform, name=step, daemon=True).start()
    return future


def _gather(futures: list[Future[Tally]]) -> Tally:
    tally = Tally()
    wait(futures)
    for future in futures:
        tally.add(future.result())
    return tally
