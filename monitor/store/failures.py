"""Stores the failures that operators record, and combines them with the insolvencies that registers report."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Any

from sqlalchemy import Connection, Row, select

from monitor.store.schema import companies, failures, notices


def add(
    connection: Connection, keys: Iterable[int], day: date | None, note: str | None, now: datetime, by: str
) -> None:
    """Records the day on which companies failed. A day of None takes back all that was reported until now."""
    query = failures.insert().values(failed_on=day, note=note, recorded_at=now, recorded_by=by)
    connection.execute(query, [{"company_key": key} for key in keys])


def in_force(connection: Connection) -> list[dict[str, Any]]:
    """Returns each company's failure: an operator's latest record, or else the first insolvency in a register."""
    with_names = select(companies.c.company_id, companies.c.name)
    entered = connection.execute(with_names.add_columns(failures).join(failures).order_by(failures.c.id))
    latest_entry = {row.company_id: row for row in entered}

    failure_of: dict[str, dict[str, Any]] = {}
    for row in connection.execute(with_names.add_columns(notices).join(notices).where(notices.c.kind == "insolvency")):
        entry = latest_entry.get(row.company_id)
        if entry is not None and row.received_at <= entry.recorded_at:
            continue
        day = row.day or row.received_at.date()
        if row.company_id not in failure_of or day < failure_of[row.company_id]["failed_on"]:
            failure_of[row.company_id] = _record(row, day, row.source, row.text, by=None)
    for company_id, row in latest_entry.items():
        if row.failed_on:
            failure_of[company_id] = _record(row, row.failed_on, "operator", row.note, by=row.recorded_by)
    return [failure_of[company_id] for company_id in sorted(failure_of)]


def _record(row: Row[Any], day: date, source: str, note: str | None, by: str | None) -> dict[str, Any]:
    company = {"company_id": row.company_id, "name": row.name}
    return company | {"failed_on": day, "source": source, "note": note, "recorded_by": by}
