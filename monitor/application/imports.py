"""Imports files of statements, and lists the imports and the stored statements."""

import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any, cast

from monitor.application.records import ImportRecord, Listing
from monitor.files.options import ReadOptions
from monitor.files.reading import Reading
from monitor.files.statements import read_all
from monitor.pipeline.companies import require_keys
from monitor.pipeline.context import Context, Progress, no_progress, peek
from monitor.pipeline.deduplicate import IMPORT, Submission
from monitor.pipeline.ingest import check_statements, match_stored, store_statements
from monitor.pipeline.tally import Tally
from monitor.settings.schema import Settings
from monitor.statements.frame import plain_records
from monitor.statements.items import ITEMS
from monitor.statements.versions import PERIOD, present
from monitor.store import companies, events, imports, statements
from monitor.store.db.paging import WHOLE_LISTING, Page
from monitor.store.imports import ImportFilter as ImportFilter

# The name and the content of each file.
Files = Iterable[tuple[str, bytes]]

_NO_FILTER = ImportFilter()
_ABOUT_VERSION = ["version", "import_id", "source", "origin", "received_at", "withdrawn", "provenance"]


def preview(settings: Settings, files: Files, options: ReadOptions) -> tuple[list[Reading], Tally]:
    """Reads and checks files as `store` does, and returns what it would store. It works without a database too."""
    readings, errors = read_all(files, options)
    matched, remarks = peek(
        settings, lambda connection: [match_stored(connection, reading)[0] for reading in readings], "stored periods"
    )
    today = datetime.now(settings.timezone).date()
    readings = [check_statements(reading, IMPORT, today) for reading in matched or readings]
    return readings, Tally(errors=errors, remarks=remarks)


def store(
    context: Context,
    files: Files,
    options: ReadOptions,
    *,
    by: str,
    replaces: bool = False,
    progress: Progress = no_progress,
) -> Tally:
    """Stores the good rows of the files. They share one transaction, so that they are assessed together."""
    readings, errors = read_all(files, options)
    progress("Storing", 0, None)
    tally = store_readings(context, readings, by=by, replaces=replaces)
    tally.errors[:0] = errors
    return tally


def store_readings(context: Context, readings: Sequence[Reading], *, by: str, replaces: bool = False) -> Tally:
    tally = Tally()
    with context.store.write() as connection:
        for reading in readings:
            submission = Submission(IMPORT, reading.origin, by, replaces, earlier_files=tally.imports)
            tally.add(store_statements(context, connection, reading, submission))
    return tally


def search(context: Context, filters: ImportFilter = _NO_FILTER, page: Page = WHOLE_LISTING) -> Listing[ImportRecord]:
    """Lists imports, oldest first."""
    with context.store.read() as connection:
        records, total = imports.search(connection, filters, page)
    return Listing(cast(list[ImportRecord], records), total)


def stored_statements(context: Context, company_id: str | None, *, all_versions: bool) -> Iterator[dict[str, Any]]:
    """Lists the statements of one company or of all, by company and period."""
    with context.store.read() as connection:
        keys = require_keys(connection, [company_id]) if company_id else None
        listed = companies.load(connection, context.today(), keys, include_removed=True).sort_values("company_id")
        for start in range(0, len(listed), events.BATCH):
            batch = listed.iloc[start : start + events.BATCH]
            versions = statements.versions(connection, batch, include_withdrawn=True).sort_values([*PERIOD, "id"])
            versions["version"] = versions.groupby(PERIOD).cumcount() + 1
            versions["withdrawn"] = versions["withdrawn_at"].notna()
            rows = versions if all_versions else present(versions[~versions["withdrawn"]])
            iso_times = rows["received_at"].astype("str").str.replace(" ", "T") + "+00:00"
            rows = rows.assign(months=rows["months"].fillna(12), received_at=iso_times)
            for record in plain_records(rows[[*PERIOD, "currency", "months", *ITEMS, *_ABOUT_VERSION]]):
                yield record | {"provenance": record["provenance"] and json.loads(record["provenance"])}
