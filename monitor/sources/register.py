"""The base of sources that are asked about one watched company after another."""

import logging
from abc import abstractmethod
from collections.abc import Collection, Generator, Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from monitor.errors import MonitorError
from monitor.sources.client import Client
from monitor.sources.response import MISREAD, Blocked, Outage, Paused, Silence
from monitor.sources.service import Service
from monitor.sources.source import Company, Deferred, Page, Pull, PullResult
from monitor.text import counted

# A pull gives up after this many outages in a row. A silence counts for more, as it costs a whole time-out.
_PATIENCE, _SILENCE = 12, 4
log = logging.getLogger(__name__)


@dataclass
class _Progress:
    asked: int = 0
    answered: int = 0
    trouble: int = 0  # the weight of the outages in a row
    failure: MonitorError | None = None  # of the last company

    def note(self, failure: MonitorError | None) -> None:
        self.asked += 1
        self.answered += failure is None
        self.failure = failure
        if isinstance(failure, Outage):
            self.trouble += _SILENCE if isinstance(failure, Silence) else 1
        else:
            self.trouble = 0

    @property
    def all_failed(self) -> bool:
        return self.asked > 0 and self.answered == 0


class Register(Service):
    unpacks = True
    prefix: ClassVar[str]
    probe: ClassVar[str | None] = None  # an address that answers while the register works

    @abstractmethod
    def ask(self, company: Company, memo: Any, client: Client, pull: Pull) -> Iterator[PullResult]:
        """Yields what is new of a company, under its id as the key. `memo` is None the first time.

        A MonitorError fails this company alone, and what was yielded before it is kept.
        """

    def lacks(self) -> str | None:
        """What must be set before the first request, if anything. Until a company is watched, that is no fault."""
        return None

    def unchanged(self, page: Page, client: Client) -> Collection[str]:
        """The ids that need no asking, where one request can tell that of many companies."""
        return ()

    def pull(self, pull: Pull) -> Iterator[PullResult]:
        queue, progress = pull.companies(self.prefix), _Progress()
        if queue and (lack := self.lacks()):
            raise MonitorError(lack)
        try:
            with Client(self, pull) as client:
                for page in queue:
                    yield from self._go_through(page, client, pull, progress, len(queue))
        except Deferred as reason:
            if not progress.all_failed:
                raise Deferred(f"{reason} This one reached {progress.asked:,} of {_companies(len(queue))}.") from None
        if progress.all_failed:
            raise MonitorError(f"no company could be pulled. The last failure: {progress.failure}")

    def _go_through(
        self, page: Page, client: Client, pull: Pull, progress: _Progress, total: int
    ) -> Iterator[PullResult]:
        unchanged = self.unchanged(page, client)
        for company, memo in page:
            if company.id in unchanged:
                yield PullResult(company.id)
                progress.note(None)
                continue
            failure = yield from self._visit(company, memo, client, pull)
            progress.note(failure)
            if progress.trouble >= _PATIENCE and (left := total - progress.asked):
                raise MonitorError(f"{failure} The next pull starts with the {_companies(left)} left.")

    def _visit(
        self, company: Company, memo: Any, client: Client, pull: Pull
    ) -> Generator[PullResult, None, MonitorError | None]:
        """Yields at least one haul, which records that the company was asked about, and returns any failure."""
        last, failure = None, None
        try:
            for last in self.ask(company, memo, client, pull):
                news = {name: new for name, new in last.profile.items() if new not in (None, company.profile[name])}
                yield replace(last, profile=news)
                if last.error:
                    failure = MonitorError(last.error)
        except Blocked:
            # It goes to the back of the queue, in case it is this company that sets the block off.
            yield PullResult(company.id, error=f"{company.id}: the service refused to answer.")
            raise
        except (Paused, Deferred):
            raise
        except (MonitorError, *MISREAD) as error:
            failure = error if isinstance(error, MonitorError) else _not_understood(company, error)
            yield PullResult(company.id, error=f"{company.id}: {failure}")
            return failure
        if last is None:
            yield PullResult(company.id)
        return failure

    def check(self, pull: Pull) -> str | None:
        # A public register hears nothing from us until one of its companies is watched.
        if not (self.base_url or pull.companies(self.prefix)):
            return f"not tried, as no {self.prefix}: company is watched"
        if lack := self.lacks():
            raise MonitorError(lack)
        if not self.probe:
            return super().check(pull)
        with Client(self, pull) as client:
            try:
                client.get(self.probe, allow=(400, 404, 405), html=True)
            except Outage as outage:
                raise MonitorError(f"{outage} Check the network, any proxy, and base_url if it is set.") from None
        return None


def _not_understood(company: Company, error: Exception) -> MonitorError:
    log.debug("%s: the answer was not understood", company.id, exc_info=error)
    return MonitorError(f"the answer is not in the known format ({type(error).__name__}); it may have changed.")


def _companies(count: int) -> str:
    return counted(count, "company", "companies")
