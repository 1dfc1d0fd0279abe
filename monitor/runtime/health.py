"""Serves /healthz, /readyz and /metrics over HTTP."""

import logging
import socket
import threading
import time
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import Any

from monitor.errors import MonitorError
from monitor.pipeline.context import Context
from monitor.runtime.metrics import Metrics
from monitor.store import markers
from monitor.store.db.database import explain_outage

_STUCK_SECONDS = 120
log = logging.getLogger(__name__)


class Endpoints:
    """The health server. `check` raises MonitorError if something other than the database is not ready."""

    def __init__(self, context: Context, check: Callable[[], None], port: int) -> None:
        self.context, self.check = context, check
        self.address = (context.settings.health.host, port)
        self._metrics = Metrics(context)
        self._server: _Server | None = None
        self._ticked_at = time.monotonic()
        self._warned = False

    def tick(self) -> None:
        """Records that the process's main loop is still running."""
        self._ticked_at = time.monotonic()

    def open(self) -> None:
        """Starts listening, unless it does already. A taken port is only logged: a second service may hold it."""
        if self._server:
            return
        try:
            self._server = _Server(self)
        except OSError as error:
            if not self._warned:
                remedy = "Unless a second 'monitor serve' has that port, change [health] or a worker's --health-port."
                log.warning("health checks cannot listen on %s:%s: %s. %s", *self.address, error.strerror, remedy)
            self._warned = True
            return
        threading.Thread(target=self._server.serve_forever, args=(0.2,), name="health", daemon=True).start()
        log.info("/healthz, /readyz and /metrics are on %s:%s", *self.address)

    def close(self) -> None:
        if self._server:
            self._server.shutdown()
            self._server.server_close()

    def answer(self, path: str) -> tuple[int, str]:
        if path == "/healthz":
            return (200, "ok\n") if time.monotonic() - self._ticked_at < _STUCK_SECONDS else (503, "stuck\n")
        if path == "/readyz":
            error = self._readiness_error()
            return (503, f"{error}\n") if error else (200, "ok\n")
        if path == "/metrics":
            return 200, self._metrics.exposition()
        return 404, "There are /healthz, /readyz and /metrics.\n"

    def _readiness_error(self) -> str | None:
        try:
            with self.context.store.read() as connection:
                markers.get(connection, "")
            self.check()
        except MonitorError as error:
            return str(error)
        except Exception as error:
            if not explain_outage(error):
                raise
            return "the database does not answer. 'monitor doctor' says more."
        return None


class _Server(ThreadingTCPServer):
    allow_reuse_address = daemon_threads = True

    def __init__(self, endpoints: Endpoints) -> None:
        self.endpoints = endpoints
        self.address_family = socket.AF_INET6 if ":" in endpoints.address[0] else socket.AF_INET
        super().__init__(endpoints.address, _Handler)

    def handle_error(self, *_: Any) -> None:
        log.warning("a health request failed", exc_info=True)


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 10

    def do_GET(self) -> None:
        status, text = self.server.endpoints.answer(self.path.partition("?")[0])
        body = text.encode()
        self.send_response(status)
        self.send_header("content-type", "text/plain; version=0.0.4; charset=utf-8")
        self.send_header("content-length", str(len(body)))
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    do_HEAD = do_GET

    def log_message(self, *_: Any) -> None:
        """Silences the access log."""
