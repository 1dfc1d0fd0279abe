"""A company's history: statements, register news, alerts and what became of them, and deliveries."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

import pandas as pd
from sqlalchemy import Connection

from monitor.alerting.notification import Alert
from monitor.alerting.portfolio import split_tags
from monitor.reports.language import ENGLISH, Language
from monitor.reports.messages.story import summary
from monitor.store import history, silences

Entry = dict[str, Any]
_FIELDS = ("by", "note", "period_end", "import_id", "alert_id", "rule", "delivery_id")


def histories(connection: Connection, companies: pd.DataFrame, words: Language = ENGLISH) -> dict[str, list[Entry]]:
    """Each company's entries, oldest first. An entry has `at`, `kind`, `text`, `by`, `note` and the ids it is about."""
    found: dict[int, list[Entry]] = {key: [] for key in companies["key"].tolist()}
    rows = history.records(connection, found)
    for entries in (_statements, _notices, _alerts, _actions, _deliveries):
        for key, entry in entries(rows, words):
            found[key].append(entry)
    for key, entry in _silences(silences.search(connection), companies, words):
        found[key].append(entry)
    ids = zip(companies["company_id"], companies["key"], strict=True)
    return {company_id: sorted(found[key], key=lambda entry: entry["at"]) for company_id, key in ids}


Rows = Mapping[str, Sequence[Any]]
Entries = Iterator[tuple[int, Entry]]


def _entry(at: datetime, kind: str, text: str, **fields: Any) -> Entry:
    return {"at": at, "kind": kind, "text": text, **dict.fromkeys(_FIELDS), **fields}


def _statements(rows: Rows, words: Language) -> Entries:
    for row in rows["statements"]:
        about = {"period_end": row.period_end, "import_id": row.id}
        parts = {"day": words.day(row.period_end), "source": f"{row.source} ({row.origin})"}
        text = words.text("Statement for the period ending {day}, from {source}", **parts)
        yield row.company_key, _entry(row.received_at, "statement", text, **about)
        if row.withdrawn_at:
            text = words.text("Statement for the period ending {day} withdrawn", **parts)
            yield (
                row.company_key,
                _entry(row.withdrawn_at, "withdrawn", text, by=row.withdrawn_by, note=row.note, **about),
            )


def _notices(rows: Rows, words: Language) -> Entries:
    for row in rows["notices"]:
        if row.kind == "override-ended":
            yield row.company_key, _entry(row.received_at, row.kind, words.text("The override ended"))
        else:
            text = words.text("News from {source}: {text}", source=row.source, text=row.text)
            yield row.company_key, _entry(row.received_at, "notice", text, note=row.url, period_end=row.period_end)


def _alerts(rows: Rows, words: Language) -> Entries:
    for row in rows["alerts"]:
        about = {"alert_id": row.id, "rule": row.rule}
        said = summary(Alert(row.rule, row.severity, row.wording), row.name or row.company_id, words)
        text = words.text("Alert {id}: {summary}", id=row.id, summary=said)
        note = words.text("not sent, by silence {id}", id=row.silence_id) if row.silence_id else None
        yield row.company_key, _entry(row.raised_at, "alert", text, note=note, **about)
        # Any other resolution is an action.
        if row.resolved_version is not None:
            text = words.text("Alert {id} resolved", id=row.id)
            yield (
                row.company_key,
                _entry(row.resolved_at, "resolved", text, note=words.text("its cause is over"), **about),
            )


def _actions(rows: Rows, words: Language) -> Entries:
    phrases = {
        "acknowledged": words.text("Alert {id} acknowledged"),
        "resolved": words.text("Alert {id} resolved"),
        "reopened": words.text("Alert {id} reopened"),
        "retracted": words.text("Alert {id} withdrawn"),
        "reminded": words.text("Reminder of alert {id}"),
        "escalated": words.text("Alert {id} escalated"),
        "overridden": words.text("Zone set to {zone} until {day}"),
        "override-ended": words.text("The override ended"),
        "removed": words.text("Removed from the watchlist"),
        "watched": words.text("Back on the watchlist"),
        "described": words.text("A statement changed its name, country or sector"),
        "merged": words.text("Joined by the company {other}"),
    }
    rules = {row.id: row.rule for row in rows["alerts"]}
    for row in rows["actions"]:
        parts = dict(row.details or {})
        if row.kind == "overridden":
            parts = {"zone": words.zone(parts["zone"]), "day": words.day(parts["until"])}
        text = phrases[row.kind].format(id=row.alert_id, **parts)
        about = {"by": row.by, "note": row.note, "alert_id": row.alert_id, "rule": rules.get(row.alert_id)}
        yield row.company_key, _entry(row.at, row.kind, text, **about)


def _deliveries(rows: Rows, words: Language) -> Entries:
    kinds = {
        "alerts": words.text("Message"),
        "reminder": words.text("Reminder"),
        "escalation": words.text("Escalation"),
        "digest": words.text("Digest"),
    }
    for row in rows["deliveries"]:
        parts = {
            "kind": kinds[row.kind],
            "channel": f"{row.channel} ({row.addressee})" if row.addressee else row.channel,
        }
        if row.sent_at:
            text = words.text("{kind} sent to {channel}", **parts)
        else:
            text = words.text("{kind} for {channel} has not arrived", **parts)
        yield (
            row.company_key,
            _entry(row.sent_at or row.created_at, "delivery", text, note=row.error, delivery_id=row.id),
        )


def _silences(every: list[dict[str, Any]], companies: pd.DataFrame, words: Language) -> Entries:
    """The silences that name a company or one of its tags."""
    fields = companies["key"], companies["company_id"], companies["tags"].fillna("")
    for key, company_id, tags in zip(*fields, strict=True) if every else ():
        for found in every:
            if found["company_id"] == company_id or (not found["company_id"] and found["tag"] in split_tags(tags)):
                text = words.text("Silence {id}, until {day}", id=found["id"], day=words.day(found["until"]))
                about = {"by": found["by"], "note": found["note"], "rule": found["rule"]}
                yield key, _entry(found["created_at"], "silenced", text, **about)
                if found["ended_at"]:
                    text = words.text("Silence {id} ended", id=found["id"])
                    yield key, _entry(found["ended_at"], "silence-ended", text, by=found["ended_by"])
