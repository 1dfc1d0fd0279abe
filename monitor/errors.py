"""Errors that the user can correct, and remarks that stop nothing."""

import difflib
from collections.abc import Iterable
from typing import Self


class MonitorError(Exception):
    """An error that is shown without a traceback, so it names the cause and the remedy.

    A remedy that names a command or a flag goes into `hint`. `str(error)` is the message followed by the hint, for
    terminals and logs. An interface without a command line shows `error.message` alone.
    """

    message = hint = ""

    def __init__(self, *args: object, hint: str = "") -> None:
        super().__init__(*args)
        self.message, self.hint = super().__str__(), hint

    def __str__(self) -> str:
        return f"{super().__str__()} {self.hint}" if self.hint else super().__str__()


class NotFound(MonitorError):
    """The company, alert or other thing that was named does not exist."""


class Conflict(MonitorError):
    """The request is valid, but the present state does not allow it."""


class InvalidInput(MonitorError):
    """A value is not allowed. `field` names the argument that held it."""

    def __init__(self, message: str, *, field: str = "", hint: str = "") -> None:
        super().__init__(message, hint=hint)
        self.field = field


class Remark(str):
    """The text of a warning that ends in a hint. Like an error, it keeps the `message` without the hint."""

    message: str

    def __new__(cls, message: str, *, hint: str = "") -> Self:
        remark = super().__new__(cls, f"{message} {hint}" if hint else message)
        remark.message = message
        return remark


def nearest(name: str, valid: Iterable[str]) -> str:
    """Returns a sentence that suggests the valid name closest to a wrong one, or lists the valid names."""
    names = sorted(valid)
    close = difflib.get_close_matches(name.lower(), names, n=1, cutoff=0.6 if len(names) <= 12 else 0.3)
    if close:
        return f"Did you mean '{close[0]}'?"
    if not names:
        return "There is none to choose from."
    return f"Choose from: {', '.join(names[:12])}{', …' if len(names) > 12 else ''}."
