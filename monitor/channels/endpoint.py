"""Posts to one web address, over a connection that is kept between requests."""

import logging
import os
import ssl
from contextlib import suppress
from functools import cache
from http.cookiejar import CookieJar, DefaultCookiePolicy
from itertools import islice
from urllib.request import getproxies, proxy_bypass

import httpx

from monitor.channels.failure import DeliveryError

_MOST_CHUNKS_OF_AN_ANSWER = 4


class Endpoint:
    """Follows no redirects and keeps no cookies. httpx takes a login from the address."""

    def __init__(self, url: str, timeout_seconds: float) -> None:
        # Below a warning, httpx logs whole addresses, which can hold a token or a password.
        logging.getLogger("httpx").setLevel(logging.WARNING)
        try:
            self._url = httpx.URL(url)
        except (httpx.InvalidURL, UnicodeError):
            raise DeliveryError("the channel's url is not a web address. Check it.") from None
        # Errors name only the host, for the same reason.
        self.host = self._url.netloc.decode()
        # Plain HTTP needs no certificates.
        verify = _ssl_context(os.environ.get("SSL_CERT_FILE")) if self._url.scheme == "https" else False
        no_cookies = CookieJar(DefaultCookiePolicy(allowed_domains=[]))
        try:
            proxy = _proxy_for(self._url)
            self._client = httpx.Client(
                timeout=timeout_seconds, verify=verify, cookies=no_cookies, proxy=proxy, trust_env=False
            )
        except (httpx.InvalidURL, ValueError, ImportError):
            raise DeliveryError("HTTPS_PROXY, HTTP_PROXY or ALL_PROXY names no http:// or https:// proxy.") from None

    def post(self, body: bytes, headers: dict[str, str]) -> httpx.Response:
        """Returns the answer's status and headers, without its body."""
        headers = {"user-agent": "portfolio-monitor"} | headers
        return self._send(httpx.Request("POST", self._url, content=body, headers=headers))

    def check_connection(self) -> None:
        """Connects as a request would, to the receiver or its proxy, and sends no request."""
        with suppress(_Connected):
            self._send(httpx.Request("HEAD", self._url, extensions={"trace": _stop_before_sending}))

    def close(self) -> None:
        self._client.close()

    def _send(self, request: httpx.Request) -> httpx.Response:
        try:
            response = self._client.send(request, stream=True)
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            raise self._unreachable(error) from None
        _discard_body(response)
        return response

    def _unreachable(self, error: Exception) -> DeliveryError:
        cause = "no answer in time" if isinstance(error, httpx.TimeoutException) else str(error) or "no answer"
        remedy = "Check the channel's url and any proxy."
        if "CERTIFICATE_VERIFY_FAILED" in cause:
            cause, remedy = "its certificate is not trusted", "Name its authority's certificate in SSL_CERT_FILE."
        return DeliveryError(f"cannot reach {self.host}: {cause.rstrip('.')}. {remedy}", unreachable=True)


def _proxy_for(url: httpx.URL) -> str | None:
    """httpx's own lookup fails on variables that do not concern the address, such as an IPv6 range in NO_PROXY."""
    proxies = getproxies()
    proxy = proxies.get(url.scheme) or proxies.get("all")
    if not proxy or proxy_bypass(url.netloc.decode()):
        return None
    return proxy if "://" in proxy else f"http://{proxy}"


class _Connected(Exception):
    """Ends a request once its connection is open."""


def _stop_before_sending(event: str, details: object) -> None:
    if event.endswith("send_request_headers.started"):
        raise _Connected


@cache
def _ssl_context(file: str | None) -> ssl.SSLContext:
    """Loads the authorities' certificates once, as that takes as long as a hundred requests.

    httpx reads SSL_CERT_FILE itself. `file` is that variable's value, which serves as the cache's key.
    """
    try:
        return httpx.create_ssl_context()
    except OSError:
        raise DeliveryError(f"SSL_CERT_FILE names {file}, which is no readable PEM certificate.") from None


def _discard_body(response: httpx.Response) -> None:
    """Reads a short answer to its end, so that the connection is kept. The status stands, whatever the body does."""
    # Any other answer ends only when the receiver hangs up.
    has_end = response.status_code == 204 or bool({"content-length", "transfer-encoding"} & response.headers.keys())
    if has_end:
        with suppress(httpx.HTTPError):
            list(islice(response.iter_raw(), _MOST_CHUNKS_OF_AN_ANSWER))
    response.close()
