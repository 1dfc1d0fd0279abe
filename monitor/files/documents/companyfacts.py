"""Reads EDGAR's companyfacts, a JSON document with every tagged amount that a filer has ever reported."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from monitor.errors import MonitorError
from monitor.files.options import ReadOptions
from monitor.files.reading import Reading, UnreadableFile
from monitor.files.xbrl.document import has_json_keys, load_json
from monitor.files.xbrl.facts import Fact
from monitor.files.xbrl.history import ASSET_TAGS, read_history
from monitor.files.xbrl.tags import TAGS
from monitor.statements.companies import company_id

# Quarterly reports, 8-Ks and proxy statements repeat annual figures, unaudited or in part.
ANNUAL_FORMS = {f"{form}{amended}" for form in ("10-K", "10-KT", "20-F", "40-F") for amended in ("", "/A")}
# Some Canadian filers tag their annual statements only in these, and refer to them in the 40-F.
_FURNISHED_FORMS = {"6-K", "6-K/A"}


@dataclass(frozen=True)
class CompanyFacts:
    company_id: str
    reading: Reading  # has no rows if no annual report is tagged
    # The accession numbers of the annual reports whose statements it holds, each with its last balance sheet's date.
    filings: dict[str, date | None]

    @property
    def years(self) -> list[date]:
        """Returns the last day of each year that has a statement."""
        return list(self.reading.rows["period_end"].dt.date)


def read(origin: str, content: bytes, options: ReadOptions) -> Reading | None:
    if not has_json_keys(content, "cik", "facts") or has_json_keys(content, "documentInfo"):
        return None
    reading = parse(origin, load_json(origin, content)).reading
    if reading.rows.empty:
        raise UnreadableFile(
            f"{origin}: it holds no annual statement in US GAAP or IFRS, with a balance sheet and 12 months of results."
        )
    return reading


def parse(origin: str, document: Any) -> CompanyFacts:
    try:
        filer = company_id(f"cik:{document['cik']}")
        facts = list(_read_facts(document["facts"], ANNUAL_FORMS))
        if not any(fact.tag in ASSET_TAGS for fact in facts):
            facts += _at_year_ends(list(_read_facts(document["facts"], _FURNISHED_FORMS)))
        name = str(document.get("entityName") or "")
    except (MonitorError, LookupError, TypeError, ValueError, AttributeError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise UnreadableFile(f"{origin}: not in the form of EDGAR's companyfacts ({cause}).") from None
    return CompanyFacts(filer, read_history(origin, filer, name, facts), _balance_dates(facts))


def _at_year_ends(facts: list[Fact]) -> list[Fact]:
    ends = {fact.end for fact in facts if fact.is_annual}
    return [fact for fact in facts if fact.end in ends]


def _balance_dates(facts: list[Fact]) -> dict[str, date | None]:
    balances = sorted((fact.end, fact.filing) for fact in facts if fact.tag in ASSET_TAGS)
    return dict.fromkeys(fact.filing for fact in facts) | {filing: end for end, filing in balances}


def _read_facts(taxonomies: dict[str, Any], forms: set[str]) -> Iterator[Fact]:
    for taxonomy, tags in TAGS.items():
        concepts = taxonomies.get(taxonomy, {})
        for tag in sorted(tags & concepts.keys()):
            for unit, entries in concepts[tag]["units"].items():
                if not re.fullmatch("[A-Z]{3}", unit):
                    continue  # only amounts of money are read
                for entry in entries:
                    if entry["form"] in forms and entry["val"] is not None:
                        fact = _read_fact(taxonomy, tag, unit, entry)
                        # A date after the filing is a forecast or a typing error.
                        if fact.end <= fact.filed:
                            yield fact


def _read_fact(taxonomy: str, tag: str, currency: str, entry: dict[str, Any]) -> Fact:
    value = float(entry["val"])
    if isinstance(entry["val"], bool) or not math.isfinite(value):
        raise ValueError(f"a value of {tag} is not a number")
    start = date.fromisoformat(entry["start"]) if entry.get("start") else None
    end, filed = date.fromisoformat(entry["end"]), date.fromisoformat(entry["filed"])
    return Fact(taxonomy, tag, currency, start, end, value, str(entry["accn"]), filed)
