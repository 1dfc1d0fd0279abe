"""Turns alerts into plain records, for listings and webhooks."""

from typing import Any

from monitor.alerting.notification import Alert, Notification
from monitor.reports.language import ENGLISH, Language
from monitor.reports.messages.story import company_name, summary
from monitor.statements.notes import describe


def alert_record(notification: Notification, alert: Alert, words: Language = ENGLISH) -> dict[str, Any]:
    return {
        "id": alert.id,
        "company_id": notification.company_id,
        "period_end": notification.evidence.get("period_end"),
        "rule": alert.rule,
        "severity": alert.severity,
        "restatement": notification.evidence.get("restatement", False),
        "summary": summary(alert, company_name(notification), words),
        "action": words.pick_translation(alert.wording["action"]),
        "details": alert.details,
    }


def stored_record(notification: Notification, alert: Alert) -> dict[str, Any]:
    """Returns an alert's record with its state and times."""
    return alert_record(notification, alert) | {
        "name": notification.evidence.get("name"),
        "state": alert.state,
        "silenced": alert.silenced,
        "acknowledged_at": alert.acknowledged_at,
        "raised_at": notification.raised_at,
        "resolved_at": alert.resolved_at,
        "notification_id": notification.id,
    }


def evidence_record(notification: Notification) -> dict[str, Any]:
    """Returns the evidence, with its coded notes put into words."""
    evidence = dict(notification.evidence)
    if "headline" in evidence:
        headline = evidence["headline"] = dict(evidence["headline"])
        headline["reason"] = "; ".join(describe(headline.pop("gaps"), str)) or None
        headline["notes"] = describe(headline.pop("caveats"), str)
        evidence["warnings"] = describe(evidence.pop("doubts"), str)
    return evidence
