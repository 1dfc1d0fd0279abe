"""Adds, ends and lists silences."""

from datetime import date
from typing import Any

from monitor.alerting.portfolio import split_tags
from monitor.application.checks import check_end_date, check_rule_exists
from monitor.errors import InvalidInput, NotFound, nearest
from monitor.pipeline.companies import require_keys
from monitor.pipeline.context import Context
from monitor.store import companies, silences


def add(
    context: Context,
    until: date,
    *,
    company_id: str | None = None,
    tag: str | None = None,
    rule: str | None = None,
    by: str,
    note: str | None = None,
) -> tuple[int, list[str]]:
    """Silences the alerts that meet all the conditions. Returns the silence's id, and any remarks."""
    if not (company_id or tag or rule):
        hint = "Give --company, --tag or --rule."
        raise InvalidInput("a silence needs a company, a tag or a rule.", field="company_id", hint=hint)
    check_end_date(context, until)
    if rule:
        check_rule_exists(context, rule)
    if any(other.id == rule and not other.can_be_silenced for other in context.policy.rules):
        raise InvalidInput(f"the rule '{rule}' always gets through, so it cannot be silenced.", field="rule")
    with context.store.write() as connection:
        key = require_keys(connection, [company_id])[0] if company_id else None
        conditions = {"company_key": key, "tag": tag, "rule": rule}
        silence_id = silences.add(connection, **conditions, until=until, by=by, note=note, created_at=context.now())
        tags = {name for stored in companies.distinct_tags(connection) for name in split_tags(stored)}
    if tag and tag not in tags:
        return silence_id, [f"no watched company has the tag '{tag}' yet. {nearest(tag, tags) if tags else ''}".strip()]
    return silence_id, []


def end(context: Context, silence_id: int, *, by: str) -> None:
    with context.store.write() as connection:
        if not silences.end(connection, silence_id, by, context.now()):
            raise NotFound(f"there is no silence {silence_id} to end.", hint="'monitor silences list' shows the ids.")


def search(context: Context, *, include_ended: bool = False) -> list[dict[str, Any]]:
    with context.store.read() as connection:
        return silences.search(connection, None if include_ended else context.today())
