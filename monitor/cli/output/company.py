"""A company's dossier, laid out for a terminal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from monitor.reports.language import ENGLISH, capital
from monitor.reports.messages.story import reasons
from monitor.reports.score_tables import cell, legend
from monitor.text import counted

Record = dict[str, Any]

_FORESEEABLE = 50


@dataclass(frozen=True)
class Section:
    """A title, a table whose first row is its header, then lines. Any of them may be absent."""

    title: str = ""
    table: Sequence[Sequence[str]] = ()
    lines: Sequence[str] = ()
    zone: str = ""  # colours the title


def shown(value: float | None, style: str = "number") -> str:
    return "–" if value is None else ENGLISH.number(value, style)


def _years_ahead(years: float | None) -> str:
    """A nearly flat line meets any limit some day."""
    return f"over {_FORESEEABLE} years" if years and years > _FORESEEABLE else shown(years, "years")


def difference(value: float | None, style: str = "number") -> str:
    """With its sign, and in percentage points where the values are per cent."""
    if value is None:
        return "–"
    return f"{'+' if value > 0 else ''}{ENGLISH.number(value, style).replace('%', ' pp')}"


def rating(score: Record, style: str) -> str:
    """A zone with its score and band, or why there is none."""
    if score["value"] is None:
        return f"not rated ({score['reason']})"
    return f"{score['zone']} ({', '.join(filter(None, [ENGLISH.number(score['value'], style), score.get('band')]))})"


def heading(page: Record) -> Section:
    title = f"{page['name']} ({page['company_id']})" if page["name"] else page["company_id"]
    title += "" if page["watched"] else ", no longer watched"
    if status := page["legal_status"]:
        warning = f"Legal status: {ENGLISH.legal_status(status)}. The scores below rest on its statements alone."
        return Section(title, lines=[warning], zone="distress")
    return Section(title)


def verdict(page: Record) -> Iterator[Section]:
    headline, lines = page["headline"], []
    if override := page["override"]:
        until = f" until {ENGLISH.day(override['until'])}" if override["until"] else ""
        lines.append(f"An analyst has set its zone to {override['zone']}{until}: {override['reason'] or 'no reason'}")
    if page["periods"] and (doubts := page["periods"][-1]["warnings"]):
        lines.append(f"Check the figures first: {'; '.join(doubts)}.")
    if headline["last_year"]:
        lines.append(f"A year before: {rating(headline['last_year'], headline['format'])}.")
    lines.append(f"Limits: {headline['limits']}.")
    if page["periods"]:
        counts = ", ".join(f"{count} {zone}" for zone, count in page["core_zones"].items() if count)
        lines.append(f"Other core indices: {counts or 'none'}.")
    if headline["notes"]:
        mark = "Thin" if headline["thin"] else "Estimated" if headline["estimated"] else "Note"
        lines.append(f"{mark}: {'; '.join(headline['notes'])}.")
    legal = [ratio for ratio in page["ratios"] if ratio["group"] == "legal" and ratio["values"][-1:] == [1]]
    lines += [f"Legal indication: {ratio['label']}." for ratio in legal if _law_applies(ratio["name"], page["country"])]
    yield Section(f"{headline['name']}: {rating(headline, headline['format'])}", lines=lines, zone=headline["zone"])
    for title, key in (("Weakest points", "weakest"), ("What moved most", "drivers")):
        if found := reasons(headline[key]):
            yield Section(title, lines=[f"- {reason}" for reason in found])


def _law_applies(test: str, country: str | None) -> bool:
    """A test of one country's law starts with its code."""
    law = {"cz_": "CZ", "sk_": "SK"}.get(test[:3])
    return law is None or country in (None, law)


def overview(page: Record) -> Iterator[Section]:
    if page["periods"]:
        yield _indices(page)
        yield from _trends(page)
        if doubts := [f"{period['period_end']}: {text}" for period in page["periods"] for text in period["warnings"]]:
            yield Section("Doubts about the figures", lines=doubts)
    alerts = [f"{a['raised_at']:%Y-%m-%d} {a['severity']} {a['rule']}: {a['summary']}" for a in page["alerts"]]
    yield Section("Open alerts", lines=alerts or ["None."])
    if about := _about(page):
        yield Section("About", lines=about)


