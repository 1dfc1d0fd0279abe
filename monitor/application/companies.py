"""Everything about one company."""

from typing import Any

from monitor.alerting.portfolio import Portfolio
from monitor.application.history import histories
from monitor.pipeline.companies import require
from monitor.pipeline.context import Context
from monitor.store import companies, statements


def company(context: Context, company_id: str) -> Portfolio:
    with context.store.read() as connection:
        chosen = companies.load(connection, require(connection, [company_id])["key"], removed=True)
        return Portfolio(chosen, statements.versions(connection, chosen), context.policy.catalogue)


def history(context: Context, company_id: str) -> list[dict[str, Any]]:
    with context.store.read() as connection:
        chosen = companies.load(connection, require(connection, [company_id])["key"], removed=True)
        return next(iter(histories(connection, chosen).values()))
