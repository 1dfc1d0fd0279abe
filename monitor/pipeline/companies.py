"""Finds, adds and updates companies, both for the watchlist and for incoming statements.

Here `stored` is a frame from `store.companies.find`: rows of the companies table, indexed by company id.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from sqlalchemy import Connection

from monitor.errors import NotFound, Remark
from monitor.pipeline.context import Context
from monitor.statements.companies import register_ids
from monitor.store import companies

# Every transaction that adds companies or statements holds this lock, so that ids rise in the order of commits.
INTAKE_LOCK = "intake"


def require_companies(connection: Connection, ids: Sequence[str]) -> pd.DataFrame:
    """Returns the stored companies with these ids, or raises NotFound."""
    stored = companies.find(connection, ids)
    if missing := [company_id for company_id in ids if company_id not in stored.index]:
        message = f"there is no company {', '.join(missing)}."
        if similar := companies.watched_ids(connection, register_ids(missing[0])):
            raise NotFound(f"{message} Did you mean {min(similar)}?")
        raise NotFound(message, hint="'monitor watch list' shows the ids.")
    return stored


def require_keys(connection: Connection, ids: Sequence[str]) -> list[int]:
    return require_companies(connection, ids)["key"].unique().tolist()


def set_by_person(stored: pd.DataFrame, field: str) -> pd.Series:
    """Says for each company whether a person set this field of its profile. No source overwrites such a field."""
    return stored["typed"].str.contains(rf"\b{field}\b", na=False)


def add_missing(
    context: Context, connection: Connection, fields: pd.DataFrame, stored: pd.DataFrame
) -> tuple[pd.DataFrame, pd.Series]:
    """Adds the companies of `fields`, which is indexed by company id, that are not in `stored`.

    Returns the stored company for each row of `fields`, and a mask of the rows whose company is new.
    """
    positions = stored.index.get_indexer(fields.index)
    is_new = positions < 0
    stored = stored.reset_index(drop=True).reindex(positions).set_axis(fields.index)
    if is_new.any():
        created = fields[is_new].assign(company_id=fields.index[is_new])
        created["key"] = np.asarray(companies.add(connection, created, context.today()))
        for name in created:
            stored.loc[is_new, name] = created[name].array
    return stored.astype({"key": np.int64}), pd.Series(is_new, index=fields.index)


def apply_fields(connection: Connection, stored: pd.DataFrame, fields: pd.DataFrame) -> pd.DataFrame:
    """Stores the values of `fields` that differ from `stored`, and returns a mask of the cells that changed."""
    new, old = fields.loc[stored.index], stored[fields.columns]
    differs = (new != old) & (new.notna() | old.notna())
    changed = differs.any(axis=1)
    companies.update_rows(connection, new[changed].assign(key=stored["key"][changed]))
    return differs


def lookalike_remarks(connection: Connection, new_ids: pd.Index) -> list[str]:
    """Returns a remark wherever a bare number and a register's id seem to be the same company."""
    pairs = [(bare, other) for bare in new_ids[new_ids.str.fullmatch("[0-9]{1,10}")] for other in register_ids(bare)]
    for registered in new_ids[new_ids.str.fullmatch("(?:cz|sk|pl|cik):[0-9]+")]:
        digits = registered.partition(":")[2]
        pairs += [(bare, registered) for bare in {digits, digits.lstrip("0"), digits.zfill(10)}]
    watched = companies.watched_ids(connection, {company_id for pair in pairs for company_id in pair})
    return [
        Remark(
            f"{bare} and {other} are both watched.", hint=f"If they are one company: monitor watch merge {bare} {other}"
        )
        for bare, other in sorted(set(pairs))
        if bare in watched and other in watched
    ]
