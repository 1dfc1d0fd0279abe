"""Tracks the annual reports that EDGAR lists but whose figures have not arrived, and builds the notices about them.

Facts follow a filing within a minute as a rule, after months at times, and never if an amendment changed no statement.
A "look" is one download of the company's facts.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from monitor.alerting.notices import Notice
from monitor.files.documents.companyfacts import CompanyFacts
from monitor.files.xbrl.history import SAME_YEAR
from monitor.sources.edgar.filings import Filing
from monitor.sources.scans import is_recent, scan_notice
from monitor.sources.source import Company

_EAGER_LOOKS = 4  # this many looks are made at every pull, and the rest _INTERVAL apart
_INTERVAL = timedelta(days=7)
_MAX_LOOKS_FOR_AMENDMENT = 6
_MAX_LOOKS_FOR_REPORT = 56
_FRESH = timedelta(days=30)


@dataclass
class Awaited:
    """Is stored in the memo, so its field names must not change."""

    listed: list[str] = field(default_factory=list)  # the accession numbers of all reports listed at the last look
    looks: dict[str, int] = field(default_factory=dict)  # the number of looks so far, for each awaited report
    last_look: str | None = None

    def is_due(self, reports: Sequence[Filing], today: date) -> bool:
        """Returns whether the facts should be downloaded in this pull."""
        if self.last_look is None or any(report.accession not in self.listed for report in reports):
            return True
        interval_passed = today - date.fromisoformat(self.last_look) >= _INTERVAL
        return any(looks < _EAGER_LOOKS or interval_passed for looks in self.looks.values())

    def after_look(self, reports: Sequence[Filing], arrived: Collection[str], today: date) -> "Awaited":
        newest = max((report.filed for report in reports if report.accession in arrived), default=date.min)
        looks = {}
        for report in reports:
            if report.accession in arrived or (report.filed < newest and not report.is_amendment):
                continue
            count = self.looks.get(report.accession, 0) + 1
            max_looks = _MAX_LOOKS_FOR_AMENDMENT if report.is_amendment else _MAX_LOOKS_FOR_REPORT
            if count < max_looks and self._is_awaited(report, today):
                looks[report.accession] = count
        return Awaited([report.accession for report in reports], looks, today.isoformat())

    def _is_awaited(self, report: Filing, today: date) -> bool:
        if report.accession in self.listed:
            return report.accession in self.looks
        # At the first look, an old filing that promises no figures is not waited for.
        expects_figures = report.tagged and not report.is_amendment
        return self.last_look is not None or expects_figures or today - report.filed <= _FRESH


def arrived_accessions(reports: Sequence[Filing], facts: CompanyFacts | None) -> set[str]:
    """Returns the accession numbers whose figures have arrived: their own, or the same year's from another form."""
    if not facts:
        return set()
    years = facts.years
    covered = [report for report in reports if report.period in years and not report.is_amendment]
    return {*facts.filings, *(report.accession for report in covered)}


def no_figures_notices(company: Company, reports: Sequence[Filing], awaited: Awaited, rated: bool) -> list[Notice]:
    """Returns a notice if the latest report is still awaited. `rated` says that earlier years have figures."""
    report = _latest_original(reports)
    if not report or report.accession not in awaited.looks:
        return []
    period = f" for the year to {report.period}" if report.period else ""
    text = f"Form {report.form}{period}; EDGAR has no figures of it"
    notice = Notice(company.id, report.accession, "statement-filed", text, report.filed, report.url, report.period)
    if awaited.looks[report.accession] >= _EAGER_LOOKS:
        return [notice]
    # It is too early for an alert, but the notice keeps a company that has filed from counting as overdue.
    return [replace(notice, key=f"{report.accession} awaited", old=True)] if rated else []


def short_period_notices(
    company: Company, reports: Sequence[Filing], facts: CompanyFacts | None, today: date
) -> list[Notice]:
    """Returns a notice if the latest report lacks 12 months of results, as after a new year end or a fresh start."""
    report = _latest_original(reports)
    if not (facts and facts.years and report):
        return []
    end = facts.filings.get(report.accession)
    if not end or min(end, report.period or end) <= max(facts.years) + SAME_YEAR:
        return []
    text = f"Form {report.form} for the period to {end}; it has no 12 months of results"
    return [scan_notice(company, text, report.url, end, report.filed, is_recent(report.filed, today))]


def _latest_original(reports: Sequence[Filing]) -> Filing | None:
    return next((report for report in reversed(reports) if not report.is_amendment), None)
