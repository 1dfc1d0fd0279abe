"""Reads one company's filings in RÚZ into statements, or into notices where they have no tables."""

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

# Reports can be added to a filing later, so one that lacks figures is fetched again until its period is this old.
_RECHECK_FOR = timedelta(days=550)
_MAX_ERRORS_SHOWN = 3


@dataclass(frozen=True, order=True)
class _Filing:
    """Sorts by period and then by submission, so that a correction comes after what it corrects."""

    end: date
    submitted: str
    id: int
    record: api.Record


@dataclass
class FilingReader:
    """Reads new filings and updates `memo` as it goes. Each result carries a copy of the memo at that point."""

    company: Company
    memo: Memo
    company_url: str  # the company's page on the register's site
    client: Client
    today: date
    errors: list[str] = field(default_factory=list)

    def read(self, filing_ids: Sequence[int]) -> Iterator[PullResult]:
        filings = sorted(self._fetch_annual([number for number in filing_ids if number not in self.memo.done]))
        periods = [list(period_filings) for _, period_filings in groupby(filings, lambda filing: filing.end)]
        # The latest first: if the pull is cut short, no old year is assessed as the present one.
        for period_filings in reversed(periods):
            yield from self._read_period(period_filings, newest=period_filings is periods[-1])
        error = f"{self.company.id}: {' '.join(self.errors[:_MAX_ERRORS_SHOWN])}" if self.errors else None
        yield PullResult(self.company.id, asdict(self.memo), error=error)

    def _fetch_annual(self, numbers: Sequence[int]) -> Iterator[_Filing]:
        """Yields the filings that are annual and not consolidated, and marks the others as done."""
        for number in numbers:
            try:
                record = api.fetch_filing(self.client, number)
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
        memo = self.memo
        period = filings[0].end.isoformat()
        scans = []
        for filing in filings:
            rank = [filing.submitted, filing.id]
            if rank < memo.best.get(period, rank):
                memo.done.append(filing.id)
                continue
            try:
                reports = api.fetch_reports(self.client, sorted(filing.record.get("idUctovnychVykazov", [])))
                reading = _read_reports(self.company, filing, reports)
            except (BadAnswer, UnreadableFile) as error:
                yield from self._record_error(filing, error)
                continue
            if reading:
                memo.best[period] = rank
                has_both_statements = reading.rows[["total_assets", "ebt"]].notna().all(axis=1).any()
                self._mark_done_if_final(filing, complete=bool(has_both_statements))
                yield PullResult(self.company.id, asdict(memo), reading)
            else:
                scans.append((filing, reports))
        # Scans are marked last, so that no memo is stored with them before their notice is.
        for filing, _ in scans:
            self._mark_done_if_final(filing, complete=False)
        notices = [self._scan_notice(filing, reports, newest) for filing, reports in scans if reports]
        if notices and period not in memo.best:
            yield PullResult(self.company.id, asdict(memo), notices=[min(notices, key=lambda notice: notice.old)])

    def _record_error(self, filing: _Filing, error: Exception) -> Iterator[PullResult]:
        if isinstance(error, UnreadableFile) and self._has_later_year(filing):
            # A later year was read, so the format has not changed. One remark replaces an error at every pull.
            self.memo.done.append(filing.id)
            yield PullResult(self.company.id, remarks=[f"{self.company.id}: {error} It is left out."])
        else:
            self.errors.append(f"filing {filing.id}: {error}")

    def _mark_done_if_final(self, filing: _Filing, complete: bool) -> None:
        if complete or self.today - filing.end > _RECHECK_FOR:
            self.memo.done.append(filing.id)

    def _has_later_year(self, filing: _Filing) -> bool:
        return max(self.memo.best, default="") > filing.end.isoformat()

    def _scan_notice(self, filing: _Filing, reports: Sequence[api.Record], newest: bool) -> Notice:
        day = date.fromisoformat(filing.submitted[:10]) if filing.submitted else None
        alert = filing.id not in self.memo.first or (newest and is_recent(day, self.today))
        files = [file["id"] for report in reports for file in report.get("prilohy", [])]
        # Of several attachments, any can be the auditor's report.
        url = api.attachment_url(files[0]) if len(files) == 1 else self.company_url
        text = f"The statement for {filing.end.year} is in RÚZ, but not as tables that can be read."
        return scan_notice(self.company, text, url, filing.end, day, alert and not self._has_later_year(filing))


def _read_reports(company: Company, filing: _Filing, reports: Sequence[api.Record]) -> Reading | None:
    last_of_template = {report["idSablony"]: report for report in reports if has_tables(report)}
    with_tables = list(last_of_template.values())
    if not with_tables:
        return None
    origin = f"RÚZ filing {filing.id}"
    title = {name: filing.record[name] for name in ("obdobieOd", "obdobieDo") if name in filing.record}
    filed = ruz_filing(origin, company.id, with_tables, title | title_page(with_tables[0]))
    # The register's present name and activity are better than those on an old title page.
    reading = filed_reading(origin, [replace(filed, name=None, nace=None)])
    return reading if len(reading.rows) else None
