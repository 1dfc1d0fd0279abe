"""Sums exposure by zone for the portfolio page, with each currency on its own."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from monitor.reports.language import Language


def exposure_by_zone(companies: pd.DataFrame, zones: Sequence[str], words: Language) -> dict[str, Any]:
    """`companies` needs `zone`, `move`, `exposure`, `exposure_currency`, and the `size` by which exposures compare."""
    exposed = companies[companies["exposure"].notna()]
    exposed = exposed.assign(currency=exposed["exposure_currency"].fillna(""))
    currencies = exposed.groupby("currency")["size"].sum().sort_values(ascending=False).index.tolist()
    sums = exposed.groupby(["currency", "zone"])["exposure"].sum()
    counts = companies["zone"].value_counts()
    unnamed = f"({words.text('no currency')})" if len(currencies) > 1 else ""

    def amounts(zone: str) -> list[str]:
        return [words.number(sums[c, zone], "amount", c or unnamed) for c in currencies if sums.get((c, zone))]

    def bar(currency: str) -> dict[str, Any]:
        # What a company has paid in advance can make a sum negative, and that has no width.
        parts = sums[currency].reindex(zones).loc[lambda part: part > 0]
        parts = parts / parts.sum()
        shares = [(zone, round(share, 4), words.number(share, "percent")) for zone, share in parts.items()]
        total = words.number(sums[currency].sum(), "amount", currency)
        return {"currency": currency or unnamed, "parts": shares, "total": words.text("{amount} in all", amount=total)}

    tiles = [
        {
            "zone": zone,
            "filter": f"zone={rank}",
            "count": words.number(counts.get(zone, 0), "count"),
            "of": words.number(len(companies), "count"),
            "amounts": amounts(zone),
        }
        for rank, zone in enumerate(zones)
    ]
    unexposed = len(companies) - len(exposed)
    without = words.plural(
        unexposed, "No exposure is given for {count} company.", "No exposure is given for {count} companies."
    )
    apart = words.text("Each currency is summed on its own.")
    notes = [apart if len(currencies) > 1 else "", without if unexposed else ""]
    return {
        "summary": _summary(companies, amounts("distress"), words),
        "tiles": tiles,
        "bars": [bar(currency) for currency in currencies if (sums[currency] > 0).any()],
        "exposure_note": " ".join(filter(None, notes)),
    }


def _summary(companies: pd.DataFrame, at_risk: list[str], words: Language) -> str:
    if companies.empty:
        return words.text("No company is watched yet.")
    if (companies["zone"] == "unknown").all():
        return words.text("No company can be rated yet.")
    distressed = int((companies["zone"] == "distress").sum())
    worse = int((companies["move"] == "worse").sum())
    first = words.plural(distressed, "{count} company is in distress", "{count} companies are in distress")
    if at_risk:
        first = words.text("{companies}, with an exposure of {amounts}", companies=first, amounts=words.joined(at_risk))
    second = words.plural(
        worse,
        "{count} company is in a worse zone than a year before.",
        "{count} companies are in a worse zone than a year before.",
    )
    first = f"{first}." if distressed else words.text("No rated company is in distress.")
    return f"{first} {second}" if worse else first
