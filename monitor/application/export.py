"""Exports standings, scores and alerts as a spreadsheet. It reads them from the store a batch at a time."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd
from sqlalchemy import Connection

from monitor.alerting.portfolio import Portfolio
from monitor.application.pages import BATCH, in_batches
from monitor.pipeline.context import Context, Progress, no_progress
from monitor.reports.messages.records import stored_record
from monitor.reports.ratings import current_ratings
from monitor.reports.spreadsheet import Table, write_csv, write_workbook
from monitor.scoring.model import Model
from monitor.scoring.zones import ZONES
from monitor.statements.columns import Notes, Rows
from monitor.statements.notes import by_row, describe
from monitor.store import alerts, companies, legal_status
from monitor.store.db.paging import WHOLE_LISTING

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


def export(context: Context, out: Path, names: Sequence[str], progress: Progress = no_progress) -> dict[str, int]:
    """Writes the named tables as a workbook, or one table as CSV, and returns how many rows each has."""
    styles = dict.fromkeys(("exposure", "credit_limit", "overdue_amount"), "amount")
    styles |= dict.fromkeys(("value", "last_year_value"), context.policy.headline.format)
    styles |= {model.id: model.format for model in _models(context)}
    with context.store.read() as connection:
        tables = {name: _TABLES[name](context, connection, progress) for name in names}
        if out.suffix.lower() == ".xlsx":
            return write_workbook(out, tables, styles)
        ((name, table),) = tables.items()
        return {name: write_csv(out, table)}


def _models(context: Context) -> list[Model]:
    headline = context.policy.headline
    models = context.policy.catalogue.models.values()
    others = [model for model in models if model.role != "variant" and model.id != headline.id]
    return [headline, *sorted(others, key=lambda model: (model.role != "core", model.id))]


def _batches(context: Context, connection: Connection, progress: Progress, name: str) -> Iterator[Portfolio]:
    watched = companies.load(connection, context.today()).sort_values("company_id")
    for portfolio in in_batches(context, connection, watched):
        yield portfolio
        progress(f"Exporting {name}", len(portfolio), len(watched))


def _in_words(notes: Notes, rows: Rows) -> pd.api.extensions.ExtensionArray:
    of_rows = {note: mask[rows] for note, mask in notes.items()}
    return pd.array(by_row(of_rows, len(rows), lambda held: "; ".join(describe(held, str)) or None), dtype="str")


def _standings(context: Context, connection: Connection, progress: Progress) -> Table:
    headline = context.policy.headline
    statuses = legal_status.by_company(connection)
    for portfolio in _batches(context, connection, progress, "standings"):
        ratings = current_ratings(portfolio, headline, statuses)
        column = portfolio.sheet.score(headline.id).column
        open_alerts = alerts.unresolved(connection, ratings["key"])
        notes = {"reason": column.gaps, "notes": column.caveats, "warnings": portfolio.sheet.doubts}
        yield ratings.assign(
            headline=headline.id,
            open_alerts=open_alerts["company_key"].value_counts().reindex(ratings["key"], fill_value=0).to_numpy(),
            **{name: _in_words(masks, portfolio.latest) for name, masks in notes.items()},
        )[_STANDINGS]


def _scores(context: Context, connection: Connection, progress: Progress) -> Table:
    """Yields a row for each company and period. A model made for another sector is left blank."""
    for portfolio in _batches(context, connection, progress, "scores"):
        sheet, columns = portfolio.sheet, {}
        for model in _models(context):
            score = sheet.score(model.id)
            applies = sheet.applies(model) | (model is context.policy.headline)
            columns[model.id] = np.where(applies, score.values, np.nan)
            columns[f"{model.id}_zone"] = pd.Series(np.array(ZONES)[score.zones], dtype="str").where(applies)
        columns["beaver_streak"] = sheet.column("beaver_streak").values
        periods = sheet.statements[["company_id", "name", "period_end"]]
        yield pd.concat([periods, pd.DataFrame(columns)], axis=1)[~sheet.blank]


def _alerts(context: Context, connection: Connection, progress: Progress) -> Table:
    matches, _ = alerts.search(connection, alerts.AlertFilter(), WHOLE_LISTING)
    records = (stored_record(notification, alert) for notification, alert in alerts.load_matches(connection, matches))
    while True:
        part = pd.DataFrame(islice(records, BATCH), columns=list(_ALERTS), dtype=object).astype(_ALERTS)
        # A spreadsheet knows no time zones.
        moments = {
            name: part[name].dt.tz_convert(context.settings.timezone) for name in _ALERTS if name.endswith("_at")
        }
        yield part.assign(**{name: times.dt.tz_localize(None) for name, times in moments.items()})
        if len(part) < BATCH:
            return


_TABLES: dict[str, Callable[[Context, Connection, Progress], Table]] = {
    "standings": _standings,
    "scores": _scores,
    "alerts": _alerts,
}
