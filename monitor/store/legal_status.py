"""Which companies are insolvent, in liquidation or dissolved, whatever their statements say."""

from collections.abc import Iterable

from sqlalchemy import Connection, select

from monitor.alerting.notices import LASTING
from monitor.store.db.bulk import among
from monitor.store.schema import alerts, companies, notices, notifications, standings

_GRAVEST_FIRST = ("dissolved", "insolvency", "insolvency-petition", "liquidation")
_ENDED = "insolvency-ended"


def by_company(connection: Connection, company_ids: Iterable[str] | None = None) -> dict[str, str]:
    """The gravest status of each company that has one.

    It is read from the alerts, as the notices also hold cases that were over before the company was watched.
    """
    with_news = select(notices.c.company_key).where(notices.c.kind.in_(LASTING))
    query = (
        select(companies.c.company_id, standings.c.period_end, notifications.c.raised_at)
        .add_columns(alerts.c.rule, alerts.c.resolved_at)
        .select_from(companies.join(standings).join(notifications).join(alerts))
        .where(companies.c.key.in_(with_news), alerts.c.rule.in_([*LASTING, _ENDED]))
        # Of a case's start and end that came together, the end is the later.
        .order_by(notifications.c.id, alerts.c.rule == _ENDED)
    )
    if company_ids is not None:
        query = query.where(among(connection, companies.c.company_id, company_ids))
    found: dict[str, set[str]] = {}
    for row in connection.execute(query):
        statuses = found.setdefault(row.company_id, set())
        # Not every register reports an end. A resolved alert alone is none: it may mean "our claim is lodged".
        outlived = row.resolved_at and row.period_end and row.period_end > row.raised_at.date()
        if row.rule == _ENDED:
            statuses -= {"insolvency", "insolvency-petition"}
        elif not outlived:
            statuses.add(row.rule)
    return {company_id: min(statuses, key=_GRAVEST_FIRST.index) for company_id, statuses in found.items() if statuses}
