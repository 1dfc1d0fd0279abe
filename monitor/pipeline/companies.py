"""Adds and updates companies, for the watchlist and for incoming statements alike."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from sqlalchemy import Connection

from monitor.errors import MonitorError
from monitor.pipeline.context import Context
from monitor.pipeline.tally import Tally
from monitor.statements.companies import register_ids
from monitor.store import companies

# Held by whoever adds companies or statements, so that ids are given out in the order of commits.
INTAKE_LOCK = "intake"


def is_typed(known: pd.DataFrame, field: str) -> pd.Series:
    """Whose profile `field` was set by a person."""
    return known["typed"].str.contains(rf"\b{field}\b", na=False)


def enlist(
    context: Context, connection: Connection, given: pd.DataFrame, found: pd.DataFrame, tally: Tally
) -> tuple[pd.DataFrame, pd.Series]:
    """The companies whose ids index `given`, row for row, and which are new: not `found`. Those get its fields."""
    places = found.index.get_indexer(given.index)
    is_new = places < 0
    known = found.reset_index(drop=True).reindex(places).set_axis(given.index)
    if is_new.any():
        created = given[is_new].assign(company_id=given.index[is_new])
        created["key"] = np.asarray(companies.add(connection, created, context.today()))
        for name in created:
            known.loc[is_new, name] = created[name].array
        tally.remarks += _lookalikes(connection, created.index)
    return known.astype({"key": np.int64}), pd.Series(is_new, index=given.index)


def apply_fields(connection: Connection, known: pd.DataFrame, given: pd.DataFrame) -> pd.Series:
    """Stores the fields of `given` where they differ from `known`, and says for which companies they did."""
    given, stored = given.loc[known.index], known[given.columns]
    changed = ((given != stored) & (given.notna() | stored.notna())).any(axis=1)
    companies.change(connection, given[changed].assign(key=known["key"][changed]))
    return changed


def _lookalikes(connection: Connection, new: pd.Index) -> list[str]:
    """Warns where a bare number and a register id seem to be one company."""
    pairs = [(bare, other) for bare in new[new.str.fullmatch("[0-9]{1,10}")] for other in register_ids(bare)]
    for registered in new[new.str.fullmatch("(?:cz|sk|pl|cik):[0-9]+")]:
        digits = registered.partition(":")[2]
        pairs += [(bare, registered) for bare in {digits, digits.lstrip("0"), digits.zfill(10)}]
    exist = companies.existing_ids(connection, {company_id for pair in pairs for company_id in pair})
    return [
        f"{bare} and {registered} are both watched. If they are one company: monitor watch merge {bare} {registered}"
        for bare, registered in sorted(set(pairs))
        if bare in exist and registered in exist
    ]


def require(connection: Connection, ids: Sequence[str]) -> pd.DataFrame:
    known = companies.find(connection, ids)
    if missing := [company_id for company_id in ids if company_id not in known.index]:
        similar = sorted(companies.existing_ids(connection, register_ids(missing[0])))
        hint = f"Did you mean {similar[0]}?" if similar else "'monitor watch list' shows the ids."
        raise MonitorError(f"there is no company {', '.join(missing)}. {hint}")
    return known
