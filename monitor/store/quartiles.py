"""Stores the quartiles of ratios by sector."""

from typing import Any

from sqlalchemy import Connection

from monitor.scoring.quartiles import Quartiles, QuartileTable
from monitor.store import markers

_MARKER = "quartiles"


def rows(connection: Connection) -> list[dict[str, Any]]:
    """Returns a row for each sector and ratio, with its quartiles, its count of peers and its origin."""
    return markers.get(connection, _MARKER) or []


def table(connection: Connection) -> QuartileTable:
    by_ratio: dict[str, dict[str, Quartiles]] = {}
    for row in rows(connection):
        by_ratio.setdefault(row["ratio"], {})[row["sector"]] = Quartiles(*(row[name] for name in Quartiles._fields))
    return by_ratio


def put(connection: Connection, new: list[dict[str, Any]]) -> None:
    markers.put(connection, _MARKER, sorted(new, key=lambda row: (row["sector"], row["ratio"])))
