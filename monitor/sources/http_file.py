"""A file at a web address, such as an export from an ERP system or a vendor."""

import hashlib
import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

from pydantic import SecretStr, field_validator

from monitor.errors import MonitorError
from monitor.files.options import ReadOptions
from monitor.files.statements import read_statements
from monitor.sources.client import Client
from monitor.sources.response import BadAnswer, Response
from monitor.sources.service import Service
from monitor.sources.source import Pull, PullResult
from monitor.validation import SecretUrl

_KEY = "file"
# What the server says of a version, and the header that asks whether it still holds.
_VALIDATORS = {"etag": "If-None-Match", "last-modified": "If-Modified-Since"}


class Address(Service, ReadOptions):
    url: SecretUrl
    headers: dict[str, SecretStr] = {}

    @field_validator("headers")
    @classmethod
    def _sendable(cls, headers: dict[str, SecretStr]) -> dict[str, SecretStr]:
        for name, value in headers.items():
            if not re.fullmatch("[A-Za-z0-9_-]+", name) or not re.fullmatch("[ -~]*", value.get_secret_value().strip()):
                raise ValueError("a header cannot be sent. Write its name and value in plain ASCII, on one line")
        return headers

    def pull(self, pull: Pull) -> Iterator[PullResult]:
        options = self.over(pull.read_options)
        # What was learned of another address, or under other options, says nothing of this one.
        setup = _digest(f"{self.url.get_secret_value()} {options!r}".encode())
        memo = pull.memos.get(_KEY) or {}
        memo = memo if memo.get("setup") == setup else {}
        response = self._fetch(pull, memo.get("unless", {}))
        if response.status == 304:
            return
        unless = {asks: value for said, asks in _VALIDATORS.items() if (value := response.headers.get(said, ""))}
        unless = {name: value for name, value in unless.items() if value.isascii()}
        now = {"setup": setup, "sha256": _digest(response.content), "unless": unless}
        if now["sha256"] == memo.get("sha256"):
            yield from [PullResult(_KEY, now)] if now != memo else []
            return
        reading = read_statements(self._origin, response.content, options)
        if reading.cut_off:
            raise MonitorError(f"{self._origin} stops in the middle of a row, so nothing was taken from it.")
        if reading.rows.empty:
            cause = reading.problems[0] if reading.problems else "Check the export behind the source's url."
            raise MonitorError(f"{self._origin} brought no statement. {cause}")
        yield PullResult(_KEY, now, reading)

    def check(self, pull: Pull) -> None:
        read_statements(self._origin, self._fetch(pull, {}).content, self.over(pull.read_options))

    def _fetch(self, pull: Pull, unless: dict[str, str]) -> Response:
        headers = {name: value.get_secret_value().strip() for name, value in self.headers.items()}
        url = self.url.get_secret_value()
        with Client(self, pull, f"http {_digest(url.encode())[:8]}") as client:
            try:
                return client.get(url, headers=headers | unless, allow=(304,) if unless else ())
            except BadAnswer as error:
                raise MonitorError(f"{error} Check the source's url and headers.") from None

    @property
    def _origin(self) -> str:
        """What messages call the file. Any part of the path may be a token, so only a known kind of ending shows."""
        address = urlsplit(self.url.get_secret_value())
        ending = PurePosixPath(unquote(address.path)).suffix.lower()
        return f"{address.hostname}/…{ending if re.fullmatch('[.][a-z]{2,4}', ending) else ''}"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
