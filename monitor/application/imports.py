"""Imports files of statements, and lists the imports and the stored statements."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from monitor.files.reading import Reading
from monitor.pipeline.companies import require
from monitor.pipeline.context import Context
from monitor.pipeline.deduplicate import IMPORT
from monitor.pipeline.ingest import receive
from monitor.pipeline.tally import Tally
from monitor.statements.frame import plain_records
from monitor.statements.items import ITEMS
from monitor.statements.versions import PERIOD, present
from monitor.store import companies, events, statements


def import_readings(context: Context, readings: Sequence[Reading], *, replaces: bool = False) -> Tally:
    """Stores the files of one command together, so that they are assessed together."""
    tally = Tally()
    with context.store.write() as connection:
        for reading in readings:
            tally.add(receive(context, connection, reading, IMPORT, replaces=replaces, same_command=tally.imports))
    return tally


def stored_statements(context: Context, company_id: str | None, *, all_versions: bool) -> Iterator[dict[str, Any]]:
    with context.store.read() as connection:
        keys = require(connection, [company_id])["key"] if company_id else None
        chosen = companies.load(connection, keys, removed=True).sort_values("company_id")
        for start in range(0, len(chosen), events.BATCH):
            versions = statements.versions(connection, chosen.iloc[start : start + events.BATCH], withdrawn=True)
            versions = versions.sort_values([*PERIOD, "id"])
            versions["version"] = versions.groupby(PERIOD).cumcount() + 1
            versions["withdrawn"] = versions["withdrawn_at"].notna()
            rows = versions if all_versions else present(versions[~versions["withdrawn"]])
            rows = rows.assign(months=rows["months"].fillna(12), received_at=_moments(rows["received_at"]))
            about = ["version", "import_id", "source", "origin", "received_at", "withdrawn", "provenance"]
            for record in plain_records(rows[[*PERIOD, "currency", "months", *ITEMS, *about]]):
                yield record | {"provenance": record["provenance"] and json.loads(record["provenance"])}


def _moments(times: pd.Series) -> pd.Series:
    return times.astype("str").str.replace(" ", "T") + "+00:00"
