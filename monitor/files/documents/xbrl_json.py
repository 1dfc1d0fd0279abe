"""Reads xBRL-JSON, the format in which filings.xbrl.org serves the ESEF reports of European listed companies."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from monitor.errors import MonitorError
from monitor.files.options import ReadOptions
from monitor.files.reading import Reading, UnreadableFile
from monitor.files.xbrl.document import has_json_keys, load_json
from monitor.files.xbrl.facts import Fact
from monitor.files.xbrl.history import ASSET_TAGS, read_history
from monitor.files.xbrl.tags import DEPRECIATION_LINES, TAGS
from monitor.statements.companies import company_id

_CORE_DIMENSIONS = {"concept", "entity", "period", "unit", "language"}
_SCOPE_AXIS = ":ConsolidatedAndSeparateFinancialStatementsAxis"
_TAXONOMIES = {"ifrs-full": r"https?://xbrl\.ifrs\.org/.*/ifrs-full", "us-gaap": r"https?://fasb\.org/us-gaap/.*"}
_SCHEMES = {"iso/17442": "lei:", "sec.gov/cik": "cik:"}
_NAME_TAGS = ("NameOfReportingEntityOrOtherMeansOfIdentification", "EntityRegistrantName")
_PARENT_TAG = "InvestmentsInSubsidiaries"  # consolidation removes this item
_GROUP_TAGS = ("Goodwill", "NoncontrollingInterests")  # consolidation adds these
# This value replaces a number that the filer wrote in another format than it declared.
_NOT_CONVERTED = "(ixTransformValueError)"
_DEPRECIATION_TAG = re.compile(
    r"AdjustmentsFor(?:Depreciation|Amorti[sz]ation)(?!.*(?:Impair|Financ|Loan|Debt|Grant|Cost))"
)


class NotAnnual(UnreadableFile):
    """The report is complete, but its period is not a year."""


@dataclass(frozen=True)
class Report:
    company_id: str
    reading: Reading
    period_end: date
    individual: bool  # whether it covers a parent company without its subsidiaries


class _Amount(NamedTuple):
    fact: Fact
    precision: float  # what the value may have been rounded to
    separate: bool  # whether it is tagged as the parent company's own


def read(origin: str, content: bytes, options: ReadOptions) -> Reading | None:
    if not has_json_keys(content, "documentInfo"):
        return None
    report = parse(origin, load_json(origin, content))
    if not report.individual:
        return report.reading
    remark = f"{origin}: these are the parent company's own statements. Import no consolidated ones under the same id."
    return replace(report.reading, remarks=[*report.reading.remarks, remark])


def parse(origin: str, document: Any, filing: str = "report") -> Report:
    """Reads a parsed report. `filing` is the report's name in each figure's provenance."""
    try:
        namespaces = document["documentInfo"]["namespaces"]
        entries = list(document["facts"].values())
        filer, entity = _entity(Counter(entry["dimensions"].get("entity") for entry in entries), namespaces)
        filer_entries = [entry for entry in entries if entry["dimensions"].get("entity") == entity]
        amounts = list(_read_amounts(filer_entries, namespaces, filing))
        names = [e["value"].strip() for e in entries if e["value"] and e["dimensions"]["concept"].endswith(_NAME_TAGS)]
    except (MonitorError, LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise UnreadableFile(f"{origin}: not in the form of an xBRL-JSON report ({cause}).") from None

    unconverted = {amount.fact.tag for amount in amounts if math.isnan(amount.fact.value)}
    amounts = [amount for amount in amounts if not math.isnan(amount.fact.value)]
    separate = not any(amount.fact.tag in ASSET_TAGS and not amount.separate for amount in amounts)
    facts, clashing = _deduplicate([amount for amount in amounts if amount.separate == separate])
    end = _year_end(origin, facts)
    year_end_tags = {fact.tag for fact in facts if fact.value and fact.end == end}
    # A report does not say when it was filed. Its own period orders it among the others just as well.
    facts = [fact._replace(filed=end) for fact in _with_depreciation(facts) if fact.tag in TAGS.get(fact.taxonomy, ())]
    reading = read_history(origin, filer, _plain_name(names), facts)
    remarks = [f"{origin}: {tag} has two values for one period, and was left out." for tag in sorted(clashing)]
    remarks += [f"{origin}: a value of {tag} is tagged wrongly, and was left out." for tag in sorted(unconverted)]
    individual = separate or (_PARENT_TAG in year_end_tags and year_end_tags.isdisjoint(_GROUP_TAGS))
    return Report(filer, replace(reading, remarks=reading.remarks + remarks), end, individual)


def _entity(entities: Counter[str], namespaces: dict[str, str]) -> tuple[str, str]:
    """Returns the reporting company's id, and the entity as the report writes it."""
    if not entities:
        raise ValueError("it has no facts")
    written = entities.most_common(1)[0][0]
    scheme, _, number = written.partition(":")
    prefix = next((prefix for mark, prefix in _SCHEMES.items() if mark in namespaces[scheme].lower()), "")
    return company_id(prefix + number), written


