"""The second step: recomputes the standings of companies with news, and raises their alerts."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import pandas as pd
from sqlalchemy import Connection

from monitor.alerting import assessment
from monitor.alerting.notices import Notice
from monitor.alerting.notification import Notification
from monitor.pipeline import queue
from monitor.pipeline.context import Context, stored_catalogue
from monitor.pipeline.events import ALERT_RAISED, DEADLINE_PASSED, TO_ASSESS
from monitor.pipeline.ingest import store_notices
from monitor.pipeline.tally import Tally
from monitor.settings.policy import load_policy
from monitor.store import alerts, companies, events, markers, notices, statements
from monitor.store.db.database import hold

# The marker that names the policy behind the stored standings, and the lock that guards it.
FINGERPRINT = "basis"


def assess(context: Context) -> Tally:
    """Handles every due event that names companies."""
    tally = Tally()
    while True:
        tally.add(rebase_if_needed(context))
        with context.store.read() as connection:
            total = events.due_subjects(connection, TO_ASSESS, context.now())
        try:
            tally.add(queue.drain(context, TO_ASSESS, partial(_assess_batch, total=total), events.BATCH))
        except queue.Interrupted:
            continue
        return tally


def announce_deadlines(context: Context) -> None:
    """Queues the companies whose statement has become awaited or overdue, or whose override has run out."""
    with context.store.write() as connection:
        end_lapsed_overrides(context, connection)
        events.add(connection, DEADLINE_PASSED, companies.take_reviews(connection, context.today()), context.now())


def _assess_batch(context: Context, connection: Connection, keys: list[int], total: int) -> Tally:
    hold(connection, FINGERPRINT, shared=True)
    if not is_current(context, connection):
        raise queue.Interrupted
    companies.lock(connection, keys)
    chosen, tally = companies.load(connection, keys), Tally()
    if len(chosen):
        outcome = assessment.assess(context.policy, chosen, statements.versions(connection, chosen), context.today())
        keep(context, connection, chosen, outcome)
        notices.mark_assessed(connection, chosen["key"][chosen["notices"].notna()])
        tally.counts.update(alert.severity for raised in outcome.notifications for alert in raised.alerts)
        tally.counts["assessed"] = len(chosen)
    context.progress("Assessing", len(keys), total)
    return tally


def keep(context: Context, connection: Connection, chosen: pd.DataFrame, outcome: assessment.Outcome) -> None:
    """Stores an assessment's standings, resolves the alerts that it ends, and announces the new ones."""
    _save(context, connection, chosen, outcome)
    keys = dict(zip(chosen["company_id"].tolist(), chosen["key"].tolist(), strict=True))
    _raise(context, connection, outcome.notifications, keys)


def _save(context: Context, connection: Connection, chosen: pd.DataFrame, outcome: assessment.Outcome) -> None:
    companies.save_standings(connection, chosen["key"], outcome.standings)
    earlier = alerts.open_alerts(connection, chosen["key"][chosen["serial"].notna()])
    # An alert whose rule is gone stays open: nothing says that its cause is.
    earlier = earlier[earlier["rule"].isin(outcome.ended.columns)]
    rows = pd.Index(chosen["key"]).get_indexer(earlier["company_key"])
    over = outcome.ended.to_numpy(dtype=bool)[rows, outcome.ended.columns.get_indexer(earlier["rule"])]
    ended = earlier.assign(version=outcome.standings["version"].to_numpy()[rows])[over]
    alerts.resolve_by_figures(connection, ended, context.now())


def _raise(context: Context, connection: Connection, raised: Sequence[Notification], keys: dict[Any, int]) -> None:
    events.add(connection, ALERT_RAISED, alerts.add(connection, raised, keys, context.now()), context.now())


def is_current(context: Context, connection: Connection) -> bool:
    basis = markers.get(connection, FINGERPRINT)
    return bool(basis and basis["fingerprint"] == context.policy.fingerprint)


def rebase_if_needed(context: Context) -> Tally:
    """After a change of policy, recomputes every standing in one transaction, so that none is left behind."""
    tally = Tally()
    with context.store.read() as connection:
        if is_current(context, connection):
            return tally
    if context.reread:
        # Another process may have newer settings; undoing its work would take turns for ever.
        settings = context.reread()
        context.policy = load_policy(settings, stored_catalogue(settings, context.store))
    policy, worse_off = context.policy, []
    with context.store.write() as connection:
        hold(connection, FINGERPRINT)
        if is_current(context, connection):
            return tally
        keys = companies.assessed_keys(connection)
        same = (markers.get(connection, FINGERPRINT) or {}).get("headline") == policy.headline.id
        companies.lock(connection, keys)
        for start in range(0, len(keys), events.BATCH):
            chosen = companies.load(connection, keys[start : start + events.BATCH])
            outcome, found = assessment.rebase(
                policy, chosen, statements.versions(connection, chosen), same_headline=same
            )
            _save(context, connection, chosen, outcome)
            worse_off += found
            context.progress("Recomputing standings", len(chosen), len(keys))
        if worse_off:
            _raise(context, connection, [assessment.rebased_notification(policy, worse_off)], {})
            tally.counts["warning"] += 1
        indices = [model.id for model in policy.indices]
        markers.put(
            connection,
            FINGERPRINT,
            {"fingerprint": policy.fingerprint, "headline": policy.headline.id, "indices": indices},
        )
    if keys:
        tally.remarks.append(f"models, rules or the headline changed: {len(keys):,} standings were recomputed.")
    return tally


_NO_OVERRIDE = dict.fromkeys(("override_zone", "override_until", "override_reason"))


def end_lapsed_overrides(context: Context, connection: Connection) -> None:
    """The company's own zone returns, which must not pass unseen."""
    lapsed = companies.lapsed_overrides(connection, context.today())
    companies.set_fields(connection, [row.key for row in lapsed], **_NO_OVERRIDE)
    key = f"override {context.now().isoformat()}"
    news = [Notice(row.company_id, key, "override-ended", row.override_reason, row.override_until) for row in lapsed]
    store_notices(context, connection, "monitor", news)
