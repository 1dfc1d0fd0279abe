"""Prepares the variables of the portfolio page."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from monitor.alerting.routing import comparable_exposures
from monitor.alerting.severity import RANK
from monitor.reports.language import Language, capital
from monitor.reports.pages.alerts import OpenAlert
from monitor.reports.pages.exposure import exposure_by_zone
from monitor.reports.pages.names import company_page
from monitor.reports.pages.table import company_table
from monitor.reports.pages.wording import LEVELS, MOVES, URGENCY, figure, period_label
from monitor.scoring.macro import Macro
from monitor.scoring.model import Model
from monitor.scoring.zones import ZONES
from monitor.statements.frame import plain_records
from monitor.text import one_line

_MOST_MOVED = {"worse": 5, "better": 2, "lost": 2}
_MOST_ALERTS = 10

Record = dict[str, Any]


def portfolio_view(
    companies: pd.DataFrame, general: Sequence[OpenAlert], headline: Model, macro: Macro, words: Language
) -> Record:
    """`companies` is `current_ratings` plus each one's open `alerts`, worst first. `general` alerts name no company."""
    companies = companies.assign(
        # Only to put companies in order: no converted amount is ever shown.
        size=comparable_exposures(companies, macro),
        urgency=pd.Index(URGENCY).get_indexer(companies["zone"]),
        health=companies["value"] * headline.zones.direction,
        move=_move(companies["last_year_zone"], companies["zone"]),
        worst=[RANK[alerts[0].severity] + 1 if alerts else 0 for alerts in companies["alerts"]],
    )
    companies = companies.sort_values(["urgency", "size", "health", "company_id"], ascending=[True, False, True, True])
    rows = [_display_row(record, words) for record in plain_records(companies)]
    return {
        "size": words.plural(len(rows), "company", "companies"),
        "remarks": _remarks(companies, words),
        **exposure_by_zone(companies, URGENCY, words),
        "moves": _moves(rows, headline, words),
        "matrix": _matrix(companies, words),
        **_alerts(rows, general, words),
        **company_table(companies, rows, headline, words),
    }


def _remarks(companies: pd.DataFrame, words: Language) -> list[str]:
    """Counts, in sentences, the companies whose zone alone would mislead."""
    outside = companies["zone"] != "distress"
    failed = companies["legal_status"].notna()
    insolvent = int((outside & failed).sum())
    critical = int((outside & ~failed & (companies["worst"] > RANK["critical"])).sum())
    late = sum(any(alert.rule == "statement-overdue" for alert in alerts) for alerts in companies["alerts"])
    waiting = int(companies["unassessed"].sum())
    remarks = [
        words.plural(
            insolvent,
            "{count} company outside the distress zone is insolvent or closing.",
            "{count} companies outside the distress zone are insolvent or closing.",
        ),
        words.plural(
            critical,
            "{count} company outside the distress zone has a critical alert open.",
            "{count} companies outside the distress zone have a critical alert open.",
        ),
        words.plural(
            late,
            "{count} company is late with its statement, so its zone may be out of date.",
            "{count} companies are late with their statements, so their zones may be out of date.",
        ),
        words.plural(
            waiting,
            "{count} company has new figures that are rated here, but have raised no alerts yet.",
            "{count} companies have new figures that are rated here, but have raised no alerts yet.",
        ),
    ]
    return [text for text, count in zip(remarks, (insolvent, critical, late, waiting), strict=True) if count]


def _move(before: pd.Series, now: pd.Series) -> np.ndarray:
    """Names each company's change of zone: "worse", "better", "lost" (no longer rated), or "" for none."""
    change = pd.Index(ZONES).get_indexer(now) - pd.Index(ZONES).get_indexer(before)
    return np.select(
        [(before == "unknown") | (change == 0), now == "unknown", change > 0], ["", "lost", "worse"], "better"
    )


def _display_row(record: Record, words: Language) -> Record:
    exposure = record["exposure"]
    return record | {
        "page": company_page(record["company_id"]),
        "name": one_line(record["name"] or record["company_id"]),
        "id": one_line(record["company_id"]) if record["name"] else "",
        "exposure": "" if exposure is None else words.number(exposure, "amount", record["exposure_currency"]),
    }


def _largest_first(row: Record) -> float:
    return np.inf if row["size"] is None else -row["size"]


def _moves(rows: list[Record], headline: Model, words: Language) -> list[Record]:
    def about(row: Record) -> str:
        scores = " → ".join(figure(words, row[name], headline.format) for name in ("last_year_value", "value"))
        cause = words.text("set by an analyst") if row["override_zone"] else scores
        status = capital(words.legal_status(row["legal_status"])) if row["legal_status"] else ""
        return " · ".join(filter(None, [status, row["exposure"], f"{period_label(row['period_end'])}: {cause}"]))

    groups = []
    for move, heading in MOVES.items():
        if moved := sorted((row for row in rows if row["move"] == move), key=_largest_first):
            most = _MOST_MOVED[move]
            count = words.number(len(moved), "count")
            group = {"title": f"{words.text(heading)}: {count}", "filter": f"move={move}"}
            rest = words.text("Show all {count}", count=count) if len(moved) > most else ""
            groups.append(group | {"rows": [row | {"about": about(row)} for row in moved[:most]], "rest": rest})
    return groups


def _matrix(companies: pd.DataFrame, words: Language) -> list[tuple[str, list[Record | None]]]:
    """Counts the companies for each pair of last year's zone and this year's."""
    groups = companies.groupby(["last_year_zone", "zone"])["move"]
    counts, moves = groups.size(), groups.first()

    def cell(before: str, now: str) -> Record | None:
        if (before, now) not in counts:
            return None
        arrow, shade = {"worse": ("↓", now), "better": ("↑", "safe")}.get(moves[before, now], ("", ""))
        query = f"before={URGENCY.index(before)}&zone={URGENCY.index(now)}"
        return {"text": arrow + words.number(counts[before, now], "count"), "shade": shade, "filter": query}

    return [(before, [cell(before, now) for now in ZONES]) for before in ZONES]


def _alerts(rows: list[Record], general: Sequence[OpenAlert], words: Language) -> Record:
    """Lists the worst alert of each of the most urgent companies, and counts all open alerts."""
    alerted = sorted((row for row in rows if row["alerts"]), key=lambda row: (-row["worst"], _largest_first(row)))
    shown = [{**vars(alert), "page": "", "exposure": ""} for alert in general[:2]]
    for row in alerted[:_MOST_ALERTS]:
        worst, *others = row["alerts"]
        more = words.plural(len(others), "{count} more alert", "{count} more alerts") if others else ""
        about = " · ".join(filter(None, [worst.about, more]))
        shown.append({**vars(worst), "page": row["page"], "exposure": row["exposure"], "about": about})
    severities = [alert.severity for alerts in (general, *(row["alerts"] for row in alerted)) for alert in alerts]
    counts = {words.text(name): severities.count(severity) for severity, name in LEVELS.items()}
    rest = words.text("Show all {count} companies with open alerts", count=words.number(len(alerted), "count"))
    return {
        "alerts": sorted(shown, key=lambda alert: -RANK[alert["severity"]]),
        "alert_counts": " · ".join(f"{name}: {words.number(n, 'count')}" for name, n in counts.items() if n),
        "more_alerts": rest if len(alerted) > _MOST_ALERTS else "",
    }
