"""Asks for each company's list of filings, and downloads each report once."""

import hashlib
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from typing import Any

import orjson
from pydantic import Field

from monitor.alerting.notices import Notice
from monitor.files.documents.xbrl_json import NotAnnual, Report, parse
from monitor.files.reading import Reading, UnreadableFile
from monitor.sources.client import Client
from monitor.sources.esef.filings import Filing, list_filings
from monitor.sources.register import Register
from monitor.sources.response import BadAnswer
from monitor.sources.source import Company, Pull, PullResult
from monitor.statements.frame import plain_records
from monitor.statements.versions import FIGURES


@dataclass
class _Memo:
    seen: list[str] = field(default_factory=list)  # the filings that need no other look
    figures: dict[str, str] = field(default_factory=dict)  # a digest of each year's
    individual: bool | None = None  # whether the history is of the parent company alone


class Esef(Register):
    prefix = "lei"
    probe = "https://filings.xbrl.org/api/filings?page%5Bsize%5D=1"
    burst = 10

    download_seconds: float = Field(300, gt=0)  # a report can be of 32 MB

    def ask(self, company: Company, memo: Any, client: Client, pull: Pull) -> Iterator[PullResult]:
        known = _Memo(**deepcopy(memo or {}))
        filings = list_filings(client, company.id.removeprefix("lei:"))
        if not filings and known.seen:
            raise BadAnswer("filings.xbrl.org no longer lists any of the company's reports.")
        if not filings:
            yield PullResult(company.id, remarks=[f"{company.id}: filings.xbrl.org has no report of it."])
            return
        new = [filing for filing in filings if filing.json_url and filing.id not in known.seen]
        # Nothing is stored until all is fetched, or an old year would be assessed as the latest.
        reports, faults = _download(company, new, client)
        yield from _hauls(company, reports, known)

        latest = max([*map(date.fromisoformat, known.figures), company.latest_period or date.min])
        # Where a later year is in, a report is not worth failing for day after day.
        given_up = [faults.pop(filing) for filing in list(faults) if filing.period_end < latest]
        known.seen += [filing.id for filing in new if filing not in faults]
        last = filings[-1]
        yield PullResult(
            company.id,
            asdict(known),
            notices=[_unread(company, last)] if not last.json_url and last.period_end > latest else [],
            remarks=[f"{fault} It is left out." for fault in given_up],
            error=f"{company.id}: {' '.join(faults.values())}" if faults else None,
        )


def _download(company: Company, filings: Sequence[Filing], client: Client) -> tuple[list[Report], dict[Filing, str]]:
    """The annual reports, and why any filing could not be read."""
    reports, faults = [], {}
    for filing in filings:
        try:
            report = parse(f"ESEF report {filing.id}", client.get(str(filing.json_url)).json(), filing.id)
        except NotAnnual:
            continue
        except UnreadableFile as fault:
            faults[filing] = str(fault)
        except BadAnswer as fault:
            faults[filing] = f"{filing.id}: {fault}"
        else:
            if report.company_id == company.id:
                reports.append(report)
            else:
                faults[filing] = f"{filing.id}: the report is of {report.company_id}."
    return reports, faults


def _hauls(company: Company, reports: Sequence[Report], memo: _Memo) -> Iterator[PullResult]:
    if memo.individual is None and reports:
        memo.individual = max(reports, key=lambda report: (report.period_end, not report.individual)).individual
    for report in sorted(reports, key=lambda report: report.period_end):
        if report.individual == memo.individual:
            reading = _changed(report.reading, memo.figures)
            yield PullResult(company.id, asdict(memo), reading)
        else:
            scope = "individual" if report.individual else "consolidated"
            remark = f"{report.reading.origin} is left out: it is {scope}, unlike the company's other years."
            yield PullResult(company.id, remarks=[remark])


def _changed(reading: Reading, digests: dict[str, str]) -> Reading | None:
    """The reading without the years that it only repeats. The others' digests are put into `digests`."""
    now = {
        row["period_end"]: hashlib.sha256(orjson.dumps(row)).hexdigest()[:16]
        for row in plain_records(reading.rows[["period_end", *FIGURES]])
    }
    rows = reading.rows.loc[[digests.get(end) != digest for end, digest in now.items()]].reset_index(drop=True)
    digests |= now
    return replace(reading, rows=rows) if len(rows) else None


def _unread(company: Company, filing: Filing) -> Notice:
    text = f"Report for the period to {filing.period_end}; filings.xbrl.org has no figures of it"
    key = f"filed {filing.period_end}"
    return Notice(company.id, key, "statement-filed", text, url=filing.page_url, period_end=filing.period_end)
