"""Fetches a company's list of filings from filings.xbrl.org."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from monitor.sources.client import Client
from monitor.sources.response import BadAnswer, Response

_MAX_PAGES = 50


@dataclass(frozen=True)
class Filing:
    id: str
    period_end: date  # as listed, which can be wrong
    added: str
    json_url: str | None
    page_url: str | None


def list_filings(client: Client, lei: str) -> list[Filing]:
    """Returns the company's filings, oldest first, with an amendment after its original."""
    url = f"https://filings.xbrl.org/api/entities/{lei}/filings"
    filings: set[Filing] = set()
    for _ in range(_MAX_PAGES):
        page = client.get(url, allow=() if filings else (404,))
        if page.status == 404:
            # Only the API's own error says that the site has none. Any other 404 can be a wrong address.
            if b'"errors"' in page.content:
                return []
            raise BadAnswer("filings.xbrl.org knows no company with this LEI (status 404). It lacks some countries.")
        document = page.json()
        filings |= {_read_filing(entry["attributes"], page) for entry in document["data"]}
        next_link = (document.get("links") or {}).get("next")
        if not next_link:
            company_filings = (filing for filing in filings if filing.id.upper().startswith(lei))
            return sorted(company_filings, key=lambda filing: (filing.period_end, filing.added, filing.id))
        url = page.link(next_link)
    raise BadAnswer("the list of its filings has no end.")


def _read_filing(entry: dict[str, Any], page: Response) -> Filing:
    added, end = entry["date_added"] or "", entry["period_end"]
    if added and (not end or end > added):
        # Such a date would pass for the latest for years, and keep the company from falling overdue.
        end = added[:10]
    json_url, page_url = (page.link(path) if path else path for path in (entry["json_url"], entry.get("report_url")))
    return Filing(entry["fxo_id"], date.fromisoformat(end), added, json_url, page_url)
