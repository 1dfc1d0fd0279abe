"""A Celery worker. It claims a job from the database when woken, and regularly sweeps for jobs that it missed."""

import logging
import threading
import time
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.runtime import steps
from monitor.runtime.broker import WAKE, Broker
from monitor.runtime.health import Endpoints
from monitor.runtime.logs import log_error, log_tally
from monitor.store import jobs
from monitor.store.db.database import explain_error

LEASE = timedelta(seconds=30)
# If a job stays unclaimed for this long, its wake-up was lost, and the sweep claims it.
UNCLAIMED_AFTER = timedelta(seconds=1)
_SWEEP_SECONDS = 1
_GRACE_SECONDS = 5
_MAX_CLAIMS = 5
# Threads are made when needed. A worker does no step twice at once, so a slow register ties up only one.
_THREADS = 256
log = logging.getLogger(__name__)


class Worker:
    """Runs until the context's `stopping` is set."""

    def __init__(self, context: Context, queues: Sequence[str], health_port: int | None = None) -> None:
        self.context, self.store, self.stopping = context, context.store, context.stopping
        self.name = context.store.client
        self.queues = list(queues)
        self.broker = Broker(context.settings)
        self.running: set[jobs.Job] = set()
        self.endpoints = Endpoints(context, self.broker.check, health_port) if health_port else None
        self._claim_lock = threading.Lock()
        self._settings_lock = threading.Lock()
        self._last_policy = context.policy.fingerprint

    def run(self) -> None:
        if "notify" in self.queues:
            steps.warm_up(self.context)
        self._sweep()
        self._listen()
        if self.endpoints:
            self.endpoints.open()
        log.info("worker %s is ready for the queues %s", self.name, ", ".join(self.queues))
        failing = False
        while not self.stopping.wait(_SWEEP_SECONDS):
            if self.endpoints:
                self.endpoints.tick()
            try:
                self._sweep()
                failing = False
            except Exception as error:
                if not failing:
                    log_error("the sweep", error)
                failing = True
        # What is still running after that is rolled back, and goes to another worker.
        deadline = time.monotonic() + _GRACE_SECONDS
        while self.running and time.monotonic() < deadline:
            time.sleep(0.05)
        log.info("stopped")

    def _listen(self) -> None:
        def wake(queue: str) -> None:
            self._work(self._claim([queue]))

        app = self.broker.app
        app.task(wake, name=WAKE, shared=False)
        # The pool's threads look for the task in the default app.
        app.set_default()
        # Celery's own worker command would take over signals and logging.
        consumer = app.WorkController(
            hostname=self.name.replace(":", "-"),
            queues=self.queues,
            pool="threads",
            concurrency=_THREADS,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        )
        threading.Thread(target=consumer.start, name="celery", daemon=True).start()

    def _sweep(self) -> None:
        with self._claim_lock, self.store.write() as connection:
            jobs.renew(connection, self.name, self.queues, LEASE, [job.id for job in self.running])
        with self.store.write() as connection:
            jobs.sweep(connection)
        while job := self._claim(self.queues, UNCLAIMED_AFTER):
            threading.Thread(target=self._work, args=(job,), daemon=True).start()

    def _claim(self, queues: Sequence[str], min_age: timedelta = timedelta()) -> jobs.Job | None:
        if self.stopping.is_set():
            return None
        with self._claim_lock:
            try:
                with self.store.write() as connection:
                    job = jobs.claim(connection, self.name, queues, [job.step for job in self.running], min_age)
            except Exception as error:
                log_error("claiming a job", error)
                return None
            if job:
                self.running.add(job)
            return job

    def _work(self, job: jobs.Job | None) -> None:
        if not job:
            return
        try:
            outcome = self._outcome(job)
            # A step that was cut short is left for another worker.
            if not self.stopping.is_set():
                with self._claim_lock, self.store.write() as connection:
                    jobs.finish(connection, job, outcome)
                    # This must precede the commit, after which the same step may be requested again at once.
                    self.running.discard(job)
        except Exception as error:
            log_error(job.step, error)
        finally:
            with self._claim_lock:
                self.running.discard(job)

    def _outcome(self, job: jobs.Job) -> dict[str, Any]:
        if job.claims > _MAX_CLAIMS:
            return {"error": f"{job.step}: {_MAX_CLAIMS} workers in turn died during it. Check their logs and memory."}
        try:
            tally = steps.perform(self._current_context(job), job.step)
        except Exception as error:
            log_error(job.step, error)
            message = explain_error(error)
            return {"error": message or f"{job.step}: unexpected {type(error).__name__}; see the log of {self.name}."}
        log_tally(job.step, tally)
        if job.claims > 1:
            tally.add(Tally(remarks=[f"{job.step}: a worker was lost, and another took over. Counts may be short."]))
        counts = {name: int(count) for name, count in tally.counts.items()}
        return {"counts": counts, "failures": tally.errors, "remarks": tally.remarks}

    def _current_context(self, job: jobs.Job) -> Context:
        """Returns a context with the settings and rules that are on disk, as a new `monitor run` would read them."""
        with self._settings_lock:
            context = self.context
            settings = context.reread() if context.reread else context.settings
            # Loading rules is slow, so it is not repeated for a `serve` that keeps asking with its old ones.
            other_policy = job.policy not in (context.policy.fingerprint, self._last_policy)
            if other_policy or settings != context.settings:
                context = replace(context, settings=settings)
                _ = context.policy  # a mistake in the new files fails this job, and the old context stays
            self.context = context
            self._last_policy = job.policy
            return context
