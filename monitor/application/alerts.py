"""Lists, acknowledges and resolves alerts."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from monitor.errors import MonitorError, nearest
from monitor.pipeline.companies import require
from monitor.pipeline.context import Context
from monitor.reports.messages.records import evidence_record, stored_record
from monitor.settings.policy import rule_ids
from monitor.store import actions, alerts


def settle(
    context: Context,
    step: Literal["acknowledged", "resolved"],
    ids: Sequence[int],
    company_id: str | None,
    by: str,
    note: str | None,
) -> int:
    """Moves alerts, or all of a company's, on to `step`. Returns how many were not there or beyond it yet."""
    with context.store.write() as connection:
        if company_id:
            ids = alerts.open_alerts(connection, require(connection, [company_id])["key"])["id"].tolist()
        states = alerts.states(connection, ids)
        if missing := sorted(set(ids) - states.keys()):
            raise MonitorError(
                f"there is no alert {', '.join(map(str, missing))}. 'monitor alerts list' shows the ids."
            )
        moved = [alert_id for alert_id, state in states.items() if state not in (step, "resolved")]
        alerts.change(connection, moved, **{f"{step}_at": context.now()})
        actions.on_alerts(connection, moved, step, context.now(), by=by, note=note)
    return len(moved)


def require_rule(context: Context, rule: str) -> None:
    if rule not in rule_ids(context.policy):
        raise MonitorError(f"there is no rule '{rule}'. {nearest(rule, rule_ids(context.policy))}")


def stored_alerts(context: Context, company_id: str | None = None, **filters: Any) -> Iterator[dict[str, Any]]:
    with context.store.read() as connection:
        key = int(require(connection, [company_id])["key"].iloc[0]) if company_id else None
        found = False
        for notification, alert in alerts.search(connection, key=key, **filters):
            found = True
            yield stored_record(notification, alert) | {"evidence": evidence_record(notification)}
    # Checked last, since a rule that has been deleted can still have alerts.
    if not found and filters.get("rule"):
        require_rule(context, filters["rule"])
