"""Puts a company's open alerts and its history into words."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import tzinfo
from typing import Any

from monitor.alerting.notification import Notification
from monitor.alerting.severity import RANK
from monitor.reports.language import Language
from monitor.reports.messages.story import build_point
from monitor.text import one_line

_MOST_ENTRIES = 30


@dataclass(frozen=True)
class OpenAlert:
    rule: str
    severity: str
    summary: str
    action: str
    facts: list[str]
    about: str  # when it was raised, and what has become of it
    superseded: bool  # a newer alert of its rule is open too, and says the same


def open_alerts(raised: Iterable[Notification], words: Language, timezone: tzinfo) -> dict[str | None, list[OpenAlert]]:
    """Groups the open alerts by company id: the worst first, then the newest."""
    by_company = defaultdict(list)
    seen = set()
    newest_critical: dict[str | None, int] = {}
    for notification in sorted(raised, key=lambda notification: -notification.id):
        assert notification.raised_at
        company_id = notification.company_id
        since = words.text("Raised on {day}", day=words.day(notification.raised_at.astimezone(timezone).date()))
        for alert in notification.alerts:
            if alert.resolved_at:
                continue
            about = [since]
            if alert.acknowledged_at:
                about.append(words.text("acknowledged"))
            if alert.silenced:
                about.append(words.text("silenced"))
            superseded = (company_id, alert.rule) in seen and alert.severity != "critical"
            seen.add((company_id, alert.rule))
            if alert.severity == "critical":
                newest_critical.setdefault(company_id, notification.id)
            # Mild advice from before a critical alert would contradict it.
            outranked = notification.id < newest_critical.get(company_id, 0)
            point = build_point(alert, notification, words)
            action = "" if outranked and alert.severity != "critical" else point.action
            by_company[company_id].append(
                OpenAlert(alert.rule, alert.severity, point.summary, action, point.facts, " · ".join(about), superseded)
            )
    return {company: sorted(alerts, key=lambda alert: -RANK[alert.severity]) for company, alerts in by_company.items()}


def history_view(entries: list[dict[str, Any]], words: Language, timezone: tzinfo) -> dict[str, Any]:
    """Words the newest of `entries`, newest first. Statements are left out, as the page's sources list them."""
    entries = [entry for entry in reversed(entries) if entry["kind"] != "statement"]
    lines = []
    for entry in entries[:_MOST_ENTRIES]:
        text = " · ".join(filter(None, (entry["text"], entry["by"], entry["note"])))
        lines.append((words.day(entry["at"].astimezone(timezone).date()), one_line(text)))
    left_out = len(entries) - len(lines)
    earlier = words.plural(left_out, "{count} earlier entry is not shown.", "{count} earlier entries are not shown.")
    return {"history": lines, "earlier_history": earlier if left_out else ""}
