"""Defines the settings that all HTTP sources share."""

from typing import ClassVar

from pydantic import Field, PositiveInt, field_validator

from monitor.sources.response import Response
from monitor.sources.source import Source
from monitor.validation import SecretUrl


class Service(Source):
    """A source that is reached over HTTP. A subclass overrides the defaults with the limits of its own service."""

    unpacks: ClassVar[bool] = False  # whether to decompress undeclared gzip too, as a mirror of files sends it
    burst: ClassVar[int] = 1  # how many requests may be sent at once before the rate limit applies
    after_block: ClassVar[str] = "If this recurs, lower its requests_per_minute."  # ends the message about a block

    base_url: SecretUrl | None = None  # replaces the scheme and host of every request
    user_agent: str = "portfolio-monitor"
    requests_per_minute: float = Field(120, gt=0)
    requests_per_day: PositiveInt | None = None
    pause_minutes: float = Field(10, ge=0, le=1440)  # how long to send nothing after a block
    timeout_seconds: float = Field(15, gt=0, le=3600)  # how long the service may send nothing
    download_seconds: float = Field(120, gt=0)  # how long one whole response may take
    max_megabytes: float = Field(100, gt=0)  # the limit for one response, after decompression
    retries: int = Field(2, ge=0, le=8)

    @field_validator("user_agent")
    @classmethod
    def _validate_header_text(cls, text: str) -> str:
        if not (text.isascii() and text.isprintable()):
            raise ValueError("a header cannot hold this. Write it on one line, without accents")
        return text.strip()

    def is_block(self, response: Response) -> bool:
        """Returns whether the response means that the service has blocked this client."""
        return response.status == 429
