"""Wakes workers through Celery and Redis. The jobs themselves are in the database."""

import logging
import ssl
from typing import Any
from urllib.parse import urlsplit

from celery import Celery

from monitor.errors import MonitorError
from monitor.settings.schema import Settings

WAKE = "monitor.wake"
_TIMEOUT_SECONDS = 2
log = logging.getLogger(__name__)


class Broker:
    def __init__(self, settings: Settings) -> None:
        if not settings.broker:
            raise MonitorError("workers need a broker. Set broker to redis://… and database to postgresql://…")
        if settings.database.get_secret_value().startswith("sqlite"):
            raise MonitorError(
                "a broker is set, but the database is SQLite, which workers cannot share. "
                "Set database to postgresql://…, or remove the setting broker."
            )
        url = settings.broker.get_secret_value()
        parts = urlsplit(url)
        self.name = f"{parts.hostname}:{parts.port or 6379}"
        self._reachable = True
        self._transport = {"global_keyprefix": "monitor:", "socket_connect_timeout": _TIMEOUT_SECONDS}
        # By default Celery accepts any certificate, and redis-py before version 6 does not check the host name.
        verify = parts.scheme == "rediss" and "ssl_" not in parts.query
        tls = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True} if verify else None
        self.app = Celery("monitor", set_as_current=False, fixups=[])
        self.app.conf.update(
            broker_read_url=url,
            broker_write_url=url,
            broker_use_ssl=tls,
            broker_transport_options=self._transport,
            broker_connection_retry_on_startup=True,
            broker_connection_max_retries=None,
            task_ignore_result=True,
            worker_enable_remote_control=False,
            worker_cancel_long_running_tasks_on_connection_loss=False,
            # Wake-ups are never held back. If a busy worker drops one, the next sweep finds the job.
            worker_prefetch_multiplier=0,
        )

    def wake(self, queue: str) -> None:
        """Signals to a worker that `queue` has a job. An error only delays the job until the next sweep."""
        try:
            with self._connect() as connection:
                self.app.send_task(WAKE, [queue], queue=queue, connection=connection, retry=False)
            self._reachable = True
        except Exception as error:
            if self._reachable:
                log.warning("%s Until then, workers find their jobs a little later.", self._explain(error))
            self._reachable = False

    def check(self) -> None:
        try:
            with self._connect() as connection:
                connection.default_channel.client.ping()
        except Exception as error:
            raise MonitorError(self._explain(error)) from None

    def _connect(self) -> Any:
        options = {**self._transport, "max_retries": 0, "socket_timeout": _TIMEOUT_SECONDS}
        return self.app.connection_for_write(transport_options=options)

    def _explain(self, error: Exception) -> str:
        cause = str(error).rstrip(".")
        return f"the broker at {self.name} failed: {cause}. Start Redis, or correct the setting broker."
