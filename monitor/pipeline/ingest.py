"""Stores what was read, and announces the companies that it changes."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from sqlalchemy import Connection

from monitor.alerting.notices import Notice
from monitor.files.checks import doubtful_rows, storable
from monitor.files.reading import Reading
from monitor.pipeline.companies import INTAKE_LOCK, apply_fields, enlist, is_typed, require
from monitor.pipeline.context import Context
from monitor.pipeline.deduplicate import IMPORT, Sender, deduplicate
from monitor.pipeline.events import NOTICE_RECEIVED, STATEMENT_RECEIVED, WATCHLIST_CHANGED
from monitor.pipeline.tally import Tally
from monitor.sources.source import PullResult
from monitor.statements.columns import Mask, Rows
from monitor.statements.frame import PROFILE, plain_records
from monitor.statements.periods import join_fiscal_years, latest_rows
from monitor.store import actions, companies, events, imports, notices, statements
from monitor.store.db.database import hold


def receive(
    context: Context,
    connection: Connection,
    reading: Reading,
    source: str,
    *,
    replaces: bool = False,
    same_command: Collection[int] = (),
    **event: Any,
) -> Tally:
    """Stores a reading's good rows. `event` holds options for the event that follows."""
    hold(connection, INTAKE_LOCK)
    by_any_id = companies.find(connection, reading.rows["company_id"].unique())
    found = by_any_id.drop_duplicates("key").set_index("company_id", drop=False).rename_axis(None)
    stored = statements.periods(connection, found)
    reading = storable(_as_stored(reading, by_any_id, stored), context.today())
    tally = Tally(errors=[str(problem) for problem in reading.problems], remarks=list(reading.remarks))
    rows = reading.rows
    if rows.empty:
        return tally

    if source == IMPORT:
        tally.remarks += doubtful_rows(reading)
    owners, ids = pd.factorize(rows["company_id"])
    given = _profiles(rows, owners, ids)
    known, added = enlist(context, connection, given.drop(columns="period_end"), found, tally)
    deduplicated = deduplicate(
        connection, rows, owners, known, stored, Sender(source, reading.origin, replaces, same_command)
    )
    news = deduplicated.news
    import_id = None
    if news.any() or deduplicated.first_repeat:
        import_id = imports.add(connection, source, reading.origin, context.now(), replaces=replaces)
        statements.add(connection, import_id, known["key"].to_numpy()[owners[news]], rows if news.all() else rows[news])
        imports.record_repeats(connection, import_id, deduplicated.repeats)
        tally.imports = [import_id]
    affected = added.to_numpy() | (np.bincount(owners[news], minlength=len(ids)) > 0)
    if not added.all():
        affected |= _describe(context, connection, known, given, stored, import_id)

    watched = known["removed_at"].isna().to_numpy()
    keys = sorted(known["key"][affected & watched].tolist())
    events.add(connection, STATEMENT_RECEIVED, keys, context.now(), **event)
    if not watched.all():
        names = ", ".join(known.index[~watched][:5]) + (", …" if (~watched).sum() > 5 else "")
        tally.remarks.append(f"removed from the watchlist, so stored but not assessed: {names}. See 'watch add'.")
    tally.counts.update(deduplicated.counts, companies=int(added.sum()))
    return tally


def _as_stored(reading: Reading, known: pd.DataFrame, stored: pd.DataFrame) -> Reading:
    """The reading with merged ids followed, and fiscal years joined to stored periods."""
    rows = reading.rows
    aliases = known["company_id"][known["company_id"] != known.index]
    if len(aliases):
        rows = rows.assign(company_id=rows["company_id"].map(aliases).fillna(rows["company_id"]).astype("str"))
    if len(stored) and rows["year_only"].any():
        rows = rows.assign(period_end=join_fiscal_years(rows, stored))
    return replace(reading, rows=rows)


def _profiles(rows: pd.DataFrame, owners: Rows, ids: pd.Index) -> pd.DataFrame:
    """For each company, its latest period, and the name, country and sector last given up to then."""
    order = np.argsort(rows["period_end"].to_numpy(), kind="stable")
    latest = {}
    for name in ["period_end", *PROFILE]:
        if (said := rows[name].notna().to_numpy()[order]).any():
            last = latest_rows(owners[order], len(ids), said)
            latest[name] = rows[name].array.take(np.where(last < 0, -1, order[last]), allow_fill=True)
    return pd.DataFrame(latest, index=ids)


def _describe(
    context: Context,
    connection: Connection,
    known: pd.DataFrame,
    given: pd.DataFrame,
    stored: pd.DataFrame,
    import_id: int | None,
) -> Mask:
    """Applies the profiles, and says whose changed. What a person or a later period has set stays."""
    last_stored = stored.groupby("company_id")["period_end"].max().reindex(known.index)
    older, fields = given["period_end"] < last_stored, given.drop(columns="period_end")
    for name in fields:
        stays = is_typed(known, name) | (older & known[name].notna())
        fields[name] = fields[name].where(~stays).fillna(known[name])
    changed = apply_fields(connection, known, fields)
    # What a company was called before is kept, so that withdrawing the import can bring it back.
    earlier = known[changed & last_stored.notna()]
    profiles = [{"import_id": import_id, "before": was} for was in plain_records(earlier[PROFILE])]
    actions.with_details(
        connection, dict(zip(earlier["key"].tolist(), profiles, strict=True)), "described", context.now()
    )
    return changed.to_numpy()


def store_pull_result(context: Context, connection: Connection, source: str, result: PullResult, **event: Any) -> Tally:
    """`event` holds options for the events that follow."""
    tally = receive(context, connection, result.reading, source, replaces=False, **event) if result.reading else Tally()
    if result.profile:
        _apply_source_profile(context, connection, result, **event)
    store_notices(context, connection, source, result.notices, **event)
    if result.error:
        tally.errors.append(result.error)
    return tally


def _apply_source_profile(context: Context, connection: Connection, result: PullResult, **event: Any) -> None:
    hold(connection, INTAKE_LOCK)
    known = require(connection, [result.key])
    given = {
        name: value for name, value in result.profile.items() if value is not None and not is_typed(known, name).any()
    }
    if given:
        changed = apply_fields(connection, known, pd.DataFrame([given], index=known.index))
        events.add(connection, WATCHLIST_CHANGED, known["key"][changed].tolist(), context.now(), **event)


def store_notices(context: Context, connection: Connection, source: str, found: Sequence[Notice], **event: Any) -> None:
    if found:
        keys = require(connection, sorted({notice.company_id for notice in found}))["key"].to_dict()
        companies.lock(connection, keys.values())
        affected = notices.add(connection, source, found, keys, context.now())
        events.add(connection, NOTICE_RECEIVED, affected, context.now(), **event)
