"""The watched companies as each other's peers, and the quartiles kept from them."""

from collections.abc import Sequence
from typing import Any

from monitor.alerting.portfolio import Portfolio, split_tags
from monitor.pipeline.assess import FINGERPRINT
from monitor.pipeline.companies import require
from monitor.pipeline.context import Context
from monitor.store import companies, legal_status, markers, quartiles, statements
from monitor.store.db.database import hold


def watched(context: Context, ids: Sequence[str] = (), tag: str | None = None) -> Portfolio:
    """The companies of `ids`, or all the watched ones; with `tag`, just those that have it."""
    with context.store.read() as connection:
        chosen = companies.load(connection, require(connection, ids)["key"] if ids else None, removed=bool(ids))
        if tag:
            chosen = chosen.loc[[tag in split_tags(tags) for tags in chosen["tags"].fillna("")]]
        return Portfolio(chosen, statements.versions(connection, chosen), context.policy.catalogue)


def legal_statuses(context: Context, ids: Sequence[str] | None = None) -> dict[str, str]:
    """The status of each company that is insolvent, in liquidation or dissolved, which no score shows."""
    with context.store.read() as connection:
        return legal_status.by_company(connection, ids)


def save_quartiles(context: Context, rows: Sequence[dict[str, Any]], origin: str, *, clear: bool = False) -> None:
    """Each row replaces the stored one of its sector and ratio. The others stay, unless `clear`."""
    stamp = {"origin": origin, "stored_on": context.today().isoformat()}
    with context.store.write() as connection:
        hold(connection, FINGERPRINT)
        kept = [] if clear else quartiles.rows(connection)
        table = {(row["sector"], row["ratio"]): row for row in [*kept, *(row | stamp for row in rows)]}
        quartiles.put(connection, list(table.values()))
        # A running service rereads its policy when the standings' basis is not its own.
        if basis := markers.get(connection, FINGERPRINT):
            markers.put(connection, FINGERPRINT, basis | {"fingerprint": None})
