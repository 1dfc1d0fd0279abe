"""The watchlist, and each company's standing."""

import json
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any

import pandas as pd
from sqlalchemy import Connection, Row, bindparam, delete, func, select, tuple_, update

from monitor.alerting.portfolio import STANDING_FIELDS, company_frame
from monitor.statements.frame import plain_records
from monitor.store import answers
from monitor.store.db.bulk import among, insert_rows, read_frame, reserve_ids
from monitor.store.notices import by_company as notices_by_company
from monitor.store.schema import companies, metadata, notices, notifications, standings

_WITH_STANDINGS = select(companies, *(standings.c[name] for name in STANDING_FIELDS)).outerjoin(standings)
_WATCHED = companies.c.removed_at.is_(None)


def find(connection: Connection, ids: Iterable[str]) -> pd.DataFrame:
    """Companies by id, watched or not, indexed by the id asked for. A merged id finds the company it joined."""
    found = read_frame(connection, select(companies).where(among(connection, companies.c.company_id, ids)))
    found = found.set_index(found["company_id"].rename(None))
    merged = found["merged_into"].dropna().astype(int)
    if merged.empty:
        return found
    targets = read_frame(connection, select(companies).where(among(connection, companies.c.key, merged)))
    targets = targets.set_index(targets["key"].rename(None)).loc[merged].set_axis(merged.index)
    return pd.concat([found.drop(merged.index), targets])


def existing_ids(connection: Connection, ids: Iterable[str]) -> set[str]:
    query = select(companies.c.company_id).where(_WATCHED, among(connection, companies.c.company_id, ids))
    return set(connection.scalars(query))


def load(connection: Connection, keys: Iterable[int] | None = None, *, removed: bool = False) -> pd.DataFrame:
    """Watched companies with their standings, in the order of their keys."""
    query = _WITH_STANDINGS.where(companies.c.merged_into.is_(None) if removed else _WATCHED).order_by(companies.c.key)
    if keys is not None:
        query = query.where(among(connection, companies.c.key, keys))
    found = read_frame(connection, query)
    recorded = {"answers": answers.by_company(connection, found["key"]), **notices_by_company(connection, found["key"])}
    return company_frame(found.assign(**recorded))


def lock(connection: Connection, keys: Iterable[int]) -> None:
    """Keeps others from assessing or changing the companies. Locking in key order prevents deadlock."""
    if connection.dialect.name == "postgresql":
        query = select(companies.c.key).where(among(connection, companies.c.key, keys)).order_by(companies.c.key)
        connection.execute(query.with_for_update(key_share=True))


def add(connection: Connection, rows: pd.DataFrame, today: date) -> Sequence[int]:
    keys = reserve_ids(connection, companies.c.key, len(rows))
    insert_rows(connection, companies, {"key": keys, "watched_on": today, **dict(rows.items())})
    return keys


def change(connection: Connection, rows: pd.DataFrame) -> None:
    """Sets the given columns of the companies whose keys are in the column `key`."""
    if len(rows):
        lock(connection, rows["key"])
        records = plain_records(rows.rename(columns={"key": "chosen"}))
        connection.execute(update(companies).where(companies.c.key == bindparam("chosen")), records)


def set_fields(connection: Connection, keys: Sequence[int], **values: Any) -> None:
    if keys:
        lock(connection, keys)
        connection.execute(update(companies).where(among(connection, companies.c.key, keys)).values(values))


def lapsed_overrides(connection: Connection, today: date) -> Sequence[Row[Any]]:
    lapsed = companies.c.override_until < today, companies.c.merged_into.is_(None)
    # Found first and ordered after, or SQLite would read every company in the order of keys.
    keys = connection.scalars(select(companies.c.key).where(lapsed[0])).all()
    query = select(companies).where(among(connection, companies.c.key, keys), *lapsed).order_by(companies.c.key)
    return connection.execute(query.with_for_update(key_share=True)).all()


