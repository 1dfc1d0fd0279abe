"""Defines an HTTP response, and the errors that a request can end in."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urljoin

import orjson

from monitor.errors import MonitorError

# Only the start of the body is tested: servers label data as text/html, and data can quote HTML.
_HTML = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+<(?:!doctype\s+html|html|head|body|title|h1|div)\b",
    re.IGNORECASE | re.DOTALL,
)
# The exceptions that reading a response raises when it does not have the expected structure.
MISREAD = (LookupError, TypeError, ValueError, AttributeError)


class BadAnswer(MonitorError):
    """The service answered this request, but not with what was asked for."""


class Outage(MonitorError):
    """The service is down or out of reach, so other requests will probably fail too."""


class Silence(Outage):
    """The request timed out. Such an outage is slow to notice, so the request is not retried."""


class Paused(MonitorError):
    """The service blocked an earlier request or asked for a wait, and that pause has not ended."""


class Blocked(Paused):
    """The service blocked this very request, or asked for a long wait, which starts a pause."""


@dataclass(frozen=True)
class Response:
    url: str  # after redirects, and before `base_url` is applied
    host: str  # the host that answered; messages name only this, as the rest of a URL may be a secret
    status: int
    headers: Mapping[str, str]  # the names are case-insensitive
    content: bytes

    @property
    def is_html(self) -> bool:
        return bool(_HTML.match(self.content[:4096]))

    def link(self, target: str) -> str:
        """Returns the absolute URL of a link in this response."""
        return urljoin(self.url, target)

    def json(self) -> Any:
        try:
            return orjson.loads(self.content.removeprefix(b"\xef\xbb\xbf"))
        except orjson.JSONDecodeError:
            raise BadAnswer(f"{self.host} sent an answer that is cut off or is not JSON.") from None
