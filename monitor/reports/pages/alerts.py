"""A company's open alerts and its history, in words."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import tzinfo
from typing import Any

from monitor.alerting.notification import Notification
from monitor.alerting.severity import RANK
from monitor.reports.language import Language
from monitor.reports.messages.story import point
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


def open_alerts(raised: Iterable[Notification], words: Language, zone: tzinfo) -> dict[str | None, list[OpenAlert]]:
    """By company id; the worst first, then the newest."""
    found, seen = defaultdict(list), set()
    newest_critical: dict[str | None, int] = {}
    for notification in sorted(raised, key=lambda notification: -notification.id):
        assert notification.raised_at
        since = words.text("Raised on {day}", day=words.day(notification.raised_at.astimezone(zone).date()))
        for alert in notification.alerts:
            if alert.resolved_at:
                continue
            about = [since]
            if alert.acknowledged_at:
                about.append(words.text("acknowledged"))
            if alert.silenced:
                about.append(words.text("silenced"))
            kind, told = (notification.company_id, alert.rule), point(alert, notification, words)
            superseded = kind in seen and alert.severity != "critical"
            seen.add(kind)
            if alert.severity == "critical":
                newest_critical.setdefault(notification.company_id, notification.id)
            # Mild advice from before the critical news would contradict it.
            outranked = notification.id < newest_critical.get(notification.company_id, 0)
            action = "" if outranked and alert.severity != "critical" else told.action
            found[notification.company_id].append(
                OpenAlert(alert.rule, alert.severity, told.summary, action, told.facts, " · ".join(about), superseded)
            )
    return {company: sorted(alerts, key=lambda alert: -RANK[alert.severity]) for company, alerts in found.items()}


def history_view(entries: list[dict[str, Any]], words: Language, zone: tzinfo) -> dict[str, Any]:
    """The newest of `entries`, newest first. The statements among them stand under the page's sources."""
    entries = [entry for entry in reversed(entries) if entry["kind"] != "statement"]
    lines = [
        (
            words.day(e["at"].astimezone(zone).date()),
            one_line(" · ".join(filter(None, (e["text"], e["by"], e["note"])))),
        )
        for e in entries[:_MOST_ENTRIES]
    ]
    left = len(entries) - len(lines)
    earlier = words.plural(left, "{count} earlier entry is not shown.", "{count} earlier entries are not shown.")
    return {"history": lines, "earlier_history": earlier if left else ""}
