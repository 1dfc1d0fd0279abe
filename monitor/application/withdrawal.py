"""Takes back a wrong import. Its rows stay as a record, but count no more."""

from dataclasses import replace

import pandas as pd
from sqlalchemy import Connection

from monitor.alerting import assessment
from monitor.alerting.notices import LASTING
from monitor.alerting.portfolio import company_frame
from monitor.alerting.rewinding import before_the_import
from monitor.errors import MonitorError
from monitor.pipeline.assess import FINGERPRINT, is_current, keep, rebase_if_needed
from monitor.pipeline.companies import INTAKE_LOCK, is_typed
from monitor.pipeline.context import Context
from monitor.pipeline.events import STATEMENT_RECEIVED
from monitor.pipeline.tally import Tally
from monitor.statements.frame import PROFILE
from monitor.store import actions, alerts, companies, events, imports, statements
from monitor.store.db.database import hold
from monitor.text import counted


def withdraw(context: Context, import_id: int, by: str, note: str | None) -> Tally:
    tally = rebase_if_needed(context)
    with context.store.write() as connection:
        hold(connection, INTAKE_LOCK)
        hold(connection, FINGERPRINT, shared=True)
        found = imports.search(connection, [import_id])
        if not found or found[0]["withdrawn_at"]:
            raise MonitorError(f"there is no import {import_id} to withdraw. 'monitor imports list' shows the ids.")
        if not is_current(context, connection):
            raise MonitorError("another process is changing the models or rules. Try again.")
        keys = imports.company_keys(connection, import_id)
        companies.lock(connection, keys)
        heirs = imports.hand_over(connection, import_id)
        tally.remarks += [
            f"import {heir} gave {counted(n, 'statement')} too, so those stay." for heir, n in heirs.items()
        ]
        for start in range(0, len(keys), events.BATCH):
            batch = keys[start : start + events.BATCH]
            _restore_profiles(connection, companies.load(connection, batch), import_id)
            chosen = companies.load(connection, batch)
            tally.add(_take_back(context, connection, chosen, import_id, by))
        imports.mark_withdrawn(connection, import_id, by, note, context.now())
        # Whatever came after the standing that returned is then assessed against it.
        events.add(connection, STATEMENT_RECEIVED, keys, context.now())
    tally.counts["statements"] = found[0]["statements"] - heirs.total()
    return tally


def _take_back(context: Context, connection: Connection, chosen: pd.DataFrame, import_id: int, by: str) -> Tally:
    versions, tally = statements.versions(connection, chosen), Tally()
    kept = versions[versions["import_id"] != import_id]
    if len(bare := chosen["company_id"][~chosen["company_id"].isin(kept["company_id"])]):
        names = " ".join(bare[:5]) + (" …" if len(bare) > 5 else "")
        tally.remarks.append(f"still watched, but now without statements: {names}. See 'monitor watch remove'.")

    earlier = before_the_import(chosen, versions, import_id)
    if earlier.empty:
        return tally
    outcome, _ = assessment.rebase(context.policy, earlier, kept[kept["company_id"].isin(earlier["company_id"])])
    companies.save_standings(connection, earlier["key"], outcome.standings)

    raised = alerts.alerts_with_versions(connection, earlier["key"])
    raised = raised[~raised["id"].isin(actions.retracted(connection, raised["id"]))]
    returns_to = raised["company_key"].map(earlier.set_index("key")["version"])
    # A register's news stands, even where it came in one notification with the wrong figures.
    news = raised["rule"].isin([rule.id for rule in context.policy.rules if rule.once_per == "notice"])
    undone = raised[raised["import_id"].notna() & (raised["version"] > returns_to) & ~news]
    ended_since = (raised["version"] <= returns_to) & (raised["resolved_version"] > returns_to)
    reopened = raised[ended_since & ~raised["rule"].isin(LASTING)]
    later = undone[(undone["import_id"] != import_id) & undone["resolved_version"].isna()]

    said = {"by": by, "note": f"import {import_id} was withdrawn"}
    _reopen(context, connection, reopened, said)
    if len(later):
        undone = undone[~undone["id"].isin(_reassess(context, connection, kept, later))]
    alerts.resolve(connection, undone["id"], context.now())
    actions.on_alerts(connection, undone["id"], "retracted", context.now(), **said)
    tally.counts.update(resolved=int(undone["resolved_at"].isna().sum()), reopened=len(reopened))
    return tally


def _reopen(context: Context, connection: Connection, reopened: pd.DataFrame, said: dict[str, str]) -> None:
    # The earlier resolution stays in the history.
    for moment, ids in reopened["id"].groupby(reopened["resolved_at"]):
        actions.on_alerts(connection, ids, "resolved", moment.tz_localize("UTC").to_pydatetime())
    alerts.change(connection, reopened["id"], resolved_at=None, resolved_version=None)
    actions.on_alerts(connection, reopened["id"], "reopened", context.now(), **said)


def _reassess(context: Context, connection: Connection, versions: pd.DataFrame, later: pd.DataFrame) -> list[int]:
    """Assesses what came after the withdrawn import against the standing that has returned.

    Returns those of the `later` alerts that this would raise again. They stay as they are, and are not repeated.
    """
    chosen = companies.load(connection, later["company_key"].unique())
    versions = versions[versions["company_id"].isin(chosen["company_id"])]
    # Waiting news is left to the next assessment, which marks it as told.
    outcome = assessment.assess(context.policy, company_frame(chosen.assign(notices=None)), versions, context.today())
    told = {(alert.company_key, alert.rule, alert.severity): alert.id for alert in later.sort_values("id").itertuples()}
    places = {company_id: place for place, company_id in enumerate(chosen["company_id"])}
    confirmed, notifications = [], []
    for notification in outcome.notifications:
        place, new = places[notification.company_id], []
        for alert in notification.alerts:
            if repeated := told.get((chosen["key"].iat[place], alert.rule, alert.severity)):
                confirmed.append(repeated)
                outcome.ended.loc[place, alert.rule] = False
            else:
                new.append(alert)
        if new:
            notifications.append(replace(notification, alerts=new))
    keep(context, connection, chosen, replace(outcome, notifications=notifications))
    return confirmed


def _restore_profiles(connection: Connection, chosen: pd.DataFrame, import_id: int) -> None:
    typed = {name: set(chosen["key"][is_typed(chosen, name)]) for name in PROFILE}
    for key, change in actions.details_of(connection, chosen["key"], "described").items():
        before = {name: change["before"][name] for name in PROFILE if key not in typed[name]}
        if before and change["import_id"] == import_id:
            companies.set_fields(connection, [key], **before)
