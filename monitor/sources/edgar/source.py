"""Asks for each company's list of filings, and for its facts only when the list shows a new annual report."""

import re
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from pydantic import Field, field_validator

from monitor.errors import MonitorError
from monitor.files.documents.companyfacts import ANNUAL_FORMS, CompanyFacts, parse
from monitor.files.reading import Reading
from monitor.sources.client import Client
from monitor.sources.edgar.awaited import Awaited
from monitor.sources.edgar.filings import read_filer
from monitor.sources.edgar.notices import find_notices
from monitor.sources.edgar.unread import arrived, without_a_year, without_figures
from monitor.sources.register import Register
from monitor.sources.response import MISREAD, BadAnswer, Response
from monitor.sources.source import Company, Pull, PullResult

_TICKERS = "https://www.sec.gov/files/company_tickers.json"
_CONTACT = 'the SEC asks for your firm and an email address, like "Example Ltd ops@example.com"'
_BLOCK_PAGE = re.compile(rb"Request Rate Threshold Exceeded|Undeclared Automated Tool", re.IGNORECASE)


class Edgar(Register):
    prefix = "cik"
    probe = "https://data.sec.gov/submissions/CIK0000320193.json"
    after_block = "If this recurs, lower its requests_per_minute, and check that its user_agent gives a real address."

    user_agent: str = ""
    requests_per_minute: float = Field(300, gt=0)  # half of what the SEC allows

    @field_validator("user_agent")
    @classmethod
    def _names_a_contact(cls, text: str) -> str:
        if not re.search(r"\S@\S", text):
            raise ValueError(_CONTACT)
        return text

    def lacks(self) -> str | None:
        return None if self.user_agent else f"its user_agent is not set: {_CONTACT}."

    def is_block(self, response: Response) -> bool:
        # A plain 403 only means that a file is missing.
        return response.status == 429 or (response.is_html and bool(_BLOCK_PAGE.search(response.content)))

    def ask(self, company: Company, memo: Any, client: Client, pull: Pull) -> Iterator[PullResult]:
        """The memo holds what `find_notices` and `Awaited` keep, and whether the list or the figures ever came."""
        cik, memo, today = _cik(company), memo or {}, pull.now.date()
        listing = client.get(f"https://data.sec.gov/submissions/CIK{cik:010}.json", allow=(404,))
        if listing.status == 404:
            yield _without_list(company, memo, _facts(company, client))
            return

        filer = read_filer(cik, listing.json())
        reports = [filing for filing in filer.filings if filing.form in ANNUAL_FORMS]
        # People have a CIK too. They file no annual report, and their names are not ours to keep.
        profile = filer.profile if reports else {}
        notices, told = find_notices(company, filer.filings, memo.get("notices"), today)
        memo = memo | {"notices": told, "unlisted": False}
        # Stored before the facts are asked for, so that no failure there can hold back a warning.
        yield PullResult(company.id, memo, notices=notices, profile=profile)

        awaited = Awaited(**memo.get("awaited", {}))
        if not awaited.is_due(reports, today):
            return
        facts = _facts(company, client)
        reading = _statements(facts, profile)
        cause = "its facts hold no annual statement" if facts else "status 404"
        if memo.get("figures") and not reading:
            raise BadAnswer(f"EDGAR no longer has its figures ({cause}).")
        awaited = awaited.after_look(reports, arrived(reports, facts), today)
        unread = without_figures(company, reports, awaited, rated=bool(reading))
        yield PullResult(
            company.id,
            memo | {"awaited": asdict(awaited), "figures": bool(reading)},
            reading,
            notices=[*unread, *without_a_year(company, reports, facts, today)],
            remarks=[] if reading else [f"{company.id}: EDGAR has no figures of it ({cause}). Its notices still come."],
        )

    def tickers(self, pull: Pull) -> dict[str, tuple[str, str]]:
        """The id and the name of the company behind each ticker."""
        if lack := self.lacks():
            raise MonitorError(lack)
        with Client(self, pull) as client:
            listed = client.get(_TICKERS).json()
        try:
            return {row["ticker"].upper(): (f"cik:{int(row['cik_str'])}", row["title"]) for row in listed.values()}
        except MISREAD:
            raise MonitorError("the SEC's list of tickers is not in the known format.") from None


def _cik(company: Company) -> int:
    return int(company.id.removeprefix("cik:"))


def _facts(company: Company, client: Client) -> CompanyFacts | None:
    response = client.get(f"https://data.sec.gov/api/xbrl/companyfacts/CIK{_cik(company):010}.json", allow=(404,))
    if response.status == 404:
        return None
    facts = parse(f"EDGAR facts of {company.id}", response.json())
    if facts.company_id != company.id:
        raise BadAnswer(f"EDGAR answered with the facts of {facts.company_id}.")
    return facts


def _statements(facts: CompanyFacts | None, profile: dict[str, Any]) -> Reading | None:
    if not facts or facts.reading.rows.empty:
        return None
    # The list of filings has the present name, and knows a bank by its industry code.
    return replace(facts.reading, rows=facts.reading.rows.assign(**profile))


def _without_list(company: Company, memo: dict[str, Any], facts: CompanyFacts | None) -> PullResult:
    """A list that was never there fails the pull once, as that may be an outage, and is then only pointed out."""
    if not facts:
        raise BadAnswer("EDGAR knows no filer with this CIK (status 404). Check the number.")
    text = (
        f"{company.id}: EDGAR has its figures, but no list of its filings (status 404), so a warning would be missed."
    )
    result = PullResult(company.id, memo | {"unlisted": "notices" not in memo}, _statements(facts, {}))
    return replace(result, remarks=[text]) if memo.get("unlisted") else replace(result, error=text)
