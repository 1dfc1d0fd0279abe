"""Builds the body of a webhook, which docs/webhook.schema.json describes."""

from typing import Any

from monitor.alerting.notification import Notification
from monitor.channels.channel import Message, Outlet
from monitor.reports.language import Language
from monitor.reports.messages.records import alert_record, evidence_record

_TYPES = {"reminder": "company.reminded", "escalation": "company.escalated", "test": "channel.tested"}


def payload(message: Message, outlet: Outlet, words: Language) -> dict[str, Any]:
    records = [_notification_record(notification, outlet, words) for notification in message.notifications]
    if message.overview:
        data = {"company_id": None, "alerts": [], "notifications": records, **message.overview, "url": outlet.link()}
        return {"type": "portfolio.summarised", "timestamp": message.created_at, "data": data}
    (notification,) = message.notifications
    alerted = "company.alerted" if notification.company_id else "portfolio.alerted"
    return {
        "type": _TYPES.get(message.kind, alerted),
        "timestamp": notification.raised_at if message.kind == "alerts" else message.created_at,
        "data": records[0],
    }


def _notification_record(notification: Notification, outlet: Outlet, words: Language) -> dict[str, Any]:
    alerts = [alert_record(notification, alert, words) for alert in notification.alerts]
    return {
        "notification_id": notification.id,
        "company_id": notification.company_id,
        "severity": notification.severity,
        "summary": alerts[0]["summary"],
        "url": outlet.link(notification.company_id),
        **evidence_record(notification),
        "alerts": alerts,
    }
