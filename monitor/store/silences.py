"""Stores silences. A silence that is ended early keeps its row."""

from datetime import date, datetime
from typing import Any

from sqlalchemy import Connection, select, update

from monitor.store.schema import companies, silences


def add(connection: Connection, **values: Any) -> int:
    return connection.execute(silences.insert().values(values).returning(silences.c.id)).scalar_one()


def end(connection: Connection, silence_id: int, by: str, now: datetime) -> bool:
    query = update(silences).where(silences.c.id == silence_id, silences.c.ended_at.is_(None))
    return bool(connection.execute(query.values(ended_at=now, ended_by=by)).rowcount)


def search(connection: Connection, active_on: date | None = None) -> list[dict[str, Any]]:
    columns = [column for column in silences.c if column.name != "company_key"]
    query = select(*columns, companies.c.company_id).outerjoin(companies).order_by(silences.c.id)
    if active_on:
        query = query.where(silences.c.ended_at.is_(None), silences.c.until >= active_on)
    return [row._asdict() for row in connection.execute(query)]
