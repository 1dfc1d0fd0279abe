"""Checks the arguments that several parts of the application take."""

from collections.abc import Collection
from datetime import date

from monitor.errors import InvalidInput, NotFound, nearest
from monitor.pipeline.context import Context
from monitor.settings.policy import rule_ids


def check_choice(field: str, value: str | None, choices: Collection[str]) -> None:
    """Accepts one of the choices, or None for a value that is not set."""
    if value is not None and value not in choices:
        raise InvalidInput(f"the {field} cannot be '{value}'. {nearest(value, choices)}", field=field)


def check_end_date(context: Context, until: date) -> None:
    if until < context.today():
        raise InvalidInput(f"the end date {until} has passed. Give today or a later day.", field="until")


def check_rule_exists(context: Context, rule: str) -> None:
    if rule not in rule_ids(context.policy):
        raise NotFound(f"there is no rule '{rule}'. {nearest(rule, rule_ids(context.policy))}")
