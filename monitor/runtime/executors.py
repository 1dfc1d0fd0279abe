"""Who does a step: this process, or the workers. This is the only difference between the two runtimes."""

import time
from collections import Counter
from contextlib import suppress
from typing import Any

from monitor.errors import MonitorError
from monitor.pipeline.context import Context, Progress, no_progress
from monitor.pipeline.tally import Tally
from monitor.runtime import steps
from monitor.store import jobs

# Workers that were started together with this process need a moment.
PATIENCE_SECONDS = 15.0
_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.01, 0.5


class LocalExecutor:
    """This process alone."""

    def __init__(self, context: Context, progress: Progress = no_progress) -> None:
        self.context, self.progress = context, progress

    def perform(self, step: str) -> Tally:
        """Returns when the step was tried."""
        return steps.perform(self.context, step, self.progress)

    def assessors(self) -> int:
        return 1

    def check(self) -> None:
        """Raises MonitorError if a part is missing."""

    def require_workers(self, patience: float = 0) -> None:
        """Raises MonitorError if, after so many seconds, some step has nobody to do it."""


class WorkerExecutor(LocalExecutor):
    def __init__(self, context: Context, progress: Progress = no_progress) -> None:
        from monitor.runtime.broker import Broker

        super().__init__(context, progress)
        self.broker = Broker(context.settings)

    def perform(self, step: str) -> Tally:
        store, queue = self.context.store, steps.queue_of(step)
        with store.write() as connection:
            job_id = jobs.add(connection, queue, step, self.context.policy.fingerprint)
        try:
            self.broker.wake(queue)
            outcome = self._await(job_id, queue)
        finally:
            # Failing here would hide the outcome, and the sweep removes the row in the end.
            with suppress(Exception), store.write() as connection:
                jobs.remove(connection, job_id)
        if "error" in outcome:
            raise MonitorError(outcome["error"])
        return Tally(Counter(outcome.get("counts")), outcome.get("failures", []), outcome.get("remarks", []))

    def assessors(self) -> int:
        return max(1, self.count()["assess"])

    def check(self) -> None:
        self.broker.check()
        self.require_workers()

    def count(self) -> Counter[str]:
        with self.context.store.read() as connection:
            return jobs.count_workers(connection)

    def require_workers(self, patience: float = 0) -> None:
        needed = [queue for queue in steps.QUEUES if queue != "pull" or self.context.settings.sources]
        deadline = time.monotonic() + patience
        while unserved := sorted(set(needed) - set(self.count())):
            if time.monotonic() >= deadline:
                raise _no_worker(unserved[0])
            time.sleep(_LONGEST_PAUSE)

    def _await(self, job_id: int, queue: str) -> dict[str, Any]:
        began = served = time.monotonic()
        while True:
            waited = time.monotonic() - began
            if self.context.stopping.wait(min(max(waited / 10, _SHORTEST_PAUSE), _LONGEST_PAUSE)):
                return {}
            with self.context.store.read() as connection:
                if outcome := jobs.outcome(connection, job_id):
                    return outcome
                if waited < _LONGEST_PAUSE or jobs.count_workers(connection)[queue]:
                    served = time.monotonic()
            if time.monotonic() - served > PATIENCE_SECONDS:
                raise _no_worker(queue)


def _no_worker(queue: str) -> MonitorError:
    return MonitorError(
        f"no worker is alive for the queue '{queue}'. Start 'monitor worker' with the same settings, "
        "or remove the setting broker to work in one process. No work is lost meanwhile."
    )


def executor_for(context: Context, progress: Progress = no_progress) -> LocalExecutor:
    return WorkerExecutor(context, progress) if context.settings.broker else LocalExecutor(context, progress)
