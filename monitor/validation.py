"""Validates what users write (settings, models and rules), and words the mistakes that it finds."""

from collections.abc import Iterator
from typing import Annotated, Any
from urllib.parse import urlsplit

from pydantic import AfterValidator, BaseModel, ConfigDict, SecretStr, ValidationError, model_validator
from pydantic_core import PydanticCustomError

from monitor.errors import nearest

Location = tuple[str | int, ...]


class Strict(BaseModel):
    """Refuses unknown keys, naming the nearest valid one."""

    model_config = ConfigDict(frozen=True, hide_input_in_errors=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        valid = {field.alias or name for name, field in cls.model_fields.items()}
        for key in data:
            if key not in valid:
                context = {"key": str(key), "remedy": nearest(str(key), valid)}
                raise PydanticCustomError("unknown_key", "unknown name. {remedy}", context)
        return data


def _check_http_url(url: SecretStr) -> SecretStr:
    text = url.get_secret_value()
    try:
        parts = urlsplit(text)
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and text.isprintable()
    except ValueError:
        valid = False
    if not valid:
        raise ValueError("not a web address. Write one that starts with https:// or http://")
    return url


# An address can carry a token, so it is kept as a secret.
SecretUrl = Annotated[SecretStr, AfterValidator(_check_http_url)]


def mistakes(error: ValidationError) -> Iterator[tuple[Location, str]]:
    """Yields the location and message of each mistake. It never includes the value, which may be a secret."""
    for entry in error.errors(include_input=False):
        location, message = entry["loc"], entry["msg"].removeprefix("Value error, ")
        if entry["type"] == "unknown_key":
            location = (*location, entry["ctx"]["key"])
        elif entry["type"] == "missing":
            message = "required, but not given. Add it."
        yield location, message[0].lower() + message[1:]


def dotted(location: Location) -> str:
    return ".".join(str(part) for part in location if isinstance(part, str))
