"""Withdraws a wrong import. Its statements stay in the database as a record, but no longer count."""

from dataclasses import replace

import pandas as pd
from sqlalchemy import Connection

from monitor.alerting import assessment
from monitor.alerting.notices import LEGAL_STATUS_KINDS
from monitor.alerting.portfolio import company_frame
from monitor.alerting.rewinding import standings_before_import
from monitor.errors import Conflict, NotFound, Remark
from monitor.pipeline.assess import rebase_if_needed, save_assessment, standings_match_policy
from monitor.pipeline.companies import INTAKE_LOCK, set_by_person
from monitor.pipeline.context import Context
from monitor.pipeline.events import STATEMENT_RECEIVED
from monitor.pipeline.tally import Tally
from monitor.statements.frame import PROFILE
from monitor.store import actions, alerts, companies, events, imports, statements
from monitor.store.db.database import lock_until_commit
from monitor.store.db.paging import WHOLE_LISTING
from monitor.store.markers import FINGERPRINT
from monitor.text import counted, first_few


def withdraw(context: Context, import_id: int, *, by: str, note: str | None = None) -> Tally:
    """Restores the standings from before the import, resolves the alerts that it raised, and reopens those it ended."""
    tally = rebase_if_needed(context)
    with context.store.write() as connection:
        lock_until_commit(connection, INTAKE_LOCK)
        lock_until_commit(connection, FINGERPRINT, shared=True)
        matches, _ = imports.search(connection, imports.ImportFilter(id=import_id), WHOLE_LISTING)
        if not matches or matches[0]["withdrawn_at"]:
            raise NotFound(f"there is no import {import_id} to withdraw.", hint="'monitor imports list' shows the ids.")
        if not standings_match_policy(context, connection):
            raise Conflict("another process is changing the models or rules. Try again.")
        keys = imports.company_keys(connection, import_id)
        companies.lock(connection, keys)
        handed_over = imports.hand_over(connection, import_id)
        tally.remarks += [
            f"import {later} gave {counted(count, 'statement')} too, so those stay."
            for later, count in handed_over.items()
        ]
        for start in range(0, len(keys), events.BATCH):
            batch_keys = keys[start : start + events.BATCH]
            _restore_profiles(connection, companies.load(connection, context.today(), batch_keys), import_id)
            batch = companies.load(connection, context.today(), batch_keys)
            tally.add(_take_back(context, connection, batch, import_id, by))
        imports.mark_withdrawn(connection, import_id, by, note, context.now())
        # Any statement that came later is then assessed against the restored standing.
        events.add(connection, STATEMENT_RECEIVED, keys, context.now())
    tally.counts["statements"] = matches[0]["statements"] - handed_over.total()
    return tally


def _take_back(context: Context, connection: Connection, batch: pd.DataFrame, import_id: int, by: str) -> Tally:
    """Undoes the import for the companies of a company frame."""
    tally = Tally()
    versions = statements.versions(connection, batch)
    remaining = versions[versions["import_id"] != import_id]
    emptied = batch["company_id"][~batch["company_id"].isin(remaining["company_id"])].tolist()
    if emptied:
        message = f"still watched, but now without statements: {first_few(emptied)}."
        tally.remarks.append(Remark(message, hint="See 'monitor watch remove'."))

    earlier = standings_before_import(batch, versions, import_id)
    if earlier.empty:
        return tally
    outcome, _ = assessment.rebase(
        context.policy, earlier, remaining[remaining["company_id"].isin(earlier["company_id"])]
    )
    companies.save_standings(connection, earlier["key"], outcome.standings)

    raised = alerts.with_versions(connection, earlier["key"])
    raised = raised[~raised["id"].isin(actions.retracted(connection, raised["id"]))]
    restored_version = raised["company_key"].map(earlier.set_index("key")["version"])
    # An alert about a notice stands, even if it came in one notification with the wrong figures.
    on_notice = raised["rule"].isin([rule.id for rule in context.policy.rules if rule.once_per == "notice"])
    undone = raised[raised["import_id"].notna() & (raised["version"] > restored_version) & ~on_notice]
    ended_since = (raised["version"] <= restored_version) & (raised["resolved_version"] > restored_version)
    reopened = raised[ended_since & ~raised["rule"].isin(LEGAL_STATUS_KINDS)]
    later = undone[(undone["import_id"] != import_id) & undone["resolved_version"].isna()]

    note = f"import {import_id} was withdrawn"
    _reopen(context, connection, reopened, by, note)
    if len(later):
        undone = undone[~undone["id"].isin(_reassess(context, connection, remaining, later))]
    alerts.resolve(connection, undone["id"], context.now())
    actions.on_alerts(connection, undone["id"], "retracted", context.now(), by, note)
    tally.counts.update(resolved=int(undone["resolved_at"].isna().sum()), reopened=len(reopened))
    return tally


def _reopen(context: Context, connection: Connection, reopened: pd.DataFrame, by: str, note: str) -> None:
    """`reopened` has the `id` and `resolved_at` of each alert."""
    # The earlier resolution stays in the history.
    for moment, ids in reopened["id"].groupby(reopened["resolved_at"]):
        actions.on_alerts(connection, ids, "resolved", moment.tz_localize("UTC").to_pydatetime())
    alerts.change(connection, reopened["id"], resolved_at=None, resolved_version=None)
    actions.on_alerts(connection, reopened["id"], "reopened", context.now(), by, note)


def _reassess(context: Context, connection: Connection, versions: pd.DataFrame, later: pd.DataFrame) -> list[int]:
    """Assesses what came after the withdrawn import against the restored standing.

    `later` holds rows of `alerts.with_versions`. Returns the ids of those that this assessment would raise again.
    They stay as they are, and are not repeated.
    """
    batch = companies.load(connection, context.today(), later["company_key"].unique())
    versions = versions[versions["company_id"].isin(batch["company_id"])]
    # Waiting notices are left to the next assessment, which marks them as assessed.
    outcome = assessment.assess(context.policy, company_frame(batch.assign(notices=None)), versions, context.today())
    sent = {(alert.company_key, alert.rule, alert.severity): alert.id for alert in later.sort_values("id").itertuples()}
    positions = {company_id: position for position, company_id in enumerate(batch["company_id"])}
    confirmed, notifications = [], []
    for notification in outcome.notifications:
        position = positions[notification.company_id]
        new = []
        for alert in notification.alerts:
            if repeated := sent.get((batch["key"].iat[position], alert.rule, alert.severity)):
                confirmed.append(repeated)
                outcome.ended.loc[position, alert.rule] = False
            else:
                new.append(alert)
        if new:
            notifications.append(replace(notification, alerts=new))
    save_assessment(context, connection, batch, replace(outcome, notifications=notifications))
    return confirmed


def _restore_profiles(connection: Connection, batch: pd.DataFrame, import_id: int) -> None:
    """Undoes the import's changes to names, countries and sectors, except where a person has set them since."""
    typed = {name: set(batch["key"][set_by_person(batch, name)]) for name in PROFILE}
    for key, change in actions.last_details(connection, batch["key"], "described").items():
        before = {name: change["before"][name] for name in PROFILE if key not in typed[name]}
        if before and change["import_id"] == import_id:
            companies.set_fields(connection, [key], **before)
