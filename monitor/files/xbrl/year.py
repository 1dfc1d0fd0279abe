"""Builds one year's statement from all the filings that report that year."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from monitor.files.xbrl.facts import Fact
from monitor.files.xbrl.mapping import Figures, imbalance, map_items
from monitor.statements.items import BALANCES, label

# A filing with one of these holds the whole balance sheet, and not just a note that reaches further back.
_BALANCE_SHEET_TAGS = (
    "LiabilitiesAndStockholdersEquity",
    "EquityAndLiabilities",
    "LiabilitiesCurrent",
    "CurrentLiabilities",
)
_CASH = "CashAndCashEquivalentsAtCarryingValue"
_PARENT_ITEMS = {
    "current_assets": ["total_assets"],
    "current_liabilities": ["total_liabilities"],
    **dict.fromkeys(
        ("inventory", "short_term_receivables", "cash", "short_term_investments"), ("current_assets", "total_assets")
    ),
}
_NEVER_NEGATIVE = ("total_assets", "total_liabilities", *_PARENT_ITEMS)
_ROUNDING = 1.005


@dataclass(frozen=True)
class Year:
    items: Figures
    filed: date  # the day of the last filing that changed a figure; one that only repeats them is no new version
    financial: bool
    doubts: list[str]
    overhead_only: bool  # all of its depreciation is tagged as not for production


def read_year(facts: Sequence[Fact]) -> Year:
    """Builds the year from the facts of one period, taxonomy and currency, given in the order of filing."""
    facts = _without_later_cash(facts)
    *earlier_days, last_day = sorted({fact.filed for fact in facts})
    year = _year_as_of(facts, last_day)
    for day in reversed(earlier_days):
        earlier = _year_as_of(facts, day)
        if _values(earlier) != _values(year):
            break
        year = earlier
    return year


def _without_later_cash(facts: Sequence[Fact]) -> Sequence[Fact]:
    """Drops the cash that later filings repeat without the balance sheet, since it can include restricted cash."""
    with_balance_sheet = {fact.filing for fact in facts if fact.tag in _BALANCE_SHEET_TAGS}
    if not any(fact.tag == _CASH and fact.filing in with_balance_sheet for fact in facts):
        return facts
    return [fact for fact in facts if fact.tag != _CASH or fact.filing in with_balance_sheet]


def _values(year: Year) -> dict[str, float]:
    return {item: figure.value for item, figure in year.items.items()}


def _year_as_of(facts: Sequence[Fact], day: date) -> Year:
    facts = [fact for fact in facts if fact.filed <= day]
    figures = map_items(facts)
    filings = [fact.filing for fact in facts if fact.tag in _BALANCE_SHEET_TAGS] if imbalance(figures) else []
    if filings:
        # The latest value of each tag can mix two versions of the balance sheet, so try the last filing's alone.
        last_version = map_items([fact for fact in facts if fact.filing == filings[-1]])
        if {"total_assets", "total_liabilities", "equity"} <= last_version.keys() and not imbalance(last_version):
            figures.pop("_mezzanine", None)
            figures |= {item: figure for item, figure in last_version.items() if item in (*BALANCES, "_mezzanine")}
    doubts = []
    if gap := imbalance(figures):
        doubts.append(f"assets differ from liabilities and equity by {abs(gap):,.0f}")
    items = {item: figure for item, figure in figures.items() if not item.startswith("_")}
    for item in _NEVER_NEGATIVE:
        if item in items and (reason := _implausibility(item, items)):
            doubts.append(f"the figure for {label(item)} is {reason}, and was left out")
            del items[item]
    return Year(items, day, _is_financial(figures), doubts, _is_overhead_only(figures))


def _is_overhead_only(figures: Figures) -> bool:
    part, whole = figures.get("_overhead_depreciation"), figures.get("depreciation")
    return bool(part and whole and whole.value <= part.value * _ROUNDING)


def _implausibility(item: str, items: Figures) -> str | None:
    if items[item].value < 0:
        return "negative"
    parent = next((name for name in _PARENT_ITEMS.get(item, ()) if name in items), None)
    return f"above {label(parent)}" if parent and items[item].value > items[parent].value * _ROUNDING else None


def _is_financial(figures: Figures) -> bool:
    """Recognises banks and insurers. Car makers lend and builders hold deposits, so one tag alone is not enough."""
    values = {item: figure.value for item, figure in figures.items()}
    if values.get("_premiums", 0) > abs(values.get("sales", 0)) / 2 > 0:
        return True
    if "current_assets" in values or "total_assets" not in values:
        return False
    return values.get("_banking", 0) > 0 or values.get("_customers_money", 0) > values["total_assets"] / 5
