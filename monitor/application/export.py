"""The tables of an export, read from the store a batch at a time."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd
from sqlalchemy import Connection

from monitor.alerting.portfolio import Portfolio
from monitor.application.report import BATCH, portfolios
from monitor.pipeline.context import Context
from monitor.reports.messages.records import stored_record
from monitor.reports.ratings import current_ratings
from monitor.reports.spreadsheet import Table, write_csv, write_workbook
from monitor.scoring.model import Model
from monitor.scoring.zones import ZONES
from monitor.statements.columns import Notes, Rows
from monitor.statements.notes import by_row, describe
from monitor.store import alerts, companies, legal_status

_STANDINGS = [
    *("company_id", "name", "zone", "legal_status", "headline", "value", "period_end"),
    *("last_year_zone", "last_year_value"),
    *("exposure", "exposure_currency", "credit_limit", "overdue_amount", "days_past_due", "open_alerts"),
    *("owner", "tags", "country", "nace", "beaver_streak", "reason", "notes", "warnings"),
    *("model_zone", "override_until", "override_reason"),
]
_ALERTS = {
    "id": "int64",
    **dict.fromkeys(("company_id", "name"), "str"),
    "period_end": "datetime64[s]",
    **dict.fromkeys(("rule", "severity", "state"), "str"),
    **dict.fromkeys(("raised_at", "acknowledged_at", "resolved_at"), "datetime64[s, UTC]"),
    **dict.fromkeys(("silenced", "restatement"), "bool"),
    **dict.fromkeys(("summary", "action"), "str"),
}


def export(context: Context, out: Path, names: Sequence[str]) -> dict[str, int]:
    """Writes the named tables as a workbook, or the one as CSV, and returns how many rows each has."""
    styles = dict.fromkeys(("exposure", "credit_limit", "overdue_amount"), "amount")
    styles |= dict.fromkeys(("value", "last_year_value"), context.policy.headline.format)
    styles |= {model.id: model.format for model in _models(context)}
    with context.store.read() as connection:
        tables = {name: _TABLES[name](context, connection) for name in names}
        if out.suffix.lower() == ".xlsx":
            return write_workbook(out, tables, styles)
        ((name, table),) = tables.items()
        return {name: write_csv(out, table)}


def _models(context: Context) -> list[Model]:
    headline, models = context.policy.headline, context.policy.catalogue.models.values()
    others = [model for model in models if model.role != "variant" and model.id != headline.id]
    return [headline, *sorted(others, key=lambda model: (model.role != "core", model.id))]


def _batches(context: Context, connection: Connection, name: str) -> Iterator[Portfolio]:
    watched = companies.load(connection).sort_values("company_id")
    for portfolio in portfolios(context, connection, watched):
        yield portfolio
        context.progress(f"Exporting {name}", len(portfolio), len(watched))


def _worded(notes: Notes, rows: Rows) -> pd.api.extensions.ExtensionArray:
    chosen = {note: mask[rows] for note, mask in notes.items()}
    return pd.array(by_row(chosen, len(rows), lambda found: "; ".join(describe(found, str)) or None), dtype="str")


def _standings(context: Context, connection: Connection) -> Table:
    headline, statuses = context.policy.headline, legal_status.by_company(connection)
    for portfolio in _batches(context, connection, "standings"):
        found, sheet = current_ratings(portfolio, headline, context.today(), statuses), portfolio.sheet
        column, opened = sheet.score(headline.id).column, alerts.open_alerts(connection, found["key"])
        notes = {"reason": column.gaps, "notes": column.caveats, "warnings": sheet.doubts}
        yield found.assign(
            headline=headline.id,
            open_alerts=opened["company_key"].value_counts().reindex(found["key"], fill_value=0).to_numpy(),
            **{name: _worded(found_notes, portfolio.latest) for name, found_notes in notes.items()},
        )[_STANDINGS]


def _scores(context: Context, connection: Connection) -> Table:
    """A row per company and period. A model made for another sector is left blank."""
    for portfolio in _batches(context, connection, "scores"):
        sheet, columns = portfolio.sheet, {}
        for model in _models(context):
            score, applies = sheet.score(model.id), sheet.applies(model) | (model is context.policy.headline)
            columns[model.id] = np.where(applies, score.values, np.nan)
            columns[f"{model.id}_zone"] = pd.Series(np.array(ZONES)[score.zones], dtype="str").where(applies)
        columns["beaver_streak"] = sheet.column("beaver_streak").values
        about = sheet.statements[["company_id", "name", "period_end"]]
        yield pd.concat([about, pd.DataFrame(columns)], axis=1)[~sheet.blank]


def _alerts(context: Context, connection: Connection) -> Table:
    records = (stored_record(notification, alert) for notification, alert in alerts.search(connection))
    while True:
        part = pd.DataFrame(islice(records, BATCH), columns=list(_ALERTS), dtype=object).astype(_ALERTS)
        # A spreadsheet knows no time zones.
        moments = {
            name: part[name].dt.tz_convert(context.settings.timezone) for name in _ALERTS if name.endswith("_at")
        }
        yield part.assign(**{name: times.dt.tz_localize(None) for name, times in moments.items()})
        if len(part) < BATCH:
            return


_TABLES: dict[str, Callable[[Context, Connection], Table]] = {
    "standings": _standings,
    "scores": _scores,
    "alerts": _alerts,
}
