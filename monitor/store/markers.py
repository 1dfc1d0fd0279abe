"""Stores single named values, such as the time of the last digest."""

from datetime import datetime
from typing import Any

from sqlalchemy import Connection, select

from monitor.store.db.bulk import upsert
from monitor.store.schema import markers

LAST_GOOD_CYCLE = "last good cycle"
# Holds the fingerprint and the headline of the policy behind the stored standings. A lock of this name guards it.
FINGERPRINT = "basis"


def get(connection: Connection, name: str) -> Any:
    return connection.scalar(select(markers.c.value).where(markers.c.name == name))


def put(connection: Connection, name: str, value: Any) -> None:
    upsert(connection, markers, {"name": name, "value": value})


def get_time(connection: Connection, name: str) -> datetime | None:
    text = get(connection, name)
    return datetime.fromisoformat(text) if text else None


def stored_fingerprint(connection: Connection) -> str | None:
    return (get(connection, FINGERPRINT) or {}).get("fingerprint")
