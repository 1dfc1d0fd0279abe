"""Defines the base class of the Czech and Slovak registers."""

from pydantic import Field

from monitor.sources.register import Register
from monitor.sources.response import Response


class NationalRegister(Register):
    """Their firewalls answer 403 without saying for how long, so a block ends the pull and the next one tries again."""

    pause_minutes: float = Field(0, ge=0, le=1440)

    def is_block(self, response: Response) -> bool:
        return response.status in (403, 429)
