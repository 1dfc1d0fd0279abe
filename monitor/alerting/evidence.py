"""What a notification records, so that it still explains itself after statements and models have changed."""

import ast
from typing import Any

import numpy as np
import pandas as pd

from monitor.alerting.portfolio import WATCH_FIELDS, split_tags
from monitor.alerting.rules import Rule
from monitor.alerting.situation import Situation
from monitor.scoring import drivers
from monitor.scoring.expressions.syntax import parse
from monitor.scoring.zones import DISTRESS, GREY, UNKNOWN, ZONES, zone_names
from monitor.statements.columns import Notes, Rows
from monitor.statements.frame import plain_columns, plain_values, records
from monitor.statements.items import LABELS
from monitor.statements.notes import by_row

# The facts of a rule's condition that are worth quoting, besides items, ratios and scores.
_QUOTED_FACTS = {
    "beaver_streak": ("years in a row in which every key ratio worsened", "count"),
    "missing_periods": ("annual statements overdue", "count"),
    "credit_limit": ("credit limit", "amount"),
    "overdue_amount": ("overdue amount", "amount"),
    "days_past_due": ("days past due", "count"),
}


def company_evidence(situation: Situation, chosen: Rows) -> list[dict[str, Any]]:
    """The evidence for each of the `chosen` companies."""
    sheet, rows = situation.sheet, situation.rows[chosen]
    fields = [*(name for name in WATCH_FIELDS if name != "financial"), "override_zone", "override_until"]
    companies = situation.portfolio.companies[fields].assign(country=situation.portfolio.countries)
    watched = plain_columns(companies.iloc[chosen])
    return records(
        {
            **watched,
            "tags": list(map(split_tags, watched["tags"])),
            **plain_columns(sheet.statements[["period_end", "currency", "source", "origin"]].iloc[rows]),
            "restatement": situation.changes.restated[chosen].tolist(),
            "headline": _headlines(situation, chosen),
            "drivers": _moved(situation, chosen),
            "weakest": _weakest(situation, chosen),
            "doubts": _notes(sheet.doubts, rows),
        }
    )


def _headlines(situation: Situation, chosen: Rows) -> list[dict[str, Any]]:
    model = situation.policy.headline
    column, rows = situation.sheet.score(model.id).column, situation.rows[chosen]
    before = records(
        {
            "value": plain_values(pd.Series(situation.before.value[chosen])),
            "zone": zone_names(situation.before.zone[chosen]).tolist(),
            "period_end": plain_values(pd.Series(situation.before.period_end[chosen])),
        }
    )
    return records(
        {
            "model": [model.id] * len(chosen),
            "name": [model.name] * len(chosen),
            "format": [model.format] * len(chosen),
            "value": plain_values(pd.Series(situation.value[chosen])),
            "zone": zone_names(situation.zone[chosen]).tolist(),
            "limits": [model.zones.model_dump(exclude_none=True)] * len(chosen),
            "before": [None if earlier["zone"] == "unknown" else earlier for earlier in before],
            "gaps": _notes(column.gaps, rows),
            "caveats": _notes(column.caveats, rows),
        }
    )


def _weakest(situation: Situation, chosen: Rows) -> list[list[drivers.Driver]]:
    weak = np.isin(situation.zone[chosen], (GREY, DISTRESS))
    found = iter(drivers.weakest(situation.policy.headline, situation.sheet, situation.rows[chosen[weak]]))
    return [next(found) if is_weak else [] for is_weak in weak.tolist()]


def _moved(situation: Situation, chosen: Rows) -> list[list[drivers.Driver]]:
    """Drivers against "before": the figures as last assessed or, at a first assessment, an earlier period."""
    model, sheet, rows = situation.policy.headline, situation.sheet, situation.rows[chosen]
    moved = drivers.moved(model, sheet, rows, sheet, situation.before.rows[chosen])
    if earlier := situation.changes.earlier:
        assessed = earlier.last_rows(earlier.sheet.score(model.id).zones != UNKNOWN)[chosen]
        since = drivers.moved(model, sheet, rows, earlier.sheet, assessed)
        moved = [first or later for first, later in zip(moved, since, strict=True)]
    return moved


def _notes(notes: Notes, rows: Rows) -> list[list[list[str]]]:
    return by_row({note: mask[rows] for note, mask in notes.items()}, len(rows), lambda found: [*map(list, found)])


def alert_details(situation: Situation, rule: Rule, chosen: Rows) -> list[dict[str, Any]]:
    """For each of the `chosen` companies, the values that the rule's condition looked at."""
    catalogue, names, quoted = situation.policy.catalogue, parse(rule.when).names, []
    for name in names:
        if name in catalogue.ratios:
            label, shown_as = catalogue.ratios[name].label, str(catalogue.ratios[name].format)
        elif name in catalogue.models:
            label, shown_as = catalogue.models[name].name, catalogue.models[name].format
        elif name in LABELS or name in _QUOTED_FACTS:
            label, shown_as = _QUOTED_FACTS.get(name) or (LABELS[name], "amount")
        else:
            continue
        values = plain_values(pd.Series(situation.evaluate(name).values[chosen]))
        quoted.append([{"name": name, "label": label, "format": shown_as, "value": value} for value in values])
    details: list[dict[str, Any]] = [{"values": list(row)} for row in zip(*quoted, strict=True)] or [{} for _ in chosen]
    if {"indices_crossed", "key_indices_crossed"} & set(names):
        _list_crossings(situation, chosen, details)
    if "notices" in names:
        kinds = {node.value for node in ast.walk(parse(rule.when).tree) if isinstance(node, ast.Constant)}
        for found, company in zip(details, chosen.tolist(), strict=True):
            found["notices"] = [notice for notice in situation.notices.get(company, ()) if notice["kind"] in kinds]
    return details


def _list_crossings(situation: Situation, chosen: Rows, details: list[dict[str, Any]]) -> None:
    for i, model in enumerate(situation.policy.indices):
        places = np.flatnonzero(situation.indices.crossed[chosen, i])
        companies = chosen[places]
        fixed = {"model": model.id, "name": model.name, "format": model.format}
        columns = zip(
            places.tolist(),
            situation.indices.before[companies, i].tolist(),
            situation.indices.zones[companies, i].tolist(),
            situation.sheet.score(model.id).values[situation.rows[companies]].tolist(),
            strict=True,
        )
        for place, before, zone, value in columns:
            crossing = {**fixed, "before": ZONES[before], "zone": ZONES[zone], "value": value}
            details[place].setdefault("crossed", []).append(crossing)
