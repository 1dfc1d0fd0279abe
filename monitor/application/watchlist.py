"""Changes to the watchlist."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from monitor.alerting.notices import LASTING
from monitor.alerting.portfolio import WATCH_FIELDS, split_tags
from monitor.errors import MonitorError
from monitor.pipeline.companies import INTAKE_LOCK, apply_fields, enlist, is_typed, require
from monitor.pipeline.context import Context
from monitor.pipeline.events import WATCHLIST_CHANGED
from monitor.pipeline.tally import Tally
from monitor.statements.companies import tag_text
from monitor.statements.frame import PROFILE, plain_records
from monitor.store import actions, alerts, companies, events, legal_status, notices
from monitor.store.db.database import hold
from monitor.text import joined


def watch(context: Context, rows: pd.DataFrame) -> Tally:
    """Watches the companies in `rows` and sets the fields that it has. A blank cell clears all but the profile."""
    tally, fields = Tally(), [name for name in WATCH_FIELDS if name in rows]
    rows = rows.astype({name: WATCH_FIELDS[name] for name in fields}).drop_duplicates("company_id", keep="last")
    with context.store.write() as connection:
        hold(connection, INTAKE_LOCK)
        given = rows.set_index("company_id")[fields].rename_axis(None)
        known, added = enlist(context, connection, given, companies.find(connection, given.index), tally)
        typed = known["typed"].fillna("")
        for name in (name for name in PROFILE if name in given):
            typed = typed.where(given[name].isna() | is_typed(known, name), typed + f",{name}")
            given[name] = given[name].fillna(known[name])
        changed = apply_fields(connection, known, given.assign(typed=typed.where(typed != "")))
        returning = known["removed_at"].notna()
        companies.set_watched(connection, known["key"][returning], context.today())
        actions.on_companies(connection, known["key"][returning].tolist(), "watched", context.now())
        events.add(connection, WATCHLIST_CHANGED, known["key"][changed | added | returning].tolist(), context.now())
    new = added | returning
    tally.counts.update(
        added=int(new.sum()), updated=int((changed & ~new).sum()), unchanged=int((~changed & ~new).sum())
    )
    return tally


def unwatch(context: Context, ids: Sequence[str]) -> int:
    """Stops watching, and resolves open alerts. Statements and history stay."""
    with context.store.write() as connection:
        known = require(connection, ids)
        keys = known["key"][known["removed_at"].isna()].unique().tolist()
        companies.set_fields(connection, keys, removed_at=context.now())
        actions.on_companies(connection, keys, "removed", context.now())
        companies.forget_ratings(connection, keys)
        ended = alerts.open_alerts(connection, keys)
        alerts.resolve(connection, ended["id"], context.now())
        actions.on_alerts(connection, ended["id"], "resolved", context.now())
        # A register tells its news once, but a case that still runs is news again if the company returns.
        for kind in LASTING:
            notices.mark_unassessed(connection, ended["company_key"][ended["rule"] == kind], kind)
    return len(keys)


def merge(context: Context, duplicate: str, kept: str) -> list[str]:
    """Makes two companies one, and returns remarks. The duplicate's id goes on finding it."""
    with context.store.write() as connection:
        hold(connection, INTAKE_LOCK)
        known = require(connection, [duplicate, kept])
        key, into = (int(known.loc[company_id, "key"]) for company_id in (duplicate, kept))
        if key == into:
            raise MonitorError(f"{duplicate} and {kept} are one company already.")
        fields, remarks = _merged_fields(known.loc[[kept, duplicate]])
        apply_fields(connection, known.loc[[kept]], fields)
        companies.merge(connection, key, into, context.now())
        actions.on_companies(connection, [into], "merged", context.now(), details={"other": duplicate})
        if known["removed_at"].isna().any():
            companies.set_watched(connection, [into], context.today())
        events.add(connection, WATCHLIST_CHANGED, [into], context.now())
    return remarks


def _merged_fields(both: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The first company's fields win, and the second's fill their gaps."""
    fields, remarks = both[list(WATCH_FIELDS)].bfill().head(1), []
    for name in ("tags", "typed"):
        fields[name] = tag_text(both[name].dropna())
    amounts = ["exposure", "credit_limit", "overdue_amount"]
    if both["exposure_currency"].nunique() > 1:
        fields[amounts] = both[amounts].head(1)
    if lost := [name for name in amounts if pd.notna(theirs := both[name].iloc[1]) and theirs != fields[name].iloc[0]]:
        remarks.append(
            f"the {joined(lost)} of {both.index[1]} was not carried over. Set the right one with 'watch add'."
        )
    return fields, remarks


def watchlist(context: Context, *, removed: bool = False) -> list[dict[str, Any]]:
    with context.store.read() as connection:
        found = companies.load(connection, removed=removed).sort_values("company_id")
        statuses = legal_status.by_company(connection)
    fields = [name for name in WATCH_FIELDS if name != "financial"]
    zones = {"model_zone": found["zone"], "zone": found["override_zone"].fillna(found["zone"])}
    found = found.assign(
        watched=found["removed_at"].isna(), legal_status=found["company_id"].map(statuses).astype("str"), **zones
    )
    standing = ["period_end", "zone", "legal_status", "model_zone", "value", "override_until", "override_reason"]
    records = plain_records(found[["company_id", *fields, "watched", "watched_on", *standing]])
    return [record | {"tags": split_tags(record["tags"])} for record in records]


def tags_in_use(context: Context) -> set[str]:
    with context.store.read() as connection:
        return {tag for tags in companies.load(connection)["tags"].dropna().unique() for tag in split_tags(tags)}
