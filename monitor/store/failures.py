"""Companies' failures, as operators and registers have reported them."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Any

from sqlalchemy import Connection, select

from monitor.store.schema import companies, failures, notices

OPERATOR = "operator"


def add(connection: Connection, keys: Iterable[int], day: date | None, note: str | None, now: datetime) -> None:
    """With no day, takes back all that was reported of the companies until now."""
    rows = [{"company_key": key, "failed_on": day, "note": note, "recorded_at": now} for key in keys]
    connection.execute(failures.insert(), rows)


def in_force(connection: Connection) -> list[dict[str, Any]]:
    """Each company's failure: an operator's latest record, else the first insolvency that a register reported."""
    named = companies.c.company_id, companies.c.name
    said = {
        row.company_id: row
        for row in connection.execute(select(*named, failures).join(failures).order_by(failures.c.id))
    }
    found: dict[str, dict[str, Any]] = {}
    reported = select(*named, notices).join(notices).where(notices.c.kind == "insolvency")
    for row in connection.execute(reported):
        own, day = said.get(row.company_id), row.day or row.received_at.date()
        overruled = own is not None and row.received_at <= own.recorded_at
        if not overruled and (row.company_id not in found or day < found[row.company_id]["failed_on"]):
            found[row.company_id] = _record(row, day, row.source, row.text)
    found |= {key: _record(row, row.failed_on, OPERATOR, row.note) for key, row in said.items() if row.failed_on}
    return [found[company_id] for company_id in sorted(found)]


def _record(row: Any, day: date, source: str, note: str | None) -> dict[str, Any]:
    return {"company_id": row.company_id, "name": row.name, "failed_on": day, "source": source, "note": note}