def _plain_name(names: list[str]) -> str | None:
    # Some filers tag a whole paragraph.
    return next((name for name in names if 0 < len(name) <= 200 and "<" not in name), None)


def _read_amounts(entries: list[Any], namespaces: dict[str, str], filing: str) -> Iterator[_Amount]:
    taxonomies = {
        prefix: name
        for prefix, uri in namespaces.items()
        for name in _TAXONOMIES
        if re.fullmatch(_TAXONOMIES[name], uri)
    }
    for entry in entries:
        dimensions = entry["dimensions"]
        prefix, _, tag = dimensions["concept"].partition(":")
        taxonomy = taxonomies.get(prefix, "")
        is_used = tag in TAGS.get(taxonomy, ()) or tag in (_PARENT_TAG, *_GROUP_TAGS) or _DEPRECIATION_TAG.match(tag)
        currency = re.fullmatch(r"[\w.-]+:([A-Z]{3})", dimensions.get("unit", ""))
        axes = dimensions.keys() - _CORE_DIMENSIONS
        # Any other axis makes the fact a breakdown.
        if is_used and currency and entry["value"] is not None and all(axis.endswith(_SCOPE_AXIS) for axis in axes):
            converted = entry["value"] != _NOT_CONVERTED
            value = float(entry["value"]) if converted else math.nan
            if converted and not math.isfinite(value):
                raise ValueError(f"a value of {tag} is not a number")
            start, _, end = dimensions["period"].rpartition("/")
            first_day = datetime.fromisoformat(start).date() if start else None
            fact = Fact(taxonomy, tag, currency[1], first_day, _last_day(end), value, filing, date.min)
            precision = 10.0 ** -int(entry["decimals"]) if entry.get("decimals") not in (None, "INF") else 0
            yield _Amount(fact, precision, any(dimensions[axis].endswith(":SeparateMember") for axis in axes))


def _last_day(end: str) -> date:
    """Returns a period's last day. XBRL gives the end as the midnight that follows it."""
    return (datetime.fromisoformat(end) - timedelta(seconds=1 if ":" in end else 0)).date()


def _deduplicate(amounts: list[_Amount]) -> tuple[list[Fact], set[str]]:
    """Returns the most exact copy of each fact, and the tags whose copies differ by more than rounding."""
    copies: dict[Fact, list[_Amount]] = defaultdict(list)
    for amount in amounts:
        copies[amount.fact._replace(value=0)].append(amount)
    facts, clashing = [], set()
    for group in copies.values():
        best = min(group, key=lambda amount: amount.precision).fact
        if all(abs(copy.fact.value - best.value) <= copy.precision for copy in group):
            facts.append(best)
        else:
            clashing.add(best.tag)
    return facts, clashing


def _year_end(origin: str, facts: list[Fact]) -> date:
    end = max((fact.end for fact in facts if fact.tag in ASSET_TAGS), default=None)
    is_annual_counts = Counter(fact.is_annual for fact in facts if fact.start and fact.end == end)
    if not end or not is_annual_counts:
        raise UnreadableFile(f"{origin}: it holds no balance sheet with results, tagged in IFRS or US GAAP.")
    # An interim report can show the last twelve months too.
    if is_annual_counts[True] <= is_annual_counts[False]:
        raise NotAnnual(f"{origin}: the period ending {end} is not a year. Interim reports are not read.")
    return end


def _with_depreciation(facts: list[Fact]) -> list[Fact]:
    """Adds up the cash flow statement's depreciation, which many filers split into lines of their own naming."""
    lines: dict[tuple[object, ...], list[Fact]] = defaultdict(list)
    for fact in facts:
        if _DEPRECIATION_TAG.match(fact.tag):
            lines[fact.currency, fact.start, fact.end].append(fact)
    sums = []
    for group in lines.values():
        total = sum(abs(fact.value) for fact in group)
        largest = max(abs(fact.value) for fact in group)
        if any("Depreciation" in fact.tag for fact in group):
            # A line that equals the sum of the others is their total.
            value = largest if math.isclose(total, 2 * largest, rel_tol=0.001) and len(group) > 2 else total
            sums.append(group[0]._replace(taxonomy="ifrs-full", tag=DEPRECIATION_LINES, value=value))
    return facts + sums
