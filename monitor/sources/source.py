"""What every source is given, and what it gives back."""

import threading
from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path
from typing import Any, ClassVar, Protocol

from monitor.alerting.notices import Notice
from monitor.errors import MonitorError
from monitor.files.options import ReadOptions
from monitor.files.reading import Reading
from monitor.validation import Strict


class Deferred(MonitorError):
    """Ends a pull early through nobody's fault. The rest waits for the next one."""


@dataclass(frozen=True)
class Company:
    """A watched company, as it is stored."""

    id: str
    watched_on: date
    profile: Mapping[str, Any]  # name, country, nace and financial; None where unknown
    latest_period: date | None  # of its statements from any source


# Companies, each with what the source last asked to have remembered of it, or None.
Page = Sequence[tuple[Company, Any]]


class Queue(Protocol):
    """Watched companies, the least recently asked about first. It is gone through once, a page at a time."""

    def __len__(self) -> int:
        """How many companies."""

    def __iter__(self) -> Iterator[Page]: ...


@dataclass(frozen=True)
class Pull:
    """One visit to a source."""

    clock: Callable[[], datetime]
    home: Path  # relative paths start here
    memos: Mapping[str, Any]  # what earlier hauls asked to have remembered, by key
    read_options: ReadOptions  # what the settings say of every file
    companies: Callable[[str], Queue]  # those whose ids have a prefix such as "cz"
    # A service's record of use, by its name. Changes are stored on leaving, and other processes wait until then.
    usage: Callable[[str], AbstractContextManager[dict[str, Any]]]
    stopping: threading.Event

    @property
    def now(self) -> datetime:
        return self.clock()


@dataclass(frozen=True)
class PullResult:
    """What one file or company brought. It is stored in one transaction with its memo, or not at all."""

    key: str  # a file's name, or a company's id
    memo: Any = None  # JSON; None keeps the earlier memo
    reading: Reading | None = None
    notices: Sequence[Notice] = ()
    # Any of the company's name, country, nace and financial (1 or 0). What a person has typed stays.
    profile: Mapping[str, Any] = field(default_factory=dict)
    remarks: Sequence[str] = ()  # worth knowing, but no fault
    error: str | None = None  # reported, and shown by `status` until the key's next haul
    postponed: bool = False  # not ready yet; worth another look soon
    gone: bool = False  # forget the key's error


# The name under which release 1.0.0 documented this class.
Haul = PullResult


class Source(Strict):
    """A source's settings are its fields. Raising MonitorError from `pull` fails the source as a whole."""

    prefix: ClassVar[str | None] = None  # of the ids that it serves, such as "cz"; None for any id
    brings_figures: ClassVar[bool] = True  # False if a user should not count on it for statements

    type: str

    @abstractmethod
    def pull(self, pull: Pull) -> Iterator[PullResult]:
        """Yields what is new."""

    def check(self, pull: Pull) -> str | None:
        """Raises MonitorError, with the remedy, if a pull could not work. If nothing was tried, says why."""
        return "it has no check"