def set_watched(connection: Connection, keys: Iterable[int], today: date) -> None:
    chosen = among(connection, companies.c.key, keys)
    connection.execute(update(companies).where(chosen, ~_WATCHED).values(removed_at=None, watched_on=today))


def forget_ratings(connection: Connection, keys: Iterable[int]) -> None:
    """Makes the next assessment a first one. The serial goes on, as earlier notifications hold its numbers."""
    blank: dict[str, Any] = dict.fromkeys(("review_on", "period_end", "value", "known_value", "known_period"))
    blank |= {
        "version": 0,
        "trail": "",
        "zone": "unknown",
        "known_zone": "unknown",
        "rated": 0,
        "index_zones": "",
        "held": "{}",
    }
    connection.execute(update(standings).where(among(connection, standings.c.company_key, keys)).values(blank))


def save_standings(connection: Connection, keys: pd.Series, rows: pd.DataFrame) -> None:
    connection.execute(delete(standings).where(among(connection, standings.c.company_key, keys)))
    insert_rows(connection, standings, {"company_key": keys, **dict(rows.items())})


def assessed_keys(connection: Connection) -> list[int]:
    return list(connection.scalars(select(companies.c.key).join(standings).where(_WATCHED).order_by(companies.c.key)))


def take_reviews(connection: Connection, today: date) -> list[int]:
    """The companies for which a deadline has passed. Each is returned once."""
    due = update(standings).where(standings.c.review_on <= today).values(review_on=None)
    return sorted(connection.scalars(due.returning(standings.c.company_key)))


def count_by_zone(connection: Connection) -> dict[str, int]:
    zone = func.coalesce(companies.c.override_zone, standings.c.zone)
    query = select(zone, func.count()).select_from(companies).outerjoin(standings).where(_WATCHED).group_by(zone)
    return {name or "not assessed": count for name, count in connection.execute(query)}


_LAST_KNOWN = ("rated", "known_zone", "known_value", "known_period")


def merge(connection: Connection, key: int, into: int, now: datetime) -> None:
    """Moves a company's statements and alerts to another, and leaves its id as an alias."""
    lock(connection, [key, into])
    both = standings.c.company_key.in_([key, into])
    standing = {row.company_key: row for row in connection.execute(select(standings).where(both))}
    offset = standing[into].serial if into in standing else 0

    same = select(notices.c.source, notices.c.key).where(notices.c.company_key == into)
    repeated = tuple_(notices.c.source, notices.c.key).in_(same)
    connection.execute(delete(notices).where(notices.c.company_key == key, repeated))
    for table in metadata.sorted_tables:
        if "company_key" in table.c and table not in (standings, notifications):
            connection.execute(update(table).where(table.c.company_key == key).values(company_key=into))
    moved = update(notifications).where(notifications.c.company_key == key)
    connection.execute(moved.values(company_key=into, serial=notifications.c.serial + offset))

    if key in standing:
        merged = _one_standing(list(standing.values()), into) | {"serial": offset + standing[key].serial}
        connection.execute(delete(standings).where(both))
        connection.execute(standings.insert().values(merged))
    aliases = (companies.c.key == key) | (companies.c.merged_into == key)
    connection.execute(update(companies).where(aliases).values(merged_into=into, removed_at=now))


def _one_standing(both: list[Row[Any]], into: int) -> dict[str, Any]:
    """The one that saw the figures that now count knows what was last told. What either has told stays told."""
    ordered = sorted(both, key=lambda row: (row.period_end or date.min, row.version, row.company_key == into))
    last_rated = max(reversed(ordered), key=lambda row: row.known_period or date.min)
    held = {rule: occasion for row in ordered for rule, occasion in json.loads(row.held).items()}
    return {
        **ordered[-1]._asdict(),
        **{name: getattr(last_rated, name) for name in _LAST_KNOWN},
        "company_key": into,
        "held": json.dumps(held),
    }
