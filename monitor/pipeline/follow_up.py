"""Reminds of critical alerts that nobody has acknowledged, and then escalates them. Each happens once."""

from datetime import timedelta
from typing import Literal

from sqlalchemy import Connection

from monitor.pipeline.context import Context
from monitor.pipeline.route import in_order, post, silences_over
from monitor.store import actions, alerts, deliveries
from monitor.store.db.database import hold


def follow_up(context: Context) -> int:
    """Adds the deliveries that are due, and says how many alerts they are about."""
    wanted = context.settings.follow_up
    return _chase(context, "reminded", wanted.remind_after_hours) + _chase(
        context, "escalated", wanted.escalate_after_hours
    )


def _chase(context: Context, step: Literal["reminded", "escalated"], hours: float | None) -> int:
    if hours is None:
        return 0
    now = context.now()
    with context.store.write() as connection:
        hold(connection, "follow up")
        ignored = alerts.unacknowledged(connection, f"{step}_at", raised_before=now - timedelta(hours=hours))
        facts = alerts.routing_facts(connection, ignored["notification_id"].unique())
        facts = facts[facts["alert_id"].isin(ignored["id"])]
        facts = facts[silences_over(context, connection, facts).isna()]
        if facts.empty:
            return 0
        ids, target = in_order(context, connection, facts["id"].unique()), context.settings.follow_up.escalate_to
        if step == "reminded":
            _remind(context, connection, ids)
        elif target:
            post(context, connection, target, ids, "escalation")
        alerts.change(connection, facts["alert_id"], **{f"{step}_at": now})
        actions.on_alerts(connection, facts["alert_id"], step, now, note=target if step == "escalated" else None)
    return len(facts)


def _remind(context: Context, connection: Connection, ids: list[int]) -> None:
    """Tells again just those who were told."""
    for (name, addressee), theirs in deliveries.first_recipients(connection, ids).items():
        if name in context.settings.channels:
            post(context, connection, name, [i for i in ids if i in theirs], "reminder", addressee)
