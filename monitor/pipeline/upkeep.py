"""What time alone brings about in messages. Safe to call often, and from several processes."""

from collections import Counter
from datetime import timedelta

from monitor.alerting.notification import Alert, Notification
from monitor.alerting.rules import SOURCE_FAILING
from monitor.pipeline.context import Context
from monitor.pipeline.digest import make_digests
from monitor.pipeline.events import ALERT_RAISED
from monitor.pipeline.follow_up import follow_up
from monitor.pipeline.route import route
from monitor.pipeline.tally import Tally
from monitor.store import alerts, events, markers, sources
from monitor.store.db.database import hold

_TOLERATED = timedelta(days=2)
# For each source that the operator has been told of, the notification that did it.
_MARKER = "failing sources"


def upkeep(context: Context) -> Tally:
    tally = Tally(Counter(warning=_watch_sources(context)))
    if tally.counts["warning"]:
        tally.add(route(context))
    tally.counts.update(chased=follow_up(context), digests=make_digests(context))
    return tally


def _watch_sources(context: Context) -> int:
    """Raises one alert for each source that has failed for two days, and resolves it when the source is back."""
    now = context.now()
    with context.store.write() as connection:
        hold(connection, _MARKER)
        told: dict[str, int] = markers.get(connection, _MARKER) or {}
        failing = {
            name: found
            for name, found in sources.summary(connection).items()
            if name in context.settings.sources
            and found["failing_since"]
            and now - found["failing_since"] >= _TOLERATED
        }
        if failing.keys() == told.keys():
            return 0
        over = alerts.load(connection, [told[name] for name in told.keys() - failing.keys()])
        alerts.resolve(connection, [alert.id for notification in over.values() for alert in notification.alerts], now)
        new = sorted(failing.keys() - told.keys())
        raised = [_notification(name, failing[name]["error"]) for name in new]
        ids = alerts.add(connection, raised, {}, now)
        events.add(connection, ALERT_RAISED, ids, now)
        told |= dict(zip(new, ids, strict=True))
        markers.put(connection, _MARKER, {name: told[name] for name in failing})
    return len(new)


def _notification(source: str, error: str) -> Notification:
    rule = SOURCE_FAILING
    return Notification(None, [Alert(rule.id, rule.severity, rule.wording, {"source": source, "error": error})], {})
