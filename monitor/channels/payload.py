"""The body of a webhook. docs/webhook.schema.json describes it."""

from typing import Any

from monitor.alerting.notification import Notification
from monitor.channels.channel import Message, Outlet
from monitor.reports.language import Language
from monitor.reports.messages.records import alert_record, evidence_record

_TYPES = {"reminder": "company.reminded", "escalation": "company.escalated", "test": "channel.tested"}


def payload(message: Message, outlet: Outlet, words: Language) -> dict[str, Any]:
    told = [_data(notification, outlet, words) for notification in message.notifications]
    if message.overview:
        data = {"company_id": None, "alerts": [], "notifications": told, **message.overview, "url": outlet.link()}
        return {"type": "portfolio.summarised", "timestamp": message.created_at, "data": data}
    (notification,) = message.notifications
    return {
        "type": _TYPES.get(message.kind) or ("company.alerted" if notification.company_id else "portfolio.alerted"),
        "timestamp": notification.raised_at if message.kind == "alerts" else message.created_at,
        "data": told[0],
    }


def _data(notification: Notification, outlet: Outlet, words: Language) -> dict[str, Any]:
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
