"""Digests: what stayed below a channel's severity, and a view of the whole portfolio."""

from datetime import datetime, timedelta
from typing import Any, get_args

import pandas as pd
from sqlalchemy import Connection

from monitor.alerting.routing import comparable_exposures
from monitor.pipeline.context import Context
from monitor.pipeline.route import in_order
from monitor.settings.schema import Weekday
from monitor.statements.frame import plain_records
from monitor.store import companies, deliveries, legal_status, markers, sources
from monitor.store.db.database import hold

_MOST_NAMED = 25


def make_digests(context: Context) -> int:
    """Adds the digests that are due, and says how many. Many missed ones become one."""
    made = 0
    for name, channel in context.settings.everyday_channels.items():
        if channel.digest == "off":
            continue
        marker, slot = f"digest {name}", _last_slot(context, channel.digest)
        with context.store.read() as connection:
            if (last := markers.get(connection, marker)) and datetime.fromisoformat(last) >= slot:
                continue
        with context.store.write() as connection:
            hold(connection, marker)
            # A new channel waits for its first full slot.
            if last and last == markers.get(connection, marker):
                ids, size = (
                    in_order(context, connection, deliveries.take_digest(connection, name)),
                    channel.digest_capacity,
                )
                messages = [ids[i : i + size] for i in range(0, len(ids), size)] or [[]]
                overview = _overview(context, connection) | {"every": channel.digest}
                deliveries.add(connection, name, messages, context.now(), kind="digest", overview=overview)
                made += 1
            markers.put(connection, marker, context.now().isoformat())
    return made


def _last_slot(context: Context, every: str) -> datetime:
    wanted, today = context.settings.digests, context.today()
    days = (today - timedelta(days=back) for back in range(8))
    chosen = (day for day in days if every == "daily" or day.weekday() == get_args(Weekday).index(wanted.weekday))
    slots = (datetime.combine(day, wanted.at, context.settings.timezone) for day in chosen)
    return next(slot for slot in slots if slot <= context.now())


def _overview(context: Context, connection: Connection) -> dict[str, Any]:
    watched = companies.load(connection)
    watched = watched.assign(
        size=comparable_exposures(watched, context.policy.catalogue.macro),
        legal_status=watched["company_id"].map(legal_status.by_company(connection)).astype("str"),
    ).sort_values("size", ascending=False, kind="stable")
    zones = watched["override_zone"].fillna(watched["zone"]).fillna("unknown")
    unrated, silent = zones == "unknown", watched["period_end"].isna()
    failed = watched.assign(zone=zones).dropna(subset="legal_status")
    failing = [
        {
            "name": name,
            "since": found["failing_since"] and found["failing_since"].date().isoformat(),
            "error": found["error"] or found["problems"][0].partition("\n")[0],
        }
        for name, found in sources.summary(connection).items()
        if name in context.settings.sources and (found["error"] or found["problems"])
    ]
    return {
        "day": context.today().isoformat(),
        "zones": [_zone(zone, watched[zones == zone]) for zone in ("distress", "grey", "safe", "unknown")],
        "in_legal_trouble": _named(failed, "legal_status", "zone", "exposure", "exposure_currency"),
        "not_rated": _named(watched[unrated & ~silent]),
        "without_statements": _named(watched[silent]),
        "failing_sources": failing,
    }


def _zone(zone: str, members: pd.DataFrame) -> dict[str, Any]:
    sums = members.dropna(subset="exposure").groupby("exposure_currency", dropna=False)["exposure"].sum()
    exposure = plain_records(pd.DataFrame({"currency": sums.index, "amount": sums.to_numpy()}))
    troubled = int(members["legal_status"].count())
    return {"zone": zone, "companies": len(members), "in_legal_trouble": troubled, "exposure": exposure}


def _named(members: pd.DataFrame, *fields: str) -> dict[str, Any]:
    first = members[["company_id", "name", *fields]].head(_MOST_NAMED)
    return {"count": len(members), "companies": plain_records(first)}
