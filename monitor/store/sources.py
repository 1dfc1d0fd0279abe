"""What each source remembers, and how its pulls have gone."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Row, Select, exists, func, select, update

from monitor.statements.frame import PROFILE
from monitor.store.db.bulk import among, insert_into, upsert
from monitor.store.schema import companies, memos, sources, statements

# An id that was merged away stands for the company that it joined.
_ids = companies.alias("ids")
_COMPANY_OF_ID = companies.c.key == func.coalesce(_ids.c.merged_into, _ids.c.key)
_FAILING = memos.c.error.is_not(None)


class Entry(NamedTuple):
    """What came of asking about a file or a company."""

    key: str
    memo: Any  # None keeps the earlier one
    error: str | None
    asked_at: datetime


def recall(connection: Connection, source: str) -> dict[str, Any]:
    """The source's memos by key."""
    return {row.key: row.memo for row in connection.execute(select(memos).where(memos.c.source == source))}


def failing_keys(connection: Connection, source: str) -> set[str]:
    return set(connection.scalars(select(memos.c.key).where(memos.c.source == source, _FAILING)))


def remember(connection: Connection, source: str, entries: Sequence[Entry]) -> None:
    """Of several entries of one key the last counts, with the last memo among them."""
    last = {entry.key: entry for entry in entries}
    given = {entry.key: entry.memo for entry in entries if entry.memo is not None}
    insert = insert_into(connection, memos)
    changes = {
        "memo": func.coalesce(insert.excluded.memo, memos.c.memo),
        "error": insert.excluded.error,
        "asked_at": insert.excluded.asked_at,
    }
    rows = [entry._asdict() | {"source": source, "memo": given.get(key)} for key, entry in last.items()]
    connection.execute(insert.on_conflict_do_update(index_elements=list(memos.primary_key), set_=changes), rows)


def forget_errors_of_removed(connection: Connection, source: str) -> None:
    """A company that is no longer watched is not asked about, so its error would stay for ever."""
    removed = exists().where(_ids.c.company_id == memos.c.key, _COMPANY_OF_ID, companies.c.removed_at.is_not(None))
    connection.execute(update(memos).where(memos.c.source == source, _FAILING, removed).values(error=None))


def queue(connection: Connection, source: str, prefix: str, after: int) -> list[int]:
    """The keys above `after` of the watched ids with a prefix: the least recently asked about, then the largest."""
    chosen: ColumnElement[bool]
    if after:
        # Few keys are new, so it is their index that must lead.
        chosen = (_ids.c.key > after) & _ids.c.company_id.startswith(f"{prefix}:", autoescape=True)
    else:
        chosen = _has_prefix(connection, prefix)
    order = memos.c.asked_at.nulls_first(), companies.c.exposure.desc().nulls_last(), _ids.c.key
    return list(connection.scalars(_watched(source, _ids.c.key).where(chosen).order_by(*order)))


def last_key(connection: Connection) -> int:
    return connection.scalar(select(func.max(companies.c.key))) or 0


def describe(connection: Connection, source: str, keys: Sequence[int]) -> list[Row[*tuple[Any, ...]]]:
    """Those of `keys` that are still watched, in their order, each with the source's memo."""
    latest = select(func.max(statements.c.period_end)).where(statements.c.company_key == companies.c.key)
    query = _watched(source, _ids.c.key, _ids.c.company_id, companies.c.watched_on, memos.c.memo)
    query = query.add_columns(latest.scalar_subquery().label("latest_period"), *(companies.c[name] for name in PROFILE))
    found = {row.key: row for row in connection.execute(query.where(among(connection, _ids.c.key, keys)))}
    return [found[key] for key in keys if key in found]


def _watched(source: str, *columns: ColumnElement[Any]) -> Select[*tuple[Any, ...]]:
    return (
        select(*columns)
        .select_from(_ids)
        .join(companies, _COMPANY_OF_ID)
        .outerjoin(memos, (memos.c.source == source) & (memos.c.key == _ids.c.company_id))
        .where(companies.c.removed_at.is_(None))
    )


def _has_prefix(connection: Connection, prefix: str) -> ColumnElement[bool]:
    if connection.dialect.name == "postgresql":
        # Its collations pass over punctuation, so a range would be wrong.
        return _ids.c.company_id.startswith(f"{prefix}:", autoescape=True)
    # SQLite's LIKE uses no index. A semicolon is the character after the colon.
    return (_ids.c.company_id > f"{prefix}:") & (_ids.c.company_id < f"{prefix};")


def with_statements(connection: Connection, ids: Iterable[str]) -> set[str]:
    has_one = exists().where(statements.c.company_key == func.coalesce(companies.c.merged_into, companies.c.key))
    query = select(companies.c.company_id).where(among(connection, companies.c.company_id, ids), has_one)
    return set(connection.scalars(query))


def record_pull(connection: Connection, source: str, now: datetime, error: str | None) -> None:
    failing_since = connection.scalar(select(sources.c.failing_since).where(sources.c.name == source))
    outcome = {"failing_since": failing_since or now} if error else {"failing_since": None, "last_success": now}
    upsert(connection, sources, {"name": source, "last_attempt": now, "error": error, **outcome})


def record_attempt(connection: Connection, source: str, now: datetime) -> None:
    """For a pull that learned nothing of the source's health."""
    upsert(connection, sources, {"name": source, "last_attempt": now})


def summary(connection: Connection) -> dict[str, dict[str, Any]]:
    found: dict[str, dict[str, Any]]
    found = {row.name: row._asdict() | {"problems": []} for row in connection.execute(select(sources))}
    problems = select(memos.c.source, memos.c.error).where(_FAILING).order_by(memos.c.source, memos.c.key)
    for row in connection.execute(problems):
        if row.source in found:
            found[row.source]["problems"].append(row.error)
    return found
