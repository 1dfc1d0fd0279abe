"""Reads the filings of one company."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import date, timedelta
from itertools import groupby

from monitor.alerting.notices import Notice
from monitor.files.documents.ruz_report import INTERIM, has_tables, ruz_filing, ruz_period, title_page
from monitor.files.forms.filing import filed_reading
from monitor.files.reading import Reading, UnreadableFile
from monitor.sources.client import Client
from monitor.sources.response import BadAnswer
from monitor.sources.ruz import api
from monitor.sources.ruz.memo import Memo
from monitor.sources.scans import is_recent, scan_notice
from monitor.sources.source import Company, PullResult

# Reports can join a filing after it appears, so one that lacks figures is looked at again until its period is this old.
_UNSETTLED = timedelta(days=550)
_MOST_ERRORS = 3


@dataclass(frozen=True, order=True)
class _Filing:
    """A correction sorts after what it corrects."""

    end: date
    submitted: str
    id: int
    record: api.Record


@dataclass
class Filings:
    """Keeps `memo` up to date, and gives a copy of it with each haul."""

    company: Company
    memo: Memo
    page: str  # the company's own, on the register's site
    client: Client
    today: date
    errors: list[str] = field(default_factory=list)

    def read(self, listed: Sequence[int]) -> Iterator[PullResult]:
        filings = sorted(self._open([number for number in listed if number not in self.memo.done]))
        periods = [list(same) for _, same in groupby(filings, lambda filing: filing.end)]
        # The latest first: if the pull is cut short, no old year is assessed as the present one.
        for same in reversed(periods):
            yield from self._read_period(same, newest=same is periods[-1])
        error = f"{self.company.id}: {' '.join(self.errors[:_MOST_ERRORS])}" if self.errors else None
        yield PullResult(self.company.id, asdict(self.memo), error=error)

    def _open(self, numbers: Sequence[int]) -> Iterator[_Filing]:
        """Those that belong to the company's own annual history."""
        for number in numbers:
            try:
                record = api.filing(self.client, number)
                if not record or record.get("konsolidovana") or record.get("typ") == INTERIM:
                    self.memo.done.append(number)
                    continue
                if "obdobieDo" not in record:
                    record["obdobieDo"] = record["datumZostaveniaK"][:7]
                end = ruz_period("RÚZ", None, record["obdobieDo"]).end
            except (BadAnswer, UnreadableFile) as error:
                self.errors.append(f"filing {number}: {error}")
            else:
                yield _Filing(end, record.get("datumPodania") or record.get("datumPoslednejUpravy", ""), number, record)

    def _read_period(self, filings: Sequence[_Filing], newest: bool) -> Iterator[PullResult]:
        memo, period, scans = self.memo, filings[0].end.isoformat(), []
        for filing in filings:
            rank = [filing.submitted, filing.id]
            if rank < memo.best.get(period, rank):
                memo.done.append(filing.id)
                continue
            try:
                reports = api.reports(self.client, sorted(filing.record.get("idUctovnychVykazov", [])))
                reading = _reading(self.company, filing, reports)
            except (BadAnswer, UnreadableFile) as error:
                yield from self._fail(filing, error)
                continue
            if reading:
                memo.best[period] = rank
                self._settle(filing, whole=bool(reading.rows[["total_assets", "ebt"]].notna().all(axis=1).any()))
                yield PullResult(self.company.id, asdict(memo), reading)
            else:
                scans.append((filing, reports))
        # These count as done only together with their notice.
        for filing, _ in scans:
            self._settle(filing, whole=False)
        told = [self._notice(filing, reports, newest) for filing, reports in scans if reports]
        if told and period not in memo.best:
            yield PullResult(self.company.id, asdict(memo), notices=[min(told, key=lambda notice: notice.old)])

    def _fail(self, filing: _Filing, error: Exception) -> Iterator[PullResult]:
        if isinstance(error, UnreadableFile) and self._has_later(filing):
            # A later year was read, so the format holds, and this one is not worth failing for day after day.
            self.memo.done.append(filing.id)
            yield PullResult(self.company.id, remarks=[f"{self.company.id}: {error} It is left out."])
        else:
            self.errors.append(f"filing {filing.id}: {error}")

    def _settle(self, filing: _Filing, whole: bool) -> None:
        if whole or self.today - filing.end > _UNSETTLED:
            self.memo.done.append(filing.id)

    def _has_later(self, filing: _Filing) -> bool:
        return max(self.memo.best, default="") > filing.end.isoformat()

    def _notice(self, filing: _Filing, reports: Sequence[api.Record], newest: bool) -> Notice:
        day = date.fromisoformat(filing.submitted[:10]) if filing.submitted else None
        news = filing.id not in self.memo.first or (newest and is_recent(day, self.today))
        files = [file["id"] for report in reports for file in report.get("prilohy", [])]
        # Of several attachments, any can be the auditor's report.
        url = api.attachment(files[0]) if len(files) == 1 else self.page
        text = f"The statement for {filing.end.year} is in RÚZ, but not as tables that can be read."
        return scan_notice(self.company, text, url, filing.end, day, news and not self._has_later(filing))


def _reading(company: Company, filing: _Filing, reports: Sequence[api.Record]) -> Reading | None:
    last_of_template = {report["idSablony"]: report for report in reports if has_tables(report)}
    tabled = list(last_of_template.values())
    if not tabled:
        return None
    origin = f"RÚZ filing {filing.id}"
    title = {name: filing.record[name] for name in ("obdobieOd", "obdobieDo") if name in filing.record}
    found = ruz_filing(origin, company.id, tabled, title | title_page(tabled[0]))
    # The register's present name and activity are better than those on an old title page.
    reading = filed_reading(origin, [replace(found, name=None, nace=None)])
    return reading if len(reading.rows) else None
