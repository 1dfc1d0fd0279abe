"""Builds the notice about a filed statement whose figures a person has to read, such as a scan."""

from datetime import date, timedelta

from monitor.alerting.notices import Notice
from monitor.sources.source import Company

_RECENT = timedelta(days=365)


def scan_notice(company: Company, text: str, url: str, period_end: date, day: date | None, alert: bool) -> Notice:
    """Returns a notice keyed by the period, not by the document. It raises no alert if the figures are stored."""
    stored = company.latest_period is not None and company.latest_period >= period_end
    key = f"statement {period_end:%Y-%m}"
    return Notice(company.id, key, "statement-filed", text, day, url, period_end, old=stored or not alert)


def is_recent(day: date | None, today: date) -> bool:
    """Returns whether a statement that was filed before its company was watched is still worth an alert."""
    return day is not None and today - day <= _RECENT
