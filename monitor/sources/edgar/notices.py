"""Finds the filings that warn of trouble, and decides which of them raise an alert."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

import pandas as pd

from monitor.alerting.notices import Kind, Notice
from monitor.files.documents.companyfacts import ANNUAL_FORMS
from monitor.sources.edgar.filings import Filing
from monitor.sources.source import Company

# The forms that announce a late filing, each with the report that is late. An NTN is such a form that is itself late.
_LATE_FORMS = {
    "NT 10-K": "10-K",
    "NTN 10K": "10-K",
    "NT 20-F": "20-F",
    "NTN 20F": "20-F",
    "NT 10-Q": "10-Q",
    "NTN 10Q": "10-Q",
}
# Bankruptcy is announced again at the plan and at the emergence, so notices this long after the first are one case.
_CASE_MONTHS = 24
# When a company is first watched, a notice older than this raises no alert.
_RUNNING_MONTHS = 12
_AMENDED_WITHIN = timedelta(days=90)


def find_notices(
    company: Company, filings: Sequence[Filing], memo: dict[str, Any] | None, today: date
) -> tuple[list[Notice], dict[str, Any]]:
    """Returns the notices that are not yet in `memo`, and the next memo."""
    watched_on = company.watched_on.isoformat()
    rewatched = bool(memo and memo["watched_on"] != watched_on)
    if rewatched:
        memo = None
    seen, case = (memo["seen"], memo["case"]) if memo else ([], None)
    warnings = [(filing, notice) for filing in filings for notice in _notices_in(company.id, filing)]
    latest = {notice.kind: notice for _, notice in warnings}
    notices = []
    for filing, notice in warnings:
        if notice.key in seen:
            continue
        if memo:
            alert = notice.kind == "insolvency" or not _repeats_warning(filing, notice, warnings)
        else:
            alert = notice is latest[notice.kind] and _is_running(filing, notice.kind, filings, today)
        if notice.kind == "insolvency":
            case = _insolvency_case(filing, case)
            alert = alert and not case["told"]  # one case raises one alert
            case = case | {"told": case["told"] or alert}
            if case["first"] != filing.filed.isoformat():
                notice = replace(notice, text=f"{notice.text}; the first such notice was filed on {case['first']}")
        # What is still running when a company is watched again raises another alert, which needs a new key.
        key = f"{notice.key} {watched_on}" if alert and rewatched else notice.key
        notices.append(replace(notice, key=key, old=not alert))
    seen = sorted({*seen, *(notice.key for _, notice in warnings)})
    return notices, {"watched_on": watched_on, "seen": seen, "case": case}


def _insolvency_case(filing: Filing, last_case: dict[str, Any] | None) -> dict[str, Any]:
    if last_case and filing.filed <= _add_months(date.fromisoformat(last_case["first"]), _CASE_MONTHS):
        return last_case
    return {"first": filing.filed.isoformat(), "told": False}


def _notices_in(company_id: str, filing: Filing) -> list[Notice]:
    texts: dict[Kind, str] = {}
    if filing.form in _LATE_FORMS:
        report = "quarterly" if _LATE_FORMS[filing.form] == "10-Q" else "annual"
        texts["late-filing"] = f"Form {filing.form}: its {report} report will be late"
    if filing.form.startswith("8-K") and "1.03" in filing.items:
        texts["insolvency"] = f"Form {filing.form}, item 1.03: bankruptcy or receivership"
    if filing.form.startswith("8-K") and "4.02" in filing.items:
        texts["non-reliance"] = f"Form {filing.form}, item 4.02: earlier statements should no longer be relied on"
    return [
        Notice(company_id, f"{filing.accession} {kind}", kind, text, filing.filed, filing.url)
        for kind, text in texts.items()
    ]


def _repeats_warning(filing: Filing, notice: Notice, warnings: Sequence[tuple[Filing, Notice]]) -> bool:
    """Returns whether the filing only amends one that gave the same warning."""
    earlier = warnings[: warnings.index((filing, notice))]
    return filing.is_amendment and any(
        other.kind == notice.kind and filing.filed - amended.filed <= _AMENDED_WITHIN for amended, other in earlier
    )


def _is_running(filing: Filing, kind: Kind, filings: Sequence[Filing], today: date) -> bool:
    """Returns whether a warning still holds: it is recent, and no late or corrected report has been filed since."""
    ending_forms: set[str] = set()
    if kind == "non-reliance":
        ending_forms = ANNUAL_FORMS
    elif kind == "late-filing":
        # A report for a transition period has a T after its name.
        ending_forms = {_LATE_FORMS[filing.form], f"{_LATE_FORMS[filing.form]}T"}
    ended = any(later.form in ending_forms and later.filed >= filing.filed for later in filings)
    return not ended and today <= _add_months(filing.filed, _RUNNING_MONTHS)


def _add_months(day: date, months: int) -> date:
    return (day + pd.DateOffset(months=months)).date()