def _years(page: Record) -> list[str]:
    return [period["period_end"] for period in page["periods"]]


def _indices(page: Record) -> Section:
    rows = [
        [
            index["model"],
            *(cell(score, index["format"]) for score in index["scores"]),
            index["scores"][-1]["band"] or "",
        ]
        for index in page["indices"]
    ]
    latest = {index["model"]: index["scores"][-1] for index in page["indices"]}
    lines = legend([score for index in page["indices"] for score in index["scores"]])
    lines += [f"{model} is unknown: {score['reason']}" for model, score in latest.items() if score["reason"]]
    return Section("Indices", [["", *_years(page), ""], *rows], lines)


def _trends(page: Record) -> Iterator[Section]:
    rows = [
        [
            trend["name"],
            shown(trend["value"], trend["format"]),
            difference(trend["change"], trend["format"]),
            shown(trend["years_of_decline"], "count"),
            difference(trend["slope"], trend["format"]),
            "–" if trend["slope_p_value"] is None else f"{trend['slope_p_value']:.3f}",
            _years_ahead(trend["years_to_worse_zone"]),
        ]
        for trend in page["trends"]
        if trend["value"] is not None or trend["name"] not in (index["model"] for index in page["indices"])
    ]
    if rows and len(page["periods"]) > 1:
        header = ["", "now", "change", "years of decline", "slope a year", "p-value", "next worse zone in"]
        yield Section("Trends", [header, *rows])
    profile = [
        [
            capital(ratio["label"]),
            *(
                f"{'worse ' * worse}{shown(value, ratio['format'])}"
                for value, worse in zip(ratio["values"], ratio["worsened"], strict=True)
            ),
        ]
        for ratio in page["beaver_profile"]
    ]
    streaks = ["Years in a row in which all worsened", *(str(period["beaver_streak"]) for period in page["periods"])]
    yield Section("Beaver's profile", [["", *_years(page)], *profile, streaks])


def _about(page: Record) -> list[str]:
    def amount(name: str) -> str | None:
        return None if page[name] is None else ENGLISH.number(page[name], "amount", page["exposure_currency"])

    fields = {
        "Exposure": amount("exposure"),
        "Credit limit": amount("credit_limit"),
        "Overdue": amount("overdue_amount"),
        "Past due": page["days_past_due"] and counted(int(page["days_past_due"]), "day"),
        "Owner": page["owner"],
        "Tags": ", ".join(page["tags"]),
        "Country": page["country"],
        "NACE": page["nace"],
    }
    for period in page["periods"][-1:]:
        origin = f" ({period['origin']})" if period["origin"] else ""
        fields["Figures"] = f"period ending {ENGLISH.day(period['period_end'])}, from {period['source']}{origin}"
    return [f"{title}: {text}" for title, text in fields.items() if text]


def ratio_sheet(page: Record) -> Iterator[Section]:
    if not page["periods"]:
        yield Section(lines=["No statement has arrived."])
        return
    header = ["", *_years(page)]

    def rows(ratios: Sequence[Record]) -> list[list[str]]:
        return [
            [
                capital(ratio["label"]),
                *(
                    "~" * estimated + shown(value, ratio["format"])
                    for value, estimated in zip(ratio["values"], ratio["estimated"], strict=True)
                ),
            ]
            for ratio in ratios
        ]

    for group in dict.fromkeys(ratio["group"] for ratio in page["ratios"]):
        title = "Legal tests, from the figures alone" if group == "legal" else capital(group)
        yield Section(title, [header, *rows([ratio for ratio in page["ratios"] if ratio["group"] == group])])
    yield Section("Du Pont: the first three multiply to the last", [header, *rows(page["du_pont"])])
    currencies = [["Currency", *(period["currency"] or "–" for period in page["periods"])]]
    for title, key, style, first in (
        ("Items", "values", "amount", currencies),
        ("Horizontal analysis: growth on the year before", "growth", "percent", []),
        ("Vertical analysis: balances to assets, flows to revenues", "share", "percent", []),
    ):
        items = [[capital(item["label"]), *(shown(value, style) for value in item[key])] for item in page["items"]]
        yield Section(title, [header, *first, *items])
    if any(any(ratio["estimated"]) for ratio in page["ratios"]):
        yield Section(lines=["~ rests on a stand-in, or on annualised flows"])
