"""Sets and ends the zones that analysts put in place of the headline's."""

from datetime import date

import pandas as pd

from monitor.errors import MonitorError
from monitor.pipeline.assess import _NO_OVERRIDE
from monitor.pipeline.companies import require
from monitor.pipeline.context import Context
from monitor.pipeline.events import WATCHLIST_CHANGED
from monitor.store import actions, companies, events


def override(context: Context, company_id: str, zone: str, until: date, reason: str, by: str) -> None:
    _refuse_past(context, until)
    with context.store.write() as connection:
        keys = require(connection, [company_id])["key"].tolist()
        companies.set_fields(connection, keys, override_zone=zone, override_until=until, override_reason=reason)
        details = {"zone": zone, "until": until}
        actions.on_companies(connection, keys, "overridden", context.now(), by=by, note=reason, details=details)
        events.add(connection, WATCHLIST_CHANGED, keys, context.now())


def end_override(context: Context, company_id: str, by: str, note: str | None) -> None:
    with context.store.write() as connection:
        known = require(connection, [company_id])
        if pd.isna(known["override_zone"].iloc[0]):
            raise MonitorError(f"{company_id} has no override to end.")
        keys = known["key"].tolist()
        companies.set_fields(connection, keys, **_NO_OVERRIDE)
        actions.on_companies(connection, keys, "override-ended", context.now(), by=by, note=note)
        events.add(connection, WATCHLIST_CHANGED, keys, context.now())


def _refuse_past(context: Context, until: date) -> None:
    if until < context.today():
        raise MonitorError(f"the end date {until} has passed. Give today or a later day.")
