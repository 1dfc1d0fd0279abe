"""Imports: each is what one file or one pull of a company brought."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

import numpy as np
from sqlalchemy import Connection, func, select, update

from monitor.store.db.bulk import among
from monitor.store.schema import imports, statements


def add(connection: Connection, source: str, origin: str, now: datetime, *, replaces: bool) -> int:
    new = imports.insert().values(source=source, origin=origin, received_at=now, replaces=replaces)
    return connection.execute(new.returning(imports.c.id)).scalar_one()


def search(connection: Connection, ids: Iterable[int] | None = None) -> list[dict[str, Any]]:
    counts = (
        func.count(statements.c.id).label("statements"),
        func.count(statements.c.company_key.distinct()).label("companies"),
    )
    own = [column for column in imports.c if column.name != "repeats"]
    query = select(*own, *counts).outerjoin(statements).group_by(imports.c.id).order_by(imports.c.id)
    if ids is not None:
        query = query.where(among(connection, imports.c.id, ids))
    return [row._asdict() for row in connection.execute(query)]


def company_keys(connection: Connection, import_id: int) -> list[int]:
    return sorted(
        connection.scalars(select(statements.c.company_key).where(statements.c.import_id == import_id).distinct())
    )


def mark_withdrawn(connection: Connection, import_id: int, by: str, note: str | None, now: datetime) -> None:
    chosen = update(imports).where(imports.c.id == import_id)
    connection.execute(chosen.values(withdrawn_at=now, withdrawn_by=by, note=note))


def record_repeats(connection: Connection, import_id: int, version_ids: Sequence[int]) -> None:
    if not version_ids:
        return
    # As runs, since a portfolio that is sent whole each day repeats a million neighbours.
    ids = np.unique(version_ids)
    last = np.append(np.diff(ids) > 1, True)
    runs = np.column_stack([ids[np.roll(last, 1)], ids[last]]).tolist()
    connection.execute(update(imports).where(imports.c.id == import_id).values(repeats=runs))
    unmarked = among(connection, statements.c.id, ids), statements.c.repeated.is_(None)
    connection.execute(update(statements).where(*unmarked).values(repeated=True))


def hand_over(connection: Connection, import_id: int) -> Counter[int]:
    """Gives each of an import's versions to the first standing import that repeated it, and counts them by heir."""
    # Unmarked, a version's next repeat is put on record even if it brings nothing else.
    if runs := connection.scalar(select(imports.c.repeats).where(imports.c.id == import_id)):
        _change(connection, _ids(runs), repeated=None)
    own = np.fromiter(connection.scalars(select(statements.c.id).where(statements.c.import_id == import_id)), np.int64)
    later = imports.c.id > import_id, imports.c.withdrawn_at.is_(None), imports.c.repeats.is_not(None)
    heirs = Counter[int]()
    for heir, runs in connection.execute(select(imports.c.id, imports.c.repeats).where(*later).order_by("id")).all():
        given = np.isin(own, _ids(runs))
        if given.any():
            _change(connection, own[given], import_id=heir, repeated=None)
            heirs[heir], own = int(given.sum()), own[~given]
    return heirs


def _ids(runs: Iterable[Sequence[int]]) -> np.ndarray:
    return np.concatenate([np.arange(first, last + 1) for first, last in runs])


def _change(connection: Connection, ids: np.ndarray, **values: int | None) -> None:
    connection.execute(update(statements).where(among(connection, statements.c.id, ids)).values(values))
