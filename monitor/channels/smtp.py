"""Defines the settings of the mail server, and checks email addresses."""

from email.utils import getaddresses, parseaddr
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, SecretStr, model_validator

from monitor.text import one_line
from monitor.validation import Strict


def is_address(text: str) -> bool:
    """Returns whether the text is one address, with or without a name. Of a list, smtplib would use only the first."""
    addresses = getaddresses([text])
    if len(addresses) != 1 or one_line(text) != text:
        return False
    address = addresses[0][1]
    local, _, domain = address.rpartition("@")
    return bool(local and domain) and " " not in address and address.isascii() and address in text


def bare(address: str) -> str:
    """Returns the address without the name before it."""
    return parseaddr(address)[1]


def _address(text: str) -> str:
    if not is_address(text):
        raise ValueError("not one email address in ASCII. Write one, like risk@example.com")
    return text


Address = Annotated[str, AfterValidator(_address)]


class Smtp(Strict):
    host: str = Field(min_length=1)
    port: int | None = Field(None, ge=1, le=65535)
    security: Literal["none", "starttls", "tls"] = "starttls"
    sender: Address
    username: str | None = None
    password: SecretStr | None = None
    ca_file: Path | None = None
    timeout_seconds: float = Field(30, gt=0)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.username is None) != (self.password is None):
            raise ValueError("username and password go together. Give both or neither")
        return self
