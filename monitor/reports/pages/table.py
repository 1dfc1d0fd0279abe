"""Prepares the portfolio page's table of companies, and the keys by which its script sorts and filters them."""

from typing import Any

import pandas as pd
from markupsafe import Markup

from monitor.alerting.severity import SEVERITIES
from monitor.reports.language import LEGAL_STATUSES, Language
from monitor.reports.pages.wording import (
    MOVES,
    SECTORS,
    URGENCY,
    ZONE_NAMES,
    badge,
    figure,
    legal_mark,
    level,
    period_label,
)
from monitor.scoring.model import Model
from monitor.scoring.zones import ZONES
from monitor.statements.frame import plain_values

Record = dict[str, Any]


def company_table(companies: pd.DataFrame, rows: list[Record], headline: Model, words: Language) -> Record:
    """`companies` is the frame that `portfolio_view` sorted, and `rows` holds the same companies in words."""
    badges = {zone: badge(words, zone) for zone in ZONES}
    levels = {severity: level(words, severity) for severity in SEVERITIES}
    overridden = Markup("<small>{}</small>").format(words.text("set by an analyst"))
    marks = {status: Markup("<small>{}</small>").format(legal_mark(words, status)) for status in LEGAL_STATUSES}
    sectors = {code: words.text(name) for code, name in SECTORS.items()}

    def cells(row: Record) -> tuple[str, ...]:
        alerts = row["alerts"]
        more_alerts = f" +{len(alerts) - 1}" if len(alerts) > 1 else ""
        zone = badges[row["zone"]]
        if row["override_zone"]:
            zone += overridden
        if row["legal_status"]:
            zone += marks[row["legal_status"]]
        return (
            row["page"],
            row["name"],
            " · ".join(filter(None, [row["id"], sectors.get(row["sector"])])),
            zone,
            badges[row["last_year_zone"]],
            figure(words, row["value"], headline.format),
            period_label(row["period_end"]),
            row["exposure"],
            levels[alerts[0].severity] + more_alerts if alerts else "",
        )

    zones = [(str(rank), words.text(ZONE_NAMES[zone])) for rank, zone in enumerate(URGENCY)]
    severe = [("1", "Any open alert"), ("2", "Warning or critical"), ("3", "Critical")]
    in_use = [(code, sectors[code]) for code in sorted(set(companies["sector"]) - {""})]
    return {
        "rows": map(cells, rows),
        "columns": [
            ("text", words.text("Company"), "ascending"),
            ("zone", words.text("Zone"), "ascending"),
            ("before", words.text("Last year"), "ascending"),
            ("value", words.text(headline.name), "ascending" if headline.zones.direction > 0 else "descending"),
            ("period", words.text("Period"), "ascending"),
            ("size", words.text("Exposure"), "descending"),
            ("alerts", words.text("Alerts"), "descending"),
        ],
        "filters": [
            ("zone", words.text("Zone"), zones),
            ("before", words.text("Last year"), zones),
            ("move", words.text("Move"), [(move, words.text(name)) for move, name in MOVES.items()]),
            ("alerts", words.text("Alerts"), [(rank, words.text(name)) for rank, name in severe]),
            *([("sector", words.text("Sector"), in_use)] if in_use else []),
        ],
        "keys": {
            "text": [" ".join(filter(None, (row[n] for n in ("name", "id", "tags", "owner")))) for row in rows],
            "zone": companies["urgency"].tolist(),
            "before": pd.Index(URGENCY).get_indexer(companies["last_year_zone"]).tolist(),
            "period": plain_values(companies["period_end"].rank(method="dense")),
            "alerts": companies["worst"].tolist(),
            **{name: plain_values(companies[name].rank(method="dense")) for name in ("value", "size")},
            **{name: companies[name].tolist() for name in ("move", "sector")},
        },
    }
