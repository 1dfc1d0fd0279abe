"""Builds a company's annual statements from its facts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

import orjson

from monitor.files.reading import Reading
from monitor.files.xbrl.facts import Fact
from monitor.files.xbrl.year import Year, read_year
from monitor.statements.frame import statement_frame
from monitor.text import one_line

# A fact with one of these tags shows that there is a balance sheet.
ASSET_TAGS = ("Assets", "LiabilitiesAndStockholdersEquity", "EquityAndLiabilities", "NoncurrentAssets")
# Year ends this close are one year, dated differently by two filings.
SAME_YEAR = timedelta(days=10)
_LONGEST_YEAR = timedelta(days=381)


def read_history(origin: str, company_id: str, name: str | None, facts: Iterable[Fact]) -> Reading:
    facts = sorted(_in_main_currency(facts), key=lambda fact: (fact.filed, fact.filing))
    by_year = _group_by_year(facts)
    years = {end: read_year(year_facts) for end, year_facts in by_year.items()}
    years = {end: _drop_partial_depreciation(end, years) for end in years if years[end].items}
    financial = float(years[max(years)].financial) if years else None
    company = {"company_id": company_id, "name": tidy_name(name), "financial": financial}
    rows = [company | _year_columns(end, by_year[end][0].currency, year) for end, year in years.items()]

    remarks = [f"{origin}: at {end}, {doubt}." for end, year in years.items() for doubt in year.doubts]
    remarks += [
        f"{origin}: there is no balance sheet with 12 months of results {gap}, as happens on a reorganisation or a "
        "change of the year's end."
        for gap in _gaps(list(years), facts)
    ]
    return Reading(origin, statement_frame(rows).assign(line=0, year_only=False), remarks=remarks)


def tidy_name(name: str | None) -> str | None:
    return " ".join(one_line(name or "").split()) or None


def _group_by_year(facts: Sequence[Fact]) -> dict[date, list[Fact]]:
    """Groups balances and annual flows by their last day. Of two nearly equal days, the one with more facts stays."""
    periods: dict[date, list[Fact]] = defaultdict(list)
    for fact in facts:
        if fact.start is None or fact.is_annual:
            periods[fact.end].append(fact)
    years = {end: year_facts for end in sorted(periods) if (year_facts := _on_one_basis(periods[end]))}
    for end in list(years):
        twins = [other for other in years if other != end and abs(other - end) <= SAME_YEAR]
        if any(len(years[twin]) >= len(years[end]) for twin in twins):
            del years[end]
    return years


def _drop_partial_depreciation(end: date, years: Mapping[date, Year]) -> Year:
    """Drops depreciation that lacks its production part, which a filer may tag only in the neighbouring years."""
    year = years[end]
    if not year.overhead_only:
        return year
    neighbours = [years[day].items.get("depreciation") for day in years if abs(day - end) <= _LONGEST_YEAR]
    of_production = [figure.value for figure in neighbours if figure and figure.source.startswith("CostOf")]
    if max(of_production, default=0) <= 2 * year.items["depreciation"].value:
        return year
    items = {item: figure for item, figure in year.items.items() if item != "depreciation"}
    doubt = "the figure for depreciation lacks the part that is charged to production, and was left out"
    return replace(year, items=items, doubts=[*year.doubts, doubt])


def _gaps(ends: list[date], facts: Sequence[Fact]) -> list[str]:
    gaps = [f"between {earlier} and {later}" for earlier, later in pairwise(ends) if later - earlier > _LONGEST_YEAR]
    if ends and any(fact.end > ends[-1] + SAME_YEAR for fact in facts if fact.is_annual or fact.tag in ASSET_TAGS):
        gaps.append(f"after {ends[-1]}")
    return gaps


def _year_columns(end: date, currency: str, year: Year) -> dict[str, object]:
    provenance = orjson.dumps({item: figure.source for item, figure in year.items.items()}).decode()
    values = {item: figure.value for item, figure in year.items.items()}
    return {"period_end": end, "currency": currency, "filed": year.filed, "provenance": provenance, **values}


def _in_main_currency(facts: Iterable[Fact]) -> list[Fact]:
    """Keeps only each filing's most used currency, which drops translations made for the reader's convenience."""
    facts = list(facts)
    counts = Counter((fact.filing, fact.currency) for fact in facts)
    main_currency = {filing: currency for (filing, currency), _ in reversed(counts.most_common())}
    return [fact for fact in facts if main_currency[fact.filing] == fact.currency]


def _on_one_basis(facts: Sequence[Fact]) -> list[Fact]:
    """Returns the facts in the latest taxonomy and currency that give both a year's flows and a balance sheet."""
    bases: dict[tuple[str, str], list[Fact]] = defaultdict(list)
    for fact in facts:
        bases[fact.taxonomy, fact.currency].append(fact)
    with_flows = [group for group in bases.values() if any(fact.start for fact in group)]
    complete = [group for group in with_flows if any(fact.tag in ASSET_TAGS for fact in group)]
    return max(complete, key=lambda group: (group[-1].filed, len(group)), default=[])
