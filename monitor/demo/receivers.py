"""A mail server and a webhook receiver on loopback, which keep every message that they receive."""

import asyncio
import email.policy
import threading
from dataclasses import dataclass
from email.message import EmailMessage
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ssl import SSLContext
from typing import Any, Self

from aiosmtpd.smtp import SMTP, Envelope

HOST = "127.0.0.1"


@dataclass(frozen=True)
class Mail:
    recipients: list[str]
    content: bytes

    @property
    def message(self) -> EmailMessage:
        return email.message_from_bytes(self.content, policy=email.policy.default)

    def body(self, kind: str = "plain") -> str:
        part = self.message.get_body((kind,))
        return str(part.get_content()).replace("\r\n", "\n") if part else ""


class MailReceiver:
    """An SMTP server. `options` go to aiosmtpd's SMTP, and `tls` encrypts from the first byte."""

    def __init__(self, port: int = 0, tls: SSLContext | None = None, **options: Any) -> None:
        self.port, self._tls, self._options = port, tls, options
        self.mails: list[Mail] = []

    async def handle_DATA(self, server: SMTP, session: object, envelope: Envelope) -> str:
        self.mails.append(Mail(list(envelope.rcpt_tos), envelope.original_content or b""))
        return "250 OK"

    def __enter__(self) -> Self:
        ready = threading.Event()
        self._thread = threading.Thread(target=asyncio.run, args=(self._serve(ready),), daemon=True)
        self._thread.start()
        if not ready.wait(30):
            raise OSError(f"no mail server could be started on {HOST}")
        return self

    def __exit__(self, *_: object) -> None:
        self._loop.call_soon_threadsafe(self._stop.set)
        self._thread.join()

    async def _serve(self, ready: threading.Event) -> None:
        self._loop, self._stop = asyncio.get_running_loop(), asyncio.Event()
        sessions: list[SMTP] = []

        def session() -> SMTP:
            sessions.append(SMTP(self, hostname="localhost", **self._options))
            return sessions[-1]

        server = await self._loop.create_server(session, HOST, self.port, ssl=self._tls)
        self.port = server.sockets[0].getsockname()[1]
        ready.set()
        await self._stop.wait()
        server.close()
        for transport in filter(None, (smtp.transport for smtp in sessions)):
            transport.abort()  # type: ignore[attr-defined]
        await asyncio.sleep(0)


@dataclass(frozen=True)
class Request:
    path: str
    headers: dict[str, str]
    body: bytes


class HookReceiver:
    def __init__(self, port: int = 0) -> None:
        self.port = port
        self.requests: list[Request] = []

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.port}/hook"

    def answer(self, request: Request) -> tuple[int, dict[str, str]]:
        """Keeps the request, and returns the status and headers of the response."""
        self.requests.append(request)
        return 204, {}

    def __enter__(self) -> Self:
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1"

            def do_POST(self) -> None:
                length = int(self.headers.get("content-length", 0))
                body = self.rfile.read(length)
                if len(body) == length:
                    headers = {name.lower(): value for name, value in self.headers.items()}
                    status, extra = receiver.answer(Request(self.path, headers, body))
                    self.send_response(status)
                    for name, value in {"content-length": "0", **extra}.items():
                        self.send_header(name, value)
                    self.end_headers()

            def log_message(self, *_: Any) -> None:
                """Silences the access log."""

        self._server = ThreadingHTTPServer((HOST, self.port), Handler)
        self.port = self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._server.shutdown()
        self._server.server_close()
