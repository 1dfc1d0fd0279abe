"""Adds, ends and lists silences."""

from datetime import date

from monitor.application.alerts import require_rule
from monitor.application.overrides import _refuse_past
from monitor.errors import MonitorError
from monitor.pipeline.companies import require
from monitor.pipeline.context import Context
from monitor.store import silences


def silence(
    context: Context, company_id: str | None, tag: str | None, rule: str | None, until: date, by: str, note: str | None
) -> int:
    _refuse_past(context, until)
    if rule:
        require_rule(context, rule)
    if any(each.id == rule and not each.can_be_silenced for each in context.policy.rules):
        raise MonitorError(f"the rule '{rule}' always gets through, so it cannot be silenced.")
    with context.store.write() as connection:
        key = int(require(connection, [company_id])["key"].iloc[0]) if company_id else None
        values = {"company_key": key, "tag": tag, "rule": rule, "until": until, "by": by, "note": note}
        return silences.add(connection, created_at=context.now(), **values)


def end_silence(context: Context, silence_id: int, by: str) -> None:
    with context.store.write() as connection:
        if not silences.end(connection, silence_id, by, context.now()):
            raise MonitorError(f"there is no silence {silence_id} to end. 'monitor silences list' shows the ids.")
