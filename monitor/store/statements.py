"""Statement versions, and the imports that brought them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from sqlalchemy import Connection, select

from monitor.statements.items import ITEMS
from monitor.store.db.bulk import among, id_of, insert_rows, read_frame
from monitor.store.schema import imports, layouts, statements

_GIVEN = ["period_end", "filed", "provenance", "months", "currency"]
_PACKED_AT_ONCE = 20_000
_ABOUT = [imports.c[name] for name in ("id", "source", "origin", "received_at", "replaces", "withdrawn_at")]


def versions(connection: Connection, companies: pd.DataFrame, *, withdrawn: bool = False) -> pd.DataFrame:
    """The versions of the companies' statements, with their imports' source, origin and time."""
    rows = read_frame(
        connection, select(statements).where(among(connection, statements.c.company_key, companies["key"]))
    )
    figures = unpack(connection, rows.pop("layout_id").to_numpy(), rows.pop("figures").to_numpy())
    brought = read_frame(connection, select(*_ABOUT).where(among(connection, imports.c.id, rows["import_id"].unique())))
    brought = brought.set_index("id").loc[rows["import_id"]].reset_index(drop=True)
    rows = _with_ids(rows, companies).assign(months=rows["months"].astype("float64"), **brought)
    rows = pd.concat([rows, figures], axis="columns")
    gone = rows["withdrawn_at"].notna()
    return rows if withdrawn or not gone.any() else rows[~gone].reset_index(drop=True)


def periods(connection: Connection, companies: pd.DataFrame) -> pd.DataFrame:
    """The `company_id` and `period_end` of the companies' present statements."""
    query = (
        select(statements.c.company_key, statements.c.period_end).join(imports).where(imports.c.withdrawn_at.is_(None))
    )
    rows = read_frame(connection, query.where(among(connection, statements.c.company_key, companies["key"])))
    return _with_ids(rows.drop_duplicates(ignore_index=True), companies)


def _with_ids(rows: pd.DataFrame, companies: pd.DataFrame) -> pd.DataFrame:
    places = pd.Index(companies["key"]).get_indexer(rows.pop("company_key"))
    return rows.assign(company_id=companies["company_id"].array.take(places))


def add(connection: Connection, import_id: int, keys: np.ndarray, rows: pd.DataFrame) -> None:
    """Stores `rows` as new versions, in their order."""
    if rows.empty:
        return
    given = [name for name in _GIVEN if rows[name].notna().any()]
    layout_id, items = layout_for(connection, rows)
    for start in range(0, len(rows), _PACKED_AT_ONCE):
        part = rows.iloc[start : start + _PACKED_AT_ONCE]
        columns = {"company_key": keys[start : start + len(part)], "import_id": import_id, **dict(part[given].items())}
        insert_rows(connection, statements, columns | {"layout_id": layout_id, "figures": pack(part, items)})


_DOUBLE = np.dtype("<f8")


def layout_for(connection: Connection, rows: pd.DataFrame) -> tuple[int, list[str]]:
    """The id of the layout with just the items that any of `rows` gives, and those items."""
    items = [name for name in ITEMS if rows[name].notna().any()]
    return id_of(connection, layouts.c.item_names, ",".join(items)), items


def pack(rows: pd.DataFrame, items: Sequence[str]) -> list[bytes]:
    figures = np.ascontiguousarray(rows[items].to_numpy(), dtype=_DOUBLE)
    return figures.view(f"V{_DOUBLE.itemsize * len(items)}").ravel().tolist()


def unpack(connection: Connection, layout_ids: np.ndarray, packed: np.ndarray) -> pd.DataFrame:
    """A column for every item."""
    figures = np.full((len(ITEMS), len(packed)), np.nan)
    used = select(layouts.c.id, layouts.c.item_names).where(among(connection, layouts.c.id, pd.unique(layout_ids)))
    for layout_id, names in connection.execute(used):
        rows = np.flatnonzero(layout_ids == layout_id)
        items = np.array([ITEMS.index(name) for name in names.split(",")])
        values = np.frombuffer(b"".join(packed[rows]), _DOUBLE).reshape(len(rows), len(items))
        figures[np.ix_(items, rows)] = values.T
    return pd.DataFrame(figures.T, columns=ITEMS, copy=False)
