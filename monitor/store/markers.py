"""Single named values."""

from typing import Any

from sqlalchemy import Connection, select

from monitor.store.db.bulk import upsert
from monitor.store.schema import markers


def get(connection: Connection, name: str) -> Any:
    return connection.scalar(select(markers.c.value).where(markers.c.name == name))


def put(connection: Connection, name: str, value: Any) -> None:
    upsert(connection, markers, {"name": name, "value": value})
